namespace FleetReliability.Tracking.Files;

/// <summary>Sentences for a summary. Each is said once, followed by the rows that it applies to.</summary>
internal sealed class ReadingNotes
{
    private const int MaxRowsNamed = 10;

    private readonly OrderedDictionary<string, RowTally> notes = [];

    public void Add(string note) => notes.TryAdd(note, new RowTally());

    public void Add(string note, int row)
    {
        if (!notes.TryGetValue(note, out var tally))
        {
            notes.Add(note, tally = new RowTally());
        }

        tally.Add(row);
    }

    public IReadOnlyList<string> ToList() => [.. notes.Select(note => $"{note.Key}{note.Value}.")];

    private sealed class RowTally
    {
        private readonly SortedSet<int> first = [];
        private int count;
        private int last;

        public void Add(int row)
        {
            if (row == last)
            {
                return;
            }

            last = row;
            count++;
            if (first.Count < MaxRowsNamed || row < first.Max)
            {
                first.Add(row);
            }

            if (first.Count > MaxRowsNamed)
            {
                first.Remove(first.Max);
            }
        }

        public override string ToString()
        {
            var more = count > first.Count ? $" and {count - first.Count} more" : "";
            return count == 0 ? "" : $" ({string.Join(", ", first.Select(row => $"row {row}"))}{more})";
        }
    }
}
