using FleetReliability.Analysis.Ageing;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Ageing;

/// <summary>Which part of the log a sample takes.</summary>
/// <param name="Window">A check counts if its result came in this. Watched time is cut to it.</param>
/// <param name="Component">Only failures put down to this component count.</param>
public sealed record AgeSampling(
    IReadOnlyList<Age> Ages, IReadOnlyList<string>? HiddenModes, Window Window, UnitFilter Units = default, string? Component = null);

/// <summary>The reports that the log gives for an ageing law, along the assets' exact paths.</summary>
public sealed class AgeSample
{
    private readonly AgeSampling _sampling;
    private readonly List<(AgeReport Report, string? Conditions, bool Mixed)> _reports = [];
    private readonly List<(AgeReport Report, string? Conditions, bool Mixed)> _unknown = [];

    /// <param name="now">Readings up to this time tell the ages within the window.</param>
    public AgeSample(IEnumerable<Timeline> timelines, AgeSampling sampling, DateTime now)
    {
        _sampling = sampling;
        foreach (var timeline in timelines)
        {
            var (history, before) = (new AgeHistory(timeline, sampling.Ages, sampling.HiddenModes, now), _reports.Count);
            foreach (var stretch in history.Stretches)
            {
                Add(history, stretch);
            }

            Assets += _reports.Count > before ? 1 : 0;
        }

        // Time that no check has closed tells nothing of hidden failures, but it does tell of those that show even in a hiding mode.
        if (ShownWhileHidden > 0)
        {
            var share = (double)ShownWhileHidden / (ShownWhileHidden + _reports.Sum(item => item.Report.Watched ? 0 : item.Report.Failed));
            _reports.AddRange(_unknown.Select(item => item with { Report = item.Report with { Checked = share } }));
        }
    }

    /// <summary>Those that gave a report.</summary>
    public int Assets { get; }

    /// <summary>Checks and failures that are left out because a meter had not been read.</summary>
    public int WithoutAges { get; private set; }

    /// <summary>Failures that were logged with their time, in a mode that should have hidden them.</summary>
    public int ShownWhileHidden { get; private set; }

    /// <summary>Failures that only a check found, in a mode that should have shown them.</summary>
    public int HiddenWhileShown { get; private set; }

    public List<AgeReport> Reports => _reports.ConvertAll(item => item.Report);

    /// <summary>Checks that followed time under more than one set of conditions.</summary>
    public int MixedConditions => _reports.Count(item => item.Mixed);

    /// <summary>By name. Mixed checks are left out whatever their result, since a failure in one cannot be put down to either.</summary>
    public IEnumerable<(string Conditions, List<AgeReport> Reports)> ByConditions() => _reports
        .Where(item => item is { Mixed: false, Conditions: not null })
        .GroupBy(item => item.Conditions ?? "", item => item.Report, Names.Comparer)
        .OrderBy(group => group.Key, Names.Comparer)
        .Select(group => (group.Key, group.ToList()));

    private void Add(AgeHistory history, AgeStretch stretch)
    {
        var (path, legs) = (history.Path, history.UpLegs(stretch).ToList());
        var counts = _sampling.Window.From < stretch.Time && stretch.Time <= _sampling.Window.To && _sampling.Units.Takes(path.Legs[legs[^1]].Placement);
        var failed = counts && stretch.Outcome is Outcome.FoundFailed or Outcome.Failed
            && (_sampling.Component is null || Names.Same(stretch.Component, _sampling.Component));
        if (stretch.Outcome is not (Outcome.FoundGood or Outcome.FoundFailed))
        {
            AddWatches(path, legs, stretch, failed, counts);
        }
        else if (counts)
        {
            AddCheck(path, legs, failed);
            HiddenWhileShown += failed && !stretch.Hidden ? 1 : 0;
        }
    }

    private void AddCheck(AgePath path, List<int> legs, bool failed)
    {
        AgeLeg[] parts = [.. legs.Select(leg => path.Part(leg, new Window(DateTime.MinValue, Window.Open))).OfType<AgeLeg>()];
        if (parts.Length < legs.Count)
        {
            WithoutAges++;
            return;
        }

        var conditions = path.Legs[legs[0]].Placement.Conditions;
        var report = new AgeReport(parts[0].Start, parts[^1].End, parts.Sum(part => part.Hours), 1, failed ? 1 : 0) { Path = parts };
        _reports.Add((report, conditions, legs.Exists(leg => !Names.Same(path.Legs[leg].Placement.Conditions, conditions))));
    }

    private void AddWatches(AgePath path, List<int> legs, AgeStretch stretch, bool failed, bool counts)
    {
        var into = stretch.Outcome == Outcome.Unknown || (stretch.Hidden && !counts) ? _unknown : _reports;
        foreach (var leg in legs.Where(leg => _sampling.Units.Takes(path.Legs[leg].Placement)))
        {
            var endsInFailure = failed && leg == legs[^1];
            if (path.Part(leg, _sampling.Window) is var (start, end, hours))
            {
                into.Add((new AgeReport(start, end, hours, 1, endsInFailure ? 1 : 0) { Watched = true }, path.Legs[leg].Placement.Conditions, false));
                ShownWhileHidden += endsInFailure && stretch.Hidden ? 1 : 0;
            }
            else if (endsInFailure)
            {
                WithoutAges++;
            }
        }
    }
}
