using System.Text;
using System.Text.Json;
using FleetReliability.Analysis;

namespace FleetReliability.App.Output;

/// <summary>Every list in a result as rows of one CSV file, at full precision. The first column holds the list's JSON path.</summary>
internal static class CurvesFile
{
    private const string TableColumn = "table";
    private const string FormulaStarts = "=+-@\t\r";

    public static void Write(string path, JsonElement result)
    {
        var text = ToCsv(result);
        try
        {
            File.WriteAllText(path, text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException("--curves", $"cannot write '{path}': {failure.Message}");
        }
    }

    public static string ToCsv(JsonElement result)
    {
        var rows = new List<OrderedDictionary<string, string>>();
        Collect(result, path: "", row: null, column: "", rows);
        if (rows is [])
        {
            throw new InputException("--curves", "this result holds no curve or table");
        }

        var columns = rows.SelectMany(row => row.Keys).Distinct().ToList();
        var csv = new StringBuilder().AppendJoin(',', columns.Select(Escape)).Append('\n');
        foreach (var row in rows)
        {
            csv.AppendJoin(',', columns.Select(column => row.GetValueOrDefault(column, ""))).Append('\n');
        }

        return csv.ToString();
    }

    private static void Collect(
        JsonElement value, string path, OrderedDictionary<string, string>? row, string column, List<OrderedDictionary<string, string>> rows)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var member in value.EnumerateObject())
                {
                    Collect(member.Value, Join(path, member.Name), row, Join(column, member.Name), rows);
                }

                break;
            case JsonValueKind.Array when row is not null && Cells.Fits(value):
                foreach (var (index, item) in value.EnumerateArray().Index())
                {
                    Collect(item, path, row, $"{column}[{index}]", rows);
                }

                break;
            case JsonValueKind.Array:
                foreach (var (index, item) in value.EnumerateArray().Index())
                {
                    rows.Add(new() { [TableColumn] = Escape(path) });
                    Collect(item, $"{path}[{index}]", rows[^1], column: "", rows);
                }

                break;
            case not JsonValueKind.Null when row is not null:
                row[column is "" ? "value" : column] =
                    value.ValueKind == JsonValueKind.String ? Escape(value.GetString()!) : value.GetRawText();
                break;
        }
    }

    private static string Join(string path, string key) => path is "" ? key : $"{path}.{key}";

    /// <summary>A leading apostrophe keeps a spreadsheet from running the text as a formula.</summary>
    private static string Escape(string text)
    {
        var inert = text is [var first, ..] && FormulaStarts.Contains(first, StringComparison.Ordinal) ? $"'{text}" : text;
        return inert.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
