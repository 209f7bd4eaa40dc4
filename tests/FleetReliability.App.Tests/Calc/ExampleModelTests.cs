using System.Text.Json;
using FleetReliability.App.Output;
using FleetReliability.Tracking.Calc;
using FleetReliability.Tracking.Files;

namespace FleetReliability.App.Tests.Calc;

public class ExampleModelTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "examples", "models");

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Folder, "*.json").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_is_solved_and_printed(string file)
    {
        var result = Printer.ToJson(Calculator.SolveFile(Path.Combine(Folder, file)));
        using var output = new StringWriter();

        Printer.WriteTables(output, result, isTerminal: false);

        Assert.Matches(@"\d", output.ToString());
    }

    [Fact]
    public void Every_model_has_an_example()
    {
        var shown = Directory.GetFiles(Folder, "*.json")
            .Select(path => JsonFile.Read<Dictionary<string, JsonElement>>(path)["model"].GetString());

        Assert.Empty(Calculator.ModelNames.Except(shown));
    }
}
