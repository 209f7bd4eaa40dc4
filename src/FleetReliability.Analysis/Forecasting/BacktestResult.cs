namespace FleetReliability.Analysis.Forecasting;

/// <summary>How the forecasts did at one horizon. All three methods are scored on the same origins.</summary>
/// <param name="Points">One for each origin scored.</param>
/// <param name="Skipped">Origins left out: the outcome is not yet known, no asset was in service, or a type had no forecast.</param>
/// <param name="Coverage">The share of the intervals that held the number that were ready.</param>
/// <param name="Reason">Why the scores are null.</param>
public sealed record BacktestResult(
    double Hours,
    IReadOnlyList<BacktestPoint> Points,
    int Skipped,
    BacktestScore? Forecast,
    BacktestScore? NothingChanges,
    BacktestScore? TwoState,
    double? Coverage,
    string? Reason);

/// <param name="Brier">The mean, over assets and origins, of (chance of being up − 1 if it was, else 0)².</param>
/// <param name="MeanError">The mean distance between the number expected and the number that were ready.</param>
/// <param name="Bias">The mean of the number expected less the number that were ready.</param>
public sealed record BacktestScore(double Brier, double MeanError, double Bias);

/// <summary>One forecast and the two baselines, against what followed.</summary>
/// <param name="Actual">How many of the <paramref name="Assets"/> in service at the origin were up at the horizon.</param>
public sealed record BacktestPoint(
    double Origin, int Assets, IntervalEstimate Ready, int Actual, PointError Forecast, PointError NothingChanges, PointError TwoState)
{
    public bool Held => Ready.Lower <= Actual && Actual <= Ready.Upper;
}

/// <summary>Over the assets, the sum of (chance of being up − 1 if it was, else 0), and of its square.</summary>
public readonly record struct PointError(double Sum, double Squares);
