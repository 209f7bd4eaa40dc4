using FleetReliability.Domain;
using FleetReliability.Domain.Fleets;

namespace FleetReliability.Tracking.Reports;

public sealed record AttentionItem(string Asset, string? Unit, string Id, DateTime Time, string Event, string Reason);

/// <summary>The entries that do not fit their assets' other entries yet.</summary>
public static class AttentionList
{
    /// <summary>Newest first. A unit takes the assets that it holds now; an asset that is not commissioned has no unit or type.</summary>
    public static List<AttentionItem> Of(Fleet fleet, Scope scope)
    {
        scope = scope.Cleaned();
        return
        [
            .. fleet.Timelines
                .Where(timeline => !timeline.Attention.IsEmpty
                    && (scope.Asset is null || Names.Same(timeline.Asset, scope.Asset))
                    && (scope.Type is null || Names.Same(timeline.Type, scope.Type))
                    && Names.IsWithin(timeline.Unit, scope.Unit))
                .SelectMany(timeline => timeline.Attention.Select(item =>
                    new AttentionItem(timeline.Asset, timeline.Unit, item.Entry.Id, item.Entry.Time, item.Entry.Event, item.Reason)))
                .OrderByDescending(item => item.Time),
        ];
    }
}
