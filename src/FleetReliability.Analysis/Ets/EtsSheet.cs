namespace FleetReliability.Analysis.Ets;

/// <summary>
/// A type's data sheet. Anything may be left out: the score is then partial, and names it. An empty list means "none",
/// where a list left out means "not known".
/// </summary>
public record EtsSheet
{
    public UseInputs? Use { get; init; }

    public StorageInputs? Storage { get; init; }

    public ReadyingInputs? Readying { get; init; }

    public ReconnaissanceInputs? Reconnaissance { get; init; }

    public EvacuationInputs? Evacuation { get; init; }

    public DamageRepairInputs? DamageRepair { get; init; }

    /// <summary>Indicators given directly. Each stands until observations, with the inputs above, are enough to work it out.</summary>
    public EtsIndicators? Indicators { get; init; }

    public EtsObservations? Observed { get; init; }
}

/// <summary>The figures that a type is scored on.</summary>
public sealed record EtsIndicators(
    double? TechnicalUtilisation = null,
    double? StorageHoursPerYear = null,
    double? ReadyingHours = null,
    double? ReconnaissanceHours = null,
    double? Evacuation = null,
    double? DamageRepairHours = null,
    double? RepairedWithin = null);

/// <param name="FailuresPerHour">Per running hour, not per calendar hour.</param>
/// <param name="Maintenance">Over the whole life.</param>
public sealed record UseInputs(
    double? LifeKm = null,
    double? MeanSpeedKmh = null,
    double? FailuresPerHour = null,
    double? MeanRepairHours = null,
    IReadOnlyList<RepeatedJob>? Maintenance = null,
    MediumRepairInputs? MediumRepair = null);

/// <summary>A job done <paramref name="Count"/> times, for <paramref name="Hours"/> each time.</summary>
/// <param name="Kind">The job's name; for maintenance, it ties the job to observed durations.</param>
public sealed record RepeatedJob(double? Count = null, double? Hours = null, string? Kind = null);

/// <param name="Completeness">The share of a medium repair's work that the listed assemblies make up.</param>
public sealed record MediumRepairInputs(double? Completeness = null, IReadOnlyList<RepeatedJob>? Assemblies = null);

/// <param name="Maintenance">Over all of the <paramref name="Years"/>.</param>
public sealed record StorageInputs(
    double? Years = null,
    IReadOnlyList<RepeatedJob>? Maintenance = null,
    double? FailuresPerYear = null,
    double? MeanRepairHours = null);

/// <param name="Warm">Above +5 °C.</param>
/// <param name="Cold">From there to −25 °C.</param>
/// <param name="Severe">From there to −40 °C.</param>
public sealed record ReadyingInputs(ReadyingBand? Warm = null, ReadyingBand? Cold = null, ReadyingBand? Severe = null);

public sealed record ReadyingBand(double? LeaveParkHours = null, double? FullReadyHours = null);

public sealed record ReconnaissanceInputs(double? DetectHours = null, double? IdentifyHours = null, double? AssessHours = null);

/// <param name="PulleyEfficiency">Of one block.</param>
public sealed record EvacuationInputs(
    double? WeightKn = null,
    double? TractorWeightKn = null,
    double? WinchKn = null,
    int? PulleyBlocks = null,
    double PulleyEfficiency = 0.95,
    Couplings? Couplings = null,
    double? SlopeDegrees = null,
    double? SlopeResistance = null,
    double? LevelResistance = null,
    double? FirstGearPullKn = null,
    double? PullAtSpeedKn = null);

/// <summary>How well the type couples in each way, from 0 to 1. Listing a mechanised coupling, even at 0, changes the weights.</summary>
public sealed record Couplings(double? Flexible = null, double? Rigid = null, double? Mechanised = null);

/// <param name="Trials">For each trial, every assembly's chance of being damaged, in the order of <paramref name="Assemblies"/>.</param>
public sealed record DamageRepairInputs(
    IReadOnlyList<VehicleAssembly>? Assemblies = null,
    IReadOnlyList<IReadOnlyList<double>>? Trials = null,
    RepairCompleteness? Completeness = null,
    ExtraWork? ExtraWork = null,
    double? WithinHours = null);

/// <param name="Group">Groups are worked on in parallel.</param>
/// <param name="Behind">The names of the assemblies that must come out to reach this one.</param>
public sealed record VehicleAssembly(
    string Name,
    string? Group = null,
    double? SearchHours = null,
    double? ReplaceHours = null,
    double? WiringHours = null,
    IReadOnlyList<string>? Behind = null);

/// <summary>The shares of searching, replacing and wiring work that the listed assemblies make up.</summary>
public sealed record RepairCompleteness(double? Systems = null, double? Assemblies = null, double? Wiring = null);

/// <summary>Replacing for t hours takes (a·t^(−sigma) + c)·t hours, with the work that comes with it.</summary>
public sealed record ExtraWork(double? A = null, double? Sigma = null, double? C = null);
