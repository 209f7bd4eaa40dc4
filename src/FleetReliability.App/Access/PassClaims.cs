using System.Security.Claims;
using FleetReliability.Tracking.Access;

namespace FleetReliability.App.Access;

/// <summary>Carries a <see cref="Tracking.Access.Pass"/> in ASP.NET Core's principal.</summary>
internal static class PassClaims
{
    private const string PassId = "pass";
    private const string Account = "account";
    private const string Unit = "unit";

    public static ClaimsPrincipal ToPrincipal(this Pass pass, string scheme)
    {
        (string Type, string? Value)[] claims =
        [
            (PassId, pass.Id.ToString()),
            (Account, pass.Account?.ToString()),
            (ClaimTypes.NameIdentifier, (pass.Account ?? pass.Id).ToString()),
            (ClaimTypes.Name, pass.Name),
            (ClaimTypes.Role, pass.Grant.Role.ToString()),
            (Unit, pass.Grant.Unit),
        ];
        var present = claims.Where(claim => claim.Value is not null).Select(claim => new Claim(claim.Type, claim.Value!));
        return new(new ClaimsIdentity(present, scheme));
    }

    public static Pass? Pass(this ClaimsPrincipal principal) =>
        Guid.TryParse(principal.FindFirstValue(PassId), out var id)
        && Enum.TryParse<Role>(principal.FindFirstValue(ClaimTypes.Role), out var role)
        && principal.Identity?.Name is { } name
            ? new Pass(
                id,
                Guid.TryParse(principal.FindFirstValue(Account), out var account) ? account : null,
                name,
                new Grant(role, principal.FindFirstValue(Unit)))
            : null;
}
