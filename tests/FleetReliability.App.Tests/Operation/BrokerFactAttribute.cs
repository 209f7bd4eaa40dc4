using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Operation;

/// <summary>A test that starts RabbitMQ. Without it the test is skipped, except in CI.</summary>
internal sealed class BrokerFactAttribute : FactAttribute
{
    public BrokerFactAttribute()
    {
        if (!TestBroker.IsInstalled && Environment.GetEnvironmentVariable("CI") is null)
        {
            Skip = "RabbitMQ is not installed: apt-get install rabbitmq-server";
        }
    }
}
