namespace HawkDove.Dynamics;

/// <summary>
/// Checks the folds that the multipliers show against the places where the parameter turns back. Beside a Hopf point and in a canard
/// explosion the parameter hardly moves, and rounding error can make a multiplier cross 1 many times, or hide the one true crossing.
/// </summary>
internal static class TurningPoints
{
    /// <summary>A smaller relative retreat of the parameter is not a turn; on a violently unstable cycle, the second.</summary>
    private const double Least = 1e-6, LeastInCanard = 2e-4;

    /// <summary>Adds, unless it is known, the fold at which a stable and an unstable branch, coming from the same side, both stall in one canard.</summary>
    public static void AddBetweenStalls(IEnumerable<Branch> branches, List<SpecialPoint> specials, Interval range)
    {
        var stalls = (from branch in branches.Where(branch => branch.Kind == BranchKind.Cycles)
                      from end in new[] { (branch.StartReason, Inwards: branch.Points.AsEnumerable()), (branch.EndReason, Inwards: branch.Points.Reverse()) }
                      where end.Item1 == StopReason.Stalled
                      let last = end.Inwards.First()
                      let approach = end.Inwards.FirstOrDefault(point => !IsLevel(last[range.Symbol], point[range.Symbol], LeastInCanard, range))
                      where approach is not null
                      select (Last: last, approach.IsStable, Side: Math.Sign(approach[range.Symbol] - last[range.Symbol]))).ToArray();
        foreach (var (last, _, side) in stalls.Where(stall => stall.IsStable))
        {
            var value = last[range.Symbol];
            var isPaired = stalls.Any(other => !other.IsStable && other.Side == side && IsLevel(value, other.Last[range.Symbol], Least, range));
            if (isPaired && !specials.Exists(known => known.Kind == PointKind.CycleFold && IsLevel(known[range.Symbol], value, LeastInCanard, range)))
                specials.Add(new(PointKind.CycleFold, last));
        }
    }

    private static bool IsLevel(double a, double b, double share, Interval range) => Math.Abs(a - b) <= share * Math.Min(range.Width, Math.Abs(a) + 1e-3 * range.Width);

    /// <summary>The special points of a branch of cycles, with one fold at each turn and none elsewhere.</summary>
    public static List<SpecialPoint> Reconcile(List<Solution> points, List<SpecialPoint> specials, Interval range)
    {
        var values = points.ConvertAll(point => point[range.Symbol]);
        var growth = points.ConvertAll(point => ((Cycle)point).Rough[0].Magnitude);
        // A canard may contract as much as it expands, but it needs many segments all the same.
        bool IsViolent(int i) => growth[i] > 1e9 || ((Cycle)points[i]).Shots.Length > 30;
        bool Level(int i, int j) => IsLevel(values[i], values[j], IsViolent(i) || IsViolent(j) ? LeastInCanard : Least, range);
        var kept = specials.FindAll(point => point.Kind != PointKind.CycleFold);

        // Keeps one fold on the level stretch around a point: a located one, or else the cycle at which stability changes.
        void Keep(int at, bool turns)
        {
            var (first, last) = (at, at);
            while (first > 0 && Level(at, first - 1)) first--;
            while (last < points.Count - 1 && Level(at, last + 1)) last++;
            var level = points[first..(last + 1)];
            var flips = Math.Min(growth[first], growth[last]) < 0.1 && growth[first..(last + 1)].Max() > 1e3;
            if (!(turns || flips) || kept.Exists(point => point.Kind == PointKind.CycleFold && level.Contains(point.Solution))) return;
            if (specials.Find(point => point.Kind == PointKind.CycleFold && level.Contains(point.Solution)) is { } located) kept.Add(located);
            else if (flips && !kept.Exists(point => level.Contains(point.Solution))) kept.Add(new(PointKind.CycleFold, level.First(point => point.IsStable != level[0].IsStable)));
        }

        for (var (i, furthest, direction) = (1, 0, 0); i < values.Count; i++)
        {
            var heading = Math.Sign(values[i] - values[furthest]);
            if (heading != direction && Level(furthest, i)) continue;
            if (heading == -direction) Keep(furthest, turns: true);
            (furthest, direction) = (i, heading);
        }
        // A branch may stall in a canard, after its fold but before it can be seen to turn.
        Keep(0, turns: false);
        Keep(points.Count - 1, turns: false);
        return [.. kept.OrderBy(point => points.IndexOf(point.Solution))];
    }
}
