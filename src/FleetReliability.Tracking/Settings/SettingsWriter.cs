using FleetReliability.Analysis;
using FleetReliability.Domain.Settings;
using FleetReliability.Tracking.Log;

namespace FleetReliability.Tracking.Settings;

/// <summary>Changes the settings of the fleet and of its types. Each change is made to the latest settings, and is an event.</summary>
public sealed class SettingsWriter(CatalogStore store)
{
    private const int MaxWindowDays = 3660;

    public Task<LogReceipt> ChangeFleetAsync(Func<FleetSettings, FleetSettings> change, string author, CancellationToken cancellation) =>
        store.AppendAsync(
            catalog => Checked(change(catalog.Settings)) is var settings && settings != catalog.Settings ? new FleetConfigured(settings) : null,
            author,
            cancellation);

    public Task<LogReceipt> ChangeTypeAsync(string type, Func<TypeSettings, TypeSettings> change, string author, CancellationToken cancellation) =>
        store.AppendAsync(catalog => new TypeConfigured(change(catalog.Type(type.Trim())).Checked()), author, cancellation);

    private static FleetSettings Checked(FleetSettings settings) => settings.WindowDays is < 1 or > MaxWindowDays
        ? throw new InputException("windowDays", $"must be from 1 to {MaxWindowDays}")
        : settings with { Name = SettingRules.Name("name", settings.Name), TimeZone = Zones.Find(settings.TimeZone).Id };
}
