using FleetReliability.Analysis.Distributions;

namespace FleetReliability.Analysis.SemiMarkov;

/// <summary>A checked transition between numbered states.</summary>
internal sealed record Jump(int From, int To, double Probability, Distribution Holding)
{
    public bool IsFixed => Holding is FixedDistribution;

    /// <summary>The interquartile range of the stay.</summary>
    public double Spread => Holding.Quantile(0.75) - Holding.Quantile(0.25);

    /// <summary>The mean of the survival over [from, from + hours].</summary>
    public double MeanSurvival(double from, double hours) => (Holding.LimitedMean(from + hours) - Holding.LimitedMean(from)) / hours;
}
