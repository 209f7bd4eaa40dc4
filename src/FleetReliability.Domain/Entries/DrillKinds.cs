namespace FleetReliability.Domain.Entries;

/// <summary>The values of <c>kind</c> for a timed drill. They are stored, so they never change.</summary>
public static class DrillKinds
{
    /// <summary>From the alarm to fully ready, above +5 °C.</summary>
    public const string ReadyingWarm = "readying-warm";

    /// <summary>From +5 °C down to −25 °C.</summary>
    public const string ReadyingCold = "readying-cold";

    /// <summary>Below −25 °C.</summary>
    public const string ReadyingSevere = "readying-severe";

    /// <summary>Detecting, identifying and assessing a disabled asset.</summary>
    public const string Reconnaissance = "reconnaissance";

    /// <summary>No drill takes over a week: such a value is in another unit, and would swamp the mean.</summary>
    public const int MostHours = 168;

    public static IReadOnlyList<string> All { get; } = [ReadyingWarm, ReadyingCold, ReadyingSevere, Reconnaissance];
}
