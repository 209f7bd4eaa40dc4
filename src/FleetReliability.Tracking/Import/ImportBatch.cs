using FleetReliability.Domain.Events;
using FleetReliability.Tracking.Import.Reading;

namespace FleetReliability.Tracking.Import;

/// <summary>Compares one file's rows with what is stored, asset by asset, and keeps the counts.</summary>
internal sealed class ImportBatch(Guid id, string fileName)
{
    private readonly string _reason = $"Imported from {fileName}";
    private readonly List<RowCorrection> _corrections = [];
    private int _rows;
    private int _appended;
    private int _corrected;

    public Guid Id => id;

    /// <summary>The events that the rows add, which are also added to <paramref name="log"/>.</summary>
    public List<AssetEvent> Compare(AssetRows rows, AssetLog log, Func<AssetEvent, AssetEvent> stamp)
    {
        var changes = new List<AssetEvent>();
        var (appendedRows, correctedRows) = (new HashSet<int>(), new HashSet<int>());
        foreach (var row in rows.Entries)
        {
            if (Decisions.Import(log, row.Entry, _reason) is not { } change)
            {
                continue;
            }

            if (change is EntryCorrected)
            {
                _corrections.Add(RowCorrection.Of(row, log.Find(row.Entry.Id)?.Live));
            }

            (change is EntryCorrected ? correctedRows : appendedRows).Add(row.Row);
            changes.Add(stamp(change with { Import = id }));
            log.Add(changes[^1]);
        }

        // A register's row can hold two entries, and is counted once.
        appendedRows.ExceptWith(correctedRows);
        _rows += rows.Entries.DistinctBy(row => row.Row).Count();
        _appended += appendedRows.Count;
        _corrected += correctedRows.Count;
        return changes;
    }

    public ImportSummary Summary() => new()
    {
        Rows = _rows,
        Appended = _appended,
        Corrected = _corrected,
        Unchanged = _rows - _appended - _corrected,
        Corrections = [.. _corrections.OrderBy(correction => correction.Row)],
    };
}
