using System.CommandLine;
using FleetReliability.App.Hosting;
using FleetReliability.Tracking.Import;
using FleetReliability.Tracking.Import.Reading;
using FleetReliability.Tracking.Log;
using FleetReliability.Tracking.Settings;

namespace FleetReliability.App.Commands;

internal static class ImportCommand
{
    private static readonly Argument<string> File = new("FILE") { Description = "An event log, a downtime table or an asset register" };
    private static readonly Option<string> Map = new("--map") { Description = "How to read a downtime table", HelpName = "MAP.json" };
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Say what would change, and store nothing" };
    private static readonly Option<bool> SkipBadRows = new("--skip-bad-rows") { Description = "Store the good rows although some are bad" };

    public static Command Create() =>
        new Command("import", "Add a file's rows to the log: all of them or none") { File, Map, DryRun, SkipBadRows }.WithStore(ImportAsync);

    private static async Task<ImportSummary> ImportAsync(ParseResult parsed, CommandHost host, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(File);
        var catalog = await host.Get<CatalogStore>().ReadAsync(cancellation);
        var reading = new ReadOptions
        {
            Map = parsed.GetValue(Map) is { } map ? ImportMap.Load(map) : null,
            Zone = catalog.Zone(parsed.GetValue(StoreCommand.TimeZone)),
            Now = host.Get<TimeProvider>().GetUtcNow().UtcDateTime,
            Modes = catalog.Modes,
        };
        var options = new ImportOptions(Path.GetFileName(path), CommandHost.Author, parsed.GetValue(DryRun), parsed.GetValue(SkipBadRows));
        ImportSummary summary;
        using (var file = LogFile.Read(path, reading, cancellation))
        {
            summary = await host.Get<Importer>().ImportAsync(file, options, cancellation);
        }

        if (!options.DryRun)
        {
            await host.CatchUpAsync(cancellation);
        }

        return summary;
    }
}
