namespace HawkDove.Dynamics;

/// <summary>A bifurcation diagram in one parameter or two.</summary>
public sealed class Diagram
{
    internal Diagram(Model model, Interval[] ranges, List<Branch> branches, List<SpecialPoint> specials, List<string> notes)
    {
        (Model, Ranges, Branches) = (model, ranges, branches);
        SpecialPoints = [.. specials.OrderBy(point => point[ranges[0].Symbol])];
        var unfinished = branches.SelectMany(branch => new[] { (branch.Kind, Reason: branch.StartReason, End: branch.Points[0]), (branch.Kind, Reason: branch.EndReason, End: branch.Points[^1]) })
            .Where(end => end.Reason is StopReason.Stalled or StopReason.StepLimit && end.End.IsFeasible)
            .Select(end => $"A curve ({end.Kind}) could not be followed beyond {Where(end.End, ranges)} ({end.Reason}), and may go on.");
        Notes = [.. notes.Concat(unfinished).Distinct()];
    }

    /// <summary>The model whose diagram it is.</summary>
    public Model Model { get; }

    /// <summary>The parameters that vary.</summary>
    public IReadOnlyList<Interval> Ranges { get; }

    /// <summary>Every curve found.</summary>
    public IReadOnlyList<Branch> Branches { get; }

    /// <summary>Every special point once, infeasible ones included, in order of the first parameter.</summary>
    public IReadOnlyList<SpecialPoint> SpecialPoints { get; }

    /// <summary>Sentences on whatever could not be computed. Empty if the diagram is complete.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The feasible special points of one kind, in order of the first parameter.</summary>
    public IReadOnlyList<SpecialPoint> Points(PointKind kind) => [.. SpecialPoints.Where(point => point.Kind == kind && point.Solution.IsFeasible)];

    /// <summary>The curves of one kind.</summary>
    public IReadOnlyList<Branch> Curves(BranchKind kind) => [.. Branches.Where(branch => branch.Kind == kind)];

    /// <summary>The feasible solutions on all its curves at which a varied parameter has this value.</summary>
    public IReadOnlyList<Solution> At(Symbol parameter, double value) =>
        [.. Branches.SelectMany(branch => branch.At(parameter, value)).Where(solution => solution.IsFeasible)];

    internal static string Where(Point point, IEnumerable<Interval> ranges) => string.Join(", ", ranges.Select(range => $"{range.Symbol} = {Text.Number(point[range.Symbol])}"));
}

/// <summary>Bifurcation diagrams by continuation, with no starting point or step size to choose.</summary>
public static class Continuation
{
    /// <summary>
    /// Every branch of equilibria and cycles over a range of one parameter, with stability and special points. Equilibria are searched for
    /// at several values and at branch points. Cycles start from Hopf points, from simulations, from branch points and from three period doublings in turn.
    /// </summary>
    /// <param name="model">The equations and the other parameters.</param>
    /// <param name="range">For example <c>K.Between(1, 30)</c>.</param>
    /// <param name="cycles">False for equilibria alone, which is much quicker.</param>
    public static Diagram Diagram(this Model model, Interval range, bool cycles = true) => new LineSurvey(model, range).Run(cycles);

    /// <summary>
    /// The transcritical, fold and Hopf curves in two parameters, with their Bautin, Bogdanov-Takens and cusp points, and the fold of cycles
    /// that leaves each Bautin point, with any stretch of a grazing curve along which it runs. The curves are found where they cross the edges of the rectangle or a few lines through it.
    /// </summary>
    /// <param name="model">The equations and the other parameters.</param>
    /// <param name="first">The first parameter's range.</param>
    /// <param name="second">The second's.</param>
    /// <param name="cycles">False to leave out the folds of cycles.</param>
    public static Diagram Diagram(this Model model, Interval first, Interval second, bool cycles = true) => new PlaneSurvey(model, Pair(model, first, second)).Run(cycles);

    /// <summary>
    /// The curve in two parameters through a Hopf, fold, transcritical, cycle-fold or grazing point. From a Bautin point it is the fold
    /// of cycles, and from a Bogdanov-Takens point the Hopf curve.
    /// </summary>
    /// <exception cref="InputException">The point lies outside the ranges, or is of another kind.</exception>
    /// <exception cref="SolverException">The point is too degenerate for a curve to start from it.</exception>
    public static Branch Follow(this SpecialPoint point, Interval first, Interval second)
    {
        var ranges = Pair(point.Solution.Model, first, second);
        if (!Array.TrueForAll(ranges, range => range.Contains(point[range.Symbol])))
            throw new InputException($"The point, at {Dynamics.Diagram.Where(point.Solution, ranges)}, lies outside the ranges.");
        return PlaneSurvey.Follow(point, ranges) ?? throw new SolverException(PlaneSurvey.NoCurve(point, ranges));
    }

    /// <summary>The one branch through an equilibrium or a cycle, as a parameter varies.</summary>
    /// <exception cref="SolverException">The solution is not isolated, or is itself a bifurcation point.</exception>
    public static Branch Follow(this Solution solution, Interval range)
    {
        if (!range.Contains(solution[range.Symbol]))
            throw new InputException($"The solution, at {Dynamics.Diagram.Where(solution, [range])}, lies outside the range.");
        return LineSurvey.Follow(solution, range, LineSurvey.Typical([solution]))
            ?? throw new SolverException($"No single branch passes through {solution}: it is a bifurcation point, or one of a family.");
    }

    /// <summary>The curve on which a function of two variables is zero, from a point near it; gradients are finite differences.</summary>
    /// <exception cref="SolverException">There is no regular zero near the start.</exception>
    public static ZeroCurve FollowZero(Func<double, double, double> f, Interval x, Interval y, (double X, double Y) start) => ImplicitCurve.Follow(f, x, y, start);

    private static Interval[] Pair(Model model, Interval first, Interval second) =>
        model.Equations.ParameterIndex(first.Symbol) != model.Equations.ParameterIndex(second.Symbol)
            ? [first, second] : throw new InputException($"A diagram in two parameters needs two different ones, not {first.Symbol} twice.");
}
