using FleetReliability.Analysis;
using FleetReliability.Analysis.Distributions;
using FleetReliability.Analysis.Fitting;
using FleetReliability.Analysis.Rates;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Fleets;
using FleetReliability.Testing;
using FleetReliability.Tracking.Files;
using FleetReliability.Tracking.Fits;
using FleetReliability.Tracking.Reports;
using NodaTime;
using static FleetReliability.Testing.Entries;

namespace FleetReliability.Tracking.Tests.Fits;

public class FitterTests
{
    private const double Hours = 3000;

    /// <summary>So wide that a seeded sample's interval misses the truth only if the fit is wrong.</summary>
    private static readonly FitRequest Sure = new(Confidence: 0.999);

    [Fact]
    public void Ageing_and_slowing_repair_are_recovered_from_a_window_that_starts_late()
    {
        var fleet = DrawnFleet.Ageing(60, Hours, shape: 2, scale: 600) with
        {
            RepairHours = (random, hour) => DrawnFleet.Exponential(random) * Math.Exp(1 + 0.0005 * hour),
        };

        var fit = Fit(fleet.Fleet(1), Sure with { From = "2025-01-15", RequiredAvailability = 0.9, MissionHours = 10 });

        Covers(fit.Failures.Rate.Fits["power"], ("shape", 2), ("scale", 600));
        Covers(fit.Restorations.Rate.Fits["logLinear"], ("a", -1), ("b", -0.0005));
        Assert.Equal("power", fit.Failures.Rate.Best);
        Assert.Empty(fit.Failures.Outliers);
        var truth = new OverhaulCycle(new PowerRate(2, 600), new LogLinearRate(-1, -0.0005), Hours, 10, 0.9).Solve();
        Covers(fit.Cycle?.Shortfall?.FirstBelowHours, truth.Shortfall?.FirstBelowHours ?? 0);
        Covers(fit.Cycle?.Curve[^1].Availability, truth.Curve[^1].Availability);
    }

    [Fact]
    public void The_constant_rates_are_the_reports_own()
    {
        var view = View(DrawnFleet.Ageing(9, Hours, 1.3, 200).Fleet(2));

        var fit = Fitter.Fit(view, new(Unit: "North", From: "2025-02-01", By: "calendar"));

        var report = Reporter.Build(view, new(Unit: "North", From: "2025-02-01"));
        Assert.Equal(report.FailureRate.Estimate ?? 0, fit.Failures.Rate.Fits["constant"].Intervals["rate"].Estimate ?? 1, 1e-9);
        Assert.Equal(report.RestorationRate.Estimate ?? 0, fit.Restorations.Rate.Fits["constant"].Intervals["rate"].Estimate ?? 1, 1e-9);
        Assert.Equal(
            report.Adequacy?.Failures.Shape.Estimate ?? 0, fit.Failures.Spells?.Fits["weibull"].Intervals["shape"].Estimate ?? 1, 1e-6);
    }

    [Fact]
    public void Overhauls_restart_the_axis_and_set_the_cycle()
    {
        var random = new Random(3);
        var entries = Assets(40, asset => Enumerable.Range(0, 3).SelectMany(cycle => Failures(random, asset, 999, age => 1000 * cycle + age)
            .Append(New(asset, 1000 * cycle + 999, EntryEvent.MaintenanceStarted) with { Kind = "overhaul" })
            .Append(New(asset, 1000 * cycle + 1000, EntryEvent.MaintenanceCompleted))));

        var fit = Fit(entries, Sure with { By = "overhaul" });

        Covers(fit.Failures.Rate.Fits["power"], ("shape", 2), ("scale", 400));
        Assert.Equal(1000, fit.Cycle?.Hours);
    }

    [Fact]
    public void A_meter_is_an_axis_and_a_component_takes_only_its_own_failures()
    {
        var random = new Random(4);
        var entries = Assets(60, asset =>
        {
            var pace = 0.1 + 0.5 * random.NextDouble();
            return Failures(random, asset, pace * Hours, km => km / pace)
                .Concat(Enumerable.Range(0, 4).Select(n =>
                    New(asset, 1000 * n, EntryEvent.MeterRead) with { Meter = "km", Value = 1000 * n * pace }))
                .Append(New(asset, 77, EntryEvent.Failed) with { Component = "horn", Until = Start.AddHours(78) });
        });

        var fit = Fit(entries, Sure with { Meter = "KM", Component = "Pump" });

        Covers(fit.Failures.Rate.Fits["power"], ("shape", 2), ("scale", 400));
        Assert.Null(fit.Cycle);
    }

    [Fact]
    public void Failures_found_by_checks_happened_at_some_time_since_the_last_one()
    {
        // Timing them at their checks would give a rate a third too low, and counting the unchecked 600 hours a fifth too low.
        var random = new Random(5);
        var entries = Assets(600, asset => Enumerable.Range(1, 3).SelectMany(check => new[]
        {
            New(asset, 800 * check - 0.01, EntryEvent.CheckStarted),
            New(asset, 800 * check, EntryEvent.CheckCompleted) with { Result = random.NextDouble() < Math.Exp(-0.8) ? "pass" : "fail" },
        }).SelectMany(entry => entry.Result == "fail"
            ? [entry, entry with { Time = entry.Time.AddMinutes(1), Event = EntryEvent.Restored, Result = null }]
            : new[] { entry }));

        foreach (var from in new[] { null, "2025-02-25" })
        {
            var failures = Fit(entries, Sure with { From = from }).Failures;

            Assert.Equal(failures.Events, failures.FoundByChecks);
            Covers(failures.Rate.Fits["constant"], ("rate", 0.001));
            Covers(failures.Spells?.Fits["exponential"], ("rate", 0.001));
        }
    }

    [Fact]
    public void An_asset_that_fails_far_more_is_named_and_chance_names_few()
    {
        var fleet = new DrawnFleet(30, Hours, (random, asset, _) => DrawnFleet.Exponential(random) * (asset == 7 ? 60 : 300));
        var alike = DrawnFleet.Renewing(30, 1000, new ExponentialDistribution(0.003));

        Assert.Equal("T7", Assert.Single(Fit(fleet.Fleet(1), new()).Failures.Outliers).Name);
        Assert.InRange(
            Enumerable.Range(0, 20).Count(seed => Fit(alike.Fleet(seed), new(To: "2025-02-11")).Failures.Outliers is not []), 0, 1);
    }

    [Theory]
    [InlineData("age")]
    [InlineData("calendar")]
    [InlineData("overhaul")]
    public void No_assets_no_failures_and_one_failure_give_reasons(string by)
    {
        Entry[][] logs = [[], [Commissioned()], [Commissioned(), .. Outage(0, 0)], [Commissioned(), .. Outage(5, 9)]];
        foreach (var entries in logs)
        {
            var fit = Fit(DrawnFleet.FleetOf(entries), new(By: by));

            Assert.NotEmpty(System.Text.Json.JsonSerializer.Serialize(fit, FleetJson.Options));
            Assert.Equal(fit.Failures.Rate.Best is null, fit.Failures.Rate.BestReason is not null);
            Assert.Equal(fit.Cycle is null, fit.CycleReason is not null);
        }
    }

    [Theory]
    [InlineData("weeks", null, "by: 'weeks' is not one of age, calendar, overhaul, meter")]
    [InlineData("meter", "km", "meter: none of these assets has a meter reading")]
    [InlineData("age", "km", "meter: the meter axis needs")]
    public void A_bad_axis_is_refused(string by, string? meter, string message) =>
        Assert.StartsWith(
            message, Assert.Throws<InputException>(() => Fit(DrawnFleet.FleetOf([Commissioned()]), new(By: by, Meter: meter))).Message);

    private static FleetView View(Fleet fleet) => new(fleet, DateTimeZone.Utc, Start.AddHours(Hours));

    private static FitReport Fit(Fleet fleet, FitRequest request) => Fitter.Fit(View(fleet), request);

    private static Entry New(string asset, double hour, string name) => new() { Asset = asset, Time = Start.AddHours(hour), Event = name };

    private static Fleet Assets(int count, Func<string, IEnumerable<Entry>> history) =>
        DrawnFleet.FleetOf(Enumerable.Range(0, count).SelectMany(index => history($"T{index}").Append(Commissioned($"T{index}"))));

    /// <summary>A pump's failures, each mended in a second, by a power law of shape 2 and scale 400.</summary>
    private static IEnumerable<Entry> Failures(Random random, string asset, double lastAge, Func<double, double> hourAt)
    {
        for (var count = DrawnFleet.Exponential(random); 400 * Math.Sqrt(count) < lastAge; count += DrawnFleet.Exponential(random))
        {
            var failed = New(asset, hourAt(400 * Math.Sqrt(count)), EntryEvent.Failed);
            yield return failed with { Component = "pump", Until = failed.Time.AddSeconds(1) };
        }
    }

    private static void Covers<TLaw>(LawFit<TLaw>? fit, params (string Name, double Value)[] truth)
        where TLaw : class => Assert.All(truth, parameter => Covers(fit?.Intervals[parameter.Name], parameter.Value));

    private static void Covers(IntervalEstimate? interval, double truth) =>
        Assert.True(interval?.Lower <= truth && truth <= interval.Upper, $"{interval} leaves out {truth}");
}
