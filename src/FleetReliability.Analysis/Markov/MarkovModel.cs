namespace FleetReliability.Analysis.Markov;

/// <param name="Rate">Per hour. The rates of transitions between the same two states add up.</param>
public sealed record MarkovTransition(string From, string To, double Rate);

/// <summary>A state graph with constant rates. It may be stiff, absorbing or reducible.</summary>
/// <param name="Times">Hours from the start at which the states' chances are wanted, in any order.</param>
public sealed record MarkovModel(
    IReadOnlyList<ModelState> States, IReadOnlyList<MarkovTransition> Transitions, string Initial, IReadOnlyList<double>? Times = null)
{
    public StateSolution Solve(CancellationToken cancellation = default)
    {
        var space = new StateSpace(States);
        var initial = space.NumberOf(Initial, "initial");
        var times = space.CheckTimes(Times);
        var arcs = Transitions.Select((transition, index) => Check(transition, space, $"transitions[{index}]"));
        var graph = new StateGraph(space.Count, arcs);
        return space.Solution(graph, initial, meanStays: null, times, Kolmogorov.Solve(graph, initial, times, cancellation));
    }

    private static Arc Check(MarkovTransition transition, StateSpace space, string place)
    {
        var from = space.NumberOf(transition.From, $"{place}.from");
        var to = space.NumberOf(transition.To, $"{place}.to");
        var rate = Inputs.NotNegative(transition.Rate, $"{place}.rate (from '{transition.From}' to '{transition.To}')");
        return from != to ? new Arc(from, to, rate) : throw new InputException(place, $"leads from '{transition.From}' to itself");
    }
}
