using FleetReliability.Analysis.Ageing;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Ageing;

/// <summary>How a stretch of up time ended.</summary>
public enum Outcome
{
    /// <summary>A check, or going into a mode that shows failures, found the asset good.</summary>
    FoundGood,

    /// <summary>The same found it failed, so it failed at some time in the stretch.</summary>
    FoundFailed,

    /// <summary>A failure would have shown, and none did.</summary>
    StayedGood,

    /// <summary>It failed at the stretch's very end.</summary>
    Failed,

    /// <summary>A failure could be hidden in it, and nothing has told.</summary>
    Unknown,
}

/// <summary>The up legs of a path from <paramref name="From"/> up to <paramref name="To"/>, which is left out.</summary>
/// <param name="Time">When its outcome was seen.</param>
/// <param name="Hidden">Whether its modes hide failures.</param>
public readonly record struct AgeStretch(int From, int To, Outcome Outcome, DateTime Time, bool Hidden, string? Component = null);

/// <summary>Cuts an asset's up time at the moments when its state was known: what an ageing law is fitted to.</summary>
public sealed class AgeHistory
{
    private readonly List<AgeStretch> _stretches = [];
    private int _from;
    private int _reached;

    /// <summary>Of the up time since <see cref="_from"/>; null while there is none.</summary>
    private bool? _hidden;

    public AgeHistory(Timeline timeline, IReadOnlyList<Age> ages, IReadOnlyList<string>? hiddenModes, DateTime now)
    {
        var moments = Moments(timeline, hiddenModes, now);
        Path = new AgePath(timeline, ages, now, moments.Select(moment => moment.Time));
        var next = 0;
        for (; _reached < Path.Legs.Count && Path.Legs[_reached].Start < now; _reached++)
        {
            var leg = Path.Legs[_reached];
            for (; next < moments.Count && moments[next].Time <= leg.Start; next++)
            {
                Close(moments[next]);
            }

            if (leg.Status == Status.Up)
            {
                var hidden = HiddenFailures.In(leg.Placement.Mode, hiddenModes);
                if (_hidden == !hidden)
                {
                    Close(new Moment(leg.Start, Outcome.FoundGood));
                }

                _hidden = hidden;
            }
        }

        moments[next..].ForEach(Close);
        Unchecked = _hidden == true ? new AgeStretch(_from, _reached, Outcome.Unknown, now, Hidden: true) : null;
        Close(new Moment(now, Outcome.Unknown));
    }

    public AgePath Path { get; }

    public IReadOnlyList<AgeStretch> Stretches => _stretches;

    /// <summary>The time in hiding modes since the asset was last known to be good; null when there is none.</summary>
    public AgeStretch? Unchecked { get; }

    /// <summary>The numbers of a stretch's up legs.</summary>
    public IEnumerable<int> UpLegs(AgeStretch stretch) =>
        Enumerable.Range(stretch.From, stretch.To - stretch.From).Where(leg => Path.Legs[leg].Status == Status.Up);

    /// <summary>In order of time. At one instant a failure goes first, since a pass beside it is of the repair.</summary>
    private static List<Moment> Moments(Timeline timeline, IReadOnlyList<string>? hiddenModes, DateTime now)
    {
        var moments = new List<Moment>();
        foreach (var outage in timeline.Outages)
        {
            var cameToLight = outage.Cause.FoundByCheck || (timeline.SpellJustBefore(outage.Start) is { } before
                && HiddenFailures.In(before.Placement.Mode, hiddenModes) && !HiddenFailures.In(outage.AtStart.Mode, hiddenModes));
            moments.Add(outage.Kind switch
            {
                OutageKind.Failure => new(outage.Start, cameToLight ? Outcome.FoundFailed : Outcome.Failed, outage.Cause.Component),
                OutageKind.FalseAlarm => new(outage.Start, Outcome.FoundGood),
                _ => new(outage.Start, Outcome.Unknown),
            });
        }

        foreach (var job in timeline.Jobs.Where(job => job is { Completed: true } and ({ IsOverhaul: true } or { Sort: JobSort.Check, Result: Words.Pass })))
        {
            moments.Add(new(job.End, job.IsOverhaul ? Outcome.Unknown : Outcome.FoundGood));
        }

        return [.. moments.Where(moment => moment.Time <= now).OrderBy(moment => moment.Time)];
    }

    private void Close(Moment moment)
    {
        if (_hidden is { } hidden)
        {
            var outcome = !hidden && moment.Outcome is Outcome.FoundGood or Outcome.Unknown ? Outcome.StayedGood : moment.Outcome;
            _stretches.Add(new AgeStretch(_from, _reached, outcome, moment.Time, hidden, moment.Component));
        }

        (_from, _hidden) = (_reached, null);
    }

    private readonly record struct Moment(DateTime Time, Outcome Outcome, string? Component = null);
}
