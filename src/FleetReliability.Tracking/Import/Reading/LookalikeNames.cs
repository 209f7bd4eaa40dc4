using FleetReliability.Tracking.Files;

namespace FleetReliability.Tracking.Import.Reading;

/// <summary>Finds asset names that are probably one name typed in two ways: with Latin letters for Cyrillic ones, or other spacing.</summary>
internal static class LookalikeNames
{
    private const int MaxWarnings = 10;
    private const string Cyrillic = "АВЕІКМНОРСТУХ–—‑";
    private const string Latin = "ABEIKMHOPCTYX---";

    public static void Warn(IEnumerable<string> assets, ReadingNotes warnings)
    {
        var firstByLook = new Dictionary<string, string>();
        foreach (var asset in assets.Where(asset => !firstByLook.TryAdd(Look(asset), asset)).Take(MaxWarnings))
        {
            warnings.Add(
                $"{UserText.Quote(firstByLook[Look(asset)])} and {UserText.Quote(asset)} are read as two assets, "
                + "but differ only in spaces, dashes or look-alike Latin and Cyrillic letters");
        }
    }

    private static string Look(string name) => string.Concat(
        name.ToUpperInvariant()
            .Where(letter => !char.IsWhiteSpace(letter))
            .Select(letter => Cyrillic.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Latin[at] : letter));
}
