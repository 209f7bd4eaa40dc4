using FleetReliability.Analysis.Figures;
using FleetReliability.Domain.Timelines;

namespace FleetReliability.Domain.Figures;

/// <summary>Failure rates by mode, by component and per meter unit.</summary>
internal sealed class RateBreakdown(Window window, UnitFilter units)
{
    private const string NoComponent = "";

    private readonly Bins _modes = new();
    private readonly Bins _components = new();
    private readonly Bins _meters = new();

    public void Add(Timeline timeline)
    {
        var wholly = timeline.Units.Length == 1;
        foreach (var spell in timeline.SpellsIn(window, units))
        {
            if (spell.Status == Status.Up)
            {
                _modes[spell.Placement.Mode].Amount += spell.Hours;
            }
        }

        foreach (ref readonly var outage in timeline.OutagesTouching(window))
        {
            var component = _components[outage.Cause.Component ?? NoComponent];
            var part = window.Overlap(new Window(outage.Start, outage.End));
            component.Amount += wholly && outage.Start >= timeline.Commissioned ? part.Hours : Tally.Of(timeline, part, units).Hours.Failed;
            if (outage.Kind == OutageKind.Failure && timeline.Began(outage, window, units))
            {
                component.Failures++;
                _modes[outage.AtStart.Mode].Failures++;
            }
        }

        foreach (var meter in timeline.Meters)
        {
            foreach (var covered in meter.Covered(window))
            {
                AddUse(timeline, meter, covered, wholly);
            }
        }
    }

    public void Merge(RateBreakdown other)
    {
        _modes.Merge(other._modes);
        _components.Merge(other._components);
        _meters.Merge(other._meters);
    }

    public List<ModeRate> ByMode(double confidence) =>
    [
        .. _modes.InOrder().Select(bin => new ModeRate(
            bin.Name, bin.Failures, bin.Amount, PoissonRate.Estimate(bin.Failures, bin.Amount, confidence, "No asset was up in this mode."))),
    ];

    public List<ComponentRate> ByComponent(double upHours, double confidence) =>
    [
        .. _components.InOrder().Select(bin => new ComponentRate(
            bin.Name == NoComponent ? null : bin.Name,
            bin.Failures,
            bin.Amount,
            PoissonRate.Estimate(bin.Failures, upHours, confidence, "No asset was up in this window."))),
    ];

    public List<MeterRate> ByMeter(double confidence) =>
    [
        .. _meters.InOrder().Select(bin => new MeterRate(
            bin.Name, bin.Failures, bin.Amount, PoissonRate.Estimate(bin.Failures, bin.Amount, confidence, "The meter did not move."))),
    ];

    /// <summary>An asset that one unit held throughout needs no walk over its spells.</summary>
    private void AddUse(Timeline timeline, Meter meter, Window covered, bool wholly)
    {
        var bin = _meters[meter.Name];
        foreach (ref readonly var outage in timeline.OutagesTouching(covered))
        {
            bin.Failures += outage.Kind == OutageKind.Failure && timeline.Began(outage, covered, units) ? 1 : 0;
        }

        if (wholly)
        {
            bin.Amount += meter.UseIn(covered) ?? 0;
            return;
        }

        foreach (var spell in timeline.SpellsIn(covered, units))
        {
            bin.Amount += meter.UseIn(new Window(spell.Start, spell.End)) ?? 0;
        }
    }

    private sealed class Bin(string name)
    {
        public string Name => name;

        public long Failures { get; set; }

        public double Amount { get; set; }
    }

    private sealed class Bins
    {
        private readonly Dictionary<string, Bin> _bins = new(Names.Comparer);
        private (string Name, Bin Bin)? _last;

        /// <summary>The same string is asked for many times running, so the last answer is kept.</summary>
        public Bin this[string name]
        {
            get
            {
                if (_last is { } last && ReferenceEquals(last.Name, name))
                {
                    return last.Bin;
                }

                if (!_bins.TryGetValue(name, out var bin))
                {
                    _bins.Add(name, bin = new Bin(name));
                }

                _last = (name, bin);
                return bin;
            }
        }

        public void Merge(Bins other)
        {
            foreach (var bin in other._bins.Values)
            {
                this[bin.Name].Failures += bin.Failures;
                this[bin.Name].Amount += bin.Amount;
            }
        }

        public IEnumerable<Bin> InOrder() =>
            _bins.Values.Where(bin => bin.Failures > 0 || bin.Amount > 0).OrderByDescending(bin => bin.Amount).ThenBy(bin => bin.Name, Names.Comparer);
    }
}
