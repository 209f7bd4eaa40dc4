using FleetReliability.Tracking.Hosting;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace FleetReliability.App.Hosting;

internal static class Telemetry
{
    /// <summary>Nothing is sent anywhere unless one of OpenTelemetry's own variables names a collector.</summary>
    public static void AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        if (string.IsNullOrWhiteSpace(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] + configuration["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"]))
        {
            return;
        }

        // Npgsql's meter is left out: it names a pool by its connection string.
        services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("fleet"))
            .WithMetrics(metrics => metrics
                .AddMeter(TrackingServices.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddOtlpExporter());
    }
}
