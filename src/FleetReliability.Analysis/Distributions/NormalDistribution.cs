using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;

namespace FleetReliability.Analysis.Distributions;

/// <summary>Not cut off at zero: it takes negative values too.</summary>
public sealed record NormalDistribution([property: JsonRequired] double Mean, [property: JsonRequired] double Sd) : Distribution
{
    public override void Validate(string place)
    {
        RequireFinite(Mean, place, "mean");
        RequirePositive(Sd, place, "sd");
    }

    public override double ExpectedValue() => Mean;

    public override double Cdf(double x) => Normal.CDF(0, 1, Score(x));

    public override double Survival(double x) => Normal.CDF(0, 1, -Score(x));

    public override double Density(double x) => Normal.PDF(Mean, Sd, x);

    public override double Quantile(double probability) => Normal.InvCDF(Mean, Sd, probability);

    public override double Sample(Random random) => Normal.Sample(random, Mean, Sd);

    internal override double UpperQuantile(double probability) => Mean - Sd * Normal.InvCDF(0, 1, probability);

    internal override double LimitedMean(double limit) =>
        Mean * Cdf(limit) - Sd * Normal.PDF(0, 1, Score(limit)) + limit * Survival(limit);

    private double Score(double x) => (x - Mean) / Sd;
}
