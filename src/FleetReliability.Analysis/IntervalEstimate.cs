namespace FleetReliability.Analysis;

/// <summary>A figure with its two-sided interval. Whatever is unknown is null, and <paramref name="Reason"/> says why.</summary>
public sealed record IntervalEstimate(double? Estimate, double? Lower, double? Upper, string? Reason = null)
{
    public const double DefaultConfidence = 0.9;

    public static IntervalEstimate Unknown(string reason) => new(null, null, null, reason);
}
