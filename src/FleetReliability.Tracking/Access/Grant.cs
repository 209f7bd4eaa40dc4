using FleetReliability.Analysis;
using FleetReliability.Domain;
using FleetReliability.Domain.Settings;
using Npgsql;

namespace FleetReliability.Tracking.Access;

public enum Role
{
    Maintainer,
    Commander,
    Engineer,
    Admin,
}

/// <summary>What a user or a token may do: a role, and for a maintainer or a commander the unit that confines it.</summary>
public sealed record Grant(Role Role, string? Unit = null)
{
    public string RoleWord => Role.ToString().ToLowerInvariant();

    /// <summary>A blank unit is the whole fleet.</summary>
    public static Grant Parse(string role, string? unit)
    {
        var grant = Enum.GetValues<Role>().Select(known => new Grant(known))
            .FirstOrDefault(known => Names.Same(known.RoleWord, role.Trim()))
            ?? throw new InputException("role", $"'{role}' is not one of maintainer, commander, engineer, admin");
        if (SettingRules.OptionalName("unit", unit) is not { } path)
        {
            return grant;
        }

        return grant.Role is Role.Maintainer or Role.Commander
            ? grant with { Unit = Names.CleanUnit(path) ?? throw new InputException("unit", "must be a path such as North/A") }
            : throw new InputException("unit", $"an {grant.RoleWord} has the whole fleet; only a maintainer or a commander takes a unit");
    }

    /// <summary>From a row's <c>role</c> and <c>unit</c> columns.</summary>
    internal static Grant Read(NpgsqlDataReader row) => new(Enum.Parse<Role>((string)row["role"], ignoreCase: true), row["unit"] as string);
}
