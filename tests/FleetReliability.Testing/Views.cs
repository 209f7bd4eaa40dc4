using FleetReliability.Domain;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Events;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Timelines;
using FleetReliability.Tracking.Reports;
using NodaTime;

namespace FleetReliability.Testing;

public static class Views
{
    /// <summary>A fleet with no database behind it, seen <paramref name="hour"/> hours after <see cref="Entries.Start"/>.</summary>
    public static FleetView Of(double hour, IEnumerable<Entry> entries, params CatalogEvent[] settings)
    {
        var assets = entries.GroupBy(entry => Names.Key(entry.Asset)).Select(log => new AssetState(log.Key, Timeline.Of(log), 1, default));
        var catalog = new Catalog(settings.Select((setting, index) => new Logged<CatalogEvent>(index + 1, setting)));
        return new FleetView(Fleet.Empty.With(assets) with { Catalog = catalog }, DateTimeZone.Utc, Entries.Start.AddHours(hour));
    }
}
