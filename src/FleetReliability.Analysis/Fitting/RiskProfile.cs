namespace FleetReliability.Analysis.Fitting;

/// <summary>How many watches are open at each time, over all systems, and so how much exposure has passed by then.</summary>
internal sealed class RiskProfile
{
    private readonly double[] starts;
    private readonly double[] ends;

    /// <summary>Takes the arrays over, and sorts them.</summary>
    public RiskProfile(double[] starts, double[] ends)
    {
        (this.starts, this.ends) = (starts, ends);
        for (var index = 0; index < starts.Length; index++)
        {
            Total += ends[index] - starts[index];
        }

        Array.Sort(starts);
        Array.Sort(ends);
    }

    public double Total { get; }

    public double First => starts[0];

    public double Last => ends[^1];

    /// <summary>How many of the sorted values are no greater than the time.</summary>
    public static int CountUpTo(double[] sorted, double time)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sorted[middle] <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The watches with from &lt; time ≤ to.</summary>
    public int AtRisk(double time) => CountUpTo(starts, Math.BitDecrement(time)) - CountUpTo(ends, Math.BitDecrement(time));

    public double[] PassedAt(double[] sortedTimes)
    {
        var result = new double[sortedTimes.Length];
        var (started, ended, passed, now) = (0, 0, 0.0, starts is [] ? 0 : First);
        for (var index = 0; index < sortedTimes.Length; index++)
        {
            var time = sortedTimes[index];
            while (ended < ends.Length)
            {
                var isStart = started < starts.Length && starts[started] <= ends[ended];
                var next = isStart ? starts[started] : ends[ended];
                if (next > time)
                {
                    break;
                }

                passed += (started - ended) * (next - now);
                now = next;
                (started, ended) = isStart ? (started + 1, ended) : (started, ended + 1);
            }

            result[index] = passed + (started - ended) * (time - now);
        }

        return result;
    }
}
