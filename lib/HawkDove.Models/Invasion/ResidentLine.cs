using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// The resident's attractors as its trait, or another parameter, varies. They are read from its
/// bifurcation diagram. If that is too coarse for small values, each decade gets a diagram of its own.
/// Where there is still no attractor, simulations look again, and what they find is continued.
/// </summary>
internal sealed class ResidentLine
{
    /// <summary>
    /// Decades are parted and probed at this multiple of a power of ten, which is unlikely to be special.
    /// </summary>
    private const double OddFactor = 1.137;

    /// <summary>
    /// Values are one if they differ by less than this share of their size, or rounding error in the
    /// range.
    /// </summary>
    private const double SameValue = 1e-7, Rounding = 1e-13;

    /// <summary>
    /// A gap is tried at so many even values, and at each decade down to this share of the largest.
    /// </summary>
    private const int EvenProbes = 5;
    private const double ProbeDepth = 1e-6;

    /// <summary>A march's first and longest steps, as shares of the gap.</summary>
    private const double FirstStep = 1e-4, LongestStep = 0.05;

    /// <summary>
    /// The most steps of a march: enough for a density to underflow, and some seconds' work on
    /// cycles.
    /// </summary>
    private const int MostRestingSteps = 1000, MostCyclingSteps = 150;

    /// <summary>Enough for a window of viable traits, and a change of attractor at each of its ends.</summary>
    private const int MostRounds = 3;

    private readonly Invasion invasion;
    private readonly List<ResidentPanel> panels;
    private readonly List<Run> runs, added = [];

    public ResidentLine(Invasion invasion, Diagram diagram)
    {
        this.invasion = invasion;
        Diagram = diagram;
        Range = diagram.Ranges[0];
        panels = Panels(new(invasion, diagram));
        runs = [.. panels.SelectMany(panel => panel.Runs)];
        foreach (var end in runs.SelectMany(run => new[] { run.Points[0], run.Points[^1] }).ToList())
        {
            if (end is Equilibrium { IsStable: true }) Extend(end);
        }

        // What one round adds leaves new gaps, as where a marched equilibrium starts to cycle.
        for (int round = 0, known = -1; round < MostRounds && known < added.Count; round++)
        {
            known = added.Count;
            foreach (var value in Gaps().ToList().SelectMany(gap => Probes(gap).Concat(Footholds(gap))))
            {
                if (Gaps().Any(gap => gap.Contains(value)) && Simulate(value) is { } found) Extend(found);
            }
        }
        Notes = [.. Doubts().Distinct()];
    }

    /// <summary>The diagram of the whole range.</summary>
    public Diagram Diagram { get; }
    public Interval Range { get; }
    public IReadOnlyList<Run> Runs => runs;
    public IReadOnlyList<string> Notes { get; }

    public IEnumerable<SpecialPoint> SpecialPoints =>
        panels.SelectMany(panel => panel.Diagram.SpecialPoints).Where(point => point.Solution.IsFeasible);

    public bool IsNear(double one, double other) =>
        Math.Abs(one - other) <= SameValue * Math.Abs(one) + Rounding * Range.Width;

    /// <summary>The stable solutions at a value, with the resident or without.</summary>
    public List<Solution> StableAt(double value)
    {
        var stable = panels.First(panel => value <= panel.Range.High).StableAt(value);
        if (!stable.Exists(invasion.IsPresent) && added.Find(run => run.Covers(value))?.At(value) is { } marched)
            stable.Add(marched);
        if (stable.Count == 0 && Simulate(value) is { } found) stable.Add(found);
        return stable;
    }

    /// <summary>What becomes of the resident at a value.</summary>
    public Resident At(double value)
    {
        var model = Diagram.Model.With(Range.Symbol, value);
        var stable = StableAt(value);
        var present = stable.FindAll(invasion.IsPresent);
        return new(model.Start[invasion.Traits.Symbol], present switch
        {
            [] when stable.Count > 0 => ResidentStatus.Extinct,
            [] when ResidentSearch.DiesOut(model, invasion.ResidentPopulation) => ResidentStatus.Extinct,
            [] => ResidentStatus.Unsettled,
            [Cycle] => ResidentStatus.Cycle,
            [_] => ResidentStatus.Equilibrium,
            _ => ResidentStatus.SeveralAttractors,
        }, present);
    }

    private static IEnumerable<double> Probes(Interval gap) =>
        gap.Grid(2 * EvenProbes + 1).Where((_, k) => k % 2 == 1)
            .Concat(Decades(gap));

    private static IEnumerable<double> Decades(Interval range) =>
        Ladder.Between(range.Low / OddFactor, range.High / OddFactor, 10, ProbeDepth)
            .Select(value => OddFactor * value);

    /// <summary>The parts of the range that no run covers.</summary>
    private IEnumerable<Interval> Gaps()
    {
        var reached = Range.Low;
        foreach (var (low, high) in runs.Select(run => (run.Low, run.High)).Append((Range.High, Range.High)).Order())
        {
            if (low > reached && !IsNear(low, reached)) yield return Range.Symbol.Between(reached, low);
            reached = Math.Max(reached, high);
        }
    }

    private List<ResidentPanel> Panels(ResidentPanel whole)
    {
        if (whole.LeastFault() is not { } fault) return [whole];
        var decades = Decades(Range).Where(value => Math.Abs(value) > fault);
        double[] edges = [Range.Low, .. decades, Range.High];
        ResidentPanel Draw((double Low, double High) part) =>
            new(invasion, Diagram.Model.Diagram(Range.Symbol.Between(part.Low, part.High)));
        return [.. Work.Map(edges.Zip(edges.Skip(1)), Draw, "Decades")];
    }

    /// <summary>
    /// The traits in a gap at which a few individuals grow fastest in the empty habitat, if they grow.
    /// A window of viable traits may be too narrow for any probe, but growth rises towards it.
    /// </summary>
    private List<double> Footholds(Interval gap)
    {
        if (gap.Symbol.Name != invasion.Traits.Symbol.Name) return [];
        double[] traits = [gap.Low, .. Probes(gap).Distinct().Order(), gap.High];
        if (StableAt(traits[traits.Length / 2]) is not [var empty] || invasion.IsPresent(empty)) return [];
        double Growth(double trait) => invasion.Growth.Rates(invasion.Pair.Start, empty, [trait])[0];
        try
        {
            var rates = Array.ConvertAll(traits, Growth);
            return [.. from k in Enumerable.Range(1, traits.Length - 2)
                       where rates[k] > rates[k - 1] && rates[k] > rates[k + 1]
                       let peak = Scalar.Peak(
                           Growth, traits[k - 1], rates[k - 1], traits[k], rates[k], traits[k + 1], rates[k + 1])
                       where peak.Value > 0
                       select peak.At];
        }
        catch (SolverException)
        {
            // Growth may be 0/0 in an empty habitat.
            return [];
        }
    }

    private Solution? Simulate(double value) => ResidentSearch.Briefly(Diagram.Model.With(Range.Symbol, value));

    /// <summary>Continues an attractor through any gap that it lies in or beside.</summary>
    private void Extend(Solution seed)
    {
        var value = seed[Range.Symbol];
        if (!invasion.IsPresent(seed) || Gaps().FirstOrDefault(gap => gap.Contains(value)) is not { } gap) return;
        List<Solution> points = [.. March(seed, gap.Low).Reverse(), seed, .. March(seed, gap.High)];
        if (IsNear(points[0][Range.Symbol], points[^1][Range.Symbol])) return;
        added.Add(new(Range.Symbol, points, null));
        runs.Add(added[^1]);
    }

    /// <summary>The attractor at ever further values, until it is lost or reaches the end.</summary>
    private IEnumerable<Solution> March(Solution from, double end)
    {
        var value = from[Range.Symbol];
        var (step, longest) = (FirstStep * Math.Abs(end - value), LongestStep * Math.Abs(end - value));
        for (var left = from is Cycle ? MostCyclingSteps : MostRestingSteps; left > 0 && value != end; left--)
        {
            Work.Check();
            var next = Math.Abs(end - value) <= step ? end : value + Math.CopySign(step, end - value);
            var moved = ResidentSearch.Continued(Diagram.Model.With(Range.Symbol, next), from);
            if (moved is not null && invasion.IsPresent(moved))
            {
                yield return from = moved;
                value = next;
                step = Math.Min(2 * step, longest);
            }
            else if (IsNear(value, next))
            {
                yield break;
            }
            else
            {
                step /= 4;
            }
        }
    }

    private IEnumerable<string> Doubts()
    {
        // A gap is sound if the resident dies out in it, or if it is so narrow that an attractor reaches across.
        bool IsUnsettled(double value) => At(value) is var resident && resident.Status != ResidentStatus.Extinct
            && !resident.Attractors.Any(attractor => attractor.IsStable || attractor.UnstableDirections > 0);
        var unsettled = Gaps().Where(gap => Probes(gap).Any(IsUnsettled)).ToList();
        if (unsettled.Count > 0)
        {
            var places = unsettled.Select(gap => $"{Text.Number(gap.Low)} and {Text.Number(gap.High)}");
            yield return $"For {Range.Symbol} between {string.Join(", and between ", places)}, no stable "
                + "equilibrium or cycle of the resident was found, so selection there is unknown. "
                + "It may be chaotic or neutrally stable, or its rates or densities "
                + "may be more than a number can hold.";
        }

        // A diagram's own doubts are about the gaps too, and no longer hold once a march has gone beyond it.
        var doubtful = panels.Where(panel => added.Count == 0 && (panel.HasLooseEnd || unsettled.Count > 0));
        foreach (var note in doubtful.SelectMany(panel => panel.Diagram.Notes)) yield return note;
    }
}
