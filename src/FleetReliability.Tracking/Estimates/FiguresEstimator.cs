using FleetReliability.Domain.Figures;

namespace FleetReliability.Tracking.Estimates;

/// <summary>A scope's figures over the live window.</summary>
public sealed record LiveFigures : WindowFigures
{
    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    public LiveFigures(WindowFigures figures, bool simulated)
        : base(figures) => Simulated = simulated;

    public LiveFigures()
    {
    }

    public bool Simulated { get; init; }
}

public sealed class FiguresEstimator : IEstimator
{
    public const string Key = "figures";

    public string Name => Key;

    public Pace Pace => Pace.Live;

    public object Estimate(EstimateInput input) =>
        new LiveFigures(FigureSheet.Compute(input.Selection.Timelines, input.Window, input.Selection.Units), input.Selection.Simulated);
}
