using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>One attractor of the resident, for as long as it lasts while a parameter rises.</summary>
/// <param name="parameter">The trait, or another parameter.</param>
/// <param name="points">Computed solutions, in order. The first and the last may be bifurcations.</param>
/// <param name="branch">The branch of the resident's diagram that it is a part of, if any.</param>
internal sealed class Run(Symbol parameter, List<Solution> points, Branch? branch)
{
    public IReadOnlyList<Solution> Points => points;
    public double Low => points[0][parameter];
    public double High => points[^1][parameter];
    public bool OnCycle { get; } = points.Exists(point => point is Cycle);

    public bool Covers(double value) => Low <= value && value <= High;

    /// <summary>The stable parts of a branch in which the resident is present.</summary>
    public static IEnumerable<Run> On(Branch branch, Func<Solution, bool> isPresent)
    {
        var parameter = branch.Ranges[0].Symbol;
        bool IsLive(Solution point) => point.IsFeasible && isPresent(point) && point.IsStable;
        var exact = branch.Points.Distinct().ToDictionary(
            point => point, point => branch.IsOrdinary(point) ? ResidentSearch.Polished(point) : point);
        bool Joins(Solution one, Solution other)
        {
            if (exact[one] is null || exact[other] is null) return false;
            List<Solution> ordinary = [.. new[] { one, other }.Where(branch.IsOrdinary)];
            if (ordinary.Count == 0) return branch.At(parameter, (one[parameter] + other[parameter]) / 2).Any(IsLive);
            if (!ordinary.TrueForAll(point => point.UnstableDirections == 0)) return false;

            // Beside its birth, a cycle's multiplier can't be told from 1.
            return ordinary.Exists(point => IsLive(point) || (point is Cycle && isPresent(point)));
        }

        List<Solution> chain = [];
        var direction = 0;
        foreach (var (one, other) in branch.Points.Zip(branch.Points.Skip(1)))
        {
            var heading = Math.Sign(other[parameter] - one[parameter]);
            if (heading == 0) continue;
            var isLive = Joins(one, other);
            if (chain.Count > 0 && (!isLive || heading != direction))
            {
                if (Attracts(chain)) yield return Ordered(chain);
                chain = [];
            }
            if (isLive) chain.AddRange(chain.Count == 0 ? [one, other] : [other]);
            direction = heading;
        }
        if (Attracts(chain)) yield return Ordered(chain);

        bool Attracts(List<Solution> found) =>
            found.Exists(IsLive) || (found.Count > 1 && !found.Exists(branch.IsOrdinary));
        Run Ordered(List<Solution> found) =>
            new(parameter, [.. found.Select(point => exact[point]!).OrderBy(point => point[parameter])], branch);
    }

    /// <summary>The attractor at a value; null if it can't be solved for, as very near a bifurcation.</summary>
    public Solution? At(double value)
    {
        var near = points.Where(point => point is Cycle == OnCycle).MinBy(point => Math.Abs(point[parameter] - value))!;
        var onBranch = branch?.At(parameter, value)
            .Where(solution => solution[parameter] == value && solution.UnstableDirections == 0)
            .Select(ResidentSearch.Polished).OfType<Solution>().ToList();
        return onBranch switch
        {
            [var only] => only,
            [_, ..] => onBranch.MinBy(solution => branch!.Likeness.Distance(near, solution)),
            _ => ResidentSearch.Continued(near.Model.With(parameter, value), near),
        };
    }
}
