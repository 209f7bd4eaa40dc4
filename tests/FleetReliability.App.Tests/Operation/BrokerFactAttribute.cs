using FleetReliability.App.Tests.Pages;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Operation;

/// <summary>A test that starts RabbitMQ. Without it the test is skipped, except in CI.</summary>
internal sealed class BrokerFactAttribute : FactAttribute
{
    public bool NeedsBrowser { get; set; }

    public override string? Skip
    {
        get => !TestBroker.IsInstalled && Environment.GetEnvironmentVariable("CI") is null
            ? "RabbitMQ is not installed: apt-get install rabbitmq-server"
            : NeedsBrowser ? new BrowserFactAttribute().Skip : null;
        set => throw new NotSupportedException("What is installed decides.");
    }
}
