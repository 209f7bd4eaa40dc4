using System.CommandLine;
using FleetReliability.App.Hosting;
using FleetReliability.Tracking.Access;

namespace FleetReliability.App.Commands;

internal static class TokenCommands
{
    private static readonly Option<string> Name = new("--name") { Description = "What its entries are recorded under" };
    private static readonly Option<int?> Days = new("--days") { Description = "How long it works [default: until it is revoked]" };
    private static readonly Argument<string> Which = new("TOKEN") { Description = "The token's id or name" };

    public static Option<string> Role { get; } = new("--role")
    {
        Description = "What it may do",
        HelpName = "maintainer|commander|engineer|admin",
        Required = true,
    };

    public static Option<string> Unit { get; } = new("--unit")
    {
        Description = "Confine a maintainer or a commander to this unit and its sub-units [default: the whole fleet]",
    };

    public static Command Create() => new("token", "Bearer tokens, with which programs use the API")
    {
        new Command("create", "Make a token; it is shown only this once") { Role, Unit, Name, Days }
            .WithStore((parsed, host, cancellation) =>
                host.Get<TokenStore>().CreateAsync(
                    new TokenRequest(parsed.GetRequiredValue(Role), parsed.GetValue(Unit), parsed.GetValue(Name), parsed.GetValue(Days)),
                    CommandHost.Author.Name,
                    cancellation)),
        new Command("list", "List the tokens, without their secrets").WithStore(async (_, host, cancellation) =>
            new { Tokens = await host.Get<TokenStore>().ListAsync(cancellation) }),
        new Command("revoke", "Stop a token working, and end its open streams") { Which }.WithStore((parsed, host, cancellation) =>
            host.Get<TokenStore>().RevokeAsync(parsed.GetRequiredValue(Which), cancellation)),
    };
}
