namespace FleetReliability.Analysis.Ets;

/// <summary>How readily a disabled vehicle is pulled out and towed away, from 0 to 1.</summary>
internal static class EvacuationFormulas
{
    private const double RoundingAllowance = 1e-12;

    public static double? Evacuation(Worksheet work, EvacuationInputs inputs, EtsWeights weights, EtsCoefficients coefficients)
    {
        var weight = work.Input("evacuation.weightKn", inputs.WeightKn, Quantity.Force.Positive, Better.Lower);
        return Worksheet.Weighted(
            (weights.Pulling, () => work.Derived("evacuation.pulling", Pulling(work, inputs, weight, coefficients), Quantity.Share)),
            (weights.Towing, () => work.Derived("evacuation.towing", Towing(work, inputs, weight, weights), Quantity.Share)));
    }

    /// <summary>p₁ + (p₂ − p₁)(0.9 − 0.1r), where p₁ is the chance with the winch alone and p₂ with a tackle of r blocks.</summary>
    private static double? Pulling(Worksheet work, EvacuationInputs inputs, double? weight, EtsCoefficients coefficients)
    {
        var winch = work.Input("evacuation.winchKn", inputs.WinchKn, Quantity.Force, Better.Higher);
        var blocks = work.Input("evacuation.pulleyBlocks", inputs.PulleyBlocks, Quantity.Number);
        var efficiency = work.Input("evacuation.pulleyEfficiency", inputs.PulleyEfficiency, Quantity.Share.Positive, Better.Higher);
        var tackleShare = coefficients.TackleShare - coefficients.TackleLossPerBlock * blocks;
        if (tackleShare < -RoundingAllowance)
        {
            throw new InputException("evacuation.pulleyBlocks", "the formula does not hold for so many blocks");
        }

        var tackle = winch * (blocks + 1) * Apply(blocks, count => Math.Pow(efficiency!.Value, count));
        work.Derived("evacuation.tackleKn", tackle, Quantity.Force);
        work.Derived("evacuation.tackleShare", tackleShare, Quantity.Share);
        var withWinch = work.Derived("evacuation.winchChance", Chance(winch), Quantity.Share);
        var withTackle = work.Derived("evacuation.tackleChance", Chance(tackle), Quantity.Share);
        return withWinch + (withTackle - withWinch) * tackleShare;

        double? Chance(double? force) => 1 - Apply(-coefficients.PullingExponent * force / weight, Math.Exp);
    }

    private static double? Towing(Worksheet work, EvacuationInputs inputs, double? weight, EtsWeights weights)
    {
        var coupling = work.Derived("evacuation.coupling", Coupling(work, inputs.Couplings ?? new(), weights), Quantity.Share);
        var tractor = work.Input("evacuation.tractorWeightKn", inputs.TractorWeightKn, Quantity.Force.Positive);
        var both = work.Derived("evacuation.trainWeightKn", weight + tractor, Quantity.Force);
        return coupling * Worksheet.Weighted((weights.Slope, OnSlope), (weights.Level, OnLevel));

        double? OnSlope()
        {
            var degrees = work.Input("evacuation.slopeDegrees", inputs.SlopeDegrees, new Quantity("°", Maximum: 90));
            var angle = Apply(degrees, double.DegreesToRadians);
            var resistance = work.Input("evacuation.slopeResistance", inputs.SlopeResistance, Quantity.Number);
            var drag = both * (resistance * Apply(angle, Math.Cos) + Apply(angle, Math.Sin));
            work.Derived("evacuation.slopeDragKn", drag, Quantity.Force);
            var pull = work.Input("evacuation.firstGearPullKn", inputs.FirstGearPullKn, Quantity.Force, Better.Higher);
            return work.Derived("evacuation.slopeTowing", Sufficiency(pull, drag), Quantity.Share);
        }

        double? OnLevel()
        {
            var resistance = work.Input("evacuation.levelResistance", inputs.LevelResistance, Quantity.Number);
            var drag = work.Derived("evacuation.levelDragKn", both * resistance, Quantity.Force);
            var pull = work.Input("evacuation.pullAtSpeedKn", inputs.PullAtSpeedKn, Quantity.Force, Better.Higher);
            return work.Derived("evacuation.levelTowing", Sufficiency(pull, drag), Quantity.Share);
        }
    }

    private static double? Coupling(Worksheet work, Couplings couplings, EtsWeights weights)
    {
        var (flexible, rigid, mechanised) =
            couplings.Mechanised is null ? new CouplingWeights(weights.Flexible, weights.Rigid, Mechanised: 0) : weights.WithMechanised;
        return Worksheet.Weighted(
            (flexible, () => work.Input("evacuation.couplings.flexible", couplings.Flexible, Quantity.Share, Better.Higher)),
            (rigid, () => work.Input("evacuation.couplings.rigid", couplings.Rigid, Quantity.Share, Better.Higher)),
            (mechanised, () => work.Input("evacuation.couplings.mechanised", couplings.Mechanised, Quantity.Share, Better.Higher)));
    }

    /// <summary>min(1, pull/drag)</summary>
    private static double? Sufficiency(double? pull, double? drag) => pull >= drag ? 1 : pull / drag;

    private static double? Apply(double? value, Func<double, double> function) => value is { } known ? function(known) : null;
}
