using System.Collections.Immutable;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Fleets;

/// <summary>
/// Sorts the commissioned assets into groups that every scope treats alike, so that a scope is tested against each group once and
/// not against each asset. The consumer selects dozens of scopes from every fleet.
/// </summary>
internal sealed class AssetIndex
{
    private readonly List<Timeline> _examples = [];
    private readonly List<(Timeline Timeline, int Group)> _assets;

    public AssetIndex(ImmutableArray<AssetState> assets)
    {
        var groups = new Dictionary<(string Type, bool Simulated, string? Units), int>();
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
                groups.Add(key, group = _examples.Count);
                _examples.Add(timeline);
            }

            _assets.Add((timeline, group));
        }
    }

    /// <summary>The first asset of each group. The others have its type, its units and its mark of simulation.</summary>
    public IReadOnlyList<Timeline> Examples => _examples;

    /// <summary>In order of key, the assets of the groups whose example passes.</summary>
    public List<Timeline> Where(Func<Timeline, bool> test)
    {
        bool[] passes = [.. _examples.Select(test)];
        List<Timeline> taken = [];
        foreach (var (timeline, group) in _assets)
        {
            if (passes[group])
            {
                taken.Add(timeline);
            }
        }

        return taken;
    }
}
