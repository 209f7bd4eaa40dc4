using FleetReliability.Analysis.Fitting;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Laws;

public enum RiskEnd
{
    /// <summary>Nothing happened.</summary>
    Censored,

    /// <summary>The event happened at the stretch's end.</summary>
    Event,

    /// <summary>A failure lies somewhere in this stretch or in those that follow, up to the next that is <see cref="Found"/>.</summary>
    Suspect,

    /// <summary>A check found the failure at the stretch's end.</summary>
    Found,
}

/// <summary>Unbroken time at risk. An event that came while the asset was not at risk has a stretch with no length.</summary>
public readonly record struct RiskStretch(Window Time, RiskEnd End);

/// <summary>One asset's time at risk and its events, in order, which a clock can lay on any axis.</summary>
public sealed record AssetRisk(Timeline Timeline, IReadOnlyList<RiskStretch> Stretches)
{
    public int Events => Stretches.Count(stretch => stretch.End is RiskEnd.Event or RiskEnd.Found);

    /// <summary>Time and events at an age that the clock does not know are left out.</summary>
    public WatchedSystem On(AgeClock clock)
    {
        var (watched, events, found, suspect) =
            (new List<AgeRange>(), new List<double>(), new List<List<AgeRange>>(), new List<AgeRange>());
        foreach (var (time, end) in Stretches)
        {
            var ranges = end is RiskEnd.Suspect or RiskEnd.Found ? suspect : watched;
            foreach (var range in time.IsEmpty ? [] : clock.AgesIn(time))
            {
                Extend(ranges, range);
            }

            if (end == RiskEnd.Event && clock.AgeReached(time.To) is > 0 and var age)
            {
                events.Add(age);
            }
            else if (end == RiskEnd.Found && suspect is not [])
            {
                found.Add(suspect);
                suspect = [];
            }
        }

        return new(Timeline.Asset, watched, events, found);
    }

    /// <summary>Its outages, for a law of restoration.</summary>
    public IEnumerable<Repair> RepairsOn(AgeClock clock) =>
        from stretch in Stretches
        from run in clock.RunsIn(stretch.Time)
        where !run.Assumed
        select new Repair(run.Age, (run.End - run.Start).TotalHours, stretch.End == RiskEnd.Event && run.End == stretch.Time.To);

    /// <summary>Its spells, each on its own clock. One that began before the watch enters late.</summary>
    public List<Lifetime> Spells(LawSubject subject, DateTime now)
    {
        var clock = AgeClocks.OfSpells(Timeline, subject, now);
        var (lives, isOpen) = (new List<Lifetime>(), false);
        foreach (var (time, end) in Stretches)
        {
            foreach (var (from, to) in time.IsEmpty ? [] : clock.AgesIn(time))
            {
                var goesOn = isOpen && (lives[^1].Upper is not null || lives[^1].Lower == from);
                var life = goesOn ? lives[^1] : new Lifetime(from, Entry: from);
                lives.RemoveRange(lives.Count - (goesOn ? 1 : 0), goesOn ? 1 : 0);
                lives.Add(
                    end is RiskEnd.Suspect or RiskEnd.Found ? life with { Upper = Math.Max(to, life.Lower) } : life with { Lower = to });
                isOpen = true;
            }

            if (end == RiskEnd.Event && isOpen && clock.AgeReached(time.To) == lives[^1].Lower)
            {
                lives[^1] = lives[^1] with { Upper = lives[^1].Lower };
            }

            isOpen &= end is RiskEnd.Censored or RiskEnd.Suspect;
        }

        return lives;
    }

    private static void Extend(List<AgeRange> ranges, AgeRange next)
    {
        if (ranges is [.., var last] && last.To == next.From)
        {
            ranges[^1] = last with { To = next.To };
        }
        else if (next.To > next.From)
        {
            ranges.Add(next);
        }
    }
}
