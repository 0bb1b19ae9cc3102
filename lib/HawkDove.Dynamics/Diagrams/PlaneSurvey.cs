namespace HawkDove.Dynamics;

/// <summary>
/// Assembles a diagram in two parameters from the bifurcations that diagrams in one find along lines
/// across it.
/// </summary>
internal sealed class PlaneSurvey(Model model, Interval[] ranges)
{
    /// <summary>More than a reader can tell apart.</summary>
    private const int MostCurves = 60;

    /// <summary>The <see cref="Likeness"/> of two copies of a special point.</summary>
    private const double SamePoint = 1e-6;

    /// <summary>
    /// That of a point to a curve through it; branch points and folds of cycles are rougher.
    /// </summary>
    private const double OnCurve = 1e-5, RoughlyOnCurve = 2e-3;

    /// <summary>
    /// That of a fold's end to the nearest computed point of a grazing curve that passes it.
    /// </summary>
    private const double WithinAStep = 0.08;

    /// <summary>
    /// Where the inner lines lie: odd shares of a range, on which no curve is likely to run.
    /// </summary>
    private static readonly double[] LineShares = [0.3719, 0.6863];

    private readonly List<Branch> curves = [];
    private readonly List<SpecialPoint> specials = [];
    private readonly List<string> notes = [];

    public static string NoCurve(SpecialPoint point, Interval[] ranges) =>
        $"No curve could be started from the {point.Kind} point at {Diagram.Where(point.Solution, ranges)}"
        + (point.Kind == PointKind.Branch
            ? ": a branch point can be followed only where a single absent population starts to invade."
            : ".");

    public static Branch? Follow(SpecialPoint point, Interval[] ranges)
    {
        var typical = (point.Node?.Curve as ModelCurve)?.Typical ?? Continuation.SizesOf(point.Solution);
        CycleCurve CreateFold(Field field) => new CycleFoldCurve(field, ranges, typical);
        var start = (point.Kind, point.Solution) switch
        {
            (PointKind.Hopf, Equilibrium at) => HopfCurve.Start(at, at.Frequency, ranges, typical),
            (PointKind.BogdanovTakens, Equilibrium at) => HopfCurve.Start(at, 0, ranges, typical),
            (PointKind.Fold or PointKind.Branch, Equilibrium at) => SingularCurve.Start(at, ranges, typical),
            (PointKind.Bautin, Equilibrium at) => CycleFoldCurve.AtBautin(at, ranges, typical),
            (PointKind.CycleFold, Cycle cycle) => CycleStart.On(cycle, ranges, CreateFold),
            (PointKind.Grazing, Cycle cycle) => GrazingCurve.Start(cycle, ranges),
            _ => throw new InputException($"A {point.Kind} point can't be followed in two parameters."),
        };
        if (start is null) return null;
        if (point.Kind == PointKind.Branch && start.Curve is not SingularCurve { Invades: true })
            return null;

        StopReason? startsBecause = point.Kind switch
        {
            PointKind.BogdanovTakens => StopReason.BogdanovTakens,
            PointKind.Bautin => StopReason.Hopf,
            _ => null,
        };
        var curve = new Branch(KindOfCurve(point.Kind), TracedCurve.From(start, startsBecause));
        if (point.Kind == PointKind.Bautin) curve.JoinEnds(point, []);
        return curve;
    }

    public Diagram Run(bool cycles)
    {
        FollowFromLines();
        foreach (var point in specials.FindAll(point => point.Kind == PointKind.BogdanovTakens))
        {
            if (!curves.Exists(curve => curve.Kind == BranchKind.Hopf && curve.SpecialPoints.Contains(point)))
                Add(point);
        }
        if (cycles) FollowFoldsOfCycles();
        return new Diagram(model, ranges, curves, specials, notes);
    }

    private static BranchKind KindOfCurve(PointKind start) => start switch
    {
        PointKind.Hopf or PointKind.BogdanovTakens => BranchKind.Hopf,
        PointKind.Fold => BranchKind.Fold,
        PointKind.Branch => BranchKind.Transcritical,
        PointKind.Bautin or PointKind.CycleFold => BranchKind.CycleFold,
        _ => BranchKind.Grazing,
    };

    private void FollowFromLines()
    {
        IEnumerable<double> Levels(Interval across) => LineShares
            .Select(share => across.Low + share * across.Width)
            .Concat([model.Start[across.Symbol], across.High, across.Low]).Distinct().Where(across.Contains);
        var lines =
            from k in Enumerable.Range(0, 2)
            from level in Levels(ranges[1 - k])
            select (Model: model.With(ranges[1 - k].Symbol, level), Along: ranges[k]);
        var diagrams = Work.Map(
            lines, line => new LineSurvey(line.Model, line.Along).Run(cycles: false), "Scanning the plane");
        foreach (var point in diagrams.SelectMany(diagram => diagram.SpecialPoints))
        {
            var canStart = point.Kind is PointKind.Hopf or PointKind.Fold or PointKind.Branch
                && point.Node is not null;
            if (canStart && point.Solution.IsFeasible && !IsKnown(point)) Add(point);
        }
    }

    private void FollowFoldsOfCycles()
    {
        var starts = specials.FindAll(point => point is { Kind: PointKind.Bautin, Solution.IsFeasible: true });
        foreach (var point in starts)
        {
            if (!curves.Exists(curve => curve.Kind == BranchKind.CycleFold && curve.Points[^1] == point.Solution))
                Add(point);
        }
        for (var k = 0; k < Math.Min(curves.Count, MostCurves); k++)
        {
            if (curves[k] is not { Kind: BranchKind.CycleFold, Points: var points } fold) continue;
            if (fold.StartReason == StopReason.Grazing) TurnCorner(points[1], points[0]);
            if (fold.EndReason == StopReason.Grazing) TurnCorner(points[^2], points[^1]);
        }
    }

    /// <summary>
    /// Where a fold of cycles meets a grazing curve, adds the stretch of that curve which it runs
    /// along, and the fold that leaves it.
    /// </summary>
    private void TurnCorner(Solution before, Solution end)
    {
        bool Passes(Branch curve) =>
            curve.Points.Any(point => curve.Likeness.Same(point, end, WithinAStep));
        if (curves.Exists(curve => curve.Kind == BranchKind.Grazing && Passes(curve))) return;
        if (FoldCorner.Turn((Cycle)before, (Cycle)end, ranges) is not var (along, onward))
        {
            notes.Add(
                $"A fold of cycles meets a grazing curve at {Diagram.Where(end, ranges)}, and may go on beyond it.");
            return;
        }
        Add(along);
        if (onward is not null && !IsKnown(onward)) Add(onward);
    }

    /// <summary>
    /// A curve may run along the line on which the point was found, so both parameters are tried.
    /// </summary>
    private bool IsKnown(SpecialPoint point)
    {
        var tolerance = point.Kind is PointKind.Hopf or PointKind.Fold ? OnCurve : RoughlyOnCurve;
        bool Holds(Branch curve) => new[] { curve.Points[0], curve.Points[^1] }
            .Concat(ranges.SelectMany(range => curve.At(range.Symbol, point[range.Symbol])))
            .Any(other => curve.Likeness.Same(other, point.Solution, tolerance));
        return curves.Exists(curve => curve.Kind == KindOfCurve(point.Kind) && Holds(curve));
    }

    private void Add(SpecialPoint seed)
    {
        if (Follow(seed, ranges) is { } curve) Add(curve);
        else notes.Add(NoCurve(seed, ranges));
    }

    private void Add(Branch curve)
    {
        if (curve.Points.Count < 2) return;
        curve.JoinEnds(null, specials);
        curves.Add(curve);
        foreach (var point in curve.SpecialPoints.ToArray())
        {
            var twin = specials.Find(other =>
                other.Kind == point.Kind && curve.Likeness.Same(other.Solution, point.Solution, SamePoint));
            if (twin is null) specials.Add(point);
            else curve.Replace(point, twin);
        }
    }
}
