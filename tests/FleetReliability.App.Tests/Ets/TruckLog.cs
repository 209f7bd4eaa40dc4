using FleetReliability.Analysis.Ets;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Ets;
using FleetReliability.Testing;
using FleetReliability.Tracking.Ets;

namespace FleetReliability.App.Tests.Ets;

/// <summary>The example sheet, and logs to go with it.</summary>
internal static class TruckLog
{
    public static string SheetPath { get; } = Path.Combine(Repository.Root, "examples", "sheets", "truck.json");

    /// <summary>It observes the whole log, so that the tests' fixed dates never fall out of its window.</summary>
    public static DataSheet Sheet { get; } = SheetJson.Read(File.ReadAllText(SheetPath), SheetPath) with { WindowDays = null };

    /// <summary>Twelve repairs, a week apart, whose mean is <paramref name="hours"/>.</summary>
    public static IEnumerable<Entry> Repairs(string asset, double hours, int firstWeek = 1) =>
        Enumerable.Range(firstWeek, 12).SelectMany(week => Entries.Outage(168 * week, (168 * week) + hours + (week % 2) - 0.5, asset));

    public static Task<SheetReceipt> SaveAsync(this TestServer server, string type, DataSheet sheet) =>
        server.Get<SheetWriter>().SaveAsync(new SheetChange(type, TestServer.Author.Name), sheet, default);

    public static EtsTerm Term(this TypeScore score, string indicator) => score.Ets.Terms.Single(term => term.Indicator == indicator);
}
