namespace FleetReliability.Analysis.Ets;

/// <summary>The time to repair one set of damaged assemblies. It keeps scratch space, so it serves one thread.</summary>
internal sealed class RepairTime
{
    /// <summary>Keeps a time that equals the limit on paper from missing it by a rounding error.</summary>
    private const double RoundingAllowance = 1e-12;

    private readonly AccessOrder access;
    private readonly double[] searchAndWiringHours;
    private readonly double[] replaceHours;
    private readonly int[] groupOf;
    private readonly double[] groupHours;
    private readonly int[] removed;
    private readonly double a;
    private readonly double sigma;
    private readonly double c;
    private readonly double assemblyCompleteness;

    /// <param name="inputs">Complete and valid.</param>
    public RepairTime(DamageRepairInputs inputs, AccessOrder access)
    {
        var assemblies = inputs.Assemblies!;
        var completeness = inputs.Completeness!;
        var groups = assemblies.Select(assembly => assembly.Group!.Trim()).Distinct(StringComparer.OrdinalIgnoreCase)
            .Index().ToDictionary(group => group.Item, group => group.Index, StringComparer.OrdinalIgnoreCase);

        this.access = access;
        SearchHours = [.. assemblies.Select(assembly => assembly.SearchHours!.Value / completeness.Systems!.Value)];
        WiringHours = [.. assemblies.Select(assembly => assembly.WiringHours!.Value / completeness.Wiring!.Value)];
        searchAndWiringHours = [.. SearchHours.Zip(WiringHours, (search, wiring) => search + wiring)];
        replaceHours = [.. assemblies.Select(assembly => assembly.ReplaceHours!.Value)];
        groupOf = [.. assemblies.Select(assembly => groups[assembly.Group!.Trim()])];
        groupHours = new double[groups.Count];
        removed = new int[assemblies.Count];
        (a, sigma, c) = (inputs.ExtraWork!.A!.Value, inputs.ExtraWork.Sigma!.Value, inputs.ExtraWork.C!.Value);
        assemblyCompleteness = completeness.Assemblies!.Value;
        Limit = inputs.WithinHours * (1 + RoundingAllowance);
    }

    public int Assemblies => replaceHours.Length;

    /// <summary>By assembly, already divided by the completeness.</summary>
    public double[] SearchHours { get; }

    public double[] WiringHours { get; }

    /// <summary>The longest repair that is in time, if a time is set.</summary>
    public double? Limit { get; }

    /// <summary>Σ search/systems + (a·t^(−sigma) + c)·t/assemblies + Σ wiring/wiring, with t the largest group's replacing time.</summary>
    public double Hours(ReadOnlySpan<int> damaged)
    {
        var searchAndWiring = 0.0;
        foreach (var assembly in damaged)
        {
            searchAndWiring += searchAndWiringHours[assembly];
        }

        var t = 0.0;
        Array.Clear(groupHours);
        foreach (var assembly in removed.AsSpan(0, access.RemovedFor(damaged, removed)))
        {
            t = double.MaxNative(t, groupHours[groupOf[assembly]] += replaceHours[assembly]);
        }

        return searchAndWiring + (t > 0 ? (a * Math.Pow(t, -sigma) + c) * t / assemblyCompleteness : 0);
    }
}
