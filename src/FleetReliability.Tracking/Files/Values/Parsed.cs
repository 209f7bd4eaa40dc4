namespace FleetReliability.Tracking.Files.Values;

/// <summary>A cell's value, or why it has none. A file may hold a great many bad cells, so they are not exceptions.</summary>
internal readonly record struct Parsed<T>(T Value, string? Problem)
    where T : struct
{
    public static implicit operator Parsed<T>(T value) => new(value, null);

    public static Parsed<T> Bad(string problem) => new(default, problem);

    public static Parsed<T> Bad(string text, string cause) => Bad($"{UserText.Quote(text)} {cause}");
}
