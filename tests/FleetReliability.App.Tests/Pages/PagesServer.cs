using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Pages;

/// <summary>One server for the tests that can each keep to a unit of their own. They run one at a time.</summary>
public sealed class PagesServer : IAsyncLifetime
{
    public TestServer Server { get; private set; } = null!;

    public async Task InitializeAsync() => Server = await TestServer.StartAsync();

    public async Task DisposeAsync() => await Server.DisposeAsync();
}

[CollectionDefinition(nameof(PagesServer))]
public sealed class PagesServerUsers : ICollectionFixture<PagesServer>;
