using FleetReliability.Analysis.Ets;

namespace FleetReliability.Analysis.Tests.Ets;

internal static class Sheets
{
    /// <summary>Round figures, so that each indicator can be worked by hand.</summary>
    public static EtsModel Plain { get; } = new()
    {
        Use = new(30000, 30, 0.01, 5, [new(10, 3, "Service")], new(0.5, [new(2, 5)])),
        Storage = new(5, [new(5, 8)], 0.5, 4),
        Readying = new(new(0.5, 0.5), new(1, 1), new(2, 2)),
        Reconnaissance = new(0.1, 0.15, 0.25),
        Evacuation = new(100, 100, 100, 1, 0.5, new(1, 0.5), 30, 0, 0.1, 50, 40),
        DamageRepair = new(
            [new("lid", "g", 1, 1, 0), new("core", "g", 0, 3, 1, ["lid"])], [[0.5, 0.5]], new(1, 1, 1), new(0, 0, 1), WithinHours: 5),
        Reference = new(0.8, 12, 1.5, 0.6, 0.5, 5, 0.5),
    };

    public static EtsModel Draw(Random random, int assemblies)
    {
        return Plain with
        {
            Use = new(Any(1e5), Any(60), Any(0.1), Any(20), [new(Any(30), Any(9))], new(Any(1), [new(Any(4), Any(9))])),
            Storage = new(Any(20), [new(Any(20), Any(9))], Any(2), Any(9)),
            Readying = new(new(Any(1), Any(1)), new(Any(2), Any(2)), new(Any(3), Any(3))),
            Reconnaissance = new(Any(1), Any(1), Any(1)),
            Evacuation = new(
                Any(600), Any(600), Any(400), random.Next(5), 0.95, new(Any(1), Any(1)), Any(30), Any(0.2), Any(0.1), Any(400), Any(90)),
            DamageRepair = DrawDamage(random, assemblies, chanceScale: 0.5),
        };

        double Any(double most) => most * (0.05 + 0.95 * random.NextDouble());
    }

    public static DamageRepairInputs DrawDamage(Random random, int assemblies, double chanceScale) => new(
        [
            .. Enumerable.Range(0, assemblies).Select(index => new VehicleAssembly(
                $"a{index}",
                $"g{random.Next(3)}",
                random.NextDouble(),
                Math.Exp(3 * random.NextDouble()),
                random.NextDouble(),
                [.. Enumerable.Range(0, index).Where(_ => random.Next(index) == 0).Select(other => $"a{other}")])),
        ],
        [.. Enumerable.Range(0, 4).Select(_ => Enumerable.Range(0, assemblies).Select(_ => chanceScale * random.NextDouble()).ToArray())],
        new(0.9, 0.8, 0.7),
        new(1.3, 0.4, 1.1),
        WithinHours: 30);
}
