using System.Text;
using System.Text.Json.Nodes;
using FleetReliability.Analysis;
using FleetReliability.Analysis.Distributions;
using FleetReliability.Tracking.Files;

namespace FleetReliability.Tracking.Tests.Files;

public class JsonFileTests
{
    private enum Side
    {
        FrontLeft,
        Rear,
    }

    [Fact]
    public void Comments_trailing_commas_and_a_late_discriminator_are_read()
    {
        var sample = JsonFile.Parse<Sample>(
            """
            { // a comment
              "name": "a", "count": 1e3, "side": "front-left", "gaps": [1, null,],
              "laws": { "x": { "y": { "rate": 2, /* last */ "distribution": "exponential" } } },
            }
            """,
            "m.json");

        Assert.Equal((1000, Side.FrontLeft, null), (sample.Count, sample.Side, sample.Limit));
        Assert.Equal([1, null], sample.Gaps!);
        Assert.Equal(new ExponentialDistribution(2), sample.Laws!["x"]["y"]);
    }

    [Theory]
    [InlineData("""{"name": "a", "cuont": 1}""", "cuont: unknown key. Did you mean 'count'?")]
    [InlineData("""{"name": "a", "Name": "b"}""", "Name: this key is given twice")]
    [InlineData("""{"count": 1}""", "name: this key is required")]
    [InlineData("""{"name": null}""", "name: needs a value, not null")]
    [InlineData("""{"name": 4}""", "name: expected text in quotes, but found 4")]
    [InlineData("""{"name": "\ud800"}""", "name: expected text")]
    [InlineData("""{"\ud800": 1}""", "half of a character")]
    [InlineData("""{"name": "a", "count": 1.5}""", "count: expected a whole number, but found 1.5")]
    [InlineData("""{"name": "a", "count": 1e12}""", "count: the number is too large")]
    [InlineData("""{"name": "a", "limit": 1e999}""", "limit: the number is too large")]
    [InlineData("""{"name": "a", "limit": "1"}""", "limit: expected a number, but found \"1\"")]
    [InlineData("""{"name": "a", "side": "raer"}""", "side: 'raer' is not known. Did you mean 'rear'?")]
    [InlineData("""{"name": "a", "gaps": {}}""", "gaps: expected a list in [ ], but found an object")]
    [InlineData("""{"name": "a", "tags": ["x", null]}""", "tags[1]: needs a value")]
    [InlineData("""{"name": "a", "laws": {"x": {}, "x": {}}}""", "laws.x: this key is given twice")]
    [InlineData("""{"name": "a", "laws": {"x": {"y": null}}}""", "laws.x.y: needs a value")]
    [InlineData("""{"name": "a", "laws": {"x": {"y": {"rate": 1}}}}""", "laws.x.y.distribution: this key is required")]
    [InlineData("""{"name": "a", "laws": {"x": {"y": {"distribution": "weibul"}}}}""", "Did you mean 'weibull'?")]
    [InlineData("""{"name": "a", "laws": {"x": {"y": {"distribution": "weibull", "shape": 1}}}}""", "laws.x.y.scale: this key is required")]
    [InlineData("{\n\"name\" 1}", "line 2, column 8: not valid JSON")]
    [InlineData("[]", "expected an object")]
    [InlineData("null", "needs a value")]
    [InlineData(" ", "empty")]
    public void A_misfit_is_refused_with_its_place_and_no_type_name(string text, string expected)
    {
        var message = Assert.Throws<InputException>(() => JsonFile.Parse<Sample>(text, "m.json")).Message;

        Assert.StartsWith("m.json: ", message, StringComparison.Ordinal);
        Assert.Contains(expected, message, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"System\.|Sample|Int32", message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_names_the_encoding(string encoding)
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, """{"name": "тягач"}""", Encoding.GetEncoding(encoding));

        var sample = JsonFile.Read<Sample>(path);

        File.Delete(path);
        Assert.Equal("тягач", sample.Name);
    }

    [Fact]
    public void A_missing_file_is_bad_input() =>
        Assert.Equal(
            "absent.json: there is no such file", Assert.Throws<InputException>(() => JsonFile.Read<Sample>("absent.json")).Message);

    [Fact]
    public void A_node_is_read_like_text() => Assert.Equal("a", JsonFile.Parse<Sample>(new JsonObject { ["name"] = "a" }, "body").Name);

    [Fact]
    public void A_constructor_parameter_without_a_setter_is_required_too()
    {
        Assert.Equal(2, JsonFile.Parse<ReadOnlySample>("""{"hours": 2}""", "body").Hours);
        Assert.Throws<InputException>(() => JsonFile.Parse<ReadOnlySample>("{}", "body"));
    }

    private sealed class ReadOnlySample(double hours)
    {
        public double Hours { get; } = hours;
    }

    private sealed record Sample(string Name, double? Limit, int Count = 1, Side Side = Side.Rear)
    {
        public IReadOnlyList<double?>? Gaps { get; init; }

        public IReadOnlyList<string> Tags { get; init; } = [];

        public Dictionary<string, IReadOnlyDictionary<string, Distribution>>? Laws { get; init; }
    }
}
