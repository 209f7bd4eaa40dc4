namespace FleetReliability.Analysis.Markov;

/// <param name="Name">Compared exactly, with regard to case.</param>
/// <param name="Up">Whether time in this state counts as available.</param>
public sealed record ModelState(string Name, bool Up);

/// <param name="Availability">The sum over the up states.</param>
public sealed record StateShares(double Availability, IReadOnlyDictionary<string, double> States);

/// <summary>The chance of each state, <paramref name="Time"/> hours from the start.</summary>
public sealed record StatesAtTime(double Time, double Availability, IReadOnlyDictionary<string, double> States);

/// <param name="Stationary">The long-run share of time in each state, starting from the initial one.</param>
/// <param name="MeanHoursToDown">The mean first passage to a down state. Null when a down state may never be reached.</param>
public sealed record StateSolution(
    StateShares Stationary, IReadOnlyList<StatesAtTime> Transient, double? MeanHoursToDown, string? MeanHoursToDownReason);
