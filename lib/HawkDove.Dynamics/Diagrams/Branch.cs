namespace HawkDove.Dynamics;

/// <summary>
/// A curve of equilibria or cycles, with its special points and the reasons why it ends.
/// </summary>
public sealed class Branch : IAudited
{
    /// <summary>
    /// A curve that stalls this near a branch point was stopped by that point's singularity.
    /// </summary>
    private const double StalledOn = 1e-2;

    /// <summary>
    /// A solution this near is on the branch: an equilibrium, and a cycle, which is coarser.
    /// </summary>
    private const double SameEquilibrium = 1e-6, SameCycle = 1e-4;

    /// <summary>No step changes the logarithm of the period by more than this.</summary>
    private const double PeriodStep = 0.3;

    private readonly List<Segment> segments;
    private readonly List<Solution> points;
    private readonly List<SpecialPoint> specials = [];
    private readonly List<UncertainPoint> uncertain = [];

    /// <summary>
    /// The points that are bifurcations, proved or not, so that their own stability means nothing.
    /// </summary>
    private readonly HashSet<Solution> marked;
    private (bool First, bool Last) isJoined;

    internal Branch(BranchKind kind, TracedCurve traced)
    {
        var curve = (ModelCurve)traced.Nodes[0].Curve;
        Kind = kind;
        Ranges = curve.Ranges;
        Likeness = new(curve.Ranges, curve.Typical);
        Typical = curve.Typical;
        Start = traced.Start;
        End = traced.End;
        segments = traced.Segments;
        points = traced.Nodes.ConvertAll(node => node.Solution!);
        marked = [.. traced.Specials.Select(point => point.Solution)];
        foreach (var point in traced.Specials)
        {
            var proof = new Proof(point, Neighbours(point.Solution), curve);
            if (proof.IsBreakdown()) continue;
            if (proof.Doubt() is { } reason) uncertain.Add(new(point.Kind, point.Solution, reason));
            else specials.Add(point);
        }
    }

    /// <summary>What its points are.</summary>
    public BranchKind Kind { get; }

    /// <summary>The parameters that vary.</summary>
    public IReadOnlyList<Interval> Ranges { get; }

    /// <summary>
    /// Its points in order, special ones included. Cycles born at a Hopf or Bautin point have that
    /// equilibrium at the end of their list.
    /// </summary>
    public IReadOnlyList<Solution> Points => points;

    /// <summary>
    /// The bifurcations on it, in order. Each has been checked against its defining condition.
    /// </summary>
    public IReadOnlyList<SpecialPoint> SpecialPoints => specials;

    /// <summary>The places on it where a bifurcation seems to happen, but could not be proved.</summary>
    public IReadOnlyList<UncertainPoint> UncertainPoints => uncertain;

    /// <summary>Why it goes no further back than its first point.</summary>
    public StopReason StartReason => Start.Reason;

    /// <summary>Why it goes no further than its last point.</summary>
    public StopReason EndReason => End.Reason;

    IReadOnlyList<string> IAudited.Notes => field ??= Audit.Notes(this);

    internal Ending Start { get; private set; }
    internal Ending End { get; private set; }
    internal Likeness Likeness { get; }
    internal double[] Typical { get; }

    /// <summary>The kinds of its special and uncertain points, by their solutions.</summary>
    internal ILookup<Solution, PointKind> MarkedKinds => specials.Select(point => (point.Solution, point.Kind))
        .Concat(uncertain.Select(point => (point.Solution, point.Kind)))
        .ToLookup(point => point.Solution, point => point.Kind);

    /// <summary>
    /// Every solution on it at which a varied parameter has this value, solved to full accuracy.
    /// </summary>
    public IReadOnlyList<Solution> At(Symbol parameter, double value)
    {
        var k = Ranges.Select(range => range.Symbol.Name).ToList().IndexOf(parameter.Name);
        if (k < 0) throw new InputException($"{parameter} does not vary along this branch.");
        return At(k, Text.Finite(value, parameter.Name), segments);
    }

    /// <summary>
    /// Every solution on it at which a function of the solution changes sign, located to full
    /// accuracy.
    /// </summary>
    public IReadOnlyList<Solution> Where(Func<Solution, double> isZero)
    {
        // A value may cost an integration, and each point ends two segments.
        var known = new Dictionary<Solution, double>();
        double Value(Node node) => known.TryGetValue(node.Solution!, out var value)
            ? value
            : known[node.Solution!] = isZero(node.Solution!);
        var corrector = new Corrector();
        Node Solve(Segment step) => corrector.Locate(step, Value, Value(step.From), Value(step.To)).Node;
        return Find(segments, Value, Solve);
    }

    /// <summary>
    /// Whether a point of it is not a bifurcation, so that its stability is that of its
    /// neighbourhood.
    /// </summary>
    internal bool IsOrdinary(Solution point) => !marked.Contains(point);

    /// <summary>Whether this solution lies on it.</summary>
    internal bool Holds(Solution solution)
    {
        if (solution is Cycle != (Kind == BranchKind.Cycles)) return false;
        var near = solution is not Cycle cycle ? segments
            : segments.FindAll(step => Math.Abs(Math.Log(step.From.Solution!.Turn / cycle.Period)) < PeriodStep);
        var tolerance = solution is Cycle ? SameCycle : SameEquilibrium;
        return At(0, solution[Ranges[0].Symbol], near).Exists(known => Likeness.Same(known, solution, tolerance));
    }

    /// <summary>
    /// An ordinary computed point for each time it passes a value: a cheap guide to what exists
    /// there.
    /// </summary>
    internal IEnumerable<Solution> Around(double value)
    {
        var parameter = Ranges[0].Symbol;
        var before = points[0][parameter] - value;
        for (var i = 1; i < points.Count; i++)
        {
            var after = points[i][parameter] - value;
            if (before * after <= 0)
            {
                Solution[] ends = [points[i - 1], points[i]];
                if (Math.Abs(after) <= Math.Abs(before)) Array.Reverse(ends);
                var guide = ends[0].IsFeasible == ends[1].IsFeasible ? Array.Find(ends, IsOrdinary) : null;
                foreach (var each in guide is null ? At(parameter, value) : [guide]) yield return each;
            }
            before = after;
        }
    }

    /// <summary>
    /// Adds the bifurcation from which it starts, and those that its ends approach without
    /// reaching.
    /// </summary>
    internal void JoinEnds(SpecialPoint? origin, IEnumerable<SpecialPoint> known)
    {
        List<SpecialPoint> others = [.. known];
        bool HasMerged(Ending ending, Solution end) => ending.Reason == StopReason.Stalled
            && end is Equilibrium
            && others.Exists(at => at.Kind == PointKind.Branch && Likeness.Same(at.Solution, end, StalledOn));
        if (HasMerged(Start, points[0])) Start = new(StopReason.Merged);
        if (HasMerged(End, points[^1])) End = new(StopReason.Merged);

        if (!isJoined.First && points[0] is Cycle
            && (origin ?? Approached(0, 1, StartReason, others)) is { } first)
        {
            points.Insert(0, first.Solution);
            marked.Add(first.Solution);
            isJoined.First = true;
        }
        if (!isJoined.Last && points[^1] is Cycle && Approached(^1, ^2, EndReason, others) is { } last)
        {
            points.Add(last.Solution);
            marked.Add(last.Solution);
            isJoined.Last = true;
        }
    }

    /// <summary>Puts a better-located copy of a special point in its place.</summary>
    internal void Replace(SpecialPoint rough, SpecialPoint exact)
    {
        if (points.IndexOf(rough.Solution) is >= 0 and var index) points[index] = exact.Solution;
        specials[specials.IndexOf(rough)] = exact;
        marked.Add(exact.Solution);
    }

    /// <summary>Adds what an audit has found.</summary>
    internal void Doubt(IEnumerable<UncertainPoint> found) => uncertain.AddRange(found);

    private SpecialPoint? Approached(Index end, Index before, StopReason reason, List<SpecialPoint> known) =>
        points.Count < 2 ? null : new Junction(this, points[end], points[before]).Among(known, reason);

    private List<Solution> Neighbours(Solution point)
    {
        var index = Math.Max(0, points.IndexOf(point));
        Solution?[] sides =
            [points.Take(index).LastOrDefault(IsOrdinary), points.Skip(index).FirstOrDefault(IsOrdinary)];
        return [.. sides.OfType<Solution>()];
    }

    private List<Solution> At(int k, double value, List<Segment> among)
    {
        var corrector = new Corrector();
        Node Solve(Segment step) => corrector.Fix(step, step.From.Curve.FirstParameter + k, value);
        return Find(among, node => node.Parameter(k) - value, Solve);
    }

    private List<Solution> Find(List<Segment> among, Func<Node, double> f, Func<Segment, Node> solve)
    {
        var found = new List<Solution>();
        foreach (var segment in among)
        {
            var before = f(segment.From);
            var after = f(segment.To);
            if (!(before * after <= 0)) continue;
            Solution solution;
            lock (segment.From.Curve.Workspace)
                solution = (before == 0 ? segment.From : after == 0 ? segment.To : solve(segment)).Solution!;
            if (!found.Exists(other => Likeness.Same(other, solution))) found.Add(solution);
        }
        return found;
    }
}
