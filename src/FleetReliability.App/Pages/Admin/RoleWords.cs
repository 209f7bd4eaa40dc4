using FleetReliability.Tracking.Access;
using Microsoft.Extensions.Localization;

namespace FleetReliability.App.Pages.Admin;

internal static class RoleWords
{
    public static string Name(Role role, IStringLocalizer L) => role switch
    {
        Role.Maintainer => L["Maintainer"],
        Role.Commander => L["Commander"],
        Role.Engineer => L["Engineer"],
        _ => L["Admin"],
    };

    public static string Meaning(Role role, IStringLocalizer L) => role switch
    {
        Role.Maintainer => L["A maintainer logs and corrects entries. With a unit, only there and in its sub-units."],
        Role.Commander => L["A commander reads. With a unit, only there and in its sub-units."],
        Role.Engineer => L["An engineer reads everything and publishes models."],
        _ => L["An admin does everything, including users, tokens and settings."],
    };
}
