using FleetReliability.App.Access;
using FleetReliability.Tracking.Access;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.App.Api;

internal sealed record Caller(string Name, Role Role, string? Unit);

/// <summary>What a page's script sends with a write: the header's name, its value, and the user whom it is good for.</summary>
internal sealed record AntiforgeryToken(string Header, string? Token, string User);

internal static class SessionRoutes
{
    public static void Map(IEndpointRouteBuilder routes, IEndpointRouteBuilder api)
    {
        routes.MapGet(SessionStore.LinkRoute, UseLinkAsync).AllowAnonymous().ExcludeFromDescription();
        routes.MapPost("/sign-out", SignOutAsync).RequireAuthorization(Policies.Read).ExcludeFromDescription();
        api.MapGet("/me", Me).RequireAuthorization(Policies.Read).WithSummary("The caller's name, role and unit");
        api.MapGet("/antiforgery", Antiforgery).RequireAuthorization(Policies.Read)
            .WithSummary("A fresh anti-forgery token, which a write needs when it is signed in by cookie");
    }

    /// <summary>Where to go after signing in. Only a path on this server is followed.</summary>
    public static string Onward(string? next) =>
        RedirectHttpResult.IsLocalUrl(next) && next[0] == '/' && next.All(char.IsAscii) ? next : "/";

    private static Caller Me(Viewer viewer) => new(viewer.Name, viewer.Role, viewer.Unit);

    private static AntiforgeryToken Antiforgery(HttpContext context, IAntiforgery antiforgery, Viewer viewer) =>
        new(AccessServices.AntiforgeryHeader, antiforgery.GetAndStoreTokens(context).RequestToken, viewer.Name);

    private static async Task<RedirectHttpResult> UseLinkAsync(string? code, string? next, HttpContext context, SessionStore sessions)
    {
        if (await sessions.UseLinkAsync(code ?? "", context.RequestAborted) is not { } pass)
        {
            return TypedResults.Redirect("/sign-in?link=spent");
        }

        await context.SignInAsync(pass);
        return TypedResults.Redirect(Onward(next));
    }

    private static async Task<RedirectHttpResult> SignOutAsync(HttpContext context, IAntiforgery antiforgery, SessionStore sessions)
    {
        if (context.User.Pass() is not { Account: not null } pass || !await antiforgery.IsRequestValidAsync(context))
        {
            throw new BadHttpRequestException("Sign out with the button on a page.");
        }

        await sessions.EndAsync(pass.Id, context.RequestAborted);
        await context.SignOutAsync(AccessServices.Cookie);
        return TypedResults.Redirect("/sign-in");
    }
}
