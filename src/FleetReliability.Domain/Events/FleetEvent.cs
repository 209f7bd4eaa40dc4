namespace FleetReliability.Domain.Events;

/// <summary>Anything that is stored. No event is ever changed or deleted.</summary>
public abstract record FleetEvent
{
    /// <summary>When it became known, in UTC. It is part of the event so that it survives an export and a restore.</summary>
    public DateTime RecordedAt { get; init; }

    public string Author { get; init; } = "";
}

/// <summary>An event of the one stream that is about no single asset: settings, laws, data sheets, imports.</summary>
public abstract record CatalogEvent : FleetEvent;

/// <summary>An event with its place in the log of the whole store.</summary>
public sealed record Logged<T>(long Position, T Event)
    where T : FleetEvent;
