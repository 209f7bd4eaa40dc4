using FleetReliability.Analysis.Distributions;
using FleetReliability.Testing;
using FleetReliability.Tracking.Fits;
using FleetReliability.Tracking.Reports;
using NodaTime;

namespace FleetReliability.Benchmarks;

/// <summary>What the adequacy tests add to a report over a whole history of a million events, and what a fit of it costs.</summary>
internal sealed class AdequacyBenchmark : Benchmark
{
    private const int Assets = 10_000;
    private const double Hours = 14_000;

    public override string Name => "adequacy";

    public override Task RunAsync(string[] arguments)
    {
        // Shapes below 1 are the dearest case, since they also start the search for unlike assets.
        var repairs = new LognormalDistribution(1.5, 1.3);
        var drawn = DrawnFleet.Renewing(Assets, Hours, new WeibullDistribution(0.7, 216)) with
        {
            RepairHours = (random, _) => repairs.Sample(random),
        };
        var view = new FleetView(drawn.Fleet(seed: 1), DateTimeZone.Utc, drawn.Start.AddHours(Hours));
        var figures = Reporter.Build(view, new(Adequacy: false));
        Print("events", $"{figures.Assets + figures.Failures + figures.Restorations:N0}");

        var plain = MedianSeconds(() => Reporter.Build(view, new(Adequacy: false)));
        Print("report without adequacy", $"{plain:0.000} s");
        Print("added by adequacy (target 1 s)", $"{MedianSeconds(() => Reporter.Build(view, new())) - plain:0.000} s");
        Print("report by month, with adequacy in each", $"{MedianSeconds(() => Reporter.Build(view, new(By: "month")), runs: 1):0.000} s");
        Print("report with a split", $"{MedianSeconds(() => Reporter.Build(view, new(Split: true)), runs: 1):0.000} s");
        Print("every law of both flows fitted", $"{MedianSeconds(() => Fitter.Fit(view, new()), runs: 1):0.000} s");
        return Task.CompletedTask;
    }
}
