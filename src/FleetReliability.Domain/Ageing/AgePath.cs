using FleetReliability.Analysis.Ageing;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Ageing;

/// <summary>
/// One asset's vector of ages through time, in legs along which every age grows evenly. Like the timeline that it is made from, it is
/// a pure function of the live entries. Past <c>now</c> the asset is taken to stay up, in the mode that it then has.
/// </summary>
public sealed class AgePath
{
    private readonly List<Spell> _legs = [];
    private readonly int _ages;

    // By leg, and then by age. An age that the log does not give is NaN.
    private readonly double[] _starts;
    private readonly double[] _rates;

    /// <param name="now">No entry after this is looked at.</param>
    /// <param name="cuts">Further times at which a leg must end, such as that of a check with no length, which ends no spell.</param>
    public AgePath(Timeline timeline, IReadOnlyList<Age> ages, DateTime now, IEnumerable<DateTime>? cuts = null)
    {
        List<DateTime> overhauls = ages.Any(age => age.SinceOverhaul)
            ? [.. timeline.Jobs.Where(job => job is { IsOverhaul: true, Completed: true } && job.End <= now).Select(job => job.End)]
            : [];
        var readings = ages.Select(age => Readings(timeline, age, now)).ToList();
        var readAt = readings.SelectMany(meter => meter, (_, reading) => reading.Time);
        Cut(timeline, [.. overhauls.Concat(readAt).Concat(cuts ?? []).Order()], now);
        (_ages, _starts, _rates) = (ages.Count, new double[_legs.Count * ages.Count], new double[_legs.Count * ages.Count]);
        foreach (var (k, age) in ages.Index())
        {
            for (var leg = 0; leg < _legs.Count; leg++)
            {
                _rates[leg * _ages + k] = age.Growth(_legs[leg].Placement.Mode, _legs[leg].Status == Status.Up);
            }

            var first = age.Meter is null ? 0 : FollowMeter(k, age, readings[k]);
            var value = age.Meter is null ? age.AtCommissioning(timeline.AgeHoursAtCommissioning) : readings[k].FirstOrDefault().Total / age.Scale;
            for (var leg = 0; leg < _legs.Count; leg++)
            {
                value = age.SinceOverhaul && leg >= first && overhauls.Contains(_legs[leg].Start) ? 0 : value;
                _starts[leg * _ages + k] = leg < first ? double.NaN : value;
                value += leg < first ? 0 : _rates[leg * _ages + k] * _legs[leg].Hours;
            }
        }
    }

    /// <summary>The asset's spells, cut further at readings and overhauls. There are no gaps between them.</summary>
    public IReadOnlyList<Spell> Legs => _legs;

    /// <summary>Null outside the asset's service, and before the first reading of a meter that an age follows.</summary>
    public double[]? At(DateTime time) => IndexAt(time) is var leg && leg < _legs.Count && _legs[leg].Start <= time ? AgesAt(leg, time) : null;

    /// <summary>The part of a leg that lies in a window; null when there is none, or the log does not give its ages.</summary>
    public AgeLeg? Part(int leg, Window window)
    {
        var part = window.Overlap(new Window(_legs[leg].Start, _legs[leg].End));
        return !part.IsEmpty && AgesAt(leg, part.From) is { } start && AgesAt(leg, part.To) is { } end ? new AgeLeg(start, end, part.Hours) : null;
    }

    /// <summary>The first leg that ends after a time, or the number of legs if none does.</summary>
    public int IndexAt(DateTime time)
    {
        var (low, high) = (0, _legs.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _legs[middle].End <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static List<Reading> Readings(Timeline timeline, Age age, DateTime now) =>
        [.. timeline.Meters.Where(meter => Names.Same(meter.Name, age.Meter)).SelectMany(meter => meter.Readings).Where(one => one.Time <= now)];

    private double[]? AgesAt(int leg, DateTime time)
    {
        var (ages, hours) = (new double[_ages], (time - _legs[leg].Start).TotalHours);
        for (var k = 0; k < _ages; k++)
        {
            ages[k] = _starts[leg * _ages + k] + _rates[leg * _ages + k] * hours;
        }

        return Array.Exists(ages, double.IsNaN) ? null : ages;
    }

    private void Cut(Timeline timeline, List<DateTime> cuts, DateTime now)
    {
        var next = 0;
        foreach (var spell in timeline.SpellsIn(new Window(DateTime.MinValue, now)))
        {
            var start = spell.Start;
            for (; next < cuts.Count && cuts[next] < spell.End; next++)
            {
                if (cuts[next] > start)
                {
                    _legs.Add(spell with { Start = start, End = cuts[next] });
                    start = cuts[next];
                }
            }

            _legs.Add(spell with { Start = start });
        }

        if (timeline.SpellAt(now) is { } last)
        {
            _legs.Add(last with { Start = now, End = Window.Open, Status = Status.Up, Waiting = false });
        }
    }

    /// <summary>
    /// Spreads the use between two readings as the age's growth in each mode says, or over the up time where that is 0 throughout.
    /// After the last reading the growth applies as it is; an age that defines none goes on at the asset's mean pace.
    /// </summary>
    /// <returns>The first leg at which the age is known.</returns>
    private int FollowMeter(int k, Age age, List<Reading> readings)
    {
        var (use, upHours) = (0.0, 0.0);
        foreach (var (before, after) in readings.Zip(readings.Skip(1)).Where(pair => !pair.Second.AfterGap))
        {
            var (from, to) = (IndexAt(before.Time), IndexAt(after.Time));
            var (grown, up, all) = (0.0, 0.0, 0.0);
            for (var leg = from; leg < to; leg++)
            {
                grown += _rates[leg * _ages + k] * _legs[leg].Hours;
                up += Up(leg) * _legs[leg].Hours;
                all += _legs[leg].Hours;
            }

            var gain = (after.Total - before.Total) / age.Scale;
            for (var leg = from; leg < to; leg++)
            {
                _rates[leg * _ages + k] = gain * (grown > 0 ? _rates[leg * _ages + k] / grown : up > 0 ? Up(leg) / up : 1 / all);
            }

            (use, upHours) = (use + gain, upHours + up);
        }

        if (readings is [.., var last] && upHours > 0 && age.PerHour == 0 && age.Modes.Count == 0)
        {
            for (var leg = IndexAt(last.Time); leg < _legs.Count; leg++)
            {
                _rates[leg * _ages + k] = Up(leg) * use / upHours;
            }
        }

        return readings is [] ? _legs.Count : IndexAt(readings[0].Time);

        double Up(int leg) => _legs[leg].Status == Status.Up ? 1 : 0;
    }
}
