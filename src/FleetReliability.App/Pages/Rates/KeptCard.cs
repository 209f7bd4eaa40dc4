using FleetReliability.App.Pages.Shell;
using FleetReliability.Domain.Fleets;
using FleetReliability.Tracking.Estimates;
using Microsoft.AspNetCore.Components;

namespace FleetReliability.App.Pages.Rates;

/// <summary>A board's card that shows what the consumer keeps, where the consumer keeps what the board asks.</summary>
public abstract class KeptCard : LiveCard
{
    [SupplyParameterFromQuery(Name = "simulated")]
    public string? Simulated { get; set; }

    private protected Scope Asked => Scope with { Simulated = Simulated is null ? null : Simulated == "true" };

    [Inject]
    private EstimateStore Estimates { get; set; } = null!;

    /// <summary>
    /// Null for the past, for a type within a unit, and for an estimate made before the settings or the laws last changed.
    /// </summary>
    private protected async Task<(T Value, StoredEstimate Stored)?> KeptAsync<T>(string name, CancellationToken cancellation)
        where T : class
    {
        var fleet = View.Fleet;
        if (fleet.KnownAt is not null || Asked is { Simulated: not null } or { Type: not null, Unit: not null })
        {
            return null;
        }

        var readiness = await Estimates.ReadAsync(Asked, cancellation);
        return readiness.Estimates.GetValueOrDefault(name) is { } stored
            && stored.Position >= (fleet.Catalog.Events.LastOrDefault()?.Position ?? 0)
            && readiness.Get<T>(name) is { } value
            ? (value, stored)
            : null;
    }
}
