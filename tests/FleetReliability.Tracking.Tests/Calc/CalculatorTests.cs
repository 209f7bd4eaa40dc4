using FleetReliability.Analysis;
using FleetReliability.Tracking.Calc;

namespace FleetReliability.Tracking.Tests.Calc;

public class CalculatorTests
{
    [Theory]
    [InlineData("{}", "body: model: this key is required")]
    [InlineData("""{"model": "est"}""", "body: model: 'est' is not known")]
    [InlineData("""{"model": 3}""", "body: model: expected text")]
    [InlineData("""{"model": "ets", "model": "ets"}""", "body: model: this key is given twice")]
    public void A_model_must_be_named_once(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => Calculator.SolveText(text, "body")).Message, StringComparison.Ordinal);

    [Fact]
    public void Only_a_model_file_can_name_a_file()
    {
        var file = typeof(CalculatorTests).Assembly.Location;

        Assert.Equal(file, new CalcContext(Path.GetDirectoryName(file), default).ResolveFile(Path.GetFileName(file), "file"));
        Assert.Throws<InputException>(() => new CalcContext(Folder: null, default).ResolveFile(file, "file"));
    }
}
