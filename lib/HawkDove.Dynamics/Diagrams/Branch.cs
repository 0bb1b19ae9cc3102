namespace HawkDove.Dynamics;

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
        var traced = TracedCurve.From(start, startsBecause);
        Kind = kind;
        Ranges = start.Curve.Ranges;
        StartReason = traced.Start.Reason;
        EndReason = traced.End.Reason;
        segments = traced.Segments;
        points = traced.Nodes.ConvertAll(node => node.Solution!);
        specials = traced.Specials;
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
