using System.Globalization;
using FleetReliability.Domain;
using FleetReliability.Domain.Events;
using FleetReliability.Tracking.Import.Reading;

namespace FleetReliability.Tracking.Import;

/// <summary>Compares one file's rows with what is stored, asset by asset, and keeps the counts.</summary>
internal sealed class ImportBatch(Guid id, string fileName)
{
    private const int MostNamed = 5;

    private readonly string _reason = $"Imported from {fileName}";
    private readonly List<RowCorrection> _corrections = [];

    /// <summary>Stoppages from earlier tables that this one lacks. Only those within its own period are worth a warning.</summary>
    private readonly List<(string Asset, DateTime Start)> _absent = [];
    private DateTime _first = Window.Open;
    private DateTime _last = DateTime.MinValue;
    private int _rows;
    private int _appended;
    private int _corrected;

    public Guid Id => id;

    /// <summary>The events that the rows add, which are also added to <paramref name="log"/>.</summary>
    public List<AssetEvent> Compare(AssetRows rows, AssetLog log, Func<AssetEvent, AssetEvent> stamp)
    {
        NoteAbsent(rows, log);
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
        Warnings = [.. AbsenceWarning()],
    };

    private void NoteAbsent(AssetRows rows, AssetLog log)
    {
        var ids = new HashSet<string>(StringComparer.Ordinal);
        foreach (var (_, entry) in rows.Entries.Where(row => row.Entry.InServiceFrom is not null))
        {
            ids.Add(entry.Id);
            _first = entry.Time < _first ? entry.Time : _first;
            _last = entry.Time > _last ? entry.Time : _last;
        }

        _absent.AddRange(log.LiveEntries
            .Where(entry => ids.Count > 0 && entry.InServiceFrom is not null && !ids.Contains(entry.Id))
            .Select(entry => (rows.Asset, entry.Time)));
    }

    private IEnumerable<string> AbsenceWarning()
    {
        var absent = _absent.FindAll(row => row.Start >= _first && row.Start <= _last);
        if (absent.Count > 0)
        {
            var named = absent.Take(MostNamed).Select(row => string.Create(CultureInfo.InvariantCulture, $"{row.Asset} at {row.Start:yyyy-MM-dd HH:mm} UTC"));
            yield return $"This file lacks {absent.Count} of the rows that earlier imports brought for its assets and period. "
                + $"They still count; void any that were deleted or re-dated: {string.Join(", ", named)}{(absent.Count > MostNamed ? ", …" : ".")}";
        }
    }
}
