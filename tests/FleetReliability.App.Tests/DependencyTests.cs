using System.Reflection;
using System.Xml.Linq;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests;

public class DependencyTests
{
    private static readonly string[] Layers = ["Analysis", "Domain", "Tracking", "App"];

    [Fact]
    public void A_project_refers_only_to_those_before_it() => Assert.All(Layers, (layer, place) =>
    {
        var project = XDocument.Load(Repository.PathOf($"src/FleetReliability.{layer}/FleetReliability.{layer}.csproj"));
        var referred = project.Descendants("ProjectReference").Select(reference => $"{reference.Attribute("Include")?.Value}".Split('.')[^2]);

        Assert.Subset(Layers[..place].ToHashSet(), referred.ToHashSet());
    });

    [Theory]
    [InlineData("FleetReliability.Analysis")]
    [InlineData("FleetReliability.Domain")]
    public void The_pure_projects_use_no_storage_network_or_console(string project)
    {
        var used = Assembly.Load(project).GetReferencedAssemblies().Select(assembly => $"{assembly.Name}").ToList();

        Assert.All(used, name => Assert.Matches(@"^(System|MathNet\.Numerics$|FleetReliability\.Analysis$)", name));
        Assert.All(used, name => Assert.DoesNotMatch(@"^System\.(IO|Net|Data|Console|Diagnostics\.Process)", name));
    }
}
