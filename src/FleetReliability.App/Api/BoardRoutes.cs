using FleetReliability.App.Access;
using FleetReliability.Tracking;
using FleetReliability.Tracking.Boards;
using FleetReliability.Tracking.Log;
using FleetReliability.Tracking.Reports;
using FleetReliability.Tracking.Settings;
using FleetReliability.Tracking.Work;

namespace FleetReliability.App.Api;

internal sealed record EntryPreview(IReadOnlyList<Misfit> Misfits);

internal static class BoardRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/board", BoardAsync).RequireAuthorization(Policies.Read)
            .WithSummary("Ready of held by type and unit, what is down, availability and its trend, and what costs the most hours");
        api.MapGet("/stoppages", StoppagesAsync).RequireAuthorization(Policies.Read)
            .WithSummary("The outages, maintenance and checks behind the board's down hours; by asset and then by time");
        api.MapGet("/work", WorkAsync).RequireAuthorization(Policies.Read)
            .WithSummary("Open faults, waits for parts, checks and maintenance due, and entries that need attention");
        api.MapPost("/events/preview", PreviewAsync).RequireAuthorization(Policies.Write).Takes<EntryInput>()
            .WithSummary("Which entries would need attention if this one were logged; nothing is stored");
    }

    private static async Task<Board> BoardAsync(
        [AsParameters] BoardRequest request, Viewer viewer, Reporter reporter, CancellationToken cancellation) =>
        BoardBuilder.Build(
            await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation),
            request with { Unit = viewer.NarrowUnit(request.Unit) });

    private static async Task<Paged<Stoppage>> StoppagesAsync(
        [AsParameters] BoardRequest request, string? asset, int? limit, string? after, Viewer viewer,
        Reporter reporter, CancellationToken cancellation)
    {
        var view = await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation);
        var last = Paging.Decode<string>(after);
        var rest = Stoppages.In(view, request with { Unit = viewer.NarrowUnit(request.Unit) }, asset)
            .Where(stoppage => string.CompareOrdinal(Key(stoppage), last) > 0)
            .OrderBy(Key, StringComparer.Ordinal);
        return Paging.Take(rest, limit, Key, view.Fleet.Position);

        static string Key(Stoppage stoppage) =>
            $"{stoppage.Asset}\0{stoppage.Start:O}{stoppage.Status}{stoppage.End ?? DateTime.MaxValue:O}{stoppage.Job?.EntryId}";
    }

    private static async Task<WorkList> WorkAsync(
        [AsParameters] WorkRequest request, Viewer viewer, Reporter reporter, CancellationToken cancellation) =>
        WorkList.Of(await reporter.ViewAsync(request.KnownAt, request.TimeZone, cancellation),
            request with { Unit = viewer.NarrowUnit(request.Unit) });

    private static async Task<EntryPreview> PreviewAsync(
        HttpRequest request, Viewer viewer, LogReader reader, CatalogStore catalog, CancellationToken cancellation)
    {
        var entry = (await request.ReadBodyAsync<EntryInput>()).ToEntry((await catalog.ReadAsync(cancellation)).Zone(), "");
        return new EntryPreview(EntryFit.OfSaving(await EntryRoutes.OwnLogAsync(entry.Asset, viewer, reader, cancellation), entry));
    }
}
