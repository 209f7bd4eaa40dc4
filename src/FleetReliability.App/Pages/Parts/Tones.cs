using Icons = MudBlazor.Icons.Material.Outlined;

namespace FleetReliability.App.Pages.Parts;

internal static class Tones
{
    public static string Css(this Tone tone) => tone.ToString().ToLowerInvariant();

    public static string Icon(this Tone tone) => tone switch
    {
        Tone.Good => Icons.CheckCircle,
        Tone.Warn => Icons.WarningAmber,
        Tone.Bad => Icons.ErrorOutline,
        _ => Icons.Info,
    };
}
