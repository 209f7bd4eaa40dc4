namespace FleetReliability.Analysis.Ets;

/// <summary>Each assembly's chance of being damaged, independently of the others.</summary>
internal sealed class DamageTrial(double[] chances)
{
    public double[] Chances { get; } = chances;

    /// <summary>1 − Π(1 − p), summed so that it keeps its digits however small the chances are.</summary>
    public double AnyDamage { get; } = chances.Aggregate(0.0, (any, chance) => any + (1 - any) * chance);

    /// <summary>The mean sum of a figure over the damaged assemblies, given that there are some.</summary>
    public double MeanSum(double[] byAssembly) => Chances.Zip(byAssembly, (chance, figure) => chance / AnyDamage * figure).Sum();
}

/// <summary>The mean repair time and the chance of repair in time, with their standard errors.</summary>
internal sealed record DamageRepairMeans(double Hours, double Within, double HoursError = 0, double WithinError = 0, int Draws = 0);
