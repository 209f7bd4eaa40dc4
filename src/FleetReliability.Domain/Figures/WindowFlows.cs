using FleetReliability.Analysis;
using FleetReliability.Analysis.Rates;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Figures;

/// <summary>
/// Some assets' failures and restorations in a window, read once so that any part of it can be checked for constant rates.
/// </summary>
public sealed class WindowFlows
{
    /// <summary>From this size on, the two flows are worked on side by side.</summary>
    private const int LargeFlow = 100_000;

    private readonly Window _window;
    private readonly UnitFilter _units;
    private readonly EventFlow _failures;
    private readonly EventFlow _restorations;

    public WindowFlows(IEnumerable<Timeline> timelines, Window window, UnitFilter units = default)
    {
        (_window, _units) = (window, units);
        List<Timeline> assets = window.IsEmpty ? [] : [.. timelines];
        var size = 2 * assets.Sum(timeline => timeline.OutagesTouching(window).Length + 1);
        (_failures, _restorations) = Both(size, () => Read(AddFailures), () => Read(AddRestorations));

        EventFlow Read(Action<EventFlow, Timeline> add)
        {
            var flow = new EventFlow(size);
            assets.ForEach(timeline => add(flow, timeline));
            return flow;
        }
    }

    public FleetAdequacy Check(Window part, double confidence = IntervalEstimate.DefaultConfidence)
    {
        var (from, to) = (Hours(part.From), Hours(part.To));
        var (failures, restorations) = Both(
            _failures.Size,
            () => Adequacy.Check(_failures, from, to, confidence),
            () => Adequacy.Check(_restorations, from, to, confidence));
        return new(failures, restorations);
    }

    /// <summary>Splits each flow that the check of the whole window found inadequate, unless it has more events than allowed.</summary>
    public FleetSplit Split(FleetAdequacy whole, double confidence = IntervalEstimate.DefaultConfidence, int mostEvents = int.MaxValue)
    {
        return new(Find(_failures, whole.Failures), Find(_restorations, whole.Restorations));

        FlowSplit? Find(EventFlow flow, Adequacy adequacy)
        {
            if (adequacy.Verdict != Verdict.Inadequate)
            {
                return null;
            }

            if (adequacy.Events > mostEvents)
            {
                return new("A split of so many events takes a while, so it is looked for only when the option split is given.", null);
            }

            var split = WindowSplit.Find(flow, 0, Hours(_window.To), confidence, adequacy);
            return new(split.Reason, [.. split.Windows.Select(Dated)]);
        }

        SplitWindow Dated(WindowPart part) => new(Time(part.From), Time(part.To), part.Adequacy.Events, part.Rate, part.Adequacy.Verdict);
    }

    private static (T First, T Second) Both<T>(int size, Func<T> first, Func<T> second)
    {
        var aside = size >= LargeFlow ? Task.Run(second) : null;
        return (first(), aside is null ? second() : aside.GetAwaiter().GetResult());
    }

    private double Hours(DateTime time) => (time.Ticks - _window.From.Ticks) / (double)TimeSpan.TicksPerHour;

    private DateTime Time(double hours) => hours >= Hours(_window.To) ? _window.To : _window.From.AddSeconds(Math.Round(hours * 3600));

    /// <summary>The walk starts at the last outage before the window, since the first spell's clock has run from there.</summary>
    private void AddFailures(EventFlow flow, Timeline timeline)
    {
        var before = timeline.OutagesTouching(new Window(DateTime.MinValue, _window.From));
        var walked = new Window(before is [.., var last] ? last.Start : DateTime.MinValue, _window.To);
        var outages = timeline.OutagesTouching(walked);
        var next = 0;
        flow.StartAsset();
        foreach (var spell in timeline.SpellsIn(walked))
        {
            var since = spell.Start;
            for (; next < outages.Length && outages[next].Start < spell.End; next++)
            {
                if (spell.Status == Status.Up && outages[next].Start > since)
                {
                    AddExposure(flow, since, outages[next].Start, spell.Placement);
                    since = outages[next].Start;
                }

                EndSpell(flow, timeline, outages[next]);
            }

            if (spell.Status == Status.Up)
            {
                AddExposure(flow, since, spell.End, spell.Placement);
            }
        }

        foreach (ref readonly var outage in outages[next..])
        {
            EndSpell(flow, timeline, outage);
        }
    }

    private void EndSpell(EventFlow flow, Timeline timeline, in Outage outage)
    {
        if (outage.Kind == OutageKind.Failure && timeline.Began(outage, _window, _units))
        {
            flow.AddEvent(Hours(outage.Start));
        }
        else
        {
            flow.StartSpell();
        }
    }

    private void AddRestorations(EventFlow flow, Timeline timeline)
    {
        flow.StartAsset();
        foreach (ref readonly var outage in timeline.OutagesTouching(_window))
        {
            flow.StartSpell();
            var end = outage.End < _window.To ? outage.End : _window.To;
            if (timeline.Units.Length == 1 && outage.Start >= timeline.Commissioned)
            {
                AddExposure(flow, outage.Start, end, outage.AtStart);
            }
            else
            {
                flow.AddUnwatched(new Window(outage.Start, timeline.Commissioned ?? outage.Start).Hours);
                foreach (var spell in timeline.SpellsIn(new Window(outage.Start, end)))
                {
                    AddExposure(flow, spell.Start, spell.End, spell.Placement);
                }
            }

            if (outage.Restored && outage.End < _window.To && _units.Takes(outage.AtEnd))
            {
                flow.AddEvent(Hours(outage.End));
            }
        }
    }

    private void AddExposure(EventFlow flow, DateTime from, DateTime to, Placement placement)
    {
        if (_units.Takes(placement))
        {
            flow.AddExposure(Hours(from), Hours(to));
        }
        else
        {
            flow.AddUnwatched(Hours(to) - Hours(from));
        }
    }
}

/// <summary>A flow's split is null unless one constant rate is inadequate for it.</summary>
public sealed record FleetSplit(FlowSplit? Failures, FlowSplit? Restorations);

/// <summary><paramref name="Windows"/> is empty where no split helps, and null where none was looked for.</summary>
public sealed record FlowSplit(string Reason, IReadOnlyList<SplitWindow>? Windows);

public sealed record SplitWindow(DateTime From, DateTime To, int Events, IntervalEstimate Rate, Verdict Verdict);
