using FleetReliability.Analysis.Markov;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace FleetReliability.Analysis.Tests.Markov;

public class MarkovModelTests
{
    [Theory]
    [InlineData(0.01, 0.2)]
    [InlineData(1e-9, 1e6)]
    public void Two_states_follow_the_closed_form_with_relative_precision(double failure, double repair)
    {
        double[] times = [1e9, 0, 1e-7, 3, 3, 250];

        var solution = Model(2, down: 1, times, (0, 1, failure), (1, 0, repair)).Solve();

        Assert.Equal(times, solution.Transient.Select(at => at.Time));
        Assert.All(solution.Transient, at =>
        {
            var down = failure / (failure + repair) * -MathNet.Numerics.SpecialFunctions.Expm1(-(failure + repair) * at.Time);
            Assert.Equal(down, at.States["1"], down * 1e-10);
        });
        Assert.Equal(1, solution.MeanHoursToDown!.Value * failure, 1e-12);
    }

    [Fact]
    public void A_slow_drain_from_a_fast_cycle_is_not_lost()
    {
        var solution = Model(3, down: 2, [1e10], (0, 1, 1e5), (1, 0, 1e5), (1, 2, 2e-10)).Solve();

        Assert.Equal(Math.Exp(-1), solution.Transient[0].Availability, 1e-9);
        Assert.Equal(0, solution.Stationary.Availability);
        Assert.Equal(1e10, solution.MeanHoursToDown!.Value, 1.0);
    }

    [Fact]
    public void A_reducible_chain_mixes_its_classes_by_the_chance_of_ending_in_each()
    {
        // From 0, which 1 may return to, the pair {2, 3} comes first with chance 1/3 + 2/3·1/2·that = 1/2. Nothing reaches 5.
        var solution = Model(6, down: 4, [1e4], (0, 2, 1), (0, 1, 2), (1, 0, 5), (1, 4, 5), (2, 3, 1), (3, 2, 3), (5, 0, 1)).Solve();

        double[] expected = [0, 0, 0.375, 0.125, 0.5, 0];
        Assert.All(expected.Index(), state =>
        {
            Assert.Equal(state.Item, solution.Stationary.States[$"{state.Index}"], 1e-14);
            Assert.Equal(state.Item, solution.Transient[0].States[$"{state.Index}"], 1e-12);
        });
        Assert.Null(solution.MeanHoursToDown);
        Assert.NotNull(solution.MeanHoursToDownReason);
    }

    [Fact]
    public void A_chain_that_starts_down_and_never_moves_stays_there()
    {
        var solution = Model(2, down: 0, [5]).Solve();

        Assert.Equal((0, 0, 0), (solution.Stationary.Availability, solution.Transient[0].Availability, solution.MeanHoursToDown));
    }

    [Fact]
    public void A_long_chain_of_independent_units_is_binomial()
    {
        const int Units = 1500;
        var arcs = Enumerable.Range(0, Units)
            .SelectMany(failed => new[] { (failed, failed + 1, (Units - failed) * 0.3), (failed + 1, failed, (failed + 1) * 0.1) });

        var solution = Model(Units + 1, down: Units, [2], [.. arcs]).Solve();

        Assert.Equal(Binomial.PMF(0.75, Units, 1130), solution.Stationary.States["1130"], 1e-11);
        Assert.Equal(Binomial.PMF(0.75 * (1 - Math.Exp(-0.8)), Units, 610), solution.Transient[0].States["610"], 1e-11);
    }

    [Fact]
    public void Random_graphs_agree_with_a_plain_matrix_power()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 300; trial++)
        {
            var count = random.Next(2, 10);
            var arcs = Enumerable.Range(0, random.Next(3 * count))
                .Select(_ => (From: random.Next(count), To: random.Next(count), Rate: 0.5 + random.NextDouble()))
                .Where(arc => arc.From != arc.To).ToArray();
            var generator = Matrix<double>.Build.Dense(count, count);
            foreach (var (from, to, rate) in arcs)
            {
                generator[from, to] += rate;
                generator[from, from] -= rate;
            }

            var tiny = generator / (1 << 16);
            var hour = (Matrix<double>.Build.DenseIdentity(count) + tiny + tiny * tiny / 2).Power(1 << 16);
            var limit = hour.Power(1 << 14);

            var solution = Model(count, down: 1, [1], arcs).Solve();

            for (var state = 0; state < count; state++)
            {
                Assert.Equal(hour[0, state], solution.Transient[0].States[$"{state}"], 1e-8);
                Assert.Equal(limit[0, state], solution.Stationary.States[$"{state}"], 1e-5);
            }
        }
    }

    [Theory]
    [InlineData(7, 1, 1, "transitions[0].to: '7'")]
    [InlineData(1, -1, 1, "transitions[0].rate (from '0' to '1')")]
    [InlineData(0, 1, 1, "from '0' to itself")]
    [InlineData(1, 1, -1, "times[0]")]
    public void Bad_input_is_named(int to, double rate, double time, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Model(2, down: 1, [time], (0, to, rate)).Solve()).Message);

    [Fact]
    public void Observed_rates_are_counts_over_hours_and_solve_to_the_observed_shares()
    {
        var estimate = MarkovEstimate.Fit(
            [new("up", true, 900), new("failed", false, 100)],
            [new("up", "failed", 4), new("up", "failed", 6), new("failed", "up", 10)],
            "up");

        // χ²(0.05; 20) = 10.851 and χ²(0.95; 22) = 33.924.
        Assert.Equal(10.851 / 1800, estimate.Rates[0].Rate.Lower!.Value, 1e-6);
        Assert.Equal(33.924 / 1800, estimate.Rates[0].Rate.Upper!.Value, 1e-6);
        Assert.Equal(0.9, estimate.Model!.Solve().Stationary.Availability, 1e-12);
    }

    [Fact]
    public void A_state_not_yet_left_gives_no_model()
    {
        var estimate = MarkovEstimate.Fit([new("up", true, 900), new("failed", false, 2)], [new("up", "failed", 1)], "up");

        Assert.Null(estimate.Model);
        Assert.Contains("'failed'", estimate.Reason);
    }

    private static MarkovModel Model(int count, int down, double[] times, params (int From, int To, double Rate)[] arcs) => new(
        [.. Enumerable.Range(0, count).Select(state => new ModelState($"{state}", state != down))],
        [.. arcs.Select(arc => new MarkovTransition($"{arc.From}", $"{arc.To}", arc.Rate))],
        "0",
        times);
}
