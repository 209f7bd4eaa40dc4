namespace FleetReliability.Tracking.Files.Formats;

/// <summary>
/// Keeps a CSV cell from running as a formula by putting an apostrophe before it. A text that already looks guarded gets one more,
/// so that taking one off always gives back the original.
/// </summary>
internal static class FormulaGuard
{
    private const char Apostrophe = '\'';

    public static string Add(string text) => LooksLikeFormula(text) ? Apostrophe + text : text;

    public static string Remove(string text) => text.StartsWith(Apostrophe) && LooksLikeFormula(text) ? text[1..] : text;

    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart(Apostrophe).TrimStart() is ['=' or '+' or '-' or '@', ..];
}
