namespace FleetReliability.App.Hosting;

/// <summary>Leaves signals to the command line, which cancels the command and so stops the host in order.</summary>
internal sealed class CallerOwnedLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
