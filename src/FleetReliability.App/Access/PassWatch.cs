using System.Collections.Concurrent;
using FleetReliability.Tracking.Access;
using Npgsql;

namespace FleetReliability.App.Access;

/// <summary>Cuts off streams and live pages whose token or session has ended, whichever node or command ended it.</summary>
internal sealed partial class PassWatch(Passes passes, ILogger<PassWatch> logger) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<Watched, bool> _watched = new();

    /// <summary>Calls <paramref name="end"/> if the pass ends before the result is disposed of, and never after.</summary>
    public IDisposable Watch(Guid pass, Action end)
    {
        var watched = new Watched(this, pass, end);
        _watched[watched] = true;
        return watched;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await EndLapsedAsync([.. _watched.Keys], stoppingToken);
            }
            catch (NpgsqlException failure)
            {
                LogUnchecked(failure.Message);
            }
        }
    }

    private async Task EndLapsedAsync(List<Watched> open, CancellationToken stopping)
    {
        if (open is not [])
        {
            var inForce = await passes.InForceAsync([.. open.Select(watched => watched.Pass).Distinct()], stopping);
            open.FindAll(watched => !inForce.Contains(watched.Pass)).ForEach(watched => watched.End());
        }
    }

    [LoggerMessage(LogLevel.Debug, "Open connections were not checked against the database: {Cause}")]
    private partial void LogUnchecked(string cause);

    private sealed class Watched(PassWatch owner, Guid pass, Action end) : IDisposable
    {
        private readonly Lock _turn = new();

        public Guid Pass => pass;

        public void End()
        {
            lock (_turn)
            {
                if (owner._watched.TryRemove(this, out _))
                {
                    end();
                }
            }
        }

        public void Dispose()
        {
            lock (_turn)
            {
                owner._watched.TryRemove(this, out _);
            }
        }
    }
}
