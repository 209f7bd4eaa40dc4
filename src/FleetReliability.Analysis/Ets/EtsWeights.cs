namespace FleetReliability.Analysis.Ets;

/// <summary>Every weight of the score. Those that stand together here form a set, which must sum to 1.</summary>
public sealed record EtsWeights
{
    private const double SumTolerance = 1e-9;

    public double Reliability { get; init; } = 0.50;
    public double Readying { get; init; } = 0.15;
    public double Recoverability { get; init; } = 0.35;

    public double TechnicalUtilisation { get; init; } = 0.8;
    public double StorageHoursPerYear { get; init; } = 0.2;

    public double ReconnaissanceHours { get; init; } = 0.1;
    public double Evacuation { get; init; } = 0.3;
    public double DamageRepairHours { get; init; } = 0.6;

    public double Warm { get; init; } = 0.4;
    public double Cold { get; init; } = 0.4;
    public double Severe { get; init; } = 0.2;

    public double Pulling { get; init; } = 0.3;
    public double Towing { get; init; } = 0.7;

    public double Slope { get; init; } = 0.5;
    public double Level { get; init; } = 0.5;

    public double Flexible { get; init; } = 0.7;
    public double Rigid { get; init; } = 0.3;

    /// <summary>The couplings' weights for a type that lists a mechanised one.</summary>
    public CouplingWeights WithMechanised { get; init; } = new();

    internal void Validate()
    {
        RequireSet("weights", ("reliability", Reliability), ("readying", Readying), ("recoverability", Recoverability));
        RequireSet("weights", ("technicalUtilisation", TechnicalUtilisation), ("storageHoursPerYear", StorageHoursPerYear));
        RequireSet(
            "weights", ("reconnaissanceHours", ReconnaissanceHours), ("evacuation", Evacuation), ("damageRepairHours", DamageRepairHours));
        RequireSet("weights", ("warm", Warm), ("cold", Cold), ("severe", Severe));
        RequireSet("weights", ("pulling", Pulling), ("towing", Towing));
        RequireSet("weights", ("slope", Slope), ("level", Level));
        RequireSet("weights", ("flexible", Flexible), ("rigid", Rigid));
        var (flexible, rigid, mechanised) = WithMechanised;
        RequireSet("weights.withMechanised", ("flexible", flexible), ("rigid", rigid), ("mechanised", mechanised));
    }

    private static void RequireSet(string place, params (string Name, double Weight)[] set)
    {
        foreach (var (name, weight) in set)
        {
            Quantity.Share.Require(weight, $"{place}.{name}");
        }

        var sum = set.Sum(member => member.Weight);
        if (Math.Abs(sum - 1) > SumTolerance)
        {
            var members = set.Select(member => FormattableString.Invariant($"{member.Name} {member.Weight}"));
            throw new InputException(place, FormattableString.Invariant($"{string.Join(" + ", members)} is {sum:G12}, and must be 1"));
        }
    }
}

public sealed record CouplingWeights(double Flexible = 0.6, double Rigid = 0.25, double Mechanised = 0.15);
