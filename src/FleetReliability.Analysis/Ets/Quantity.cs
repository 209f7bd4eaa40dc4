namespace FleetReliability.Analysis.Ets;

/// <summary>A unit, and the values that a figure in it may take.</summary>
internal sealed record Quantity(string Unit, bool MayBeZero = true, double Maximum = double.MaxValue)
{
    public static Quantity Number { get; } = new("1");

    public static Quantity Share { get; } = new("1", Maximum: 1);

    public static Quantity Hours { get; } = new("h");

    public static Quantity HoursPerYear { get; } = new("h/year");

    public static Quantity Force { get; } = new("kN");

    public Quantity Positive => this with { MayBeZero = false };

    public bool Holds(double value) => (MayBeZero ? value >= 0 : value > 0) && value <= Maximum;

    public void Require(double? value, string place)
    {
        if (value is { } number && !Holds(number))
        {
            var least = MayBeZero ? "0 or more" : "more than 0";
            var most = Maximum < double.MaxValue ? FormattableString.Invariant($" and at most {Maximum}") : "";
            throw new InputException(place, FormattableString.Invariant($"must be {least}{most}, not {number}"));
        }
    }
}

/// <summary>The way in which a figure can be improved, if it is one that upkeep or design can improve.</summary>
internal enum Better
{
    Neither,
    Lower,
    Higher,
}
