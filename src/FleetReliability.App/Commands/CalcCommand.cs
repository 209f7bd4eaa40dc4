using System.CommandLine;
using FleetReliability.Analysis;
using FleetReliability.App.Output;
using FleetReliability.Tracking.Calc;

namespace FleetReliability.App.Commands;

internal static class CalcCommand
{
    public static Command Create()
    {
        var model = new Argument<string>("MODEL.json")
        {
            Description = $"A model file. Its \"model\" key is one of: {string.Join(", ", Calculator.ModelNames)}",
        };
        var curves = new Option<string>("--curves") { Description = "Also write the result's curves and tables", HelpName = "FILE.csv" };
        var command = new Command("calc", "Solve one model file, with no database") { model, curves };
        command.SetAction(parsed =>
        {
            var modelPath = parsed.GetRequiredValue(model);
            var result = Calculator.SolveFile(modelPath);
            if (parsed.GetValue(curves) is { } path)
            {
                if (path is "" || Path.GetFullPath(path) == Path.GetFullPath(modelPath))
                {
                    throw new InputException(curves.Name, "name a file other than the model");
                }

                CurvesFile.Write(path, Printer.ToJson(result));
            }

            Printer.Write(parsed, result);
        });
        return command;
    }
}
