namespace HawkDove.Dynamics;

/// <summary>What the points of a <see cref="Branch"/> are.</summary>
public enum BranchKind
{
    /// <summary>Equilibria, as one parameter varies.</summary>
    Equilibria,

    /// <summary>Cycles, as one parameter varies.</summary>
    Cycles,

    /// <summary>Hopf points, as two vary.</summary>
    Hopf,

    /// <summary>Folds of equilibria, as two vary.</summary>
    Fold,

    /// <summary>Equilibria at which absent states start to invade, as two vary.</summary>
    Transcritical,

    /// <summary>Folds of cycles, as two vary.</summary>
    CycleFold,

    /// <summary>Cycles that just touch a switching surface, as two vary.</summary>
    Grazing,
}

/// <summary>What happens at a <see cref="SpecialPoint"/>.</summary>
public enum PointKind
{
    /// <summary>Two equilibria meet and vanish.</summary>
    Fold,

    /// <summary>Two branches of equilibria cross: a transcritical or pitchfork bifurcation.</summary>
    Branch,

    /// <summary>A complex pair of eigenvalues crosses the imaginary axis.</summary>
    Hopf,

    /// <summary>Two cycles meet and vanish.</summary>
    CycleFold,

    /// <summary>Two branches of cycles cross.</summary>
    CycleBranch,

    /// <summary>A multiplier passes through -1.</summary>
    PeriodDoubling,

    /// <summary>A complex pair of multipliers crosses the unit circle.</summary>
    Torus,

    /// <summary>A cycle first touches a switching surface.</summary>
    Grazing,

    /// <summary>The branch meets a switching surface, where it has a corner or ends.</summary>
    Switch,

    /// <summary>The first Lyapunov coefficient of a Hopf curve changes sign.</summary>
    Bautin,

    /// <summary>A double zero eigenvalue, where a Hopf curve ends on a fold curve.</summary>
    BogdanovTakens,

    /// <summary>Two fold curves meet.</summary>
    Cusp,
}

/// <summary>Why a curve ends.</summary>
public enum StopReason
{
    /// <summary>It reached the edge of a parameter's range.</summary>
    RangeEnd,

    /// <summary>It returned to its start.</summary>
    Closed,

    /// <summary>A state grows without bound.</summary>
    Unbounded,

    /// <summary>It met a switching surface across which it does not continue.</summary>
    Switch,

    /// <summary>The Hopf frequency fell to zero; beyond lie only neutral saddles.</summary>
    BogdanovTakens,

    /// <summary>The cycle shrank to an equilibrium, at a Hopf or Bautin point.</summary>
    Hopf,

    /// <summary>The period grows without bound as the cycle runs into a homoclinic or heteroclinic orbit.</summary>
    Homoclinic,

    /// <summary>The cycle joined another branch of cycles: one of half its period, or one that lacks a population.</summary>
    Merged,

    /// <summary>A fold of cycles and a grazing curve meet: the cycle is within 0.2% of touching a switch. They may run on together, too close to tell apart.</summary>
    Grazing,

    /// <summary>No step, however short, converged. The curve may go on.</summary>
    Stalled,

    /// <summary>It took 3000 steps, or fewer of a large system. The curve may go on.</summary>
    StepLimit,
}

/// <summary>A located bifurcation.</summary>
/// <param name="Kind">What happens.</param>
/// <param name="Solution">The equilibrium or cycle, at the parameter values where it happens.</param>
public sealed record SpecialPoint(PointKind Kind, Solution Solution)
{
    /// <summary>The value there of a parameter, a state, or an expression.</summary>
    public double this[Expr quantity] => Solution[quantity];

    /// <summary>At a Hopf point, the first Lyapunov coefficient: negative if supercritical, positive if subcritical. Otherwise null.</summary>
    public double? LyapunovCoefficient => Kind == PointKind.Hopf ? (Solution as Equilibrium)?.LyapunovCoefficient : null;

    internal Node? Node { get; init; }
}

/// <summary>A curve of equilibria or cycles, with its special points and the reasons why it ends.</summary>
public sealed class Branch
{
    private readonly List<Segment> segments;
    private readonly List<Solution> points;
    private readonly List<SpecialPoint> specials;
    private (bool First, bool Last) isJoined;

    /// <summary>Follows a curve both ways from a node; or, given why it starts there, only along the tangent.</summary>
    internal Branch(BranchKind kind, Node start, StopReason? startsBecause = null)
    {
        var forward = new Tracer(start);
        var backward = startsBecause is null && forward.Reason != StopReason.Closed ? new Tracer(start.Reversed) : null;
        (Kind, Ranges, StartReason, EndReason) = (kind, start.Curve.Ranges, backward?.Reason ?? startsBecause ?? StopReason.Closed, forward.Reason);
        segments = [.. Enumerable.Reverse(backward?.Segments ?? []), .. forward.Segments];
        points = [.. segments.Take(backward?.Segments.Count ?? 0).Select(step => step.To.Solution!), start.Solution!, .. forward.Segments.Select(step => step.To.Solution!)];
        specials = [.. Enumerable.Reverse(backward?.Specials ?? []), .. forward.Specials];
        if (kind == BranchKind.Cycles) specials = TurningPoints.Reconcile(points, specials, Ranges[0]);
    }

    /// <summary>What its points are.</summary>
    public BranchKind Kind { get; }

    /// <summary>The parameters that vary.</summary>
    public IReadOnlyList<Interval> Ranges { get; }

    /// <summary>Its points in order, special ones included. Cycles born at a Hopf or Bautin point have that equilibrium at the end of their list.</summary>
    public IReadOnlyList<Solution> Points => points;

    /// <summary>The bifurcations on it, in order.</summary>
    public IReadOnlyList<SpecialPoint> SpecialPoints => specials;

    /// <summary>Why it goes no further back than its first point.</summary>
    public StopReason StartReason { get; }

    /// <summary>Why it goes no further than its last point.</summary>
    public StopReason EndReason { get; }

    /// <summary>Every solution on it at which a varied parameter has this value, solved to full accuracy.</summary>
    public IReadOnlyList<Solution> At(Symbol parameter, double value)
    {
        var k = Ranges.Select(range => range.Symbol.Name).ToList().IndexOf(parameter.Name);
        if (k < 0) throw new InputException($"{parameter} does not vary along this branch.");
        Text.Finite(value, parameter.Name);
        return Find(node => node.Z[node.Curve.FirstParameter + k] - value,
            (corrector, segment, _, _) => corrector.Fix(segment, segment.From.Curve.FirstParameter + k, value));
    }

    /// <summary>Every solution on it at which a function of the solution changes sign, located to full accuracy.</summary>
    public IReadOnlyList<Solution> Where(Func<Solution, double> isZero) => Find(node => isZero(node.Solution!),
        (corrector, segment, before, after) => corrector.Locate(segment, node => isZero(node.Solution!), before, after).Node);

    /// <summary>The computed points next to a parameter value: a cheap guide to what exists there.</summary>
    internal IEnumerable<Solution> Around(Symbol parameter, double value) => points.Zip(points.Skip(1))
        .Where(pair => (pair.First[parameter] - value) * (pair.Second[parameter] - value) <= 0).SelectMany(pair => new[] { pair.First, pair.Second });

    /// <summary>Adds the bifurcation from which it starts, and those that its ends approach without reaching.</summary>
    internal void JoinEnds(SpecialPoint? origin, IEnumerable<SpecialPoint> known)
    {
        Solution? Nearest(Solution end, StopReason reason) => known
            .Where(point => reason == StopReason.Hopf ? point.Kind == Kind switch { BranchKind.Cycles => PointKind.Hopf, BranchKind.CycleFold => PointKind.Bautin, _ => PointKind.Switch }
                : reason == StopReason.Merged && point.Kind is PointKind.PeriodDoubling or PointKind.CycleBranch)
            .Select(point => (point.Solution, Distance: Likeness.Distance(point.Solution, end, Ranges, point.Kind == PointKind.PeriodDoubling ? 2 : 1)))
            .Where(point => point.Distance < 0.25).OrderBy(point => point.Distance).FirstOrDefault().Solution;
        if (!isJoined.First && points[0] is Cycle && (origin?.Solution ?? Nearest(points[0], StartReason)) is { } first)
        {
            points.Insert(0, first);
            isJoined.First = true;
        }
        if (!isJoined.Last && points[^1] is Cycle && Nearest(points[^1], EndReason) is { } last)
        {
            points.Add(last);
            isJoined.Last = true;
        }
    }

    /// <summary>Puts a better-located copy of a special point in its place.</summary>
    internal void Replace(SpecialPoint rough, SpecialPoint exact)
    {
        if (points.IndexOf(rough.Solution) is >= 0 and var index) points[index] = exact.Solution;
        specials[specials.IndexOf(rough)] = exact;
    }

    private List<Solution> Find(Func<Node, double> f, Func<Corrector, Segment, double, double, Node> solve)
    {
        var (found, corrector, known) = (new List<Solution>(), new Corrector(), new Dictionary<Solution, double>());
        double Value(Node node) => known.TryGetValue(node.Solution!, out var value) ? value : known[node.Solution!] = f(node);
        foreach (var segment in segments)
        {
            var (before, after) = (Value(segment.From), Value(segment.To));
            if (!(before * after <= 0)) continue;
            Solution solution;
            lock (segment.From.Curve.Workspace) solution = (before == 0 ? segment.From : after == 0 ? segment.To : solve(corrector, segment, before, after)).Solution!;
            if (!found.Exists(other => Likeness.Same(other, solution, Ranges, 1e-7))) found.Add(solution);
        }
        return found;
    }
}

/// <summary>Tells whether two computed solutions are one.</summary>
internal static class Likeness
{
    public static bool Same(Solution a, Solution b, IEnumerable<Interval> ranges, double tolerance) => Distance(a, b, ranges) <= tolerance;

    /// <summary>The largest relative difference in the varied parameters, the states' extremes, and the period of b against so many turns of a.</summary>
    public static double Distance(Solution a, Solution b, IEnumerable<Interval> ranges, int turns = 1)
    {
        var distance = ranges.Select(range => Math.Abs(a[range.Symbol] - b[range.Symbol]) / range.Width).Append(0).Max();
        if (a is Cycle first && b is Cycle second) distance = Math.Max(distance, Math.Abs(Math.Log(turns * first.Period / second.Period)));
        var floor = 0.1 * a.Model.States.Max(state => Math.Max(Math.Abs(a.Max(state)), Math.Abs(a.Min(state)))) + 1e-3;
        return a.Model.States.Aggregate(distance, (most, state) => Math.Max(most,
            Math.Max(Math.Abs(a.Max(state) - b.Max(state)), Math.Abs(a.Min(state) - b.Min(state))) / (Math.Abs(a.Max(state)) + floor)));
    }
}
