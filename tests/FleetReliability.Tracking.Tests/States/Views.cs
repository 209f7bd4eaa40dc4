using FleetReliability.Domain;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Events;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Timelines;
using FleetReliability.Testing;
using FleetReliability.Tracking.Reports;
using NodaTime;

namespace FleetReliability.Tracking.Tests.States;

internal static class Views
{
    /// <summary>A fleet with these entries, seen so many hours after <see cref="Entries.Start"/>.</summary>
    public static FleetView At(double hours, IEnumerable<Entry> entries, params CatalogEvent[] catalog)
    {
        var assets = entries.GroupBy(entry => Names.Key(entry.Asset)).Select(log => new AssetState(log.Key, Timeline.Of(log), 1, default));
        var fleet = Fleet.Empty.With(assets) with
        {
            Catalog = new Catalog(catalog.Select((change, index) => new Logged<CatalogEvent>(index + 1, change))),
        };
        return new FleetView(fleet, DateTimeZone.Utc, Entries.Start.AddHours(hours));
    }
}
