namespace FleetReliability.Analysis.Forecasting;

/// <summary>Exposure in which each hour of a window counts by its weight and its place in the weekly pattern.</summary>
internal sealed class WeightedClock
{
    private readonly double[] pace;
    private readonly double[] passed;
    private readonly double paceBefore;

    public WeightedClock(FitWindow window, double[] weights, double[]? weeklyPattern)
    {
        pace = new double[window.Hours];
        passed = new double[window.Hours];
        paceBefore = weights[0];
        double total = 0;
        for (var hour = 0; hour < window.Hours; hour++)
        {
            pace[hour] = weights[hour] * (weeklyPattern?[window.HourOfWeek[hour]] ?? 1);
            passed[hour] = total;
            total += pace[hour];
        }
    }

    /// <summary>The exposure from the window's start to a time; negative before it.</summary>
    public double At(double time)
    {
        if (time < 0)
        {
            return time * paceBefore;
        }

        var hour = Math.Min((int)time, pace.Length - 1);
        return passed[hour] + ((time - hour) * pace[hour]);
    }
}
