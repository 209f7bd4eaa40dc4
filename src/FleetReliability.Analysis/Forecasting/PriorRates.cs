namespace FleetReliability.Analysis.Forecasting;

/// <summary>Rates per hour, such as a design prediction's, that stand in for a type until its log has enough events.</summary>
public sealed record PriorRates(double FailureRate, double RestorationRate);
