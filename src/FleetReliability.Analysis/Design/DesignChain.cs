using FleetReliability.Analysis.Markov;

namespace FleetReliability.Analysis.Design;

/// <summary>The design model's four states for one set of rates. It starts in standby.</summary>
internal sealed record DesignChain(
    double FailureRate, double CallRate, double MaintenanceRate, double RestorationRate, double MaintenanceEndRate, double ReturnRate)
{
    public const string Maintenance = "maintenance";
    public const string Failed = "failed";

    private const int InStandby = 0;
    private const int InUse = 1;
    private const int InMaintenance = 2;
    private const int InFailed = 3;

    private static readonly StateSpace Space = new([new("standby", true), new("use", true), new(Maintenance, false), new(Failed, false)]);

    public StateSolution Solve(IReadOnlyList<double> times) =>
        Space.Solution(Graph(), InStandby, meanStays: null, times, Kolmogorov.Solve(Graph(), InStandby, times));

    /// <summary>
    /// From the hours in each state per hour in standby. Where a state is never left, the general solver finds the limit.
    /// </summary>
    public double Availability()
    {
        var use = CallRate / (FailureRate + ReturnRate);
        var down = use * FailureRate / RestorationRate + MaintenanceRate / MaintenanceEndRate;
        return double.IsFinite(use + down) ? (1 + use) / (1 + use + down) : Space.Availability(LongRun.Shares(Graph(), InStandby));
    }

    /// <summary>The failure rate times the share of the up time that is spent in use.</summary>
    public double FailuresPerUpHour() => CallRate > 0 ? FailureRate * CallRate / (CallRate + FailureRate + ReturnRate) : 0;

    public double[] AvailabilityAt(IReadOnlyList<double> times, CancellationToken cancellation) =>
        times.Count == 0 ? [] : Array.ConvertAll(Kolmogorov.Solve(Graph(), InStandby, times, cancellation), Space.Availability);

    private StateGraph Graph() => new(
        Space.Count,
        [
            new Arc(InStandby, InUse, CallRate),
            new Arc(InUse, InFailed, FailureRate),
            new Arc(InFailed, InStandby, RestorationRate),
            new Arc(InStandby, InMaintenance, MaintenanceRate),
            new Arc(InMaintenance, InStandby, MaintenanceEndRate),
            new Arc(InUse, InStandby, ReturnRate),
        ]);
}
