using FleetReliability.App.Access;
using FleetReliability.Tracking.Fits;
using FleetReliability.Tracking.Laws;
using FleetReliability.Tracking.Reports;

namespace FleetReliability.App.Api;

internal static class LawRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/fit", FitAsync).RequireAuthorization(Policies.Read).WithSummary("Laws of failure and restoration, fitted to the log");
        api.MapGet("/laws", ListAsync).RequireAuthorization(Policies.WholeFleet).WithSummary("Every version of the published laws");
        api.MapGet("/laws/compare", CompareAsync).RequireAuthorization(Policies.WholeFleet)
            .WithSummary("Two versions against the same data");
        api.MapPost("/laws", PublishAsync).RequireAuthorization(Policies.Engineer)
            .WithSummary("Fit a law, or give one, and put it in force")
            .Accepts<PublishRequest>("application/json");
        api.MapPost("/laws/rollback", RollBackAsync).RequireAuthorization(Policies.Engineer)
            .WithSummary("Put another version in force, or none")
            .Accepts<RollbackRequest>("application/json");
    }

    private static async Task<FitReport> FitAsync(
        [AsParameters] FitRequest request, Viewer viewer, Reporter reporter, CancellationToken cancellation) => Fitter.Fit(
        await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation), request with { Unit = viewer.NarrowUnit(request.Unit) },
        cancellation);

    private static async Task<LawList> ListAsync(
        string? type, string? knownAt, string? timeZone, Reporter reporter, CancellationToken cancellation) =>
        LawList.Of(await reporter.ViewAsync(knownAt, timeZone, cancellation), type);

    private static async Task<LawComparison> CompareAsync(
        [AsParameters] CompareRequest request, Reporter reporter, CancellationToken cancellation) =>
        LawComparison.Of(await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation), request, cancellation);

    private static async Task<LawReceipt> PublishAsync(
        HttpRequest request, Viewer viewer, LawPublisher publisher, CancellationToken cancellation) =>
        await publisher.PublishAsync(await request.ReadBodyAsync<PublishRequest>(), viewer.Name, cancellation);

    private static async Task<LawReceipt> RollBackAsync(
        HttpRequest request, Viewer viewer, LawPublisher publisher, CancellationToken cancellation) =>
        await publisher.RollBackAsync(await request.ReadBodyAsync<RollbackRequest>(), viewer.Name, cancellation);
}
