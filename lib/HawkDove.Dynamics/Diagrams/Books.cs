namespace HawkDove.Dynamics;

/// <summary>
/// Checks that a branch in one parameter balances its books: stability changes only at a listed point,
/// by what that kind of point allows, and the parameter turns back only at one.
/// </summary>
/// <param name="branch">The branch.</param>
/// <param name="listed">
/// The parameter's value at the points of the whole diagram at which a branch may turn.
/// </param>
internal sealed class Books(Branch branch, IReadOnlyList<double> listed)
{
    /// <summary>A smaller relative retreat of the parameter is not a turn.</summary>
    private const double LeastRetreat = 1e-6;

    /// <summary>The same for cycles, whose parameter wavers by this much in a canard explosion.</summary>
    private const double LeastRetreatOfCycles = 2e-4;

    /// <summary>Near zero, a retreat is measured against this share of the range.</summary>
    private const double NearZero = 1e-3;

    private readonly IReadOnlyList<Solution> points = branch.Points;
    private readonly double[] values = [.. branch.Points.Select(point => point[branch.Ranges[0].Symbol])];

    /// <summary>The feasible places at which they don't.</summary>
    public List<UncertainPoint> Discrepancies()
    {
        List<UncertainPoint> found = [.. UnexplainedChanges()];
        var explained = listed.Concat(found.Select(point => point.Solution[branch.Ranges[0].Symbol])).ToList();
        var fold = branch.Kind == BranchKind.Cycles ? PointKind.CycleFold : PointKind.Fold;
        found.AddRange(Turns()
            .Where(turn => !explained.Exists(value => IsBeside(turn, value)))
            .Select(turn => new UncertainPoint(
                fold, points[turn], "the branch turns back, but no fold was located")));
        return found.FindAll(point => point.Solution.IsFeasible);
    }

    private IEnumerable<UncertainPoint> UnexplainedChanges()
    {
        var kinds = branch.MarkedKinds;
        var between = new List<PointKind>();
        Solution? last = null;
        foreach (var point in points)
        {
            between.AddRange(kinds[point]);
            if (!branch.IsOrdinary(point) || !IsKnown(point)) continue;
            if (last is { IsFeasible: true } && point.IsFeasible && !IsExplained(last, point, between))
            {
                var lessStable = last.UnstableDirections > point.UnstableDirections ? last : point;
                yield return new(Likely(lessStable), lessStable, "stability changes, but no point was located");
            }
            last = point;
            between.Clear();
        }
    }

    private static bool IsKnown(Solution point) =>
        point is Cycle cycle ? cycle.IsStabilityKnown : Stability.IsKnown((Equilibrium)point);

    /// <summary>Beside a huge multiplier the others are lost, so a cycle's are not counted.</summary>
    private static bool IsExplained(Solution from, Solution to, List<PointKind> between) =>
        from is Equilibrium rest
            ? Stability.ChangeIsExplained(rest, (Equilibrium)to, between)
            : from.IsStable == to.IsStable || between.Count > 0;

    /// <summary>The kind of point that would have made a solution's mildest instability.</summary>
    private static PointKind Likely(Solution unstable) => unstable switch
    {
        Equilibrium rest when rest.Eigenvalues[rest.UnstableDirections - 1].Imaginary != 0 => PointKind.Hopf,
        Cycle { Rough: [{ Imaginary: not 0 }, ..] } => PointKind.Torus,
        Cycle { Rough: [{ Real: < 0 }, ..] } => PointKind.PeriodDoubling,
        Cycle => PointKind.CycleFold,
        _ => PointKind.Fold,
    };

    /// <summary>
    /// The indices of the points at which the parameter gets furthest before it retreats.
    /// </summary>
    private IEnumerable<int> Turns()
    {
        var furthest = 0;
        var direction = 0;
        for (var i = 1; i < values.Length; i++)
        {
            var heading = Math.Sign(values[i] - values[furthest]);
            if (heading == 0) continue;
            if (heading != direction && Math.Abs(values[i] - values[furthest]) <= Level(furthest)) continue;
            if (heading == -direction) yield return furthest;
            furthest = i;
            direction = heading;
        }
    }

    /// <summary>The change of the parameter that counts as none, at a point.</summary>
    private double Level(int at)
    {
        var width = branch.Ranges[0].Width;
        var share = branch.Kind == BranchKind.Cycles ? LeastRetreatOfCycles : LeastRetreat;
        return share * Math.Min(width, Math.Abs(values[at]) + NearZero * width);
    }

    /// <summary>The true turn lies within a step of the furthest point.</summary>
    private bool IsBeside(int turn, double value)
    {
        var step = Math.Max(Math.Abs(values[turn] - values[turn - 1]), Math.Abs(values[turn] - values[turn + 1]));
        return Math.Abs(value - values[turn]) <= step + Level(turn);
    }
}
