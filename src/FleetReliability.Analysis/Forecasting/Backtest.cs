namespace FleetReliability.Analysis.Forecasting;

/// <summary>Replays forecasts from past origins, each with a model fitted only to what had happened by then.</summary>
public static class Backtest
{
    /// <param name="knownUntil">Where the histories end. Later outcomes are unknown, and are not scored.</param>
    /// <param name="timeZone">The zone of the working week; UTC by default.</param>
    /// <returns>One result for each horizon.</returns>
    public static IReadOnlyList<BacktestResult> Run(
        IReadOnlyList<AssetHistory> histories,
        IReadOnlyList<double> origins,
        IReadOnlyList<double> horizons,
        double knownUntil,
        double confidence = IntervalEstimate.DefaultConfidence,
        TimeZoneInfo? timeZone = null,
        int seed = 0,
        CancellationToken cancellation = default)
    {
        List<Tally> tallies = [.. horizons.Select(hours => new Tally(new ForecastQuestion(hours) { Confidence = confidence, Seed = seed }))];
        tallies.ForEach(tally => tally.Question.Validate());
        foreach (var origin in origins)
        {
            cancellation.ThrowIfCancellationRequested();
            WeekClock.RequireOrigin(origin);
            var due = tallies.FindAll(tally => origin + tally.Question.Hours <= knownUntil);
            if (due.Count == 0)
            {
                continue;
            }

            var model = FleetModel.Fit(histories, origin, timeZone: timeZone);
            var twoState = histories
                .GroupBy(asset => asset.Type, StringComparer.OrdinalIgnoreCase)
                .ToDictionary(type => type.Key, type => TwoStateRates.Fit(type, origin), StringComparer.OrdinalIgnoreCase);
            List<AssetHistory> inService = [.. histories.Where(asset => asset.StateAt(origin) is not null)];
            var states = FleetModel.StatesAt(inService, origin);
            foreach (var tally in due)
            {
                var hours = tally.Question.Hours;
                var forecast = model.Forecast(states, origin, tally.Question);
                if (states.Count == 0 || forecast.Ready.Estimate is null)
                {
                    continue;
                }

                bool[] wasUp = [.. inService.Select(asset => asset.StateAt(origin + hours)?.Status == StayStatus.Up)];
                tally.Points.Add(new BacktestPoint(origin, states.Count, forecast.Ready, wasUp.Count(up => up)));
                tally.Forecast.Add(forecast.Assets.Select(asset => asset.ProbabilityUp!.Value), wasUp);
                tally.NothingChanges.Add(states.Select(asset => asset.Status == StayStatus.Up ? 1.0 : 0), wasUp);
                tally.TwoState.Add(states.Select(asset => twoState[asset.Type].ChanceUp(asset.Status == StayStatus.Up, hours)), wasUp);
            }
        }

        return [.. tallies.Select(tally => tally.Result(origins.Count))];
    }

    /// <summary>The textbook baseline: a type is up or down, and changes at constant rates.</summary>
    private sealed record TwoStateRates(double Stopping, double Returning)
    {
        public static TwoStateRates Fit(IEnumerable<AssetHistory> assets, double origin)
        {
            double stops = 0, returns = 0, upHours = 0, downHours = 0;
            foreach (var (status, start, end, next) in assets.SelectMany(asset => asset.StaysUpTo(origin)))
            {
                var isUp = status == StayStatus.Up;
                upHours += isUp ? end - start : 0;
                downHours += isUp ? 0 : end - start;
                stops += isUp && next is not null ? 1 : 0;
                returns += next == StayStatus.Up ? 1 : 0;
            }

            return new TwoStateRates(stops / Math.Max(upHours, Stay.ShortestHours), returns / Math.Max(downHours, Stay.ShortestHours));
        }

        public double ChanceUp(bool isUp, double hours)
        {
            var (initial, total) = (isUp ? 1 : 0, Stopping + Returning);
            var stationary = total > 0 ? Returning / total : initial;
            return stationary + ((initial - stationary) * Math.Exp(-total * hours));
        }
    }

    private sealed class Errors
    {
        private readonly List<double> counts = [];
        private double squares;
        private long outcomes;

        public BacktestScore? Score => outcomes > 0 ? new(squares / outcomes, counts.Average(Math.Abs), counts.Average()) : null;

        public void Add(IEnumerable<double> chances, bool[] wasUp)
        {
            double[] errors = [.. chances.Zip(wasUp, (chance, up) => chance - (up ? 1 : 0))];
            counts.Add(errors.Sum());
            squares += errors.Sum(error => error * error);
            outcomes += errors.Length;
        }
    }

    private sealed record Tally(ForecastQuestion Question)
    {
        public List<BacktestPoint> Points { get; } = [];

        public Errors Forecast { get; } = new();

        public Errors NothingChanges { get; } = new();

        public Errors TwoState { get; } = new();

        public BacktestResult Result(int origins) => new(
            Question.Hours,
            Points,
            origins - Points.Count,
            Forecast.Score,
            NothingChanges.Score,
            TwoState.Score,
            Points.Count > 0 ? Points.Average(point => point.Ready.Lower <= point.Actual && point.Actual <= point.Ready.Upper ? 1 : 0) : null,
            Points.Count > 0 ? null : "No origin has both enough history before it and a known outcome after it.");
    }
}
