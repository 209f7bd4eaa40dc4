using FleetReliability.Domain.Entries;

namespace FleetReliability.Domain.Events;

/// <summary>One asset's events, folded into the versions of each entry.</summary>
public sealed class AssetLog
{
    private readonly Dictionary<string, EntryHistory> _entries = new(StringComparer.Ordinal);

    public AssetLog(IEnumerable<AssetEvent> events)
    {
        foreach (var stored in events)
        {
            Add(stored);
        }
    }

    /// <summary>Whether any entry, live or not, ever marked the asset as simulated.</summary>
    public bool Simulated { get; private set; }

    public DateTime LastRecordedAt { get; private set; }

    public IEnumerable<EntryHistory> Histories => _entries.Values;

    public IEnumerable<Entry> LiveEntries => _entries.Values.Select(history => history.Live).OfType<Entry>();

    public EntryHistory? Find(string entryId) => _entries.GetValueOrDefault(entryId);

    public void Add(AssetEvent stored)
    {
        LastRecordedAt = stored.RecordedAt > LastRecordedAt ? stored.RecordedAt : LastRecordedAt;
        if (stored is ImportVoided undoing)
        {
            foreach (var history in _entries.Values.Where(history => history.Changes.Any(change => change.Import == undoing.VoidedImport)))
            {
                history.Add(stored);
            }

            return;
        }

        var entry = EntryHistory.VersionIn(stored);
        var id = entry?.Id ?? ((EntryVoided)stored).EntryId;
        Simulated |= entry?.Simulated == true;
        if (_entries.TryGetValue(id, out var known))
        {
            known.Add(stored);
        }
        else
        {
            _entries.Add(id, new EntryHistory(id, stored));
        }
    }
}
