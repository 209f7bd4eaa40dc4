using FleetReliability.Analysis.Forecasting;
using MathNet.Numerics.Distributions;

namespace FleetReliability.Benchmarks;

/// <summary>Fits 10,000 unlike assets with heavy-tailed stays, and forecasts them a week ahead.</summary>
internal sealed class ForecastBenchmark : Benchmark
{
    private const int Assets = 10_000;
    private const double Origin = 480_000;
    private const double HistoryHours = 8760;
    private const double Week = 168;
    private const int BaselineTrials = 100;

    public override string Name => "forecast";

    public override Task RunAsync(string[] arguments)
    {
        var random = new Random(1);
        List<AssetHistory> fleet = [.. Enumerable.Range(0, Assets).Select(asset => History($"A{asset}", HistoryHours, random))];
        var states = FleetModel.StatesAt(fleet, Origin);
        List<AssetState> ageing = [.. states.Select(state => state with { FailureRate = hours => 0.004 + (1e-6 * hours) })];
        var model = FleetModel.Fit(fleet, Origin);
        var question = new ForecastQuestion(Week) { Need = 9000 };

        var fit = MedianSeconds(() => FleetModel.Fit(fleet, Origin), runs: 1);
        var forecast = MedianSeconds(() => model.Forecast(states, Origin, question), runs: 9);
        var simulation = MedianSeconds(() => Simulate(random), runs: 3);
        var mission = MedianSeconds(() => model.Forecast(ageing, Origin, question with { MissionHours = 24 }));
        var fan = MedianSeconds(() => model.Fan(states, Origin, Enumerable.Range(1, 14).Select(step => 12.0 * step)), runs: 3);

        Print($"Fit {fleet.Sum(asset => asset.Changes.Count):N0} stays", $"{fit:F2} s");
        Print("7-day forecast, 10,000 assets (target: under 200 ms)", $"{1000 * forecast:F0} ms");
        Print($"Baseline: simulate each asset's week {BaselineTrials} times", $"{1000 * simulation:F0} ms ({simulation / forecast:F1} times as long)");
        Print("The forecast with ageing laws and a 24-hour mission", $"{1000 * mission:F0} ms");
        Print("A fan of 14 horizons", $"{1000 * fan:F0} ms");
        return Task.CompletedTask;
    }

    private static void Simulate(Random random)
    {
        for (var trial = 0; trial < Assets * BaselineTrials; trial++)
        {
            History("A", Week, random);
        }
    }

    private static AssetHistory History(string name, double hours, Random random)
    {
        var scale = LogNormal.Sample(random, 5, 0.4);
        List<StatusChange> changes = [];
        for (var time = Origin - hours; time <= Origin;)
        {
            changes.Add(new StatusChange(time, StayStatus.Up));
            time += Weibull.Sample(random, 0.8, scale);
            var status = random.NextDouble() switch { < 0.7 => StayStatus.Failed, < 0.8 => StayStatus.Maintenance, _ => StayStatus.Check };
            changes.Add(new StatusChange(time, status));
            time += LogNormal.Sample(random, 1, status == StayStatus.Check ? 0.3 : 1.5);
        }

        return new AssetHistory(name, "lift", changes);
    }
}
