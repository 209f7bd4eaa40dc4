namespace FleetReliability.Domain.Entries;

/// <summary>How an asset is being kept or used. A type can define further modes.</summary>
public static class Modes
{
    public const string Use = "use";

    public static IReadOnlyList<string> BuiltIn { get; } =
    [
        Use, "standby", "storage", "storage-intermediate", "storage-final",
        "transport-road", "transport-rail", "transport-water", "transport-air",
    ];

    /// <summary>Every mode whose name begins with "storage", a type's own included.</summary>
    public static bool IsStorage(string mode) => mode.StartsWith("storage", StringComparison.Ordinal);
}
