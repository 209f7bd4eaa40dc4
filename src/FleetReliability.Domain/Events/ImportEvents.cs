namespace FleetReliability.Domain.Events;

/// <summary>An import changed the log. Its events carry <paramref name="Import"/>, and are committed with this one.</summary>
public sealed record ImportRecorded(Guid Import, string File, int Appended, int Corrected) : CatalogEvent
{
    /// <summary>The unit that its author was confined to, if any.</summary>
    public string? Unit { get; init; }
}

/// <summary>An import was undone. Each asset that it touched has an <see cref="ImportVoided"/>, committed with this one.</summary>
public sealed record ImportUndone(Guid Import, string Reason) : CatalogEvent;
