using FleetReliability.Domain.Entries;
using FleetReliability.Testing;
using FleetReliability.Tracking.Access;

namespace FleetReliability.App.Tests.Pages;

public sealed class ShellTests
{
    [BrowserFact]
    public async Task A_page_follows_the_log_shows_a_refusal_in_place_and_signs_out()
    {
        await using var server = await TestServer.StartAsync();
        await server.LogAsync([Entries.Commissioned("T1"), Entries.Commissioned("T2")]);
        await using var tab = await Tab.OpenAsync(server, Role.Commander, "/", unit: "North");
        await tab.SeesAsync("2 of 2");

        await server.LogAsync(Entries.At(5, EntryEvent.Failed));
        await tab.SeesAsync("1 of 2");
        await tab.CheckAsync("shell");

        await tab.GoAsync("/board?unit=South");
        await tab.SeesAsync("You have access to North and its sub-units, not to South.");

        var answer = await tab.Page.RunAndWaitForResponseAsync(() => tab.Button("Sign out").ClickAsync(), "**/sign-out");
        Assert.Equal(302, answer.Status);
        Assert.Equal(401, (await tab.Page.APIRequest.GetAsync("/api/report")).Status);
    }
}
