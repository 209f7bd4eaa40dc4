using MathNet.Numerics;

namespace FleetReliability.Analysis.Rates;

/// <summary>Small formulas that keep their digits at ages of 1e-6 and of 1e9 alike.</summary>
internal static class Precise
{
    /// <summary>ln(a/b), also where the two nearly agree.</summary>
    public static double LogRatio(double a, double b) =>
        Math.Abs(a - b) < b / 4 ? SpecialFunctions.Log1p((a - b) / b) : Math.Log(a) - Math.Log(b);

    /// <summary>(1 − e^(−y))/y, the mean of e^(−x) from 0 to y.</summary>
    public static double MeanDecay(double y) => y == 0 ? 1 : Distributions.Exponentials.OneMinusExp(y) / y;

    /// <summary>
    /// The last age at which a condition holds, given that it holds at <paramref name="low"/> and not at <paramref name="high"/>.
    /// Doubles of 0 or more are ordered as their bits are, so halving the bits reaches neighbouring doubles in 63 steps.
    /// </summary>
    public static double LastWhere(Func<double, bool> holds, double low, double high)
    {
        var (below, above) = (BitConverter.DoubleToInt64Bits(Math.Abs(low)), BitConverter.DoubleToInt64Bits(high));
        while (above - below > 1)
        {
            var middle = below + (above - below) / 2;
            (below, above) = holds(BitConverter.Int64BitsToDouble(middle)) ? (middle, above) : (below, middle);
        }

        return BitConverter.Int64BitsToDouble(below);
    }
}
