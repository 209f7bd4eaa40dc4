using System.Text.Json;
using FleetReliability.Domain.Settings;
using FleetReliability.Tracking.Files;
using FleetReliability.Tracking.Settings;

namespace FleetReliability.App.Pages.Admin;

/// <summary>
/// A type's settings while they are being edited. Only what was touched is saved, so someone else's change to the rest stands.
/// </summary>
internal sealed class TypeDraft(TypeSettings shown)
{
    private static readonly string[] WithFields = ["name", "requiredAvailability", "missionHours", "modes", "periods"];
    private static readonly JsonSerializerOptions Indented = new(FleetJson.Options) { WriteIndented = true };

    public string Name { get; set; } = shown.Name;

    public double? RequiredPercent { get; set; } = Percent.Of(shown.RequiredAvailability);

    public double? MissionHours { get; set; } = shown.MissionHours;

    public string Modes { get; set; } = Joined(shown);

    public List<PeriodDraft> Periods { get; } = [.. shown.Periods.Select(period => new PeriodDraft(period))];

    /// <summary>The settings that the form has no field for, as JSON.</summary>
    public string Others { get; set; } = OthersOf(shown);

    public TypeSettings ApplyTo(TypeSettings latest)
    {
        if (Others != OthersOf(shown))
        {
            const string Source = "further settings";
            latest = new SettingsPatch(JsonFile.Parse<JsonElement>(Others, Source), Source).ApplyTo(latest);
        }

        List<ServicePeriod> periods = [.. Periods.Select(period => period.ToPeriod())];
        return latest with
        {
            RequiredAvailability =
                RequiredPercent == Percent.Of(shown.RequiredAvailability) ? latest.RequiredAvailability : Percent.ToShare(RequiredPercent),
            MissionHours = MissionHours == shown.MissionHours ? latest.MissionHours : MissionHours,
            Modes = Modes == Joined(shown) ? latest.Modes : Modes.Split(
                ',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            Periods = periods.SequenceEqual(shown.Periods) ? latest.Periods : periods,
        };
    }

    private static string Joined(TypeSettings settings) => string.Join(", ", settings.Modes);

    private static string OthersOf(TypeSettings settings)
    {
        var fields = JsonSerializer.SerializeToNode(settings, FleetJson.Options)!.AsObject();
        Array.ForEach(WithFields, field => fields.Remove(field));
        return fields.ToJsonString(Indented);
    }
}
