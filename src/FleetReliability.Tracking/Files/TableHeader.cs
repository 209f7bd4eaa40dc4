using System.Collections;
using FleetReliability.Analysis;

namespace FleetReliability.Tracking.Files;

/// <summary>
/// A table's column names, in order. A column with no name has an empty one. A name that occurs more than once is numbered:
/// <c>Date (1)</c>, <c>Date (2)</c>.
/// </summary>
public sealed class TableHeader : IReadOnlyList<string>
{
    private readonly string fileName;
    private readonly string[] written;
    private readonly string[] names;

    internal TableHeader(string fileName, TableRow row)
    {
        this.fileName = fileName;
        Row = row.Number;
        written = [.. row.Cells.Select(cell => cell.Text)];
        names = [.. written];
        var namesakes = Enumerable.Range(0, names.Length).GroupBy(column => UserText.Key(written[column]));
        foreach (var (index, column) in namesakes.Where(same => same.Key.Length > 0 && same.Count() > 1).SelectMany(same => same.Index()))
        {
            names[column] = $"{written[column]} ({index + 1})";
        }
    }

    /// <summary>The header's row number; 0 in JSON, which has no such row.</summary>
    public int Row { get; }

    public int Count => names.Length;

    public string this[int index] => names[index];

    /// <summary>The column of that name, whatever its case and spacing; failing that, whatever its punctuation.</summary>
    /// <exception cref="InputException">Several columns have that name.</exception>
    public int? Find(string name) => Only(name, names, UserText.Key) ?? Only(name, written, UserText.LooseKey);

    /// <summary>As <see cref="Find"/>, for a column that has to be there.</summary>
    public int Require(string name) => Find(name) ?? throw new InputException(fileName, Missing([name]));

    public IEnumerator<string> GetEnumerator() => names.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal string Missing(IEnumerable<string> wanted)
    {
        var each = wanted.Select(name => $"{UserText.Quote(name)} (the nearest is {UserText.Quote(UserText.Nearest(name, names) ?? "")})");
        return $"there is no column {string.Join(" or ", each)}. The columns{(Row > 0 ? $" in row {Row}" : "")} are {UserText.List(names)}";
    }

    internal bool IsRepeatedIn(TableRow row)
    {
        for (var column = 0; column < written.Length; column++)
        {
            if (!written[column].Equals(row[column].Text, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }

    private int? Only(string name, string[] among, Func<string, string> keyOf)
    {
        var key = keyOf(name);
        var found = Enumerable.Range(0, among.Length).Where(column => key.Length > 0 && keyOf(among[column]) == key).ToList();
        return found switch
        {
            [] => null,
            [var column] => column,
            _ => throw new InputException(
                fileName,
                $"more than one column is called {UserText.Quote(name)}. Name one of {UserText.List(found.Select(at => names[at]))}"),
        };
    }
}
