using System.Net.Http.Headers;
using FleetReliability.Tracking.Access;

namespace FleetReliability.Testing;

/// <summary>Real tokens and real sign-in links for a test's server.</summary>
public static class TestAccess
{
    /// <summary>A client with a new bearer token.</summary>
    public static async Task<HttpClient> ClientAsync(this TestServer server, Role role, string? unit = null)
    {
        var created = await server.Get<TokenStore>().CreateAsync(new TokenRequest(role.ToString(), unit), TestServer.Author.Name, default);
        return server.ClientWith(created.Token);
    }

    /// <summary>A client that keeps cookies and follows no redirect. With a <paramref name="link"/>, it is signed in by that.</summary>
    public static async Task<HttpClient> CookieClientAsync(this TestServer server, string? link = null)
    {
        var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false }) { BaseAddress = server.Url };
        if (link is not null)
        {
            (await client.GetAsync(link)).Dispose();
        }

        return client;
    }

    public static HttpClient ClientWith(this TestServer server, string token)
    {
        var client = server.Client();
        client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
        return client;
    }

    /// <summary>
    /// A one-time link that signs a browser in as a new user, or as <paramref name="name"/>, and leads on to <paramref name="next"/>.
    /// </summary>
    public static async Task<string> SignInLinkAsync(
        this TestServer server, Role role, string? unit = null, string? name = null, string next = "/")
    {
        var grant = Grant.Parse(role.ToString(), unit);
        var user = await server.Get<UserStore>().EnsureAsync(name ?? $"{grant.RoleWord}-{Guid.NewGuid().ToString()[..6]}", grant, default);
        var link = await server.Get<SessionStore>().NewLinkAsync(user, default);
        return new Uri(server.Url, $"{link.Path}&next={Uri.EscapeDataString(next)}").AbsoluteUri;
    }
}
