using FleetReliability.Tracking.Forecasts;
using FleetReliability.Tracking.Reports;

namespace FleetReliability.App.Api;

internal static class ForecastRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/forecast", ForecastAsync).WithSummary("How many assets will be ready, and each one's chance");
        api.MapGet("/backtest", BacktestAsync).WithSummary("How forecasts from past origins did, beside two simple methods");
    }

    private static async Task<Forecast> ForecastAsync(
        [AsParameters] ForecastRequest request, Reporter reporter, Forecaster forecaster, CancellationToken cancellation) =>
        forecaster.Forecast(await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation), request);

    private static async Task<TrackRecord> BacktestAsync(
        [AsParameters] BacktestRequest request, Reporter reporter, Backtester backtester, CancellationToken cancellation) =>
        backtester.Backtest(await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation), request, cancellation);
}
