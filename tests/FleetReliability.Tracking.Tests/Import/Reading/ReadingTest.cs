using FleetReliability.Domain.Entries;
using FleetReliability.Tracking.Import.Reading;
using FleetReliability.Tracking.Tests.Files;

namespace FleetReliability.Tracking.Tests.Import.Reading;

public abstract class ReadingTest : FileTest
{
    protected static ReadOptions Options(string? map = null) =>
        new() { Now = Utc("2026-01-01"), Map = map is null ? null : ImportMap.Parse(map, "map.json") };

    protected static List<Entry> EntriesOf(LogFileContents contents) =>
        [.. contents.ByAsset().SelectMany(asset => asset.Entries).OrderBy(entry => entry.Row).Select(entry => entry.Entry)];

    /// <summary>The entries of a file that has to have no bad rows.</summary>
    protected static List<Entry> GoodEntries(string path, ReadOptions options)
    {
        using var contents = LogFile.Read(path, options);
        Assert.Empty(contents.Problems);
        return EntriesOf(contents);
    }

    protected static void AssertSays(IEnumerable<string> notes, params string[] words) =>
        Assert.Contains(notes, note => words.All(word => note.Contains(word, StringComparison.Ordinal)));

    protected LogFileContents Read(string text, string? map = null) => LogFile.Read(Write(text), Options(map));
}
