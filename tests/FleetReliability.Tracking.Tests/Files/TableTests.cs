using System.IO.Compression;
using System.Text;
using FleetReliability.Tracking.Files;

namespace FleetReliability.Tracking.Tests.Files;

public sealed class TableTests : FileTest
{
    [Theory]
    [InlineData("a,b\n1,x\n", 2)]
    [InlineData("a;b\r1;x", 2)]
    [InlineData("a|b\r\n\r\n|\r\n1|x\r\n", 4)]
    [InlineData("sep=;\r\na;b\r\n1;x\r\n", 2)]
    [InlineData("Stoppages, March\n\na\tb\n1\tx\n", 4)]
    [InlineData("# Exported: 2025-03-01\na, b\n \"1\" , \"x\"\n", 3)]
    [InlineData("\uFEFF A ,B\u00A0\n1,x\n\u001A", 2)]
    [InlineData("a,b\nA,B\n1,x,\n", 3)]
    [InlineData("\n{\"a\": 1, \"B\": \"x\"}\n", 2)]
    [InlineData("[\n  {\"b\": \"x\",\n  \"a\": 1},\n]\n", 1)]
    public void Rows_are_found_and_numbered_as_a_spreadsheet_does(string text, int number)
    {
        var table = Table.Open(Write(text));

        var row = Assert.Single(table.Rows());
        Assert.Equal(
            (number, "1", "x", null), (row.Number, row[table.Header.Require("a")].Text, row[table.Header.Require("b")].Text, row.Fault));
    }

    [Fact]
    public void Quoted_cells_keep_separators_and_line_ends_and_count_as_one_row()
    {
        var rows = Table.Open(Write("a,b\n\"x,\"\"y\"\"\nz\",5\" pipe\n\"Big\" truck,2\n")).Rows().ToList();

        Assert.Equal(["x,\"y\"\nz", "5\" pipe", "\"Big\" truck", "2"], rows.SelectMany(row => row.Cells).Select(cell => cell.Text));
        Assert.Equal(3, rows[1].Number);
    }

    [Theory]
    [InlineData("a,b\n1,\"x\n2,y\n", "row 2", "quote")]
    [InlineData("a,b\n1,\"x\n2,\"y\"\n3,z\n", "row 2", "quote")]
    [InlineData("", "empty")]
    [InlineData(" \n,,\n", "empty")]
    [InlineData("name,other name,third name\n1,2,three\0 and more\n", "NUL")]
    [InlineData("<html><table><tr><td>a", "web page")]
    [InlineData("[{\"a\": 1}, {\"a\": 2}", "cut off")]
    [InlineData("PK\u0003\u0004 and no more", "damaged")]
    public void A_broken_file_is_refused_with_its_cause(string text, params string[] words) =>
        AssertRefused(() => Table.Open(Write(text)).Rows().ToList(), words);

    [Theory]
    [InlineData("asset,hours\nT1,2\nT2,9,99\n", "has 3 cells")]
    [InlineData("asset,hours,note\nT1,2,\nT2,9,99,\n", "has 4 cells")]
    [InlineData("asset,start,end\nT1,1,2\nT2,3", "cut off")]
    [InlineData("{\"asset\": \"T1\"}\n{\"asset\": \"T", "JSON")]
    [InlineData("{\"asset\": \"T1\"}\n{\"asset\": \"T2\", \"Asset\": \"T3\"}", "twice")]
    public void A_row_whose_cells_cannot_be_trusted_has_a_fault(string text, string cause)
    {
        var rows = Table.Open(Write(text)).Rows().ToList();

        Assert.Null(rows[0].Fault);
        Assert.Contains(cause, rows[1].Fault, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("windows-1251", "Тягач")]
    [InlineData("windows-1251", "Т-72")]
    [InlineData("windows-1252", "Müllwagen")]
    [InlineData("windows-1252", "Grue à tour 4×4")]
    [InlineData("utf-16", "Тягач")]
    [InlineData("utf-16BE", "Тягач")]
    public void An_unmarked_encoding_is_recognised(string encoding, string name)
    {
        var path = Write(Encoding.GetEncoding(encoding).GetBytes($"asset,hours\n{name},2\n"));

        Assert.Equal([name], PlainTable.Read(path, "asset").Texts("asset"));
    }

    [Fact]
    public void Expected_names_or_the_option_settle_an_encoding_that_looks_like_another()
    {
        var path = Write(Encoding.GetEncoding(1251).GetBytes("Tиn,n\n1,2\n"));

        Assert.Equal("Tèn", Table.Open(path).Header[0]);
        Assert.Equal("Tиn", Table.Open(path, new() { Columns = ["Tиn"] }).Header[0]);
        Assert.Equal("Tиn", Table.Open(path, new() { Encoding = "cp1251" }).Header[0]);
        AssertRefused(() => Table.Open(path, new() { Encoding = "utf-8" }), "line 1", "UTF-8");
        AssertRefused(() => Table.Open(path, new() { Encoding = "runes" }), "encoding", "runes");
    }

    [Fact]
    public void The_encoding_is_settled_by_the_whole_file()
    {
        var text = "asset,n\n" + string.Concat(Enumerable.Repeat("T1,1\n", 30_000));
        var cyrillic = "asset,n\n" + string.Concat(Enumerable.Repeat("Тягач,1\n", 30_000));

        Assert.Equal("Тягач", Table.Open(Write(Encoding.GetEncoding(1251).GetBytes(text + "Тягач,2\n"))).Rows().Last()[0].Text);
        Assert.All(Table.Open(Write(cyrillic)).Rows(), row => Assert.Equal("Тягач", row[0].Text));
        AssertRefused(() => Table.Open(Write([.. Encoding.UTF8.GetBytes(cyrillic), 0xD0])), "line 30002", "cut off");
    }

    [Fact]
    public void Columns_of_one_name_have_to_be_told_apart()
    {
        var header = Table.Open(Write("Machine;From;;To;\n;Date;Time;Date;Time\nT1;14.03.2025;8:00;15.03.2025;9:00\n")).Header;

        Assert.Equal(["Machine", "Date (1)", "Time (1)", "Date (2)", "Time (2)"], header);
        Assert.Equal(3, header.Require("date (2)"));
        AssertRefused(() => header.Require("Date"), "'Date (1)', 'Date (2)'");
        AssertRefused(() => header.Require("Mashine"), "the nearest is 'Machine'");
    }

    [Fact]
    public void A_sheet_is_chosen_by_its_columns_or_asked_for()
    {
        var path = WriteWorkbook(workbook =>
        {
            workbook.AddWorksheet("Notes").Cell(1, 1).Value = "About this list";
            workbook.AddWorksheet("March").Cell(2, 2).InsertData(new object[][] { ["hours", "cost"], [1.234, 5] });
            workbook.AddWorksheet("April").Cell(1, 1).InsertData(new object[][] { ["hours"], [2] });
        });

        Assert.Equal([1.234], PlainTable.Read(path, "hours", "cost").Numbers("hours"));
        Assert.Equal([2], PlainTable.Read(path, new TableOptions { Sheet = "april" }).Numbers("hours"));
        Assert.Equal("April", Table.Open(path, new() { Sheet = "3" }).Sheet);
        AssertRefused(() => PlainTable.Read(path, "hours"), "'March', 'April'", "sheet");
        AssertRefused(() => Table.Open(path, new() { Sheet = "May" }), "'May'", "'Notes'");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Typed_cells_are_spelled_in_one_way_in_both_date_systems(bool uses1904)
    {
        (double Serial, string Format, string Text)[] cells =
        [
            (45730.5 - (uses1904 ? 1462 : 0), "m/d/yy h:mm", "2025-03-14 12:00:00"),
            (45730 - (uses1904 ? 1462 : 0), "dd.mm.yyyy", "2025-03-14"),
            (8.5 / 24, "h:mm", "8:30:00"),
            (1.5, "h:mm", "36:00:00"),
            (100.25, "h:mm", "2406:00:00"),
            (100.25, "[h]:mm", "2406:00:00"),
            (7, "000", "007"),
            (1234.5, "#,##0.00", "1234.5"),
        ];
        var path = WriteWorkbook(workbook =>
        {
            workbook.Use1904DateSystem = uses1904;
            var sheet = workbook.AddWorksheet();
            sheet.Cell(1, 1).Value = "value";
            foreach (var (at, cell) in cells.Index())
            {
                sheet.Cell(at + 2, 1).SetValue(cell.Serial).Style.NumberFormat.Format = cell.Format;
            }
        });

        Assert.Equal(cells.Select(cell => cell.Text), PlainTable.Read(path).Texts("value"));
    }

    [Fact]
    public void Merged_cells_fill_their_rows_and_errors_are_not_empty()
    {
        var path = WriteWorkbook(workbook =>
        {
            var sheet = workbook.AddWorksheet();
            sheet.Cell(1, 1).InsertData(new object[][] { ["asset", "start", "end"], ["T1", 1], ["", 2] });
            sheet.Range("A2:A3").Merge();
            sheet.Cell("C2").Value = ClosedXML.Excel.XLError.CellReference;
            sheet.Cell("C3").FormulaA1 = "B3+1";
        });

        var table = PlainTable.Read(path);
        Assert.Equal(["T1", "T1"], table.Texts("asset"));
        Assert.Equal(["#REF!", "#NOT CALCULATED"], table.Texts("end"));
    }

    [Fact]
    public void Files_past_a_limit_are_refused()
    {
        var huge = Write("a,b\n");
        using (var stream = File.OpenWrite(huge))
        {
            stream.SetLength(TableLimits.MaxFileBytes + 1);
        }

        var packed = Write("");
        using (var archive = new ZipArchive(File.OpenWrite(packed), ZipArchiveMode.Create))
        {
            archive.CreateEntry("xl/workbook.xml");
            using var part = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            var megabyte = new byte[1 << 20];
            for (var written = 0L; written <= TableLimits.MaxHeldBytes; written += megabyte.Length)
            {
                part.Write(megabyte);
            }
        }

        AssertRefused(() => Table.Open(huge), "4 GB");
        AssertRefused(() => Table.Open(packed), "unpacks");
        AssertRefused(() => Table.Open(Write("a,b" + new string('\n', TableLimits.MaxRows + 1))), "20000000 rows");
        AssertRefused(() => Table.Open(Write("a,b\n1," + new string('x', TableLimits.MaxCellLength + 1))), "row 2", "100000 characters");
        AssertRefused(() => Table.Open(Write("a,b\n1" + new string(',', TableLimits.MaxColumns))), "row 2", "16384 cells");
    }

    [Fact]
    public void A_file_that_changes_between_passes_is_refused()
    {
        var path = Write("a,b\n1,2\n");
        var table = Table.Open(path);
        File.AppendAllText(path, "3,4\n");

        AssertRefused(() => table.Rows().ToList(), "changed");
    }
}
