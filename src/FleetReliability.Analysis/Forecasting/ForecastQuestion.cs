namespace FleetReliability.Analysis.Forecasting;

/// <param name="Hours">How long after the origin.</param>
public sealed record ForecastQuestion(double Hours)
{
    /// <summary>Ten years: the longest horizon, and the longest mission.</summary>
    public const double MaxHours = 87_660;

    /// <summary>How many assets are needed.</summary>
    public int? Need { get; init; }

    /// <summary>The length of a mission that starts at the horizon.</summary>
    public double? MissionHours { get; init; }

    public double Confidence { get; init; } = IntervalEstimate.DefaultConfidence;

    /// <summary>Seeds the draws that measure the model's own uncertainty.</summary>
    public int Seed { get; init; }

    /// <summary>Refuses, by name, a value that is out of range.</summary>
    public void Validate()
    {
        RequireDuration(Hours, "hours");
        RequireDuration(MissionHours ?? 0, "missionHours");
        if (Need < 0)
        {
            throw new InputException("need", "cannot be negative");
        }

        if (Confidence is not (> 0 and < 1))
        {
            throw new InputException("confidence", "must lie between 0 and 1");
        }
    }

    private static void RequireDuration(double hours, string place)
    {
        if (hours is not (>= 0 and <= MaxHours))
        {
            throw new InputException(place, $"must be from 0 to {MaxHours} hours (ten years)");
        }
    }
}
