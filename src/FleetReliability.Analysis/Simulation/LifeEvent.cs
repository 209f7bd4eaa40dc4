namespace FleetReliability.Analysis.Simulation;

public enum LifeEventKind
{
    Commissioned,
    ModeChanged,
    Failed,
    Damaged,
    AwaitingParts,
    RepairStarted,
    Restored,
    NoFaultFound,
    MaintenanceStarted,
    MaintenanceCompleted,
    CheckStarted,
    CheckPassed,
    CheckFailed,
    MeterRead,
    Expended,
    WrittenOff,
}

/// <summary>Something that an observer of a simulated asset would log. The moment of a hidden failure is not among them.</summary>
/// <param name="Hours">From the start of the scenario.</param>
/// <param name="Name">The mode, component, kind of maintenance or meter.</param>
/// <param name="Value">The age in hours at a commissioning, or a meter's reading.</param>
public readonly record struct LifeEvent(double Hours, LifeEventKind Kind, string? Name = null, double Value = 0);

/// <summary>One asset's life, in order of time.</summary>
/// <param name="Place">Its place in its type's fleet, from 0. Its replacements have the same.</param>
public sealed record SimulatedAsset(string Name, int Place, string Type, string? Unit, string? Conditions, IReadOnlyList<LifeEvent> Events);
