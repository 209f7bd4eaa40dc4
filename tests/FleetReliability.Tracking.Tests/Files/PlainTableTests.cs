using FleetReliability.Tracking.Files;

namespace FleetReliability.Tracking.Tests.Files;

public sealed class PlainTableTests : FileTest
{
    [Theory]
    [InlineData("hours\n9,99\n1\n", 9.99, 1)]
    [InlineData("hours\n1.234\n.86\n", 1.234, 0.86)]
    [InlineData("hours,n\n1.234,1\n2,1\n", 1.234, 2)]
    [InlineData("hours,n\n\"1,234\",1\n2.5,1\n", 1234, 2.5)]
    [InlineData("hours;n\n1,234;1\n2,5;1\n", 1.234, 2.5)]
    [InlineData("hours;n\n1.234;1\n2,5;1\n", 1234, 2.5)]
    [InlineData("hours;n\n1.234;1\n2;0.5\n", 1.234, 2)]
    [InlineData("hours;n\n0,125;1\n1234,567;1\n", 0.125, 1234.567)]
    [InlineData("hours;n\n1\u00A0000,25;1\n1'234'567.5;1\n", 1000.25, 1234567.5)]
    [InlineData("hours;n\n1,5E+03;1\n\u2212２;1\n", 1500, -2)]
    public void The_decimal_mark_is_settled_by_the_whole_file(string text, double first, double second) =>
        Assert.Equal([first, second], PlainTable.Read(Write(text)).Numbers("Hours"));

    [Theory]
    [InlineData("hours;n\n1,234;1\n")]
    [InlineData("hours\tn\n1.234\t1\n")]
    [InlineData("hours,n\n\"1,234\",1\n")]
    [InlineData("hours;n\n1,234;1\n2.5;1\n2,5;1\n")]
    public void A_number_with_two_meanings_is_asked_about(string text)
    {
        var path = Write(text);
        double First(string mark) => PlainTable.Read(path, new TableOptions { DecimalMark = mark }).OptionalNumbers("hours")[0] ?? 0;

        AssertRefused(() => PlainTable.Read(path).Numbers("hours"), "row 2", "decimalMark");
        if (text.Contains("2.5", StringComparison.Ordinal))
        {
            AssertRefused(() => First("."), "row 4", "'2,5'");
        }
        else
        {
            Assert.Equal([1.234, 1234], new[] { First("."), First(",") }.Order());
        }
    }

    [Fact]
    public void Every_bad_cell_is_named_and_empty_ones_can_be_allowed()
    {
        var table = PlainTable.Read(Write("a;b\nNaN;1\n1,2,3;\n1e999;3\n1 2;4\n;5\n"), "a", "b");

        AssertRefused(() => table.Numbers("a"), "column 'a'", "row 2", "row 3", "row 4", "row 5", "row 6: is empty");
        Assert.Equal([1, null, 3, 4, 5], table.OptionalNumbers("b"));
    }
}
