using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Laws;

/// <summary>Reads from timelines what a law is fitted to, and checked against.</summary>
public static class FleetRisk
{
    public static List<AssetRisk> Of(IReadOnlyList<Timeline> timelines, LawSubject subject, Window window, UnitFilter units)
    {
        var reading = new Reading(subject.Component, window, units);
        var hiddenShare = subject.Flow == Flow.Failures ? reading.HiddenShare(timelines) : 0;
        return
        [
            .. timelines
                .Select(timeline => new AssetRisk(
                    timeline, subject.Flow == Flow.Failures ? reading.Failures(timeline, hiddenShare) : reading.Restorations(timeline)))
                .Where(risk => risk.Stretches.Count > 0),
        ];
    }

    private sealed record Reading(string? Component, Window Window, UnitFilter Units)
    {
        /// <summary>The share of the window's failures that only a check revealed.</summary>
        public double HiddenShare(IReadOnlyList<Timeline> timelines)
        {
            var (found, all) = (0.0, 0);
            foreach (var timeline in timelines)
            {
                foreach (ref readonly var outage in timeline.OutagesTouching(Window))
                {
                    if (Counts(timeline, outage))
                    {
                        (found, all) = (found + (outage.Cause.FoundByCheck ? 1 : 0), all + 1);
                    }
                }
            }

            return all == 0 ? 0 : found / all;
        }

        /// <summary>
        /// Time since an asset was last known to be good tells nothing of hidden failures until the next check. So each edge of the
        /// window moves back over that time by the share of failures that are hidden: none of it where all show, all where none do.
        /// </summary>
        public List<RiskStretch> Failures(Timeline timeline, double hiddenShare)
        {
            var stretches = new List<RiskStretch>();
            var service = Window.Overlap(new Window(timeline.Commissioned ?? Window.Open, timeline.Retired ?? Window.Open));
            if (service.IsEmpty)
            {
                return stretches;
            }

            var good = hiddenShare > 0 ? KnownGood(timeline) : [];
            var since = MovedBack(service.From);
            foreach (ref readonly var outage in timeline.OutagesTouching(Window))
            {
                if (!Counts(timeline, outage))
                {
                    continue;
                }

                var suspectFrom = outage.Cause.FoundByCheck ? LastGood(outage.Start.AddTicks(-1)) : outage.Start;
                AddRisk(stretches, timeline, new Window(since, suspectFrom), Status.Up, RiskEnd.Censored);
                var count = stretches.Count;
                AddRisk(stretches, timeline, new Window(suspectFrom, outage.Start), Status.Up, RiskEnd.Suspect);
                if (stretches.Count > count)
                {
                    stretches[^1] = stretches[^1] with { End = RiskEnd.Found };
                }
                else
                {
                    AddEvent(stretches, outage.Start);
                }

                since = outage.Start;
            }

            AddRisk(stretches, timeline, new Window(since, MovedBack(service.To)), Status.Up, RiskEnd.Censored);
            return stretches;

            DateTime LastGood(DateTime time) => good[Math.Max(0, good.BinarySearch(time) is var index && index >= 0 ? index : ~index - 1)];

            DateTime MovedBack(DateTime edge) =>
                hiddenShare > 0 && edge > good[0] ? edge - hiddenShare * (edge - LastGood(edge.AddTicks(-1))) : edge;
        }

        public List<RiskStretch> Restorations(Timeline timeline)
        {
            var stretches = new List<RiskStretch>();
            foreach (ref readonly var outage in timeline.OutagesTouching(Window))
            {
                if (!IsOfComponent(outage))
                {
                    continue;
                }

                AddRisk(stretches, timeline, Window.Overlap(new Window(outage.Start, outage.End)), Status.Failed, RiskEnd.Censored);
                if (outage.Restored && outage.End < Window.To && Units.Takes(outage.AtEnd))
                {
                    AddEvent(stretches, outage.End);
                }
            }

            return stretches;
        }

        /// <summary>In order: its commissioning, passed checks, overhauls, and the ends of its outages.</summary>
        private static List<DateTime> KnownGood(Timeline timeline) =>
        [
            .. timeline.Jobs
                .Where(job => job is { Completed: true } and ({ Sort: JobSort.Check, Result: Words.Pass } or { IsOverhaul: true }))
                .Select(job => job.End)
                .Concat(timeline.Outages.Select(outage => outage.End))
                .Append(timeline.Commissioned ?? DateTime.MinValue)
                .Where(time => time >= timeline.Commissioned)
                .Order(),
        ];

        private static void AddEvent(List<RiskStretch> stretches, DateTime time)
        {
            if (stretches is [.., { End: RiskEnd.Censored } last] && last.Time.To == time)
            {
                stretches[^1] = last with { End = RiskEnd.Event };
            }
            else
            {
                stretches.Add(new(new Window(time, time), RiskEnd.Event));
            }
        }

        private void AddRisk(List<RiskStretch> stretches, Timeline timeline, Window part, Status status, RiskEnd end)
        {
            var first = stretches.Count;
            foreach (var spell in timeline.SpellsIn(part, Units))
            {
                if (spell.Status != status)
                {
                    continue;
                }

                if (stretches.Count > first && stretches[^1].Time.To == spell.Start)
                {
                    stretches[^1] = new(stretches[^1].Time with { To = spell.End }, end);
                }
                else
                {
                    stretches.Add(new(new Window(spell.Start, spell.End), end));
                }
            }
        }

        private bool Counts(Timeline timeline, in Outage outage) =>
            outage.Kind == OutageKind.Failure && timeline.Began(outage, Window, Units) && IsOfComponent(outage);

        private bool IsOfComponent(in Outage outage) => Component is null || Names.Same(outage.Cause.Component, Component);
    }
}
