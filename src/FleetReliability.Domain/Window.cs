namespace FleetReliability.Domain;

/// <summary>A half-open stretch of UTC time: it holds <paramref name="From"/> and not <paramref name="To"/>.</summary>
public readonly record struct Window(DateTime From, DateTime To)
{
    /// <summary>The end of whatever has not ended yet.</summary>
    public static DateTime Open { get; } = DateTime.SpecifyKind(DateTime.MaxValue, DateTimeKind.Utc);

    public bool IsEmpty => To <= From;

    public double Hours => IsEmpty ? 0 : (To - From).TotalHours;

    public bool Contains(DateTime time) => From <= time && time < To;

    /// <summary>The part that also lies in <paramref name="other"/>. It may be empty.</summary>
    public Window Overlap(Window other) => new(From > other.From ? From : other.From, To < other.To ? To : other.To);
}
