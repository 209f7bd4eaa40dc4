namespace FleetReliability.Analysis.Ets;

/// <summary>The indicators of reliability and readying, and the time to reconnoitre a damaged vehicle.</summary>
internal static class UpkeepFormulas
{
    private const int MostJobs = 200;

    /// <summary>T / (T + ωT·t + M + Σ count·hours)</summary>
    public static double? TechnicalUtilisation(Worksheet work, UseInputs use, EtsObservations observed, EtsCoefficients coefficients)
    {
        var life = work.Input("use.lifeKm", use.LifeKm, new Quantity("km").Positive, Better.Higher);
        var speed = work.Input("use.meanSpeedKmh", use.MeanSpeedKmh, new Quantity("km/h").Positive);
        var running = work.Derived("use.runningHours", life / speed, Quantity.Hours);

        var failureRate = work.FailureRate("use.failuresPerHour", use.FailuresPerHour, new Quantity("1/h"), observed.FailuresPerHour);
        var meanRepair = work.Input("use.meanRepairHours", use.MeanRepairHours, Quantity.Hours, Better.Lower, observed.MeanRepairHours);
        var repairs = work.Derived("use.repairHours", failureRate * running * meanRepair, Quantity.Hours);

        var completeness = work.Input("use.mediumRepair.completeness", use.MediumRepair?.Completeness, Quantity.Share.Positive);
        var assemblies = JobHours(work, "use.mediumRepair.assemblies", use.MediumRepair?.Assemblies, observed: null);
        var factor = coefficients.MediumRepairAllowance * coefficients.MediumRepairFactors.Sum();
        var mediumRepairs = work.Derived("use.mediumRepairHours", factor / completeness * assemblies, Quantity.Hours);

        var maintenance = JobHours(work, "use.maintenance", use.Maintenance, observed.MaintenanceHours);
        return running / work.Derived("use.totalHours", running + repairs + mediumRepairs + maintenance, Quantity.Hours);
    }

    public static double? StorageHoursPerYear(Worksheet work, StorageInputs storage, EtsObservations observed)
    {
        var years = work.Input("storage.years", storage.Years, new Quantity("year").Positive);
        var maintenance = JobHours(work, "storage.maintenance", storage.Maintenance, observed.StorageMaintenanceHours);
        var failureRate =
            work.FailureRate("storage.failuresPerYear", storage.FailuresPerYear, new Quantity("1/year"), observed.StorageFailuresPerYear);
        var meanRepair =
            work.Input("storage.meanRepairHours", storage.MeanRepairHours, Quantity.Hours, Better.Lower, observed.StorageMeanRepairHours);
        return work.Derived("storage.maintenanceHoursPerYear", maintenance / years, Quantity.HoursPerYear)
            + work.Derived("storage.repairHoursPerYear", failureRate * meanRepair, Quantity.HoursPerYear);
    }

    public static double? ReadyingHours(Worksheet work, ReadyingInputs readying, EtsObservations observed, EtsWeights weights)
    {
        return Worksheet.Weighted(
            (weights.Warm, () => Band("readying.warm", readying.Warm, observed.WarmReadyingHours)),
            (weights.Cold, () => Band("readying.cold", readying.Cold, observed.ColdReadyingHours)),
            (weights.Severe, () => Band("readying.severe", readying.Severe, observed.SevereReadyingHours)));

        double? Band(string place, ReadyingBand? band, ObservedValue? drills) =>
            work.Observable($"{place}.hours", Quantity.Hours, drills, () =>
                work.Input($"{place}.leaveParkHours", band?.LeaveParkHours, Quantity.Hours, Better.Lower)
                + work.Input($"{place}.fullReadyHours", band?.FullReadyHours, Quantity.Hours, Better.Lower));
    }

    public static double? ReconnaissanceHours(Worksheet work, ReconnaissanceInputs reconnaissance) =>
        work.Input("reconnaissance.detectHours", reconnaissance.DetectHours, Quantity.Hours, Better.Lower)
        + work.Input("reconnaissance.identifyHours", reconnaissance.IdentifyHours, Quantity.Hours, Better.Lower)
        + work.Input("reconnaissance.assessHours", reconnaissance.AssessHours, Quantity.Hours, Better.Lower);

    /// <summary>Σ count·hours</summary>
    private static double? JobHours(
        Worksheet work, string place, IReadOnlyList<RepeatedJob>? jobs, IReadOnlyDictionary<string, ObservedValue>? observed)
    {
        if (jobs?.Count > MostJobs)
        {
            throw new InputException(place, $"lists {jobs.Count} jobs, and at most {MostJobs} are taken");
        }

        var total = jobs is null ? work.Lacks(place) : 0;
        foreach (var (index, job) in (jobs ?? []).Index())
        {
            var durations = observed?.FirstOrDefault(kind => IsOfKind(job, kind.Key)).Value;
            total += work.Input($"{place}[{index}].count", job.Count, Quantity.Number)
                * work.Input($"{place}[{index}].hours", job.Hours, Quantity.Hours, Better.Lower, durations);
        }

        foreach (var kind in (observed?.Keys ?? []).Where(kind => jobs?.Any(job => IsOfKind(job, kind)) != true))
        {
            work.Notes.Add($"{place} lists no job of the kind '{kind}', so its observed durations are not used");
        }

        return work.Derived($"{place}.totalHours", total, Quantity.Hours);
    }

    private static bool IsOfKind(RepeatedJob job, string kind) => kind.Trim().Equals(job.Kind?.Trim(), StringComparison.OrdinalIgnoreCase);
}
