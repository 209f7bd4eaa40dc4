namespace FleetReliability.Domain.Entries;

/// <summary>The values of <c>kind</c> and <c>result</c> that have a meaning of their own.</summary>
public static class Words
{
    public const string Damage = "damage";
    public const string Defect = "defect";
    public const string Overhaul = "overhaul";
    public const string Replaced = "replaced";
    public const string Rollover = "rollover";
    public const string NoFaultFound = "no-fault-found";
    public const string Pass = "pass";
    public const string Fail = "fail";
}
