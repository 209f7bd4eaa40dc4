using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Laws;

/// <summary>The clocks that follow an asset's history. None looks at an entry after <c>now</c>.</summary>
internal static class AgeClocks
{
    /// <summary>Past its last reading a meter is taken to run as it did over about this long before.</summary>
    private static readonly TimeSpan PaceSpan = TimeSpan.FromDays(90);

    /// <summary>An asset that came into service used has no known cycle until its first overhaul in the log.</summary>
    public static AgeClock SinceOverhaul(Timeline timeline, DateTime commissioned, DateTime now)
    {
        var overhauls = timeline.Jobs.Where(job => job is { IsOverhaul: true, Completed: true } && job.End <= now).Select(job => job.End);
        List<DateTime> starts =
            [.. (timeline.AgeHoursAtCommissioning == 0 ? overhauls.Append(commissioned) : overhauls).Distinct().Order()];
        return new([.. starts.Zip([.. starts.Skip(1), Window.Open], (start, end) => new ClockRun(start, end, Age: 0, PerHour: 1))]);
    }

    /// <summary>
    /// The use between two readings is spread over the up time between them, since a meter stands while its asset is down.
    /// </summary>
    public static AgeClock OfMeter(Timeline timeline, string? name, DateTime now)
    {
        var runs = new List<ClockRun>();
        var readings = timeline.Meters.FirstOrDefault(meter => Names.Same(meter.Name, name))?.Readings ?? [];
        var count = readings.Count(reading => reading.Time <= now);
        var (recentUse, recentHours) = (0.0, 0.0);
        for (var next = 1; next < count; next++)
        {
            var (before, after) = (readings[next - 1], readings[next]);
            if (after.AfterGap)
            {
                continue;
            }

            var between = new Window(before.Time, after.Time);
            var (use, upHours) = (after.Total - before.Total, UpHours(timeline, between));
            AddUse(runs, timeline, between, before.Total, upHours > 0 ? use / upHours : 0, assumed: false);
            if (readings[count - 1].Time - after.Time < PaceSpan)
            {
                (recentUse, recentHours) = (recentUse + use, recentHours + upHours);
            }
        }

        if (recentHours > 0)
        {
            var (last, pace) = (readings[count - 1], recentUse / recentHours);
            var total = AddUse(runs, timeline, new Window(last.Time, now), last.Total, pace, assumed: true);
            runs.Add(new(now, Window.Open, total, pace, Assumed: true));
        }

        return new(runs);
    }

    /// <summary>Up hours since the last outage (of the component, if one is named), or the hours of the outage under way.</summary>
    public static AgeClock OfSpells(Timeline timeline, LawSubject subject, DateTime now)
    {
        var runs = new List<ClockRun>();
        if (timeline.Commissioned is not { } since)
        {
            return new(runs);
        }

        var age = 0.0;
        foreach (var outage in timeline.OutagesTouching(new Window(DateTime.MinValue, now)))
        {
            if (subject.Flow == Flow.Restorations)
            {
                runs.Add(new(outage.Start, outage.End < now ? outage.End : now, Age: 0, PerHour: 1));
                age = outage.End > now ? (now - outage.Start).TotalHours : 0;
            }
            else if (subject.Component is null || Names.Same(outage.Cause.Component, subject.Component))
            {
                AddUse(runs, timeline, new Window(since, outage.Start), total: 0, perUpHour: 1, assumed: false);
                since = outage.Start;
            }
        }

        if (subject.Flow == Flow.Failures)
        {
            age = AddUse(runs, timeline, new Window(since, now), total: 0, perUpHour: 1, assumed: false);
        }

        runs.RemoveAll(run => run.End <= run.Start);
        runs.Add(new(now, Window.Open, age, PerHour: 1, Assumed: true));
        return new(runs);
    }

    private static double UpHours(Timeline timeline, Window window)
    {
        var hours = 0.0;
        foreach (var spell in timeline.SpellsIn(window))
        {
            hours += spell.Status == Status.Up ? spell.Hours : 0;
        }

        return hours;
    }

    /// <returns>The total at the window's end.</returns>
    private static double AddUse(List<ClockRun> runs, Timeline timeline, Window window, double total, double perUpHour, bool assumed)
    {
        foreach (var spell in timeline.SpellsIn(window))
        {
            runs.Add(new(spell.Start, spell.End, total, spell.Status == Status.Up ? perUpHour : 0, assumed));
            total = runs[^1].AgeAt(spell.End);
        }

        return total;
    }
}
