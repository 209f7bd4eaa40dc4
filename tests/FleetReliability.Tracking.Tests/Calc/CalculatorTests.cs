using FleetReliability.Analysis;
using FleetReliability.Analysis.Ets;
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
        Assert.StartsWith(
            expected, Assert.Throws<InputException>(() => Calculator.SolveText(text, "body")).Message, StringComparison.Ordinal);

    [Fact]
    public void An_ets_reference_is_read_from_beside_the_model_and_its_own_reference_is_not_followed()
    {
        var folder = Directory.CreateTempSubdirectory();
        Write("new.json", readyingHours: 2, reference: "old.json");
        Write("old.json", readyingHours: 3, reference: "new.json");

        var result = Calculator.SolveFile(Path.Combine(folder.FullName, "new.json"));

        folder.Delete(recursive: true);
        Assert.Equal(1.5, Assert.IsType<EtsScore>(result).Properties.Readying);

        void Write(string name, int readyingHours, string reference) => File.WriteAllText(
            Path.Combine(folder.FullName, name),
            $$"""{"model": "ets", "indicators": {"readyingHours": {{readyingHours}} }, "referenceFile": "{{reference}}"}""");
    }

    [Fact]
    public void Only_a_model_file_can_name_a_file()
    {
        var file = typeof(CalculatorTests).Assembly.Location;

        Assert.Equal(file, new CalcContext(Path.GetDirectoryName(file), default).ResolveFile(Path.GetFileName(file), "file"));
        Assert.Throws<InputException>(() => new CalcContext(Folder: null, default).ResolveFile(file, "file"));
    }
}
