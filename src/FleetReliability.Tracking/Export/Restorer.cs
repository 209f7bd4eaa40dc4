using System.Text;
using System.Text.Json;
using FleetReliability.Domain;
using FleetReliability.Domain.Events;
using FleetReliability.Tracking.Storage;
using Marten;
using Npgsql;
using NpgsqlTypes;

namespace FleetReliability.Tracking.Export;

/// <param name="Events">How many were restored.</param>
/// <param name="Assets">How many assets they are about.</param>
/// <param name="Position">That of the last event.</param>
/// <param name="Warnings">Empty when the store is the same as the exported one.</param>
public sealed record RestoreSummary(long Events, int Assets, long Position, IReadOnlyList<string> Warnings);

/// <summary>
/// Puts a full export into an empty store, all of it or none. The rows are copied straight into Marten's tables while every writer
/// is locked out, since an append would group them by stream and renumber them, and figures and laws name positions of the log.
/// </summary>
public sealed class Restorer(IDocumentStore store, TimeProvider clock)
{
    private const int EventsBetweenReports = 10_000;

    /// <param name="path">The export.</param>
    /// <param name="name">What messages call it, where its path is a temporary one.</param>
    /// <param name="progress">Hears how many events have been stored.</param>
    /// <param name="cancellation">Stops the restore, leaving nothing.</param>
    public async Task<RestoreSummary> RestoreAsync(string path, string? name, IProgress<long>? progress, CancellationToken cancellation)
    {
        var file = new FullExportFile(path, name);
        var (versions, last) = Survey(file, cancellation);
        await using var write = await LogTransaction.BeginAsync(store, null, "", clock, cancellation);
        var connection = write.Connection;
        var (isEmpty, spent) = await connection
            .Sql("""
                select not exists (select from fleet.mt_events), case when is_called then last_value else 0 end
                from fleet.mt_events_sequence
                """)
            .SingleAsync(row => (row.GetBoolean(0), row.GetInt64(1)), cancellation);
        if (!isEmpty)
        {
            throw new ConflictException(
                "This store already has a log. A full export restores only into an empty one: name a new --data folder.");
        }

        if (last == 0)
        {
            return new RestoreSummary(0, 0, 0, []);
        }

        long[] counts = [.. versions.Values];
        await connection
            .Sql("insert into fleet.mt_streams (id, version) select * from unnest($1, $2)", versions.Keys.ToArray(), counts)
            .ExecuteAsync(cancellation);

        // The projection may have passed the positions that an interrupted write used up, and would never come back to them.
        await CopyAsync(connection, file, spent, progress, cancellation);
        await connection.Sql("select setval('fleet.mt_events_sequence', $1)", spent + last).ExecuteAsync(cancellation);
        await write.CommitAsync(cancellation);
        return new RestoreSummary(
            versions.Values.Sum(),
            versions.Keys.Count(stream => stream != Streams.Catalog),
            spent + last,
            spent == 0 ? [] : [$"An interrupted write had used up positions in this store, so each is {spent} higher than in the export."]);
    }

    /// <summary>Checks the whole file before anything is written, and counts each stream's events.</summary>
    private (Dictionary<string, long> Versions, long Last) Survey(FullExportFile file, CancellationToken cancellation)
    {
        var versions = new Dictionary<string, long>(StringComparer.Ordinal);
        long last = 0;
        foreach (var (line, exported) in file.Events())
        {
            cancellation.ThrowIfCancellationRequested();
            if ((exported.Position <= last ? "is out of order" : Objection(exported)) is { } cause)
            {
                throw file.Damaged(line, cause);
            }

            versions[exported.Stream] = versions.GetValueOrDefault(exported.Stream) + 1;
            last = exported.Position;
        }

        return (versions, last);
    }

    /// <summary>An event that cannot be read would stop the projection for good.</summary>
    private string? Objection(ExportedEvent exported)
    {
        if (!EventTypes.ByName.TryGetValue(exported.Type, out var type))
        {
            return $"has an event of the unknown type '{exported.Type}'. The file is damaged, or needs a newer fleet";
        }

        try
        {
            using var json = new MemoryStream(Encoding.UTF8.GetBytes(exported.Data.GetRawText()));
            return store.Options.Serializer().FromJson(type, json) switch
            {
                AssetEvent when Streams.AssetKey(exported.Stream) is not null => null,
                CatalogEvent when exported.Stream == Streams.Catalog => null,
                _ => $"has an event that does not belong in the stream '{exported.Stream}'",
            };
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException or ArgumentException or Analysis.InputException)
        {
            return $"cannot be read as an event of the type '{exported.Type}'";
        }
    }

    private async Task CopyAsync(
        NpgsqlConnection connection, FullExportFile file, long shift, IProgress<long>? progress, CancellationToken cancellation)
    {
        var versions = new Dictionary<string, long>(StringComparer.Ordinal);
        var classes = EventTypes.ByName.ToDictionary(
            pair => pair.Key, pair => $"{pair.Value.FullName}, {pair.Value.Assembly.GetName().Name}");
        var now = clock.GetUtcNow().UtcDateTime;
        long copied = 0;
        await using var copy = await connection.BeginBinaryImportAsync(
            "copy fleet.mt_events (seq_id, id, stream_id, version, data, type, timestamp, mt_dotnet_type) from stdin (format binary)",
            cancellation);
        copy.Timeout = LogTransaction.LongestWait;
        foreach (var (_, (position, stream, type, data)) in file.Events())
        {
            await copy.StartRowAsync(cancellation);
            await copy.WriteAsync(position + shift, cancellation);
            await copy.WriteAsync(Guid.CreateVersion7(), cancellation);
            await copy.WriteAsync(stream, NpgsqlDbType.Varchar, cancellation);
            await copy.WriteAsync(versions[stream] = versions.GetValueOrDefault(stream) + 1, cancellation);
            await copy.WriteAsync(data.GetRawText(), NpgsqlDbType.Jsonb, cancellation);
            await copy.WriteAsync(type, NpgsqlDbType.Varchar, cancellation);
            await copy.WriteAsync(now, NpgsqlDbType.TimestampTz, cancellation);
            await copy.WriteAsync(classes[type], NpgsqlDbType.Varchar, cancellation);
            if (++copied % EventsBetweenReports == 0)
            {
                progress?.Report(copied);
            }
        }

        await copy.CompleteAsync(cancellation);
    }
}
