namespace HawkDove.Dynamics;

/// <summary>
/// Checks the folds that the multipliers show against the places where the parameter turns back. Beside a Hopf point and in a canard
/// explosion the parameter hardly moves, and rounding error can make a multiplier cross 1 many times, or hide the one true crossing.
/// </summary>
internal static class TurningPoints
{
    /// <summary>A smaller relative retreat of the parameter is not a turn; on a violently unstable cycle, the second.</summary>
    private const double Least = 1e-6, LeastInCanard = 2e-4;

    /// <summary>The special points of a branch of cycles, with one fold at each turn and none elsewhere.</summary>
    public static List<SpecialPoint> Reconcile(List<Solution> points, List<SpecialPoint> specials, Interval range)
    {
        var values = points.ConvertAll(point => point[range.Symbol]);
        var growth = points.ConvertAll(point => ((Cycle)point).Rough[0].Magnitude);
        bool Level(int i, int j) => Math.Abs(values[i] - values[j])
            <= (Math.Max(growth[i], growth[j]) > 1e9 ? LeastInCanard : Least) * Math.Min(range.Width, Math.Abs(values[i]) + 1e-3 * range.Width);
        var kept = specials.FindAll(point => point.Kind != PointKind.CycleFold);

        // Keeps one fold on the level stretch around a point: a located one, or else the cycle at which stability changes.
        void Keep(int at, bool turns)
        {
            var (first, last) = (at, at);
            while (first > 0 && Level(at, first - 1)) first--;
            while (last < points.Count - 1 && Level(at, last + 1)) last++;
            var level = points[first..(last + 1)];
            var flips = Math.Min(growth[first], growth[last]) < 0.1 && Math.Max(growth[first], growth[last]) > 10;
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
