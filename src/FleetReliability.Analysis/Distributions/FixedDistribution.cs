using System.Text.Json.Serialization;

namespace FleetReliability.Analysis.Distributions;

/// <summary>Always <paramref name="Value"/>. Its density is infinite there and 0 elsewhere.</summary>
public sealed record FixedDistribution([property: JsonRequired] double Value) : Distribution
{
    public override void Validate(string place) => RequireFinite(Value, place, "value");

    public override double ExpectedValue() => Value;

    public override double Cdf(double x) => x >= Value ? 1 : 0;

    public override double Survival(double x) => x >= Value ? 0 : 1;

    public override double Density(double x) => x == Value ? double.PositiveInfinity : 0;

    public override double Quantile(double probability) => Value;

    public override double Sample(Random random) => Value;

    internal override double UpperQuantile(double probability) => Value;

    internal override double LimitedMean(double limit) => Math.Min(Value, limit);
}
