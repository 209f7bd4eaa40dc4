using FleetReliability.Domain.Fleets;
using FleetReliability.Tracking.Estimates;
using FleetReliability.Tracking.Reports;

namespace FleetReliability.App.Api;

internal static class FigureRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/report", ReportAsync).WithSummary("The figures for a window");
        api.MapGet("/readiness", ReadinessAsync).WithSummary("The consumer's latest estimates for a type, a unit or the whole fleet");
    }

    private static Task<Report> ReportAsync([AsParameters] ReportRequest request, Reporter reporter, CancellationToken cancellation) =>
        reporter.ReportAsync(request, cancellation);

    private static Task<Readiness> ReadinessAsync(string? type, string? unit, EstimateStore estimates, CancellationToken cancellation) =>
        estimates.ReadAsync(new Scope(type, unit), cancellation);
}
