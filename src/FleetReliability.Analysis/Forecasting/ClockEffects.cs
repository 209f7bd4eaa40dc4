namespace FleetReliability.Analysis.Forecasting;

/// <summary>How one transition's rate depends on the clock, from the events observed and expected in each hour of a window.</summary>
internal static class ClockEffects
{
    private const double RecentHalfLifeHours = 21 * WeekClock.HoursPerDay;
    private const int WeeksPerPeriod = 6;

    /// <summary>A factor for each hour of the week, with mean 1; null if the rate shows no such pattern.</summary>
    public static double[]? WeeklyPattern(FitWindow window, double[] observed, double[] expected, double[] weights)
    {
        // Coarse groupings go first, so that a sparse hour borrows from the same hour of other days and from the rest of its day.
        Func<int, int>[] groupings = [hour => hour % WeekClock.HoursPerDay, hour => hour / WeekClock.HoursPerDay, hour => hour];
        var pattern = Enumerable.Repeat(1.0, WeekClock.HoursPerWeek).ToArray();
        var noise = Total(hour => weights[hour] * weights[hour] * observed[hour]) / Total(hour => weights[hour] * observed[hour]);
        foreach (var grouping in groupings)
        {
            var groups = grouping(WeekClock.HoursPerWeek - 1) + 1;
            var (seen, due) = (new double[groups, window.Weeks], new double[groups, window.Weeks]);
            var (seenInAll, dueInAll) = (new double[groups], new double[groups]);
            var level = Total(hour => weights[hour] * observed[hour]) / Total(Due);
            for (var hour = 0; hour < window.Hours; hour++)
            {
                var (group, week) = (grouping(window.HourOfWeek[hour]), hour / WeekClock.HoursPerWeek);
                seen[group, week] += weights[hour] * observed[hour];
                seenInAll[group] += weights[hour] * observed[hour];
                due[group, week] += level * Due(hour);
                dueInAll[group] += level * Due(hour);
            }

            var strength = GroupFactors.Strength(seen, due, noise);
            for (var hour = 0; hour < pattern.Length; hour++)
            {
                pattern[hour] *= GroupFactors.Factor(seenInAll[grouping(hour)], dueInAll[grouping(hour)], strength);
            }
        }

        var mean = pattern.Average();
        return pattern.All(factor => factor == 1) ? null : [.. pattern.Select(factor => factor / mean)];

        double Due(int hour) => weights[hour] * expected[hour] * pattern[window.HourOfWeek[hour]];

        double Total(Func<int, double> term) => Enumerable.Range(0, window.Hours).Sum(term);
    }

    /// <summary>The rate of the last weeks as a factor on the fitted one; 1 unless the rate has wandered from period to period.</summary>
    public static double RecentLevel(FitWindow window, double[] observed, double[] expected)
    {
        var periods = ((window.Weeks - 1) / WeeksPerPeriod) + 1;
        var (seen, due) = (new double[periods, WeeksPerPeriod], new double[periods, WeeksPerPeriod]);
        var weights = window.Fading(RecentHalfLifeHours);
        double seenLately = 0, dueLately = 0;
        for (var hour = 0; hour < window.Hours; hour++)
        {
            var (period, week) = Math.DivRem((window.Hours - 1 - hour) / WeekClock.HoursPerWeek, WeeksPerPeriod);
            seen[period, week] += observed[hour];
            due[period, week] += expected[hour];
            seenLately += weights[hour] * observed[hour];
            dueLately += weights[hour] * expected[hour];
        }

        return GroupFactors.Factor(seenLately, dueLately, GroupFactors.Strength(seen, due, leastNoise: 1));
    }
}
