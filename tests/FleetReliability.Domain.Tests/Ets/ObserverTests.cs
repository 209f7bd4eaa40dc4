using FleetReliability.Analysis.Ets;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Ets;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Tests.Ets;

public class ObserverTests
{
    private static readonly DateTime Start = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Entry Commissioning = At(0, EntryEvent.Commissioned) with { Type = "truck", Unit = "North" };

    [Fact]
    public void An_asset_left_in_the_default_mode_gives_repair_times_and_no_failure_rate()
    {
        var evidence = Observe(new(), 1000, Fault(10, 12), Fault(50, 56), Reading(0, "engine", 0), Reading(900, "engine", 90));

        Assert.Null(evidence.Figures.FailuresPerHour);
        Assert.Equal((2, 4), Seen(evidence.Figures.MeanRepairHours));
        Assert.Contains("can name 'engine'", evidence.Notes[0]);
    }

    [Fact]
    public void Running_hours_are_up_hours_in_use_from_the_first_change_of_mode()
    {
        var evidence = Observe(
            new(), 1000, Fault(50, 51), Mode(100, "standby"), Fault(110, 111), Mode(200, "use"), Fault(205, 207), Mode(222, "standby"));

        Assert.Equal((1, 1 / 20.0), Seen(evidence.Figures.FailuresPerHour));
        Assert.DoesNotContain("stand idle", evidence.Notes[0]);
    }

    [Fact]
    public void Stays_in_use_that_last_weeks_are_doubted() =>
        Assert.Contains("lasts 900 h on average", Observe(new(), 1000, Mode(50, "storage"), Mode(100, "use")).Notes[0]);

    [Fact]
    public void A_meter_counts_only_the_failures_that_its_readings_cover()
    {
        Entry[] log = [Fault(5, 6), Reading(10, "odo", 1000), Fault(20, 21), Fault(30, 31), Reading(100, "odo", 3000), Fault(150, 151)];

        Assert.Equal((2, 2 / 2000.0), Seen(Observe(new() { HoursMeter = "ODO" }, 200, log).Figures.FailuresPerHour));
        Assert.Equal((2, 2 / 50.0),
            Seen(Observe(new() { KmMeter = "odo", Use = new(MeanSpeedKmh: 40) }, 200, log).Figures.FailuresPerHour));
        Assert.Null(Observe(new() { KmMeter = "odo" }, 200, log).Figures.FailuresPerHour);
    }

    [Fact]
    public void Storage_damage_and_use_are_kept_apart_and_false_alarms_left_out()
    {
        var figures = Observe(
            new(),
            8766 + 100 + 12,
            Fault(10, 11), Fault(20, 23), Fault(30, 40) with { Result = Words.NoFaultFound }, Fault(45, 45),
            Fault(50, 60) with { Kind = Words.Damage }, Fault(70, 90) with { Kind = Words.Damage },
            Mode(100, "storage-final"), Fault(200, 204), Fault(300, 308)).Figures;

        Assert.Equal((2, 2), Seen(figures.MeanRepairHours));
        Assert.Equal((2, 15), Seen(figures.DamageRepairHours));
        Assert.Equal((2, 6), Seen(figures.StorageMeanRepairHours));
        Assert.Equal((2, 2), Seen(figures.StorageFailuresPerYear));
    }

    [Fact]
    public void Maintenance_is_timed_by_kind_and_by_where_it_began()
    {
        var sheet = new DataSheet { Use = new(Maintenance: [new(1, 1, "Service")]), Storage = new(Maintenance: [new(1, 1, "service")]) };

        var evidence = Observe(
            sheet, 500, Work(10, 12, "service"), Work(20, 24, "SERVICE"), Work(30, 39, "paint"),
            Mode(100, "storage"), Work(110, 120, "service"), Work(130, 150, "service"), Work(490, 600, "service"));

        Assert.Equal((2, 3), Seen(evidence.Figures.MaintenanceHours?["Service"]));
        Assert.Equal((2, 15), Seen(evidence.Figures.StorageMaintenanceHours?["service"]));
        Assert.Contains(evidence.Notes, note => note.Contains("use.maintenance does not list", StringComparison.Ordinal));
    }

    [Fact]
    public void An_unfinished_repair_misses_its_limit_and_is_warned_of()
    {
        var damages = new[] { Fault(0, 4), Fault(10, 30), Fault(50, 500) }.Select(fault => fault with { Kind = Words.Damage });

        var evidence = Observe(new() { DamageRepair = new(WithinHours: 10) }, 100, [.. damages]);

        Assert.Equal((3, 1 / 3.0), Seen(evidence.Figures.RepairedWithin));
        Assert.Equal((2, 12), Seen(evidence.Figures.DamageRepairHours));
        Assert.Contains(evidence.Notes, note => note.Contains("1 unfinished, open for up to 50 h", StringComparison.Ordinal));
    }

    [Fact]
    public void Drills_count_within_the_window_and_the_unit_and_change_no_status()
    {
        Entry[] log =
        [
            Drill(10, " Readying-Cold", 9), Drill(60, DrillKinds.ReadyingCold, 1), Drill(70, DrillKinds.ReadyingCold, 2),
            At(80, EntryEvent.Transferred) with { Unit = "South" }, Drill(90, DrillKinds.ReadyingCold, 6),
            Drill(91, DrillKinds.Reconnaissance, 0.25), Drill(92, DrillKinds.Reconnaissance, 0.75),
        ];
        var north = new Selection([Fold(log)], UnitFilter.Subtree("North"), Simulated: false);

        Assert.Equal((3, 3), Seen(Observe(new() { WindowDays = 2 }, 100, log).Figures.ColdReadyingHours));
        Assert.Equal((2, 0.5), Seen(Observe(new(), 100, log).Figures.ReconnaissanceHours));
        Assert.Equal((3, 4), Seen(Observer.Observe(new(), north, Start.AddHours(100), 0.9).Figures.ColdReadyingHours));
        Assert.All(Fold(log).Spells, spell => Assert.Equal(Status.Up, spell.Status));
    }

    [Theory]
    [InlineData(null, 1.0, "kind")]
    [InlineData("readying", 1.0, "kind")]
    [InlineData("reconnaissance", null, "value")]
    [InlineData("reconnaissance", 0.0, "value")]
    [InlineData("reconnaissance", 1800.0, "value")]
    public void A_drill_needs_a_known_kind_and_its_hours(string? kind, double? hours, string field) =>
        Assert.Equal(field, Assert.Single(EntryRules.Check(Drill(1, kind, hours), Start.AddDays(1), Modes.BuiltIn)).Field);

    private static (int, double) Seen(ObservedValue? value) => (value!.Count, value.Estimate);

    private static LogEvidence Observe(DataSheet sheet, double hours, params Entry[] log) =>
        Observer.Observe(sheet, new Selection([Fold(log)], default, Simulated: false), Start.AddHours(hours), 0.9);

    private static Timeline Fold(Entry[] log) => Timeline.Of(log.Append(Commissioning).Select(EntryRules.Normalise))!;

    private static Entry At(double hour, string name) => new() { Asset = "T1", Time = Start.AddHours(hour), Event = name };

    private static Entry Fault(double from, double to) => At(from, EntryEvent.Failed) with { Until = Start.AddHours(to) };

    private static Entry Work(double from, double to, string kind) =>
        At(from, EntryEvent.MaintenanceStarted) with { Until = Start.AddHours(to), Kind = kind };

    private static Entry Mode(double hour, string mode) => At(hour, EntryEvent.ModeChanged) with { Mode = mode };

    private static Entry Reading(double hour, string meter, double value) =>
        At(hour, EntryEvent.MeterRead) with { Meter = meter, Value = value };

    private static Entry Drill(double hour, string? kind, double? hours) =>
        At(hour, EntryEvent.DrillTimed) with { Kind = kind, Value = hours };
}
