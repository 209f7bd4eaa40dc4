using System.Text.RegularExpressions;
using System.Xml.Linq;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Pages;

public sealed partial class TextResourceTests
{
    private static readonly string Sources = Repository.PathOf("src/FleetReliability.App/Pages");
    private static readonly string Resources = Path.Combine(Sources, "Text.resx");

    [Fact]
    public void The_resources_hold_exactly_the_text_that_the_pages_use()
    {
        var used = KeysInSources();
        if (Environment.GetEnvironmentVariable("FLEET_UPDATE_SNAPSHOTS") == "1")
        {
            Write(used);
        }

        var held = XDocument.Load(Resources).Descendants("data").Select(data => (string?)data.Attribute("name")).OfType<string>().ToList();
        string[] differences =
        [
            .. used.Select(App.Pages.Text.ResourceName).Except(held).Select(key => $"missing: {key}"),
            .. held.Except(used.Select(App.Pages.Text.ResourceName)).Select(key => $"unused: {key}"),
        ];
        Assert.NotEmpty(used);
        Assert.True(
            differences is [], $"Run this test with FLEET_UPDATE_SNAPSHOTS=1 to rewrite Text.resx.\n{string.Join('\n', differences)}");
    }

    private static List<string> KeysInSources() =>
    [
        .. Directory.EnumerateFiles(Sources, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".razor" or ".cs")
            .SelectMany(file => Key().Matches(File.ReadAllText(file)))
            .Select(match => Regex.Unescape(match.Groups[1].Value))
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    private static void Write(List<string> keys)
    {
        const string Forms = "System.Windows.Forms, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089";
        (string Name, string Value)[] headers =
        [
            ("resmimetype", "text/microsoft-resx"),
            ("version", "2.0"),
            ("reader", $"System.Resources.ResXResourceReader, {Forms}"),
            ("writer", $"System.Resources.ResXResourceWriter, {Forms}"),
        ];
        var lines = headers.Select(header => Item("resheader", header.Name, header.Value))
            .Concat(keys.Select(key => Item("data", App.Pages.Text.ResourceName(key), key)))
            .Select(item => $"  {item.ToString(SaveOptions.DisableFormatting)}\n");
        File.WriteAllText(Resources, $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<root>\n{string.Concat(lines)}</root>\n");

        static XElement Item(string tag, string name, string value) => new(tag, new XAttribute("name", name), new XElement("value", value));
    }

    [GeneratedRegex("""\bL\[\s*"((?:[^"\\]|\\.)*)["]""")]
    private static partial Regex Key();
}
