using FleetReliability.App.Access;
using FleetReliability.App.Api;
using FleetReliability.Domain.Entries;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Timelines;
using FleetReliability.Testing;
using FleetReliability.Tracking.Access;

namespace FleetReliability.App.Tests.Access;

public sealed class ViewerTests
{
    private static readonly Viewer North = new("m", Role.Maintainer, "North");

    /// <summary>It spent its first 100 hours in the south.</summary>
    private static readonly Entry[] CameNorth = [Entries.Commissioned(unit: "South"), Moved(100, "North/A")];

    [Theory]
    [InlineData(null, "North")]
    [InlineData(" ", "North")]
    [InlineData("/", "North")]
    [InlineData("north / a", "north/a")]
    public void A_scope_is_narrowed_to_the_viewers_subtree(string? asked, string given) =>
        Assert.Equal(new Scope("truck", given), North.Narrow(new Scope("truck", asked)));

    [Theory]
    [InlineData("South")]
    [InlineData("Northwest")]
    [InlineData("South/North")]
    public void A_scope_outside_the_subtree_is_refused(string asked) =>
        Assert.Throws<ForbiddenException>(() => North.Narrow(new Scope(Unit: asked)));

    [Fact]
    public void A_maintainer_writes_to_what_their_subtree_holds()
    {
        Assert.True(Allowed(North, [], Entries.Commissioned()));
        Assert.True(Allowed(North, [Entries.Commissioned()], Moved(5, "North/B")));
        Assert.True(Allowed(North, CameNorth, Entries.At(120, EntryEvent.Failed)));
    }

    [Fact]
    public void A_maintainer_cannot_reach_outside_by_unit_by_transfer_or_by_date()
    {
        Assert.False(Allowed(North, [], Entries.Commissioned(unit: "South")));
        Assert.False(Allowed(North, [], Entries.At(5, EntryEvent.Failed)));
        Assert.False(Allowed(North, [Entries.Commissioned(unit: "South")], Entries.At(5, EntryEvent.Failed)));
        Assert.False(Allowed(North, [Entries.Commissioned(unit: "South")], Moved(5, "North")));
        Assert.False(Allowed(North, [Entries.Commissioned()], Moved(5, "South")));
        Assert.False(Allowed(North, CameNorth, Entries.At(50, EntryEvent.Failed)));
    }

    [Theory]
    [InlineData(Role.Commander)]
    [InlineData(Role.Engineer)]
    public void A_reader_writes_nothing(Role role) => Assert.False(Allowed(new Viewer("r", role), [], Entries.Commissioned()));

    [Theory]
    [InlineData("/board?unit=North", "/board?unit=North")]
    [InlineData(null, "/")]
    [InlineData("//elsewhere.invalid", "/")]
    [InlineData("/\\elsewhere.invalid", "/")]
    [InlineData("https://elsewhere.invalid", "/")]
    [InlineData("/a\r\nb", "/")]
    public void Signing_in_leads_only_to_this_server(string? next, string followed) => Assert.Equal(followed, SessionRoutes.Onward(next));

    private static Entry Moved(double hour, string unit) => Entries.At(hour, EntryEvent.Transferred) with { Unit = unit };

    private static bool Allowed(Viewer viewer, Entry[] stored, Entry added) =>
        Record.Exception(() => viewer.Author.Guard?.Invoke(Timeline.Of(stored), Timeline.Of([.. stored, added]))) switch
        {
            null => true,
            ForbiddenException => false,
            var other => throw other,
        };
}
