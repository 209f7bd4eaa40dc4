using FleetReliability.Domain.Entries;

namespace FleetReliability.Domain.Events;

/// <summary>Everything that was ever recorded about one entry, oldest first.</summary>
public sealed class EntryHistory
{
    private AssetEvent[] _changes;

    internal EntryHistory(string id, AssetEvent first)
    {
        Id = id;
        _changes = [first];
        Live = VersionIn(first);
    }

    public string Id { get; }

    public IReadOnlyList<AssetEvent> Changes => _changes;

    /// <summary>Rises with every change. Whoever corrects an entry names the revision that they saw.</summary>
    public int Revision => _changes.Length;

    /// <summary>The version that counts, or null when the entry is void.</summary>
    public Entry? Live { get; private set; }

    /// <summary>The live version, or else the last one that there was.</summary>
    public Entry? Latest => Live ?? _changes.Select(VersionIn).LastOrDefault(version => version is not null);

    /// <summary>Whether all that is left of it came from imports that were undone, so that its id is free again.</summary>
    public bool Undone => !Standing().Any();

    /// <summary>Whether this content is, or once was, a version of the entry. Versions from undone imports are forgotten.</summary>
    public bool HasSeen(Entry entry) =>
        Standing().Select(VersionIn).Any(version => version is not null && EntryIdentity.SameContent(version, entry));

    /// <summary>The content that an event gave its entry; null for a voiding.</summary>
    public static Entry? VersionIn(AssetEvent change) => change switch
    {
        EntryLogged logged => logged.Entry,
        EntryCorrected corrected => corrected.Entry,
        _ => null,
    };

    internal void Add(AssetEvent change)
    {
        _changes = [.. _changes, change];
        Live = Standing().LastOrDefault() is { } last ? VersionIn(last) : null;
    }

    private IEnumerable<AssetEvent> Standing() => _changes.Where(change =>
        change is not ImportVoided && !_changes.Any(other => other is ImportVoided undoing && undoing.VoidedImport == change.Import));
}
