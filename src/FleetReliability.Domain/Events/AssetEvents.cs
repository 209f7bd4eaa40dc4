using FleetReliability.Domain.Entries;

namespace FleetReliability.Domain.Events;

/// <summary>An event of one asset's stream.</summary>
public abstract record AssetEvent : FleetEvent
{
    /// <summary>The import that this event is part of, if any.</summary>
    public Guid? Import { get; init; }
}

public sealed record EntryLogged(Entry Entry) : AssetEvent;

/// <summary><paramref name="Entry"/> takes the place of the entry with the same id.</summary>
public sealed record EntryCorrected(Entry Entry, string Reason) : AssetEvent;

public sealed record EntryVoided(string EntryId, string Reason) : AssetEvent;

/// <summary>Voids every version of an entry that one import brought, so that whatever it corrected is live again.</summary>
public sealed record ImportVoided(Guid VoidedImport, string Reason) : AssetEvent;
