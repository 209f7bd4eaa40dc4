using System.Text;
using System.Text.Json;
using ClosedXML.Excel;
using FleetReliability.Tracking.Export;
using FleetReliability.Tracking.Files;

namespace FleetReliability.Tracking.Tests.Export;

public sealed class ResultExportTests
{
    private const string Result = """
        {
          "from": "2025-01", "rate": { "value": -0.5, "reason": null }, "notes": ["=1+1"],
          "intervals": [{ "from": "week 1", "rate": { "value": 2 }, "pair": [3, 4], "byMode": [{ "mode": "use" }] }]
        }
        """;

    [Fact]
    public async Task In_CSV_the_tables_share_their_columns_and_a_nested_row_names_its_holder()
    {
        string[] expected =
        [
            "table,from,rate.value,rate.reason,value,pair[0],pair[1],intervals.from,mode",
            "summary,2025-01,-0.5,,,,,,",
            "notes,,,,'=1+1,,,,",
            "intervals,week 1,2,,,3,4,,",
            "intervals.byMode,,,,,,,week 1,use",
        ];

        Assert.Equal(expected, Encoding.UTF8.GetString(await WriteAsync(Result, TableFormat.Csv)).Trim('\uFEFF', '\r', '\n').Split("\r\n"));
    }

    [Fact]
    public async Task A_workbook_has_a_sheet_for_each_table_with_numbers_as_numbers_and_no_formula()
    {
        using var workbook = new XLWorkbook(new MemoryStream(await WriteAsync(Result, TableFormat.Xlsx)));

        Assert.Equal(["summary", "notes", "intervals", "intervals.byMode"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(-0.5, workbook.Worksheet("summary").Cell("B3").Value.GetNumber());
        var note = workbook.Worksheet("notes").Cell("A2");
        Assert.Equal(("=1+1", false), (note.GetText(), note.HasFormula));
    }

    [Fact]
    public async Task Names_from_users_data_make_valid_and_distinct_sheets()
    {
        var json = $$"""{ "North/A": [1], "north:a": [2], "{{new string('x', 40)}}": [3], "'": [4] }""";

        using var workbook = new XLWorkbook(new MemoryStream(await WriteAsync(json, TableFormat.Xlsx)));

        Assert.Equal([1, 2, 3, 4], workbook.Worksheets.Skip(1).Select(sheet => sheet.Cell("A2").Value.GetNumber()));
    }

    private static async Task<byte[]> WriteAsync(string json, TableFormat format)
    {
        using var bytes = new MemoryStream();
        await ResultExport.WriteAsync(bytes, JsonElement.Parse(json), format, default);
        return bytes.ToArray();
    }
}
