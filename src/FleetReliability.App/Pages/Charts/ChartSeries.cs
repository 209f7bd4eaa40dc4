using FleetReliability.Analysis;

namespace FleetReliability.App.Pages.Charts;

/// <summary>A value that is null leaves a gap.</summary>
/// <param name="X">A number, a UTC time, or the name of a category.</param>
/// <param name="Y">The value.</param>
/// <param name="Lower">With <paramref name="Upper"/>, a band round a line, or an error bar on a point or a bar.</param>
/// <param name="Upper">The interval's other end.</param>
public readonly record struct ChartPoint(object X, double? Y, double? Lower = null, double? Upper = null)
{
    public ChartPoint(object x, IntervalEstimate y)
        : this(x, y.Estimate, y.Lower, y.Upper)
    {
    }
}

public enum SeriesKind
{
    Line,
    Dashed,

    /// <summary>Each value holds until the next.</summary>
    Steps,
    Points,
    Bars,
}

public sealed record ChartSeries(string Name, IEnumerable<ChartPoint> Points, SeriesKind Kind = SeriesKind.Line)
{
    /// <summary>A place in the palette, to give two series one colour. The default is the series' own place.</summary>
    public int? Colour { get; init; }
}

/// <summary>A labelled line across the chart, at a value of one axis.</summary>
public sealed record ChartMarker(string Label, object Value, bool Vertical)
{
    public static ChartMarker AtX(object x, string label) => new(label, x, Vertical: true);

    public static ChartMarker AtY(double y, string label) => new(label, y, Vertical: false);
}

public sealed record ChartAxis(string? Title = null)
{
    public bool Log { get; init; }

    /// <summary>Values from 0 to 1 are shown as percentages.</summary>
    public bool Share { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }
}
