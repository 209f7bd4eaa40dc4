using FleetReliability.Analysis;
using FleetReliability.Analysis.SemiMarkov;

namespace FleetReliability.Domain.Settings;

/// <summary>What a type's hidden-failure model takes on trust. The last five are used only while the log cannot give them.</summary>
public sealed record HiddenFailureSettings
{
    public const double DefaultDetection = 0.9;
    public const int DefaultDamagesToFail = 1;

    private const double Least = 1e-12;
    private const double Greatest = 1e9;

    /// <summary>d: the chance that a check finds a hidden failure.</summary>
    public double? Detection { get; init; }

    /// <summary>r: a hidden failure comes after this many damages since the last check or repair.</summary>
    public int? DamagesToFail { get; init; }

    /// <summary>The notice given before a mission.</summary>
    public double? WaitHours { get; init; }

    /// <summary>If set, the least detection and the longest check that meet it are found.</summary>
    public double? RequiredReadiness { get; init; }

    public double? CheckHours { get; init; }

    public double? MeanRepairHours { get; init; }

    public double? DamageRate { get; init; }

    public double? SuddenRate { get; init; }

    public double? FalseRate { get; init; }

    /// <param name="prefix">Put before the name of a field that is refused.</param>
    public HiddenFailureSettings Checked(string prefix = "")
    {
        Require(Detection is null or (>= Least and <= 1), "detection", "must be above 0 and at most 1, such as 0.9");
        Require(
            DamagesToFail is null or (>= 1 and <= InspectionModel.MostDamagesToFail),
            "damagesToFail",
            $"must be from 1 to {InspectionModel.MostDamagesToFail}");
        Require(RequiredReadiness is null or (> 0 and <= 1), "requiredReadiness", "must be above 0 and at most 1, such as 0.8");
        Require(MeanRepairHours is null or (>= Least and <= Greatest), "meanRepairHours", "must be from 1e-12 to 1e9");
        (string Field, double? Value)[] amounts =
        [
            ("waitHours", WaitHours), ("checkHours", CheckHours), ("damageRate", DamageRate), ("suddenRate", SuddenRate),
            ("falseRate", FalseRate),
        ];
        foreach (var (field, value) in amounts)
        {
            Require(value is null or 0 or (>= Least and <= Greatest), field, "must be 0, or from 1e-12 to 1e9");
        }

        return this;

        void Require(bool holds, string field, string cause)
        {
            if (!holds)
            {
                throw new InputException(prefix + field, cause);
            }
        }
    }
}
