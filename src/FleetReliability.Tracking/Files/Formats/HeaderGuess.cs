namespace FleetReliability.Tracking.Files.Formats;

/// <summary>The row that looks most like a header among a table's first rows.</summary>
/// <param name="Row">The row.</param>
/// <param name="Matches">How many of the expected names it holds.</param>
/// <param name="Words">How many of its cells are words rather than numbers or dates.</param>
/// <param name="HasTitles">Whether something is written above it.</param>
/// <param name="Below">The rows that follow it in the sample.</param>
internal sealed record HeaderGuess(TableRow Row, int Matches, int Words, bool HasTitles, IReadOnlyList<TableRow> Below)
{
    /// <summary>The first row with the most expected names; among equals, or with none, the first with the most words.</summary>
    public static HeaderGuess? Among(IEnumerable<TableRow> rows, IReadOnlyCollection<string> expected)
    {
        var sample = rows.Where(row => !row.IsEmpty).Take(TableLimits.MaxRowsToHeader).ToList();
        var keys = expected.Select(name => UserText.LooseKey(Unnumbered(name))).Where(key => key.Length > 0).ToHashSet();
        if (sample.Count == 0)
        {
            return null;
        }

        var (at, row) = sample.Index().MaxBy(candidate => (CountMatches(candidate.Item, keys), CountWords(candidate.Item)));
        var header = at > 0 ? Completed(row, sample[at - 1]) : row;
        return new HeaderGuess(header, CountMatches(header, keys), CountWords(header), at > 0, sample[(at + 1)..]);
    }

    /// <summary>In a header of two rows, a column that is not subdivided has its name in the upper one.</summary>
    private static TableRow Completed(TableRow row, TableRow above) => above.Number == row.Number - 1 && CountWords(above) > 1
        ? row with { Cells = [.. row.Cells.Select((cell, column) => cell.IsEmpty ? above[column] : cell)] }
        : row;

    private static int CountMatches(TableRow row, HashSet<string> keys) =>
        row.Cells.Where(cell => !cell.IsEmpty).Select(cell => UserText.LooseKey(Unnumbered(cell.Text))).Distinct().Count(keys.Contains);

    private static int CountWords(TableRow row) =>
        row.Cells.Count(cell => cell.Kind == CellKind.Text && char.IsLetter(cell.Text.FirstOrDefault(char.IsLetterOrDigit)));

    private static string Unnumbered(string name) => name is [.. var stem, ' ', '(', >= '1' and <= '9', ')'] ? stem : name;
}
