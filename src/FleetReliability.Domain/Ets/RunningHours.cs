using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Ets;

/// <summary>
/// The hours that assets really ran, and the failures in them. Calendar hours will not do: an asset whose mode nobody logs
/// stays in <c>use</c> while it is parked, and would seem to fail far less often than it does.
/// </summary>
internal sealed class RunningHours(Selection selection, Window window)
{
    /// <summary>Stays in use that are longer than this on average are more likely postings than runs.</summary>
    private const double LongRunHours = 48;

    public double Hours { get; private set; }

    public int Failures { get; private set; }

    /// <summary>How many assets gave any hours.</summary>
    public int Assets { get; private set; }

    /// <returns>Where the hours came from, or why there are none.</returns>
    public string Count(DataSheet sheet) => sheet switch
    {
        { HoursMeter: { } meter } => FromMeter(meter, unitsPerHour: 1),
        { KmMeter: { } meter, Use.MeanSpeedKmh: > 0 and { } speed } => FromMeter(meter, speed),
        { KmMeter: not null } => "the failure rate in use is not observed: kmMeter needs use.meanSpeedKmh",
        _ => FromModes(),
    };

    /// <summary>A meter runs in any mode, so every failure outside storage counts, while readings cover it.</summary>
    private string FromMeter(string name, double unitsPerHour)
    {
        foreach (var timeline in selection.Timelines)
        {
            if (timeline.Meters.FirstOrDefault(meter => Names.Same(meter.Name, name)) is not { } meter)
            {
                continue;
            }

            var before = Hours;
            foreach (var covered in meter.Covered(window))
            {
                Hours += UseIn(timeline, meter, covered) / unitsPerHour;
                CountFailures(timeline, covered, placement => !placement.InStorage);
            }

            Assets += Hours > before ? 1 : 0;
        }

        return Assets > 0
            ? $"running hours are from the meter '{name}', on {Assets} of {selection.Timelines.Count} assets"
            : $"the failure rate in use is not observed: no two readings of the meter '{name}' show any use.{MeterHint()}";
    }

    /// <summary>
    /// An asset that began in <c>use</c> counts only from its first change of mode, since nothing shows that it ran before.
    /// </summary>
    private string FromModes()
    {
        var runs = 0;
        foreach (var timeline in selection.Timelines)
        {
            if (FirstOutOfUse(timeline) is not { } logged)
            {
                continue;
            }

            var part = window.Overlap(new Window(logged, Window.Open));
            var (before, wasInUse) = (Hours, false);
            foreach (var spell in timeline.SpellsIn(part, selection.Units))
            {
                Hours += spell is { Status: Status.Up, Placement.InUse: true } ? spell.Hours : 0;
                runs += spell.Placement.InUse && !wasInUse ? 1 : 0;
                wasInUse = spell.Placement.InUse;
            }

            CountFailures(timeline, part, placement => placement.InUse);
            Assets += Hours > before ? 1 : 0;
        }

        if (Assets == 0)
        {
            return $"the failure rate in use is not observed: it needs running hours, from a meter or from logged modes.{MeterHint()}";
        }

        var source = $"running hours are up hours in 'use', on the {Assets} of {selection.Timelines.Count} assets that log their modes";
        return Hours / runs > LongRunHours
            ? FormattableString.Invariant(
                $"{source}. A stay lasts {Hours / runs:0} h on average: if assets stand idle in it, the rate is too low.{MeterHint()}")
            : source;
    }

    private static DateTime? FirstOutOfUse(Timeline timeline)
    {
        foreach (var spell in timeline.Spells)
        {
            if (!spell.Placement.InUse)
            {
                return spell.Start;
            }
        }

        return null;
    }

    private double UseIn(Timeline timeline, Meter meter, Window covered)
    {
        if (timeline.Units.Length == 1)
        {
            return meter.UseIn(covered) ?? 0;
        }

        var use = 0.0;
        foreach (var spell in timeline.SpellsIn(covered, selection.Units))
        {
            use += meter.UseIn(new Window(spell.Start, spell.End)) ?? 0;
        }

        return use;
    }

    private void CountFailures(Timeline timeline, Window part, Func<Placement, bool> counts)
    {
        foreach (ref readonly var outage in timeline.OutagesTouching(part))
        {
            Failures += outage.Kind == OutageKind.Failure && timeline.Began(outage, part, selection.Units) && counts(outage.AtStart)
                ? 1
                : 0;
        }
    }

    private string MeterHint() =>
        selection.Timelines.SelectMany(timeline => timeline.Meters).Select(meter => meter.Name)
            .Distinct(Names.Comparer).ToList() is [_, ..] names
            ? $" The sheet's hoursMeter or kmMeter can name {Observer.Listed(names)}"
            : "";
}
