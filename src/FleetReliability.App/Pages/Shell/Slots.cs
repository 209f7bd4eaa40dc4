namespace FleetReliability.App.Pages.Shell;

/// <summary>Where features add their cards to the shared pages: one <c>typeof</c> a line, each a <see cref="LiveCard"/>.</summary>
internal static class Slots
{
    /// <summary>Across the top of the board, for what must be seen first.</summary>
    public static IReadOnlyList<Type> BoardTop { get; } =
    [
        typeof(Alerts.AlertsCard),
        typeof(Rates.CautionCard),
    ];

    /// <summary>In the board's grid, after its own cards.</summary>
    public static IReadOnlyList<Type> Board { get; } =
    [
        typeof(Forecasts.ForecastCard),
        typeof(Rates.LawCard),
        typeof(Ets.EtsCard),
        typeof(States.ReadinessCard),
    ];

    public static IReadOnlyList<Type> WorkList { get; } =
    [
        typeof(Ageing.StockCard),
    ];

    /// <summary>On an asset's page. <c>Scope.Asset</c> names the asset.</summary>
    public static IReadOnlyList<Type> Asset { get; } =
    [
        typeof(Ageing.AssetAgesCard),
    ];
}
