using FleetReliability.Analysis.Distributions;
using FleetReliability.Analysis.Rates;

namespace FleetReliability.Benchmarks;

/// <summary>The adequacy check of a million failures, against sorting their times, which any test of trend has to do.</summary>
internal sealed class AdequacyBenchmark : Benchmark
{
    private const int Assets = 2000;
    private const int FailuresEach = 500;

    public override string Name => "adequacy";

    public override Task RunAsync(string[] arguments)
    {
        // A shape below 1 is the dearest case, since it also starts the search for unlike assets.
        var (random, upHours) = (new Random(1), new WeibullDistribution(0.7, 100));
        var (flow, times) = (new EventFlow(), new List<double>());
        for (var asset = 0; asset < Assets; asset++)
        {
            flow.StartAsset();
            for (var (failure, now) = (0, 0.0); failure < FailuresEach; failure++)
            {
                times.Add(now + upHours.Sample(random));
                flow.AddExposure(now, times[^1]);
                flow.AddEvent(times[^1]);
                now = times[^1] + 4 * random.NextDouble();
            }
        }

        var end = times.Max() + 1;
        var seconds = MedianSeconds(() => Adequacy.Check(flow, 0, end));
        var sorting = MedianSeconds(() => Array.Sort(times.ToArray()));
        Print("trend, shape and drift of 1,000,000 failures", $"{seconds:0.000} s");
        Print("as a multiple of sorting their times", $"{seconds / sorting:0.0}");
        return Task.CompletedTask;
    }
}
