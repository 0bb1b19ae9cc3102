namespace HawkDove.Dynamics;

/// <summary>Assembles a two-parameter diagram from the bifurcations that one-parameter diagrams find along lines across it.</summary>
internal sealed class PlaneSurvey(Model model, Interval[] ranges)
{
    private const int MostCurves = 60;

    private readonly List<Branch> curves = [];
    private readonly List<SpecialPoint> specials = [];
    private readonly List<string> notes = [];

    public static string NoCurve(SpecialPoint point, Interval[] ranges) => $"No curve could be started from the {point.Kind} point at {Diagram.Where(point.Solution, ranges)}"
        + (point.Kind == PointKind.Branch ? ": a branch point can be followed only where a single absent population starts to invade." : ".");

    public static Branch? Follow(SpecialPoint point, Interval[] ranges)
    {
        var typical = (point.Node?.Curve as ModelCurve)?.Typical ?? LineSurvey.Typical([point.Solution]);
        (BranchKind Kind, Node? Node, StopReason? Because) start = (point.Kind, point.Solution) switch
        {
            (PointKind.Hopf, Equilibrium at) => (BranchKind.Hopf, HopfCurve.Start(at, at.Frequency, ranges, typical), null),
            (PointKind.BogdanovTakens, Equilibrium at) => (BranchKind.Hopf, HopfCurve.Start(at, 0, ranges, typical), StopReason.BogdanovTakens),
            (PointKind.Fold, Equilibrium at) => (BranchKind.Fold, SingularCurve.Start(at, ranges, typical), null),
            (PointKind.Branch, Equilibrium at) => (BranchKind.Transcritical, SingularCurve.Start(at, ranges, typical) is { Curve: SingularCurve { Invades: true } } node ? node : null, null),
            (PointKind.Bautin, Equilibrium at) => (BranchKind.CycleFold, CycleFoldCurve.AtBautin(at, ranges, typical), StopReason.Hopf),
            (PointKind.CycleFold, Cycle cycle) => (BranchKind.CycleFold, CycleStart.On(cycle, ranges, field => new CycleFoldCurve(field, ranges, typical)), null),
            (PointKind.Grazing, Cycle cycle) => (BranchKind.Grazing, GrazingCurve.Start(cycle, ranges), null),
            _ => throw new InputException($"A {point.Kind} point can't be followed in two parameters."),
        };
        if (start.Node is null) return null;
        var curve = new Branch(start.Kind, start.Node, start.Because);
        if (point.Kind == PointKind.Bautin) curve.JoinEnds(point, []);
        return curve;
    }

    public Diagram Run(bool cycles)
    {
        var lines = from k in Enumerable.Range(0, 2)
                    let across = ranges[1 - k]
                    from value in new[] { across.Low + 0.3719 * across.Width, across.Low + 0.6863 * across.Width, model.Start[across.Symbol], across.High, across.Low }.Distinct()
                    where across.Contains(value)
                    select (Along: ranges[k], Held: across.Symbol, Value: value);
        foreach (var (line, diagram) in Work.Map(lines, line => (line, new LineSurvey(model.With(line.Held, line.Value), line.Along, searches: 12).Run(cycles: false)), "Scanning the plane"))
        {
            foreach (var point in diagram.SpecialPoints.Where(point => point is { Kind: PointKind.Hopf or PointKind.Fold or PointKind.Branch, Solution.IsFeasible: true, Node: not null }))
                if (!IsKnown(point, line.Held, line.Along.Symbol)) Add(point);
        }

        foreach (var point in specials.FindAll(point => point.Kind == PointKind.BogdanovTakens))
            if (!curves.Exists(curve => curve.Kind == BranchKind.Hopf && curve.SpecialPoints.Contains(point))) Add(point);
        foreach (var point in specials.FindAll(point => cycles && point is { Kind: PointKind.Bautin, Solution.IsFeasible: true }))
            if (!curves.Exists(curve => curve.Kind == BranchKind.CycleFold && curve.Points[^1] == point.Solution)) Add(point);
        for (var k = 0; k < Math.Min(curves.Count, MostCurves); k++)
        {
            if (curves[k] is not { Kind: BranchKind.CycleFold, Points: var points } fold) continue;
            if (fold.StartReason == StopReason.Grazing) TurnCorner(points[1], points[0]);
            if (fold.EndReason == StopReason.Grazing) TurnCorner(points[^2], points[^1]);
        }
        return new Diagram(model, ranges, curves, specials, notes);
    }

    /// <summary>Where a fold of cycles meets a grazing curve, adds the stretch of that curve which it runs along, and the fold that leaves it.</summary>
    private void TurnCorner(Solution before, Solution end)
    {
        if (curves.Exists(curve => curve.Kind == BranchKind.Grazing && curve.Points.Any(point => Likeness.Same(point, end, ranges, 0.08)))) return;
        if (FoldCorner.Turn((Cycle)before, (Cycle)end, ranges) is not var (along, onward))
        {
            notes.Add($"A fold of cycles meets a grazing curve at {Diagram.Where(end, ranges)}, and may go on beyond it.");
            return;
        }
        Add(along);
        if (onward is not null && !IsKnown(onward, ranges[0].Symbol, ranges[1].Symbol)) Add(onward);
    }

    /// <summary>A curve may run along the line on which the point was found, so both parameters are tried.</summary>
    private bool IsKnown(SpecialPoint point, params Symbol[] parameters)
    {
        var kind = point.Kind switch
        {
            PointKind.Hopf => BranchKind.Hopf,
            PointKind.Fold => BranchKind.Fold,
            PointKind.CycleFold => BranchKind.CycleFold,
            _ => BranchKind.Transcritical,
        };
        bool Matches(Solution other) => Likeness.Same(other, point.Solution, ranges, point.Kind is PointKind.Hopf or PointKind.Fold ? 1e-5 : 2e-3);
        return curves.Exists(curve => curve.Kind == kind
            && (Matches(curve.Points[0]) || Matches(curve.Points[^1]) || parameters.Any(parameter => curve.At(parameter, point[parameter]).Any(Matches))));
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
            if (specials.Find(other => other.Kind == point.Kind && Likeness.Same(other.Solution, point.Solution, ranges, 1e-6)) is { } twin) curve.Replace(point, twin);
            else specials.Add(point);
        }
    }
}
