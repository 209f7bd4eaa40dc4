namespace FleetReliability.Testing;

/// <summary>The real clock, put forward by as much as a test says.</summary>
public sealed class ShiftedClock : TimeProvider
{
    public TimeSpan Shift { get; set; }

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Shift;
}
