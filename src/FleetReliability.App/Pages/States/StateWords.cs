using FleetReliability.Tracking.States;
using Microsoft.Extensions.Localization;

namespace FleetReliability.App.Pages.States;

internal static class StateWords
{
    public static string State(this IStringLocalizer L, string name) => name switch
    {
        StateNames.Up => L["Up"],
        StateNames.Check => L["Check"],
        StateNames.Maintenance => L["Maintenance"],
        StateNames.Repair => L["Repair"],
        StateNames.Waiting => L["Awaiting parts"],
        _ => name,
    };
}
