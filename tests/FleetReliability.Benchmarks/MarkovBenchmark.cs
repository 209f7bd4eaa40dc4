using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using FleetReliability.Analysis.Markov;

namespace FleetReliability.Benchmarks;

/// <summary>A sparse 2,000-state chain against SciPy's dense expm. An argument names the Python to use.</summary>
internal sealed class MarkovBenchmark : Benchmark
{
    private const int Trucks = 49;
    private const int Loaders = 39;
    private const double Hours = 720;

    private const string SciPy = """
        import json, sys, time
        import numpy, scipy.linalg
        job = json.load(sys.stdin)
        q = numpy.zeros((job["states"], job["states"]))
        for t in job["transitions"]:
            q[int(t["from"]), int(t["to"])] += t["rate"]
        q -= numpy.diag(q.sum(axis=1))
        start = time.perf_counter()
        chances = scipy.linalg.expm(q * job["hours"])[0]
        json.dump({"seconds": time.perf_counter() - start, "chances": chances.tolist()}, sys.stdout)
        """;

    public override string Name => "markov";

    public override async Task RunAsync(string[] arguments)
    {
        var model = Workshop();
        var seconds = MedianSeconds(() => model.Solve());
        Print($"{model.States.Count} states at {Hours} h, with limit and first passage", $"{seconds * 1000:F0} ms");

        if (await RunSciPyAsync(arguments is [var python, ..] ? python : "python3", model) is not { } baseline)
        {
            Print("SciPy's dense expm", "not measured: no Python with SciPy; name one after the benchmark");
            return;
        }

        var chances = model.Solve().Transient[0].States;
        var difference = baseline.Chances.Select((chance, state) => Math.Abs(chance - chances[$"{state}"])).Max();
        Print("SciPy's dense expm, once", $"{baseline.Seconds * 1000:F0} ms");
        Print("times faster (target: 10)", $"{baseline.Seconds / seconds:F0}");
        Print("largest difference in a state's chance", $"{difference:E1}");
    }

    /// <summary>A state is the number of trucks and of loaders that are down. They share six repair bays, loaders first.</summary>
    private static MarkovModel Workshop()
    {
        const int Bays = 6;
        static string State(int trucks, int loaders) => $"{trucks * (Loaders + 1) + loaders}";

        var states = new List<ModelState>();
        var transitions = new List<MarkovTransition>();
        for (var trucks = 0; trucks <= Trucks; trucks++)
        {
            for (var loaders = 0; loaders <= Loaders; loaders++)
            {
                states.Add(new ModelState(State(trucks, loaders), Up: trucks + loaders <= 30));
                var loaderBays = Math.Min(loaders, Bays);
                (string To, double Rate)[] moves =
                [
                    (State(trucks + 1, loaders), (Trucks - trucks) * 0.01),
                    (State(trucks, loaders + 1), (Loaders - loaders) * 0.008),
                    (State(trucks - 1, loaders), Math.Min(trucks, Bays - loaderBays) * 0.125),
                    (State(trucks, loaders - 1), loaderBays * 0.1),
                ];
                transitions.AddRange(moves.Where(move => move.Rate > 0)
                    .Select(move => new MarkovTransition(states[^1].Name, move.To, move.Rate)));
            }
        }

        return new MarkovModel(states, transitions, State(0, 0), [Hours]);
    }

    private static async Task<Baseline?> RunSciPyAsync(string python, MarkovModel model)
    {
        var start = new ProcessStartInfo(python, ["-c", SciPy]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        try
        {
            using var process = Process.Start(start)!;
            var job = new { States = model.States.Count, model.Transitions, Hours };
            await JsonSerializer.SerializeAsync(process.StandardInput.BaseStream, job, JsonSerializerOptions.Web);
            process.StandardInput.Close();
            var output = await process.StandardOutput.ReadToEndAsync();
            await process.WaitForExitAsync();
            return process.ExitCode == 0 ? JsonSerializer.Deserialize<Baseline>(output, JsonSerializerOptions.Web) : null;
        }
        catch (Exception failure) when (failure is Win32Exception or IOException)
        {
            return null;
        }
    }

    private sealed record Baseline(double Seconds, double[] Chances);
}
