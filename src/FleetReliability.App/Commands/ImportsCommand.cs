using System.CommandLine;
using FleetReliability.Analysis;
using FleetReliability.App.Hosting;
using FleetReliability.Tracking.Import;

namespace FleetReliability.App.Commands;

internal static class ImportsCommand
{
    private static readonly Argument<string> Id =
        new("IMPORT") { Description = "As the import's summary and 'fleet imports list' name it" };
    private static readonly Option<string> Reason = new("--reason") { Description = "Kept in the log" };

    public static Command Create() => new("imports", "List past imports, or undo one")
    {
        new Command("list", "The imports that changed the log, the latest first")
            .WithStore((_, host, cancellation) => host.Get<ImportHistory>().ListAsync(null, cancellation)),
        new Command("undo", "Void what an import added, and bring back what it corrected") { Id, Reason }.WithStore(UndoAsync),
    };

    private static async Task<UndoReceipt> UndoAsync(ParseResult parsed, CommandHost host, CancellationToken cancellation)
    {
        if (!Guid.TryParse(parsed.GetValue(Id), out var import))
        {
            throw new InputException(Id.Name, $"'{parsed.GetValue(Id)}' is not the id of an import. 'fleet imports list' shows them");
        }

        var receipt = await host.Get<ImportHistory>().UndoAsync(import, parsed.GetValue(Reason), CommandHost.Author, null, cancellation);
        await host.CatchUpAsync(cancellation);
        return receipt;
    }
}
