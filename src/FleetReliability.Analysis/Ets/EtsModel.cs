namespace FleetReliability.Analysis.Ets;

/// <summary>A data sheet, what it is compared with, and the settings of the comparison.</summary>
public record EtsModel : EtsSheet
{
    /// <summary>The reference type as values. Give this or <see cref="ReferenceSheet"/>.</summary>
    public EtsIndicators? Reference { get; init; }

    /// <summary>The reference type as a sheet, worked out with this model's weights and coefficients.</summary>
    public EtsSheet? ReferenceSheet { get; init; }

    public EtsWeights Weights { get; init; } = new();

    public EtsCoefficients Coefficients { get; init; } = new();

    /// <summary>Whether the chance of repair in time stands in for the mean repair time after damage.</summary>
    public bool ScoreRepairedWithin { get; init; }

    /// <summary>How many observations it takes to replace a declared figure.</summary>
    public int MinimumObservations { get; init; } = 10;

    /// <summary>The level of the observations' intervals, and so of the score's.</summary>
    public double Confidence { get; init; } = IntervalEstimate.DefaultConfidence;

    /// <summary>The error at which sampling stops; see <see cref="DamageRepairAccuracy"/>.</summary>
    public double SamplingError { get; init; } = 0.005;

    public int Seed { get; init; } = 1;
}

public sealed record EtsCoefficients
{
    /// <summary>Multiplies the time of every medium repair.</summary>
    public double MediumRepairAllowance { get; init; } = 1.15;

    /// <summary>One factor for each medium repair in a life.</summary>
    public IReadOnlyList<double> MediumRepairFactors { get; init; } = [1.35, 2.10];

    /// <summary>The k of a pull's chance, 1 − exp(−k·force/weight).</summary>
    public double PullingExponent { get; init; } = 0.95;

    /// <summary>The share of a tackle's gain that is had, before the loss for each block.</summary>
    public double TackleShare { get; init; } = 0.9;

    public double TackleLossPerBlock { get; init; } = 0.1;
}
