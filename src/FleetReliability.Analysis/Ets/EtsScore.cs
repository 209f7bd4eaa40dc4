namespace FleetReliability.Analysis.Ets;

/// <summary>A type's score against its reference, with every step behind it.</summary>
/// <param name="Score">When partial, the weighted mean of the ratios that are known; null when none is.</param>
/// <param name="ScoreInterval">Covers the error of observed and sampled figures. Declared ones have no known error.</param>
/// <param name="Coverage">The share of the score's weight whose ratios are known.</param>
/// <param name="Missing">The inputs that a partial score lacks.</param>
/// <param name="DamageRepair">How the repair time after damage was worked out, if it was.</param>
/// <param name="Improvements">Best first.</param>
public sealed record EtsScore(
    double? Score,
    IntervalEstimate ScoreInterval,
    bool Partial,
    double Coverage,
    IReadOnlyList<string> Missing,
    IReadOnlyList<string> Notes,
    double? RepairedWithin,
    EtsProperties Properties,
    EtsIndicators Indicators,
    DamageRepairAccuracy? DamageRepair,
    IReadOnlyList<EtsImprovement> Improvements,
    IReadOnlyList<EtsTerm> Terms);

public sealed record EtsProperties(double? Reliability, double? Readying, double? Recoverability);

public enum EtsProperty
{
    Reliability,
    Readying,
    Recoverability,
}

public enum EtsSource
{
    Missing,
    Declared,

    /// <summary>Observed itself, or worked out from at least one observed input.</summary>
    Observed,
}

/// <summary>One indicator's part in the score.</summary>
/// <param name="Weight">Its share of the whole score.</param>
/// <param name="Observations">The sum over its observed inputs.</param>
/// <param name="Ratio">Above 1 where the type is better than the reference.</param>
public sealed record EtsTerm(
    string Indicator,
    EtsProperty Property,
    double Weight,
    IntervalEstimate Value,
    string Unit,
    EtsSource Source,
    long Observations,
    double? Reference,
    double? Ratio,
    IReadOnlyList<EtsStep> Steps,
    IReadOnlyList<EtsStep>? ReferenceSteps);

/// <summary>An input or an intermediate value.</summary>
/// <param name="Unit">"1" for a pure number.</param>
/// <param name="Observed">The observations that gave the value.</param>
/// <param name="Declared">The figure that they replaced.</param>
public sealed record EtsStep(string Name, double? Value, string Unit, ObservedValue? Observed = null, double? Declared = null);

/// <summary>What the score would gain if one figure alone were a tenth better.</summary>
public sealed record EtsImprovement(string Input, string Indicator, double From, double To, string Unit, double Gain);

/// <param name="Draws">How many sets of damaged assemblies were drawn; 0 when all were enumerated.</param>
/// <param name="RelativeError">Half the width of the mean time's 99% interval, as a share of the mean.</param>
/// <param name="RepairedWithinError">Half the width of that chance's 99% interval.</param>
public sealed record DamageRepairAccuracy(bool Exact, int Draws, int? Seed, double RelativeError, double? RepairedWithinError);
