using FleetReliability.Analysis.Figures;

namespace FleetReliability.Analysis.Tests.Figures;

public class RepairCyclesTests
{
    [Fact]
    public void A_stoppage_that_has_only_begun_gives_no_lower_bound()
    {
        var cycles = new RepairCycles();
        cycles.AddUp(99);
        cycles.AddDown(1);
        cycles.EndAsset();

        var availability = cycles.Availability(0.9);

        Assert.Equal((0.99, null), (availability.Estimate, availability.Lower));
        Assert.Contains("No stoppage was seen to end", availability.Reason);
    }
}
