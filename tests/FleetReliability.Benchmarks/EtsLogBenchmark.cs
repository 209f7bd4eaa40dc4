using FleetReliability.Domain;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Ets;
using FleetReliability.Domain.Figures;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Benchmarks;

/// <summary>What the consumer does for a type's ETS score: observing its whole log. The baseline is a report on the same log.</summary>
internal sealed class EtsLogBenchmark : Benchmark
{
    private const int Assets = 10_000;
    private const int WeeksEach = 25;

    private static readonly DateTime Start = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public override string Name => "ets-log";

    public override Task RunAsync(string[] arguments)
    {
        var random = new Random(1);
        List<Timeline> timelines = [.. Enumerable.Range(0, Assets).Select(_ => Timeline.Of(Log(random))).OfType<Timeline>()];
        var end = Start.AddDays(7 * WeeksEach);
        var baseline = MedianSeconds(() => FigureSheet.Compute(timelines, new Window(Start, end), default));
        var seconds = MedianSeconds(() => Observer.Observe(new DataSheet(), new Selection(timelines, default, Simulated: true), end, 0.9));
        Print("baseline: a report's figures", $"{baseline:F3} s");
        Print($"observing {Assets:N0} assets, {Assets * 4 * WeeksEach:N0} entries", $"{seconds:F3} s, {seconds / baseline:F1}× baseline");
        return Task.CompletedTask;
    }

    private static IEnumerable<Entry> Log(Random random)
    {
        yield return At(0, EntryEvent.Commissioned) with { Type = "truck" };
        for (var hour = 0; hour < 168 * WeeksEach; hour += 168)
        {
            yield return At(hour + 10, EntryEvent.ModeChanged) with { Mode = "storage" };
            yield return At(hour + 100, EntryEvent.ModeChanged) with { Mode = Modes.Use };
            yield return At(hour + 110, EntryEvent.Failed);
            yield return At(hour + 111 + (40 * random.NextDouble()), EntryEvent.Restored);
        }

        static Entry At(double hour, string name) => new() { Id = $"{hour}", Asset = "T", Time = Start.AddHours(hour), Event = name };
    }
}
