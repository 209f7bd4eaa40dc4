namespace FleetReliability.Analysis.Ets;

/// <summary>One of the figures that a type is scored on.</summary>
/// <param name="Section">The part of a sheet that holds its inputs.</param>
/// <param name="Weight">Its weight within its property.</param>
internal sealed record Indicator(
    string Name,
    EtsProperty Property,
    string Section,
    Quantity Quantity,
    Func<EtsSheet, object?> Inputs,
    Func<EtsIndicators, double?> Given,
    Func<EtsWeights, double> Weight)
{
    public static Indicator TechnicalUtilisation { get; } = new(
        "technicalUtilisation", EtsProperty.Reliability, "use", Quantity.Share,
        sheet => sheet.Use, values => values.TechnicalUtilisation, weights => weights.TechnicalUtilisation);

    public static Indicator StorageHoursPerYear { get; } = new(
        "storageHoursPerYear", EtsProperty.Reliability, "storage", Quantity.HoursPerYear,
        sheet => sheet.Storage, values => values.StorageHoursPerYear, weights => weights.StorageHoursPerYear);

    public static Indicator ReadyingHours { get; } = new(
        "readyingHours", EtsProperty.Readying, "readying", Quantity.Hours,
        sheet => sheet.Readying, values => values.ReadyingHours, _ => 1);

    public static Indicator ReconnaissanceHours { get; } = new(
        "reconnaissanceHours", EtsProperty.Recoverability, "reconnaissance", Quantity.Hours,
        sheet => sheet.Reconnaissance, values => values.ReconnaissanceHours, weights => weights.ReconnaissanceHours);

    public static Indicator Evacuation { get; } = new(
        "evacuation", EtsProperty.Recoverability, "evacuation", Quantity.Share,
        sheet => sheet.Evacuation, values => values.Evacuation, weights => weights.Evacuation);

    public static Indicator DamageRepairHours { get; } = new(
        "damageRepairHours", EtsProperty.Recoverability, "damageRepair", Quantity.Hours,
        sheet => sheet.DamageRepair, values => values.DamageRepairHours, weights => weights.DamageRepairHours);

    public static Indicator RepairedWithin { get; } = new(
        "repairedWithin", EtsProperty.Recoverability, "damageRepair", Quantity.Share,
        sheet => sheet.DamageRepair, values => values.RepairedWithin, weights => weights.DamageRepairHours);

    public static IReadOnlyList<Indicator> All { get; } =
        [TechnicalUtilisation, StorageHoursPerYear, ReadyingHours, ReconnaissanceHours, Evacuation, DamageRepairHours, RepairedWithin];

    public Better Better => Quantity == Quantity.Share ? Better.Higher : Better.Lower;

    /// <summary>The one of a ratio's two figures that divides may not be 0.</summary>
    public Quantity RangeAs(bool isReference) => isReference == (Better == Better.Higher) ? Quantity.Positive : Quantity;

    /// <summary>value/reference for a share, and reference/value for a time. Null when either is unknown or the divisor is 0.</summary>
    public double? Ratio(double? value, double? reference)
    {
        var ratio = Better == Better.Higher ? value / reference : reference / value;
        if (ratio is null || double.IsFinite(ratio.Value))
        {
            return ratio;
        }

        return value == reference ? 1 : null;
    }

    public double ShareOfScore(EtsWeights weights) => Weight(weights) * Property switch
    {
        EtsProperty.Reliability => weights.Reliability,
        EtsProperty.Readying => weights.Readying,
        _ => weights.Recoverability,
    };
}
