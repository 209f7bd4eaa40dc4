using FleetReliability.Analysis.Fitting;
using FleetReliability.Analysis.Rates;
using FleetReliability.Domain.Events;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Laws;
using FleetReliability.Domain.Settings;
using FleetReliability.Testing;
using FleetReliability.Tracking.Estimates;
using FleetReliability.Tracking.Fits;
using FleetReliability.Tracking.Laws;
using static FleetReliability.Testing.Entries;

namespace FleetReliability.Tracking.Tests.Laws;

public class LawsEstimatorTests
{
    private static readonly LawSubject Trucks = new(Flow.Failures, "truck");

    [Fact]
    public void The_outlook_takes_each_asset_at_its_age()
    {
        var fleet = With(
            DrawnFleet.FleetOf([Commissioned("T1"), Commissioned("T2") with { Value = 1000 }, Commissioned("C1", "crane")]),
            Law(Trucks, new PolynomialRate([0, 1e-5])),
            Law(Trucks with { Flow = Flow.Restorations }, new ConstantRate(0.1)),
            new TypeConfigured(new() { Name = "truck", MissionHours = 24 }));

        var outlook = Estimate(fleet, Scope.All, hour: 988)?.Outlook;

        Assert.Equal(["truck failures v1", "truck restorations v1"], outlook?.Laws);
        Assert.Equal(0.015, outlook?.FailureRate.Estimate ?? 0, 1e-12);
        Assert.Equal((0.1 / 0.11 + 0.1 / 0.12) / 2, outlook?.Availability.Estimate ?? 0, 1e-12);
        Assert.Equal((Math.Exp(-0.24) / 1.1 + Math.Exp(-0.48) / 1.2) / 2, outlook?.MissionReadiness.Estimate ?? 0, 1e-12);
        Assert.Null(outlook?.Availability.Lower);
        Assert.Null(Estimate(fleet, new Scope("crane"), hour: 988));
    }

    [Fact]
    public void A_recent_change_contradicts_a_law_that_long_held()
    {
        var drawn = new DrawnFleet(10, 20_000, (random, _, hour) => DrawnFleet.Exponential(random) * (hour < 19_200 ? 100 : 40));
        var fleet = With(drawn.Fleet(1), Law(Trucks, new ConstantRate(0.01)));

        Assert.Equal(LawStanding.Consistent, Estimate(fleet, Scope.All, hour: 19_000)?.Laws[0].Standing);
        Assert.Equal(LawStanding.Contradicted, Estimate(fleet, Scope.All, hour: 20_000)?.Laws[0].Standing);
    }

    [Fact]
    public void A_law_that_overflows_at_the_present_ages_is_flagged_and_gives_no_figure()
    {
        var live = Estimate(With(DrawnFleet.FleetOf([Commissioned()]), Law(Trucks, new LogLinearRate(-5, 1))), Scope.All, hour: 1000);

        Assert.Equal(LawStanding.Contradicted, live?.Laws[0].Standing);
        Assert.NotNull(live?.Outlook?.FailureRate.Reason);
    }

    [Fact]
    public void A_rising_rate_gets_a_caution_in_plain_words()
    {
        var fleet = DrawnFleet.Ageing(40, 720, shape: 2, scale: 300).Fleet(1);

        var live = Assert.IsType<LiveAdequacy>(new AdequacyEstimator().Estimate(EstimateInput.For(fleet, Scope.All, Start.AddHours(720))));

        Assert.StartsWith("Failures are becoming more frequent", live.Cautions[0]);
        Assert.Equal(5, live.Intervals.Count);
    }

    private static LawPublished Law(LawSubject subject, RateLaw rate) =>
        new(subject, 1, new AxisLaw(new(AxisKind.Age), rate)) { RecordedAt = Start };

    private static Fleet With(Fleet fleet, params CatalogEvent[] events) =>
        fleet with { Catalog = new(events.Select((change, index) => new Logged<CatalogEvent>(index + 1, change))) };

    private static LiveLaws? Estimate(Fleet fleet, Scope scope, double hour) =>
        (LiveLaws?)new LawsEstimator().Estimate(EstimateInput.For(fleet, scope, Start.AddHours(hour)));
}
