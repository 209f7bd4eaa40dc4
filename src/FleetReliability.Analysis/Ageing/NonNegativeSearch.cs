namespace FleetReliability.Analysis.Ageing;

/// <summary>
/// Maximises a concave function over the laws that are nowhere negative on the observed ages. A logarithmic barrier of falling weight
/// keeps the rate positive at a few ages, and wherever the answer still dips below 0 that age joins them.
/// </summary>
/// <param name="level">A typical rate, above 0.</param>
internal sealed class NonNegativeSearch(AgeLikelihood likelihood, double level, IEnumerable<double[]> guarded)
{
    private const int MostRounds = 400;
    private const double WeightRatio = 0.1;
    private const double CentringTolerance = 1e-3;

    /// <summary>A dip of this share of the level is left for the caller to round away.</summary>
    public const double Dip = 1e-7;

    /// <summary>The rate at each guarded age, as a weight for each coordinate.</summary>
    public List<double[]> Guarded { get; } = [.. guarded];

    /// <param name="function">Of a point and the barrier's weight.</param>
    /// <param name="inside">A law that is positive at all the observed ages, where the function is finite.</param>
    /// <param name="weight">The barrier's first weight.</param>
    /// <param name="leastWeight">Its last: about how far below its greatest value the function may end.</param>
    public double[] Maximise(Func<double[], double, Expansion> function, double[] inside, double weight, double leastWeight)
    {
        var (design, point, safe) = (likelihood.Design, inside, inside);
        for (var round = 0; round < MostRounds; round++)
        {
            (point, _) = Ascent.Climb(trial => WithBarrier(function(trial, weight), trial, weight), point, CentringTolerance * weight);
            if (likelihood.Observed.Below(design.Coefficients(point), -Dip * level) is var (ages, rate))
            {
                // Go back towards a law that was sound until the rate at these ages is positive again.
                Guarded.Add(design.Transformed(design.Terms.At(ages)));
                safe = Expansion.Dot(Guarded[^1], safe) > 0 ? safe : inside;
                var room = Expansion.Dot(Guarded[^1], safe);
                point = Ascent.Between(safe, point, 0.9 * room / (room - rate));
            }
            else if (weight <= leastWeight)
            {
                return point;
            }
            else
            {
                (safe, weight) = (point, weight * WeightRatio);
            }
        }

        throw new InvalidOperationException("The search for an ageing law did not settle. Try a lower degree, or fewer ages.");
    }

    public Expansion WithBarrier(Expansion sum, double[] point, double weight)
    {
        foreach (var rate in Guarded)
        {
            sum.AddLog(rate, point, weight);
        }

        return sum;
    }
}
