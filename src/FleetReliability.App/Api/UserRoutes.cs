using FleetReliability.App.Access;
using FleetReliability.Tracking.Access;
using Microsoft.AspNetCore.Http.Extensions;

namespace FleetReliability.App.Api;

internal sealed record NewUser(string Name, string Role, string? Unit = null);

/// <summary>Takes the place of a user's role and unit both: with no unit, they have the whole fleet.</summary>
internal sealed record UserChange(string Role, string? Unit = null);

/// <summary>A short list, given whole.</summary>
internal sealed record Listing<T>(IReadOnlyList<T> Items);

/// <summary>Users and tokens.</summary>
internal static class UserRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        var users = api.MapGroup("/users").RequireAuthorization(Policies.Admin);
        users.MapGet("", UsersAsync).WithSummary("The users");
        users.MapPost("", AddAsync).Takes<NewUser>().WithSummary("Add a user, and get the one-time link with which they first sign in");
        users.MapPut("/{name}", ChangeAsync).Takes<UserChange>().WithSummary("Set a user's role and unit, which signs them out");
        users.MapDelete("/{name}", RemoveAsync).WithSummary("Remove a user; their entries keep their name");
        users.MapPost("/{name}/link", LinkAsync).WithSummary("A new one-time link, as for a forgotten password");

        var tokens = api.MapGroup("/tokens").RequireAuthorization(Policies.Admin);
        tokens.MapGet("", TokensAsync).WithSummary("The tokens, without their secrets");
        tokens.MapPost("", CreateTokenAsync).Takes<TokenRequest>().WithSummary("Make a token; its secret is given only this once");
        tokens.MapDelete("/{id}", RevokeAsync).WithSummary("Revoke a token, which ends its open streams");
    }

    private static async Task<Listing<User>> UsersAsync(UserStore users, CancellationToken cancellation) =>
        new(await users.ListAsync(cancellation));

    private static async Task<Invitation> AddAsync(HttpRequest request, CancellationToken cancellation)
    {
        var user = await request.ReadBodyAsync<NewUser>();
        return await Links(request).InviteAsync(user.Name, Grant.Parse(user.Role, user.Unit), cancellation);
    }

    private static async Task<User> ChangeAsync(string name, HttpRequest request, UserStore users, CancellationToken cancellation)
    {
        var change = await request.ReadBodyAsync<UserChange>();
        return await users.ChangeAsync(name, Grant.Parse(change.Role, change.Unit), cancellation);
    }

    private static Task<User> RemoveAsync(string name, UserStore users, CancellationToken cancellation) =>
        users.RemoveAsync(name, cancellation);

    private static Task<Invitation> LinkAsync(string name, HttpRequest request, CancellationToken cancellation) =>
        Links(request).RenewAsync(name, cancellation);

    private static async Task<Listing<TokenRecord>> TokensAsync(TokenStore tokens, CancellationToken cancellation) =>
        new(await tokens.ListAsync(cancellation));

    private static async Task<NewToken> CreateTokenAsync(
        HttpRequest request, Viewer viewer, TokenStore tokens, CancellationToken cancellation) =>
        await tokens.CreateAsync(await request.ReadBodyAsync<TokenRequest>(), viewer.Name, cancellation);

    private static Task<TokenRecord> RevokeAsync(string id, TokenStore tokens, CancellationToken cancellation) =>
        tokens.RevokeAsync(id, cancellation);

    private static SignInLinks Links(HttpRequest request) =>
        SignInLinks.For(request.HttpContext.RequestServices, new Uri(request.GetEncodedUrl()));
}
