using System.Text;

namespace FleetReliability.Domain;

/// <summary>Names of assets, types and units compare without regard to case or outer spaces.</summary>
public static class Names
{
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>The text as it is stored: trimmed, composed, and with plain spaces for no-break ones. Null when nothing is left.</summary>
    public static string? Clean(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : text.Trim().Replace('\u00A0', ' ').Normalize(NormalizationForm.FormC);

    /// <summary>One spelling for all the ways of writing a name.</summary>
    public static string Key(string name) => (Clean(name) ?? "").ToUpperInvariant();

    public static bool Same(string? first, string? second) => Comparer.Equals(first, second);

    /// <summary>A unit's path with each level cleaned, so <c>North / A/</c> is <c>North/A</c>.</summary>
    public static string? CleanUnit(string? path)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return path is null ? null : Clean(string.Join('/', path.Split('/', Tidy)));
    }

    /// <summary>Whether <paramref name="unit"/> is <paramref name="root"/> or lies below it. A null root holds everything.</summary>
    public static bool IsWithin(string? unit, string? root) =>
        root is null
        || (unit is not null
            && unit.StartsWith(root, StringComparison.OrdinalIgnoreCase)
            && (unit.Length == root.Length || unit[root.Length] == '/'));

    /// <summary>The unit and every unit above it, from the top down.</summary>
    public static IEnumerable<string> Lineage(string? unit)
    {
        if (unit is null)
        {
            yield break;
        }

        for (var slash = unit.IndexOf('/'); slash >= 0; slash = unit.IndexOf('/', slash + 1))
        {
            yield return unit[..slash];
        }

        yield return unit;
    }
}
