using FleetReliability.Analysis.Simulation;
using FleetReliability.App.Access;
using FleetReliability.Domain.Fleets;
using FleetReliability.Tracking.Ageing;
using FleetReliability.Tracking.Files;
using FleetReliability.Tracking.Reports;
using FleetReliability.Tracking.Simulation;

namespace FleetReliability.App.Api;

internal static class AgeingRoutes
{
    private const string Json = "application/json";

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/fit/ages", FitAsync).RequireAuthorization(Policies.Read).WithSummary("A law over a type's ages, fitted to the log");
        api.MapGet("/stock", StockAsync).RequireAuthorization(Policies.Read).WithSummary("Each stored asset's chance of being good now");

        var engineer = api.MapGroup("").RequireAuthorization(Policies.Engineer);
        engineer.MapPost("/fit/ages", FitWithPriorAsync).Accepts<ScenarioPrior>(Json)
            .WithSummary("The same fit, and beside it one that a scenario's reports supplement");
        engineer.MapGet("/scenario", ScenarioAsync).WithSummary("A scenario that starts from a type's fitted model");
        engineer.MapPost("/simulate", SimulateAsync).Accepts<Scenario>(Json).Produces(StatusCodes.Status200OK, contentType: "text/csv")
            .WithSummary("A scenario's event log; nothing is stored");
        engineer.MapPost("/study", StudyAsync).Accepts<StudyRequest>(Json).WithSummary("A recovery study; closing the connection stops it");
    }

    private static async Task<AgeFitReport> FitAsync(
        [AsParameters] AgeFitRequest request, Viewer viewer, Reporter reporter, CancellationToken cancellation)
    {
        var view = await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation);
        return new AgeFitter(view, request with { Unit = viewer.NarrowUnit(request.Unit) }, null, cancellation).Report;
    }

    private static async Task<AgeFitReport> FitWithPriorAsync(
        [AsParameters] AgeFitRequest request, HttpRequest http, Reporter reporter, CancellationToken cancellation)
    {
        var view = await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation);
        return new AgeFitter(view, request, await http.ReadBodyAsync<ScenarioPrior>(), cancellation).Report;
    }

    private static async Task<Stock> StockAsync(
        [AsParameters] Scope scope, string? knownAt, string? timeZone, Viewer viewer, Reporter reporter, CancellationToken cancellation)
    {
        var view = await reporter.ViewAsync(knownAt, timeZone, cancellation);
        return Stock.Of(view.Fleet, viewer.Narrow(scope.Cleaned()), view.Now);
    }

    private static async Task<Scenario> ScenarioAsync(
        string? type, bool? simulated, string? knownAt, string? timeZone, Reporter reporter, CancellationToken cancellation) =>
        FittedScenario.Of(await reporter.ViewAsync(knownAt, timeZone, cancellation), type, simulated);

    private static async Task<IResult> SimulateAsync(long? seed, HttpRequest http, CancellationToken cancellation)
    {
        var log = SimulatedLog.Of(await http.ReadBodyAsync<Scenario>(), seed ?? 1, cancellation: cancellation);
        return TypedResults.Stream(output => SimulatedLogFile.WriteAsync(log, TableFormat.Csv, output, cancellation), "text/csv", "simulated.csv");
    }

    private static async Task<StudyResult> StudyAsync(HttpRequest http, CancellationToken cancellation) =>
        await new RecoveryStudy(await http.ReadBodyAsync<StudyRequest>(), cancellation).RunAsync(cancellation: cancellation);
}
