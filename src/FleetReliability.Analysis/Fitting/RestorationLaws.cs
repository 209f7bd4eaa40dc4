using FleetReliability.Analysis.Rates;

namespace FleetReliability.Analysis.Fitting;

/// <summary>The part of one outage that was watched.</summary>
/// <param name="Age">The asset's age on the law's axis when the watch on the outage began.</param>
/// <param name="Hours">How long it was watched. An outage with no recorded length says nothing, and is left out.</param>
/// <param name="Restored">Whether it ended in a restoration, and not with the window or the asset's service.</param>
public readonly record struct Repair(double Age, double Hours, bool Restored);

/// <param name="Restorations">Repairs that ended.</param>
/// <param name="Best">The key of the fit with the least quasi-AIC.</param>
/// <param name="BestReason">Why no law is best.</param>
/// <param name="Dispersion">How much more the repair times vary than exponential ones would; at least 1.</param>
/// <param name="Ranking">The fits with a finite estimate, best first.</param>
/// <param name="Fits"><c>constant</c>, <c>power</c> and <c>logLinear</c>, each a rate per hour under repair.</param>
public sealed record RestorationResult(
    int Restorations,
    string? Best,
    string? BestReason,
    double Dispersion,
    IReadOnlyList<LawRank> Ranking,
    IReadOnlyDictionary<string, LawFit<RateLaw>> Fits);

/// <summary>
/// The restoration rate as a law of the asset's age. Repair times are seldom exponential, and a few long ones would pass for a trend;
/// so the intervals are widened, and the ranking discounted, by the dispersion of the times about the best law.
/// </summary>
public static class RestorationLaws
{
    /// <param name="repairs">Of assets taken to share one law.</param>
    /// <param name="ageRunsInRepair">True where the axis is hours; false for a meter, which stands still during a repair.</param>
    /// <param name="confidence">Of the intervals.</param>
    public static RestorationResult Compare(
        IReadOnlyList<Repair> repairs, bool ageRunsInRepair = true, double confidence = IntervalEstimate.DefaultConfidence)
    {
        var reach = Profile.Reach(confidence);
        var sample = new Sample();
        var ended = new List<bool>();
        foreach (var (index, repair) in repairs.Index())
        {
            if (repair is not { Age: >= 0 and <= Lifetimes.MostTime, Hours: >= 0 and <= Lifetimes.MostTime })
            {
                throw Need.Refusal($"repairs[{index}]", $"the age and the hours must be 0 or more");
            }

            if (repair.Hours > 0)
            {
                sample.Watches.Add(WatchOf(repair, ageRunsInRepair));
                ended.Add(repair.Restored);
            }
        }

        sample.Events.AddRange(sample.Watches.Where((_, index) => ended[index]).Select(watch => new TimedEvent(watch.To, Count: 1)));
        var fits = Recurrences.FitAll(sample, reach);
        var dispersion = 1.0;
        if (LawFits.Rank(fits) is [var first, ..] && fits[first.Law].Law is { } law)
        {
            var residuals =
                sample.Watches.Select((watch, index) => (ended[index] ? 1 : 0) - watch.Count * law.Integral(watch.From, watch.To));
            dispersion = Math.Max(1, residuals.Sum(residual => residual * residual) / sample.Events.Count);
            fits = Recurrences.FitAll(sample, reach * Math.Sqrt(dispersion));
        }

        fits = fits.ToDictionary(fit => fit.Key, fit => Discounted(fit.Value.CheckedOn(sample, rate => rate.Integral), dispersion));
        var ranking = LawFits.Rank(fits, dispersion);
        return new(sample.Events.Count, ranking.FirstOrDefault()?.Law, LawFits.WhyNoBest(fits), dispersion, ranking, fits);
    }

    /// <summary>Where age stands still, the repair's hours are laid on a sliver of the axis.</summary>
    private static Watch WatchOf(Repair repair, bool ageRuns)
    {
        const double Sliver = 1e-9;
        var end = repair.Age + Math.Max(ageRuns ? repair.Hours : 0, Sliver * Math.Max(repair.Age, ageRuns ? 0 : 1));
        return new(repair.Age, end, repair.Hours / (end - repair.Age));
    }

    private static LawFit<RateLaw> Discounted(LawFit<RateLaw> fit, double dispersion) =>
        fit with { GoodnessOfFit = fit.GoodnessOfFit?.Discounted(dispersion) };
}
