using FleetReliability.Analysis.Figures;

namespace FleetReliability.Analysis.Markov;

/// <summary>The hours spent in a state, unfinished stays included.</summary>
public sealed record StateExposure(string Name, bool Up, double Hours);

public sealed record TransitionCount(string From, string To, long Count);

public sealed record EstimatedRate(string From, string To, long Count, IntervalEstimate Rate);

/// <summary>A Markov model fitted to what was observed: each rate is its transitions over the hours in the state that they leave.</summary>
/// <param name="Model">Ready to solve, or to change and solve. Null when a state that was entered has no exit yet.</param>
/// <param name="Reason">Why there is no model.</param>
public sealed record MarkovEstimate(IReadOnlyList<EstimatedRate> Rates, MarkovModel? Model, string? Reason)
{
    /// <param name="counts">Counts for the same two states add up. A count of 0 gets its upper bound.</param>
    public static MarkovEstimate Fit(
        IReadOnlyList<StateExposure> states,
        IEnumerable<TransitionCount> counts,
        string initial,
        double confidence = IntervalEstimate.DefaultConfidence)
    {
        List<ModelState> modelStates = [.. states.Select(state => new ModelState(state.Name, state.Up))];
        var space = new StateSpace(modelStates);
        space.NumberOf(initial, nameof(initial));
        var rates = new List<EstimatedRate>();
        foreach (var pair in counts.GroupBy(count => (count.From, count.To)))
        {
            var (from, to) = pair.Key;
            var hours = Inputs.NotNegative(states[space.NumberOf(from, "counts.from")].Hours, $"hours in '{from}'");
            if (space.NumberOf(to, "counts.to") == space.NumberOf(from, "counts.from") || pair.Any(count => count.Count < 0))
            {
                throw new InputException($"count from '{from}' to '{to}'", "needs two different states and a count of 0 or more");
            }

            var total = pair.Sum(count => count.Count);
            var rate = PoissonRate.Estimate(total, hours, confidence, $"No time was spent in '{from}'.");
            rates.Add(new EstimatedRate(from, to, total, rate));
        }

        // A state with no exit on record would pass for one that is never left, and take the whole long-run share.
        var seen = rates.FindAll(rate => rate.Count > 0);
        var entered = seen.SelectMany(rate => new[] { rate.From, rate.To }).Prepend(initial).Distinct();
        if (entered.FirstOrDefault(state => !seen.Exists(rate => rate.From == state && rate.Rate.Estimate is not null)) is { } unended)
        {
            return new MarkovEstimate(rates, null, $"No stay of any length in '{unended}' has ended yet.");
        }

        List<MarkovTransition> transitions = [.. seen.Select(rate => new MarkovTransition(rate.From, rate.To, rate.Rate.Estimate!.Value))];
        return new MarkovEstimate(rates, new MarkovModel(modelStates, transitions, initial), null);
    }
}
