using FleetReliability.Analysis.Rates;
using FleetReliability.Domain.Events;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Laws;

namespace FleetReliability.Domain.Tests.Laws;

public class LawBookTests
{
    private static readonly LawSubject Trucks = new(Flow.Failures, "truck");

    private readonly List<Logged<CatalogEvent>> _events = [];

    private LawBook Book => new(new Catalog(_events));

    [Fact]
    public void Versions_count_up_by_subject_whatever_its_spelling()
    {
        Publish(Trucks, Trucks with { Type = " TRUCK " }, Trucks with { Flow = Flow.Restorations });

        Assert.Equal(["truck failures v2", "truck restorations v1"], Book.InForce.Select(law => law.Name));
    }

    [Fact]
    public void The_narrowest_law_applies_and_none_crosses_to_real_assets_or_from_a_component()
    {
        Publish(Trucks, Trucks with { Unit = "North" }, new(Flow.Failures, Unit: "North/A"));
        Publish(Trucks with { Unit = "South", Component = "pump" }, Trucks with { Unit = "South", Simulated = true });

        Assert.Equal("truck failures in North v1", Book.For(Flow.Failures, "truck", "North/A", simulated: false)?.Name);
        Assert.Equal("all failures in North/A v1", Book.For(Flow.Failures, "crane", "North/A", simulated: false)?.Name);
        Assert.Equal("truck failures v1", Book.For(Flow.Failures, "truck", "South", simulated: false)?.Name);
        Assert.Null(Book.For(Flow.Failures, "truck", "North", simulated: true));
    }

    [Fact]
    public void Rolling_back_steps_down_to_no_law_and_never_frees_a_version_number()
    {
        Publish(Trucks, Trucks);

        Append(Book.RollBack(Trucks, null, null));
        Assert.Equal(1, Book.History(Trucks).VersionInForce);
        Assert.Null(Book.RollBack(Trucks, 1, null));
        Append(Book.RollBack(Trucks, null, null));
        Assert.Empty(Book.InForce);
        Assert.Throws<ConflictException>(() => Book.RollBack(Trucks, null, null));
        Assert.Throws<NotFoundException>(() => Book.RollBack(Trucks, 3, null));
        Publish(Trucks);
        Assert.Equal(3, Book.History(Trucks).VersionInForce);
    }

    private void Publish(params LawSubject[] subjects) =>
        Array.ForEach(
            subjects, subject => Append(Book.Publish(subject, new AxisLaw(new(AxisKind.Age), new ConstantRate(0.01)), null, null)));

    private void Append(CatalogEvent? change) => _events.Add(new(_events.Count + 1, Assert.IsAssignableFrom<CatalogEvent>(change)));
}
