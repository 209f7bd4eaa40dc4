using System.Text.Json;
using FleetReliability.Testing;
using FleetReliability.Tracking.Files;
using FleetReliability.Tracking.Import;
using FleetReliability.Tracking.Import.Reading;
using FleetReliability.Tracking.Reports;
using FleetReliability.Tracking.Storage;
using FleetReliability.Tracking.Tests.Import.Reading;
using Npgsql;

namespace FleetReliability.Tracking.Tests.Import;

/// <summary>For tests that take files into a real store.</summary>
public abstract class StoreTest : ReadingTest
{
    protected const string DowntimeMap =
        """
        { "columns": { "asset": "asset", "start": "from", "end": "to" },
          "defaultKind": "failure", "type": "truck", "inServiceFrom": "2025-01-01" }
        """;

    protected static ReportRequest January { get; } = new("2025-01-01", "2025-02-01");

    protected static async Task<ImportSummary> ImportFileAsync(TestServer server, string path, ReadOptions reading, bool dryRun = false)
    {
        using var file = LogFile.Read(path, reading);
        return await server.Get<Importer>().ImportAsync(file, new ImportOptions("list.csv", TestServer.Author, dryRun), default);
    }

    protected static async Task<Report> ReportAsync(TestServer server, ReportRequest? request = null)
    {
        await server.CatchUpAsync();
        return await server.Get<Reporter>().ReportAsync(request ?? January, default);
    }

    protected static async Task<long> CountAsync(TestServer server, string sql = "select count(*) from fleet.mt_events")
    {
        await using var connection = await server.Get<NpgsqlDataSource>().OpenConnectionAsync();
        return await connection.Sql(sql).SingleAsync(row => row.GetInt64(0), default);
    }

    protected static string Json(object value) => JsonSerializer.Serialize(value, FleetJson.Options);

    /// <summary>Imports rows of asset, start and end.</summary>
    protected Task<ImportSummary> ImportAsync(TestServer server, params string[] rows) =>
        ImportFileAsync(server, Write(string.Join('\n', rows.Prepend("asset,from,to")) + "\n"), Options(DowntimeMap));
}
