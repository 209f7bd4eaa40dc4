using FleetReliability.App.Access;
using FleetReliability.Tracking.Forecasts;
using FleetReliability.Tracking.Reports;

namespace FleetReliability.App.Api;

internal static class ForecastRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/forecast", ForecastAsync).RequireAuthorization(Policies.Read)
            .WithSummary("How many assets will be ready, and each one's chance");
        api.MapGet("/backtest", BacktestAsync).RequireAuthorization(Policies.Read)
            .WithSummary("How forecasts from past origins did, beside two simple methods");
    }

    private static async Task<Forecast> ForecastAsync(
        [AsParameters] ForecastRequest request, Viewer viewer, Reporter reporter, Forecaster forecaster, CancellationToken cancellation) =>
        forecaster.Forecast(
            await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation),
            request with { Unit = viewer.NarrowUnit(request.Unit) });

    private static async Task<TrackRecord> BacktestAsync(
        [AsParameters] BacktestRequest request, Viewer viewer, Reporter reporter, Backtester backtester, CancellationToken cancellation) =>
        backtester.Backtest(
            await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation),
            request with { Unit = viewer.NarrowUnit(request.Unit) },
            cancellation);
}
