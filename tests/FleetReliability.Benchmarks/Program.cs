using System.Globalization;
using FleetReliability.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var all = typeof(Benchmark).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
    .Select(Activator.CreateInstance)
    .Cast<Benchmark>()
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();

var chosen = all.FindAll(benchmark => args is [] ? benchmark.RunsByDefault : benchmark.Name == args[0]);
if (chosen is [])
{
    Console.Error.WriteLine($"Name one of: {string.Join(", ", all.Select(benchmark => benchmark.Name))}");
    return 2;
}

foreach (var benchmark in chosen)
{
    await benchmark.RunAsync([.. args.Skip(1)]);
}

return 0;
