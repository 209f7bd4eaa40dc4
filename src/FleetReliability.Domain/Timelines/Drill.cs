namespace FleetReliability.Domain.Timelines;

/// <summary>One timed drill, of one of the <see cref="Entries.DrillKinds"/>, with who held the asset then.</summary>
public readonly record struct Drill(DateTime Time, string Kind, double Hours, Placement Placement);
