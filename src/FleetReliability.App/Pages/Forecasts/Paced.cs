using System.Diagnostics;
using FleetReliability.App.Pages.Shell;
using FleetReliability.Tracking.Estimates;

namespace FleetReliability.App.Pages.Forecasts;

/// <summary>A costly figure on a live page. It is worked out at once for a new question, and otherwise with rests in proportion to its cost.</summary>
internal sealed class Paced<T>
    where T : class
{
    private const int RestPerCost = 10;
    private static readonly TimeSpan ClockTick = TimeSpan.FromMinutes(1);

    /// <summary>The consumer refreshes more often than this. An older estimate is left from before the server was stopped.</summary>
    private static readonly TimeSpan OldestStored = TimeSpan.FromMinutes(30);

    private (object Question, long Position, long Ended, TimeSpan Cost, T Value)? _last;

    public async Task<T> GetAsync(PageContext context, object? question, Func<T> compute, CancellationToken cancellation)
    {
        var fleet = context.View.Fleet;
        object asked = (context.Scope, fleet.KnownAt, question);
        if (_last is { } last && last.Question.Equals(asked) && Stopwatch.GetElapsedTime(last.Ended) is var rested
            && (rested < RestPerCost * last.Cost || (last.Position == fleet.Position && rested < ClockTick)))
        {
            return last.Value;
        }

        var started = Stopwatch.GetTimestamp();
        var value = await Task.Run(compute, cancellation);
        _last = (asked, fleet.Position, Stopwatch.GetTimestamp(), Stopwatch.GetElapsedTime(started), value);
        return value;
    }

    /// <summary>The consumer's estimate of that name where it keeps one, which is for the present and for no single unit.</summary>
    public async Task<T> StoredOrAsync(PageContext context, EstimateStore store, string name, Func<T> compute, CancellationToken cancellation)
    {
        if (context is { Scope.Unit: null, View.Fleet.KnownAt: null }
            && await store.ReadAsync(context.Scope, cancellation) is var stored
            && context.View.Now - stored.Estimates.GetValueOrDefault(name)?.AsOf < OldestStored
            && stored.Get<T>(name) is { } value)
        {
            return value;
        }

        return await GetAsync(context, null, compute, cancellation);
    }
}
