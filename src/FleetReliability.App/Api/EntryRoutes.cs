using FleetReliability.App.Access;
using FleetReliability.Tracking.Log;
using FleetReliability.Tracking.Settings;

namespace FleetReliability.App.Api;

internal static class EntryRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/events", LogAsync).RequireAuthorization(Policies.Write).WithSummary("Log entries: all of them or none, and safe to repeat");
    }

    private static async Task<LogReceipt> LogAsync(
        HttpRequest request, Viewer viewer, LogWriter writer, CatalogStore catalog, CancellationToken cancellation)
    {
        var inputs = await request.ReadBodyAsync<EntryInput[]>();
        var zone = (await catalog.ReadAsync(cancellation)).Zone();
        return await writer.LogAsync([.. inputs.Select((input, index) => input.ToEntry(zone, $"[{index}]."))], viewer.Author, cancellation);
    }
}
