using FleetReliability.Analysis.Figures;

namespace FleetReliability.Analysis.Tests.Figures;

public class PoissonRateTests
{
    /// <summary>The bounds are half of the chi-square quantiles, as SciPy gives them.</summary>
    [Theory]
    [InlineData(0, 0, 2.995732)]
    [InlineData(1, 0.051293, 4.743865)]
    [InlineData(10, 5.425406, 16.962219)]
    [InlineData(1_000_000, 998355.715, 1001646.42)]
    public void The_bounds_are_the_exact_ones(long count, double lower, double upper)
    {
        var rate = PoissonRate.Estimate(count, 1, 0.9, "");

        Assert.Equal(lower, rate.Lower ?? -1, 1e-5 * upper);
        Assert.Equal(upper, rate.Upper ?? -1, 1e-6 * upper);
    }

    [Fact]
    public void No_exposure_gives_the_reason() => Assert.Equal(IntervalEstimate.Unknown("None."), PoissonRate.Estimate(0, 0, 0.9, "None."));
}
