using FleetReliability.Tracking.Import.Reading;

namespace FleetReliability.App.Pages.Files;

/// <summary>What each of a person's choices does to a mapping.</summary>
internal static class MapEdits
{
    /// <summary>Sets one of a key's columns, or with no name drops it and those after it.</summary>
    public static ImportMap WithColumn(this ImportMap map, string key, int place, string? name)
    {
        IList<string> old = map.Columns.GetValueOrDefault(key) ?? new ColumnNames();
        List<string> names = name is null ? [.. old.Take(place)] : [.. old.Take(place), name, .. old.Skip(place + 1)];
        var columns = new OrderedDictionary<string, ColumnNames>(map.Columns) { [key] = new ColumnNames(names) };
        if (names is [])
        {
            columns.Remove(key);
        }
        else if (key is ColumnKeys.Hours or ColumnKeys.Minutes)
        {
            columns.Remove(key == ColumnKeys.Hours ? ColumnKeys.Minutes : ColumnKeys.Hours);
        }

        // The words of one column say nothing of another's.
        return (key is ColumnKeys.Kind or ColumnKeys.Event ? WithoutWords(map) : map) with { Columns = columns };
    }

    public static ImportMap WithMeaning(this ImportMap map, TableKind kind, string word, string meaning)
    {
        var words = (kind == TableKind.EventLog ? map.Events : map.Kinds)
            .Where(pair => !pair.Key.Trim().Equals(word, StringComparison.OrdinalIgnoreCase))
            .Append(new(word, meaning))
            .ToDictionary();
        return kind == TableKind.EventLog ? map with { Events = words } : map with { Kinds = words };
    }

    /// <summary>Keeps the columns that the other kind of table has too, and takes the main time along.</summary>
    public static ImportMap AsKind(this ImportMap map, TableKind from, TableKind to) => WithoutWords(map) with
    {
        Columns = map.Columns
            .Select(pair => pair.Key == MainTime(from) ? new(MainTime(to), pair.Value) : pair)
            .Where(pair => ColumnKeys.Of(to).Contains(pair.Key))
            .ToDictionary(),
    };

    /// <summary>Another sheet or encoding has other column names, so these are proposed afresh.</summary>
    public static ImportMap WithoutColumns(this ImportMap map) => WithoutWords(map) with { Columns = new ImportMap().Columns };

    private static ImportMap WithoutWords(ImportMap map) =>
        map with { Kinds = new ImportMap().Kinds, Events = new ImportMap().Events, DefaultKind = null };

    private static string MainTime(TableKind kind) => kind switch
    {
        TableKind.EventLog => ColumnKeys.Time,
        TableKind.Downtime => ColumnKeys.Start,
        _ => ColumnKeys.Commissioned,
    };
}
