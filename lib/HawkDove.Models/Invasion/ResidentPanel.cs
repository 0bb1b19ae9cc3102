using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>The resident's attractors as one bifurcation diagram has them.</summary>
internal sealed class ResidentPanel(Invasion invasion, Diagram diagram)
{
    /// <summary>
    /// Up to this relative growth rate past a Hopf point, the cycle is too small to be on the
    /// diagram.
    /// </summary>
    private const double BarelyUnstable = 1e-4;

    /// <summary>
    /// Within this share of the range from zero, a diagram's steps may be longer than the values.
    /// </summary>
    private const double NearZero = 0.05;

    /// <summary>Within this share, it may take two bifurcations for one.</summary>
    private const double Crowded = 0.005;

    /// <summary>Near zero it is checked on a ladder with this ratio, down to this share of the range.</summary>
    private const double Ratio = 1.5, Depth = 1e-6;

    public Diagram Diagram => diagram;
    public Interval Range => diagram.Ranges[0];
    public IReadOnlyList<Run> Runs { get; } =
        [.. diagram.Branches.SelectMany(branch => Run.On(branch, invasion.IsPresent))];

    /// <summary>
    /// Whether a curve on which the resident is present is unfinished, or has an uncertain point.
    /// </summary>
    public bool HasLooseEnd => diagram.UncertainPoints.Select(point => point.Solution)
        .Concat(from branch in diagram.Branches
                from end in new[] { (Why: branch.Start, At: branch.Points[0]), (Why: branch.End,
                    At: branch.Points[^1]) }
                where end.Why.Reason is StopReason.Stalled or StopReason.StepLimit
                select end.At)
        .Any(solution => solution.IsFeasible && invasion.IsPresent(solution));

    /// <summary>The stable solutions at a value, with the resident or without.</summary>
    public List<Solution> StableAt(double value)
    {
        var solutions = diagram.At(Range.Symbol, value).Select(ResidentSearch.Polished).OfType<Solution>().ToList();
        var stable = solutions.FindAll(solution => solution.IsStable);

        // The equilibrium stands in for a cycle that differs so little from it.
        return stable.Count > 0 ? stable : [.. solutions.OfType<Equilibrium>().Where(IsBarelyUnstable)];
    }

    /// <summary>
    /// The least size of a value near zero at which the diagram lacks an attractor, or has a bifurcation
    /// too small to place. Null if there is none.
    /// </summary>
    public double? LeastFault()
    {
        var crowded = diagram.SpecialPoints.Where(point => point.Solution.IsFeasible)
            .Select(point => Math.Abs(point[Range.Symbol]))
            .Where(size => size > Depth * Range.Width && size < Crowded * Range.Width);
        var lacking = Ladder.Between(Range.Low, Range.High, Ratio, Depth)
            .Where(value => Math.Abs(value) < NearZero * Range.Width).OrderBy(Math.Abs)
            .Where(value => !IsSound(value)).Take(1).Select(Math.Abs);
        return crowded.Concat(lacking).Cast<double?>().Min();
    }

    /// <summary>With no Hopf point about, an equilibrium that is neutral and turns is a centre.</summary>
    private bool IsBarelyUnstable(Equilibrium rest) =>
        rest.Eigenvalues[0].Real <= BarelyUnstable * rest.Eigenvalues[0].Magnitude
        && (rest.Eigenvalues[0].Imaginary == 0 || diagram.Points(PointKind.Hopf).Count > 0);

    private bool IsSound(double value)
    {
        if (Runs.Any(run => run.OnCycle && run.Covers(value))) return true;
        var stable = StableAt(value);
        if (stable.Exists(invasion.IsPresent)) return true;
        var found = ResidentSearch.Briefly(diagram.Model.With(Range.Symbol, value));
        return found is null ? stable.Count > 0 : !invasion.IsPresent(found);
    }
}
