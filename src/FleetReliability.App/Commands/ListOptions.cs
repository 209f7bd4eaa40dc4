using System.CommandLine;
using FleetReliability.Tracking;

namespace FleetReliability.App.Commands;

/// <summary>What the commands that list in pages share.</summary>
internal static class ListOptions
{
    public static Option<int?> Limit { get; } =
        new("--limit") { Description = $"How many to list, up to {Paging.MaxLimit} [default: {Paging.DefaultLimit}]" };

    public static Option<string> After { get; } =
        new("--after") { Description = "Go on from the 'next' of the page before", HelpName = "NEXT" };
}
