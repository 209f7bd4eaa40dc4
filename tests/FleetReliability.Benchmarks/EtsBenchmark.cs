using FleetReliability.Analysis.Ets;

namespace FleetReliability.Benchmarks;

/// <summary>Repair after damage over 1,000 trials. The baseline only draws sets of damaged assemblies.</summary>
internal sealed class EtsBenchmark : Benchmark
{
    private const int Trials = 1000;
    private const int BaselineDraws = 100_000;
    private const int Groups = 8;

    public override string Name => "ets";

    public override Task RunAsync(string[] arguments)
    {
        var baseline = MedianSeconds(() => DrawPlainSets(assemblies: 200));
        Print($"baseline: {BaselineDraws:N0} plain draws of 200 assemblies", $"{baseline:F3} s");
        foreach (var (assemblies, largestChance) in new[] { (200, 0.5), (200, 0.02), (200, 1e-9), (20, 0.3) })
        {
            var model = Model(assemblies, largestChance);
            var accuracy = EtsScorer.Score(model).DamageRepair!;
            var seconds = MedianSeconds(() => EtsScorer.Score(model), runs: 3);
            var error = accuracy.Exact ? "exact" : $"±{accuracy.RelativeError:P2} at 99% in {accuracy.Draws:N0} draws";
            Print(
                $"{assemblies} assemblies, {Trials:N0} trials, chances up to {largestChance:G}",
                $"{seconds:F3} s, {seconds / baseline:F1}× baseline, {error}");
        }

        return Task.CompletedTask;
    }

    private static int DrawPlainSets(int assemblies)
    {
        var random = new Random(1);
        var hits = 0;
        for (var draw = 0; draw < BaselineDraws * assemblies; draw++)
        {
            hits += random.NextDouble() < 0.01 ? 1 : 0;
        }

        return hits;
    }

    private static EtsModel Model(int count, double largestChance)
    {
        var random = new Random(1);
        var assemblies = Enumerable.Range(0, count).Select(index => new VehicleAssembly(
            $"{index}",
            Group: $"{index % Groups}",
            SearchHours: random.NextDouble(),
            ReplaceHours: Math.Exp(3 * random.NextDouble() - 1),
            WiringHours: random.NextDouble(),
            Behind: index < Groups ? [] : [$"{random.Next(index / Groups) * Groups + index % Groups}"]));
        var trials = Enumerable.Range(0, Trials)
            .Select(_ => Enumerable.Range(0, count).Select(_ => largestChance * random.NextDouble()).ToArray());
        return new EtsModel
        {
            DamageRepair = new([.. assemblies], [.. trials], new(0.9, 0.9, 0.9), new(1, 0.5, 1), WithinHours: 30),
            Reference = new(DamageRepairHours: 30),
        };
    }
}
