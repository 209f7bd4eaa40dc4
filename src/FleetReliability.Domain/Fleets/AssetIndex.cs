using System.Collections.Immutable;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Fleets;

/// <summary>Commissioned assets that every scope treats alike.</summary>
internal sealed class AssetGroup(int number, string type, bool simulated, ImmutableArray<string?> units)
{
    public int Number => number;

    public string Type => type;

    public bool Simulated => simulated;

    /// <summary>Those that have held each of the assets.</summary>
    public ImmutableArray<string?> Units => units;

    public List<Timeline> Timelines { get; } = [];

    public bool IsIn(Scope scope) => (scope.Type is null || Names.Same(type, scope.Type))
        && (scope.Unit is null || units.Any(holder => Names.IsWithin(holder, scope.Unit)));
}

/// <summary>Lets a scope be tested against each group and not each asset. The consumer selects dozens of scopes from every fleet.</summary>
internal sealed class AssetIndex
{
    private readonly List<AssetGroup> _groups = [];
    private readonly List<(Timeline Timeline, int Group)> _assets;

    public AssetIndex(ImmutableArray<AssetState> assets)
    {
        var groups = new Dictionary<(string Type, bool Simulated, string? Units), AssetGroup>();
        _assets = new(assets.Length);
        foreach (var asset in assets)
        {
            if (asset.Timeline is not { Type: { } type } timeline)
            {
                continue;
            }

            // No name holds a NUL.
            var key = (type, timeline.Simulated, timeline.Units is [var only] ? only : string.Join('\0', timeline.Units));
            if (!groups.TryGetValue(key, out var group))
            {
                groups.Add(key, group = new AssetGroup(_groups.Count, type, timeline.Simulated, timeline.Units));
                _groups.Add(group);
            }

            group.Timelines.Add(timeline);
            _assets.Add((timeline, group.Number));
        }
    }

    public IReadOnlyList<AssetGroup> Groups => _groups;

    /// <summary>The assets of some groups, in order of key.</summary>
    public List<Timeline> TimelinesOf(List<AssetGroup> groups)
    {
        var wanted = new bool[_groups.Count];
        groups.ForEach(group => wanted[group.Number] = true);
        var taken = new List<Timeline>(groups.Sum(group => group.Timelines.Count));
        foreach (var (timeline, group) in _assets)
        {
            if (wanted[group])
            {
                taken.Add(timeline);
            }
        }

        return taken;
    }
}
