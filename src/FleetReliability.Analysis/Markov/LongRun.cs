namespace FleetReliability.Analysis.Markov;

/// <summary>
/// Limits and first passages of any chain. Given mean stays, the graph is a semi-Markov model's embedded chain, and
/// each state's share is weighted by its mean stay.
/// </summary>
internal static class LongRun
{
    /// <summary>Each closed class's stationary shares, times the chance of ending in that class.</summary>
    public static double[] Shares(StateGraph graph, int initial, double[]? meanStays = null)
    {
        var classes = graph.ClosedClasses(initial);
        var chances = classes.Count == 1 ? [1] : ChancesOfEndingIn(classes, graph, initial);
        var shares = new double[graph.Count];
        foreach (var (members, chance) in classes.Zip(chances))
        {
            var weights = StateReduction.Stationary(graph.Among(members)).Zip(members, (share, state) => share * (meanStays?[state] ?? 1))
                .ToList();
            var total = weights.Sum();
            foreach (var (state, weight) in members.Zip(weights))
            {
                shares[state] = chance * weight / total;
            }
        }

        return shares;
    }

    /// <summary>
    /// Null when the passage may never happen. Otherwise, start afresh at each passage: its mean length is the inverse of the
    /// long-run rate of passages.
    /// </summary>
    public static double? MeanFirstPassage(StateGraph graph, int initial, Func<int, bool> isTarget, double[]? meanStays = null)
    {
        if (isTarget(initial))
        {
            return 0;
        }

        var stopped = new StateGraph(graph.Count, graph.Arcs.Where(arc => !isTarget(arc.From)));
        if (stopped.ClosedClasses(initial).Exists(members => !isTarget(members[0])))
        {
            return null;
        }

        var restarted = new StateGraph(graph.Count, stopped.Arcs.Select(arc => isTarget(arc.To) ? arc with { To = initial } : arc));
        var shares = Shares(restarted, initial);
        var hours = shares.Select((share, state) => share * (meanStays?[state] ?? 1)).Sum();
        var passages = stopped.Arcs.Where(arc => isTarget(arc.To)).Sum(arc => shares[arc.From] * arc.Rate);
        return double.IsFinite(hours / passages) ? hours / passages : null;
    }

    /// <summary>Start afresh on entering a class: the long-run flows into the classes are in proportion to the chances.</summary>
    private static double[] ChancesOfEndingIn(List<List<int>> classes, StateGraph graph, int initial)
    {
        var classOf = classes.SelectMany((members, number) => members.Select(state => (state, number))).ToDictionary();
        var open = graph.Arcs.Where(arc => !classOf.ContainsKey(arc.From)).ToList();
        var restarted = new StateGraph(graph.Count, open.Select(arc => classOf.ContainsKey(arc.To) ? arc with { To = initial } : arc));
        var shares = Shares(restarted, initial);
        var flows = new double[classes.Count];
        foreach (var arc in open.Where(arc => classOf.ContainsKey(arc.To)))
        {
            flows[classOf[arc.To]] += shares[arc.From] * arc.Rate;
        }

        var total = flows.Sum();
        return total > 0
            ? [.. flows.Select(flow => flow / total)]
            : throw new InputException("transitions", "the states that end the process are reached too rarely to tell which comes first");
    }
}
