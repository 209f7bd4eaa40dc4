using System.Runtime.InteropServices;
using FleetReliability.Analysis.Fitting;

namespace FleetReliability.Domain.Laws;

/// <summary>A stretch of time in which an age grows evenly from <paramref name="Age"/>. An assumed one is a projection: no data.</summary>
public readonly record struct ClockRun(DateTime Start, DateTime End, double Age, double PerHour, bool Assumed = false)
{
    public double AgeAt(DateTime time) => Age + PerHour * (time - Start).TotalHours;
}

/// <summary>
/// An asset's age on some axis, as a function of time. It is unknown between runs, and may fall back from one to the next.
/// </summary>
/// <param name="runs">In order of time, and not overlapping.</param>
public sealed class AgeClock(List<ClockRun> runs)
{
    /// <summary>The age that was reached as <paramref name="time"/> came: that of an event which ends a stretch at risk.</summary>
    public double? AgeReached(DateTime time)
    {
        var index = FirstEndingAfter(time.AddTicks(-1));
        return index < runs.Count && runs[index] is { Assumed: false } run && run.Start < time ? run.AgeAt(time) : null;
    }

    /// <summary>The runs that overlap a window, cut to it.</summary>
    public IEnumerable<ClockRun> RunsIn(Window window)
    {
        for (var index = FirstEndingAfter(window.From); index < runs.Count && runs[index].Start < window.To; index++)
        {
            var run = runs[index];
            var part = window.Overlap(new Window(run.Start, run.End));
            yield return run with { Start = part.From, End = part.To, Age = run.AgeAt(part.From) };
        }
    }

    /// <summary>The ages passed in a window, so far as the log gives them.</summary>
    public IEnumerable<AgeRange> AgesIn(Window window)
    {
        for (var index = FirstEndingAfter(window.From); index < runs.Count && runs[index].Start < window.To; index++)
        {
            if (runs[index] is { Assumed: false } run)
            {
                var part = window.Overlap(new Window(run.Start, run.End));
                yield return new(run.AgeAt(part.From), run.AgeAt(part.To));
            }
        }
    }

    /// <summary>The sum of an amount over the runs of a window; null unless they cover it all and the sum is a number.</summary>
    public double? Sum(Window window, Func<ClockRun, double> amount)
    {
        var (sum, reached) = (0.0, window.From);
        foreach (var run in RunsIn(window))
        {
            if (run.Start > reached)
            {
                return null;
            }

            (sum, reached) = (sum + amount(run), run.End);
        }

        return reached >= window.To && double.IsFinite(sum) ? sum : null;
    }

    /// <summary>A clock that counts the events expected in an asset's time at risk.</summary>
    internal static AgeClock Counting(AssetRisk risk, ExpectedEvents expected)
    {
        var (counted, total) = (new List<ClockRun>(), 0.0);
        foreach (var stretch in risk.Stretches.Select(stretch => stretch.Time).Where(time => !time.IsEmpty))
        {
            if (expected(stretch) is { } amount)
            {
                counted.Add(new(stretch.From, stretch.To, total, amount / stretch.Hours));
                total += amount;
            }
        }

        return new(counted);
    }

    private int FirstEndingAfter(DateTime time) => ~CollectionsMarshal.AsSpan(runs).BinarySearch(new EndsBy(time));

    /// <summary>Never equal, so a binary search gives the complement of the first run that ends later.</summary>
    private readonly struct EndsBy(DateTime time) : IComparable<ClockRun>
    {
        public int CompareTo(ClockRun other) => other.End <= time ? 1 : -1;
    }
}
