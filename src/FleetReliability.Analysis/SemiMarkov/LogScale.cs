namespace FleetReliability.Analysis.SemiMarkov;

/// <summary>Searches over a positive quantity whose order of magnitude is not known.</summary>
internal static class LogScale
{
    private const int Narrowings = 45;

    private static readonly double GoldenShare = (3 - Math.Sqrt(5)) / 2;

    /// <summary>Points from <paramref name="least"/> to <paramref name="greatest"/> in equal ratios.</summary>
    public static double[] Grid(double least, double greatest, int perDecade)
    {
        var steps = (int)Math.Ceiling(perDecade * Math.Log10(greatest / least));
        return [.. Enumerable.Range(0, steps).Select(step => least * Math.Pow(greatest / least, (double)step / steps)), greatest];
    }

    /// <summary>
    /// The best point of the grid, refined between its neighbours by golden section. Unlike MathNet's, this search never leaves
    /// its bracket and does not fail on a plateau.
    /// </summary>
    public static double Maximum(Func<double, double> function, double[] grid)
    {
        var (best, bestValue) = grid.Select(function).Index().MaxBy(point => point.Item);
        var (low, middle, high) = (grid[Math.Max(0, best - 1)], grid[best], grid[Math.Min(grid.Length - 1, best + 1)]);
        for (var step = 0; step < Narrowings; step++)
        {
            var above = high / middle > middle / low;
            var trial = middle * Math.Pow((above ? high : low) / middle, GoldenShare);
            var value = function(trial);
            if (value > bestValue)
            {
                (low, high) = above ? (middle, high) : (low, middle);
                (middle, bestValue) = (trial, value);
            }
            else
            {
                (low, high) = above ? (low, trial) : (trial, high);
            }
        }

        return middle;
    }

    /// <summary>The last point that passes, on the way from one that does to one that does not.</summary>
    public static double Boundary(Func<double, bool> passes, double passing, double failing)
    {
        for (var step = 0; step < Narrowings; step++)
        {
            var middle = Math.Sqrt(passing * failing);
            (passing, failing) = passes(middle) ? (middle, failing) : (passing, middle);
        }

        return passing;
    }
}
