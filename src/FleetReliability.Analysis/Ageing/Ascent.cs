using System.Numerics.Tensors;

namespace FleetReliability.Analysis.Ageing;

/// <summary>A concave function's value and derivatives at a point. The value is −∞ outside its domain.</summary>
internal sealed class Expansion(int size)
{
    public double Value { get; set; }

    public double[] Gradient { get; } = new double[size];

    /// <summary>The negative of the Hessian, row by row. Only the lower triangle is kept.</summary>
    public double[] Curvature { get; } = new double[size * size];

    /// <summary>A plain loop, which beats a vectorised call on so few terms.</summary>
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>Adds f(x·point), given f, f′ and −f″ there.</summary>
    public void Add(ReadOnlySpan<double> x, double value, double slope, double bend)
    {
        var (gradient, curvature) = (Gradient, Curvature);
        Value += value;
        for (var i = 0; i < x.Length; i++)
        {
            gradient[i] += slope * x[i];
            for (var j = 0; j <= i; j++)
            {
                curvature[i * x.Length + j] += bend * x[i] * x[j];
            }
        }
    }

    /// <summary>Adds weight·ln(x·point).</summary>
    public void AddLog(ReadOnlySpan<double> x, double[] point, double weight)
    {
        var level = Dot(x, point);
        Add(x, level > 0 ? weight * Math.Log(level) : double.NegativeInfinity, weight / level, weight / (level * level));
    }

    /// <summary>Replaces the function f by weight·ln(f − floor).</summary>
    public Expansion LogAbove(double floor, double weight)
    {
        var (room, slope) = (Value - floor, (double[])[.. Gradient]);
        Value = 0;
        Array.Clear(Gradient);
        TensorPrimitives.Multiply(Curvature, weight / room, Curvature);
        Add(slope, room > 0 ? weight * Math.Log(room) : double.NegativeInfinity, weight / room, weight / (room * room));
        return this;
    }
}

/// <summary>Newton's method with backtracking, for a concave function (Boyd and Vandenberghe, Convex Optimization, 9.5).</summary>
internal static class Ascent
{
    private const int MostSteps = 60;
    private const int MostHalvings = 60;
    private const double SufficientRise = 0.1;
    private const double ValueNoise = 1e-12;
    private const double Ridge = 1e-15;

    /// <param name="start">A point where the function is finite.</param>
    /// <param name="tolerance">It has converged once the next step promises a rise of less than this.</param>
    public static (double[] Point, bool Converged) Climb(Func<double[], Expansion> function, double[] start, double tolerance)
    {
        var (point, here) = (start, function(start));
        for (var step = 0; step < MostSteps; step++)
        {
            var direction = Solve(here, here.Gradient);
            var promise = Expansion.Dot(here.Gradient, direction);
            if (promise <= tolerance)
            {
                return (point, true);
            }

            if (Backtrack(function, point, direction, here.Value, promise) is not { } next)
            {
                break;
            }

            (point, here) = next;
        }

        return (point, false);
    }

    /// <summary>The inverse of the curvature, times a vector. A slight ridge gives a flat direction a long step instead of none.</summary>
    public static double[] Solve(Expansion at, double[] vector)
    {
        double[] matrix = [.. at.Curvature];
        var ridge = Ridge * TensorPrimitives.Max(matrix);
        for (var i = 0; i < vector.Length; i++)
        {
            matrix[i * vector.Length + i] += ridge;
        }

        return new Cholesky(matrix, vector.Length, tolerance: 0).Solve(vector);
    }

    public static double[] Between(double[] from, double[] to, double share) => [.. from.Zip(to, (a, b) => a + share * (b - a))];

    private static (double[], Expansion)? Backtrack(
        Func<double[], Expansion> function, double[] point, double[] direction, double value, double promise)
    {
        for (var (halving, length) = (0, 1.0); halving < MostHalvings; halving++, length /= 2)
        {
            var trial = new double[point.Length];
            TensorPrimitives.MultiplyAdd(direction, length, point, trial);
            if (function(trial) is var there && there.Value >= value + SufficientRise * length * promise - ValueNoise * Math.Abs(value))
            {
                return (trial, there);
            }
        }

        return null;
    }
}
