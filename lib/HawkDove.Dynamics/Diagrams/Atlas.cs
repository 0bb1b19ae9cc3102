namespace HawkDove.Dynamics;

/// <summary>
/// A diagram in one parameter while it grows. It holds each branch and each special point once.
/// </summary>
/// <param name="range">The parameter's range.</param>
/// <param name="typical">A typical size of each state.</param>
internal sealed class Atlas(Interval range, double[] typical)
{
    /// <summary>More than a reader can tell apart.</summary>
    private const int MostBranches = 60;

    /// <summary>
    /// The <see cref="Likeness"/> of two copies of a branch point. It is regular on the branch where
    /// states are absent, and can be located only roughly on the other.
    /// </summary>
    private const double SameBranchPoint = 2e-3;

    /// <summary>Their parameters differ by less than this share of the range, plus this share of themselves.</summary>
    private const double Blur = 2e-5, RelativeBlur = 0.02;

    public Interval Range => range;
    public double[] Typical => typical;
    public List<Branch> Branches { get; } = [];
    public List<SpecialPoint> Specials { get; } = [];
    public List<string> Notes { get; } = [];

    /// <summary>The node from which the branch through a solution starts; null if none does.</summary>
    public static Node? StartAt(Solution solution, Interval range, double[] typical) => solution is Cycle cycle
        ? CycleStart.On(cycle, [range], field => new CycleCurve(field, [range], typical))
        : EquilibriumCurve.Start((Equilibrium)solution, range, typical);

    public static BranchKind KindOf(Solution solution) =>
        solution is Cycle ? BranchKind.Cycles : BranchKind.Equilibria;

    /// <summary>
    /// Follows the branch through a solution, unless it is known. Tells whether one was added.
    /// </summary>
    public bool Seed(Solution seed) =>
        !Branches.Exists(branch => branch.Holds(seed))
        && StartAt(seed, range, typical) is { } start
        && Follow(start, null, null);

    /// <summary>Follows a branch both ways, or else onwards from the point at which it is born.</summary>
    public bool Follow(Node start, SpecialPoint? origin, StopReason? startsBecause)
    {
        if (Branches.Count >= MostBranches)
        {
            Notes.Add($"Only the first {MostBranches} branches were followed.");
            return false;
        }

        // Where branches cross, a curve may go on along one that is known.
        var whole = Branches.FindAll(other => other.EndReason != StopReason.Stalled);
        var traced = TracedCurve.From(start, startsBecause)
            .UpTo(start, node => whole.Exists(other => other.Holds(node.Solution!)));
        if (traced.Nodes.Count < 2) return false;

        var branch = new Branch(KindOf(start.Solution!), traced);
        Branches.Add(branch);
        foreach (var point in branch.SpecialPoints.ToArray()) List(point, branch);
        branch.JoinEnds(origin, Specials.Except(branch.SpecialPoints));
        // A branch that stalled may now have been followed whole from its other end.
        Branches.RemoveAll(other =>
            other != branch && other.EndReason == StopReason.Stalled && other.Points[0] == branch.Points[^1]);
        // A branch found by simulation may have ended on a bifurcation that only this one shows.
        foreach (var other in Branches)
            other.JoinEnds(null, branch.SpecialPoints.Except(other.SpecialPoints));
        return true;
    }

    /// <summary>
    /// Lists a point, or keeps the better of it and its twin: the one with more exact zeros.
    /// </summary>
    private void List(SpecialPoint point, Branch branch)
    {
        static int Zeros(SpecialPoint point) =>
            point.Solution.Model.Domain.AmountsAt(point.Solution.Model.State).Count(x => x == 0);
        var tolerance = point.Kind == PointKind.Branch ? SameBranchPoint : Likeness.Exact;
        var value = point[range.Symbol];
        double Gap(SpecialPoint other) => Math.Abs(other[range.Symbol] - value);
        // One branch tells its own points apart well, and a wide range must not blur those near zero.
        double Allowed(SpecialPoint other) =>
            Blur * range.Width + (branch.SpecialPoints.Contains(other) ? 0 : RelativeBlur * Math.Abs(value));
        var twin = Specials
            .Where(other => other.Kind == point.Kind && Gap(other) <= Allowed(other))
            .Where(other => branch.Likeness.Same(other.Solution, point.Solution, tolerance))
            .MinBy(Gap);
        if (twin is null)
        {
            Specials.Add(point);
        }
        else if (Zeros(point) <= Zeros(twin))
        {
            branch.Replace(point, twin);
        }
        else
        {
            foreach (var other in Branches.Where(other => other.SpecialPoints.Contains(twin)))
                other.Replace(twin, point);
            Specials[Specials.IndexOf(twin)] = point;
        }
    }
}
