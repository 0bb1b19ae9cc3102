using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>A range of values between two cuts, the resident in its middle, and the gradient on each of its attractors.</summary>
internal sealed record Stretch(double Low, double High, Resident Resident, double[] Slopes)
{
    public double Middle => (Low + High) / 2;
}

/// <summary>
/// The selection gradient along the resident's bifurcation diagram, as its trait or another parameter varies.
/// The bifurcations and the gradient's zeros cut the range into stretches, in which selection has one direction on each attractor.
/// </summary>
internal sealed class Transect
{
    /// <summary>Values closer than this share of the range are one cut.</summary>
    private const double SameValue = 1e-7;

    /// <summary>On a cycle with a greater multiplier, the gradient's integration drifts off the cycle.</summary>
    private const double WildestMultiplier = 2;

    private readonly Invasion invasion;
    private readonly Interval range;
    private readonly List<SingularStrategy> zeros;

    public Transect(Invasion invasion, Diagram residents)
    {
        this.invasion = invasion;
        Residents = residents;
        range = residents.Ranges[0];
        zeros = OnBranches();
        Stretches = Cut();

        // A zero can lie between a bifurcation and the first computed point of the branch that starts there.
        if (Missed() is [_, ..] missed)
        {
            zeros.AddRange(missed);
            Stretches = Cut();
        }
    }

    public Diagram Residents { get; }

    /// <summary>Where the gradient is zero on a stable equilibrium or cycle.</summary>
    public IReadOnlyList<SingularStrategy> Zeros => zeros;

    public IReadOnlyList<Stretch> Stretches { get; }

    public bool IsNear(double one, double other) => Math.Abs(one - other) < SameValue * range.Width;

    private Resident ResidentAt(double value) => invasion.ResidentOn(Residents, value);

    private SingularStrategy Strategy(Solution solution) =>
        new(range == invasion.Traits ? invasion : invasion.With(range.Symbol, solution[range.Symbol]), solution, onBoundary: false);

    private List<SingularStrategy> OnBranches()
    {
        double Slope(Solution solution)
        {
            var isWild = solution is Cycle { Rough: [{ Magnitude: > WildestMultiplier }, ..] };
            return solution.IsFeasible && invasion.IsPresent(solution) && !isWild ? invasion.Gradient(solution) : double.NaN;
        }
        return [.. Work.Map(Residents.Branches, branch => branch.Where(Slope), "Selection gradients")
            .SelectMany(found => found)
            .Where(solution => solution.IsStable && invasion.IsPresent(solution))
            .Select(Strategy)];
    }

    private List<Stretch> Cut()
    {
        var bifurcations = Residents.SpecialPoints.Select(point => point.Solution).Where(solution => solution.IsFeasible);
        var branchEnds = Residents.Curves(BranchKind.Cycles).SelectMany(branch => new[] { branch.Points[0], branch.Points[^1] });
        var candidates = zeros.Select(singular => singular.Resident).Concat(bifurcations).Concat(branchEnds);
        List<double> cuts = [range.Low, range.High];
        foreach (var value in candidates.Select(solution => solution[range.Symbol]).Where(range.Contains))
        {
            if (!cuts.Exists(cut => IsNear(cut, value))) cuts.Add(value);
        }
        cuts.Sort();
        return [.. cuts.Zip(cuts.Skip(1), (low, high) =>
        {
            var resident = ResidentAt((low + high) / 2);
            return new Stretch(low, high, resident, [.. resident.Attractors.Select(invasion.Gradient)]);
        })];
    }

    private List<SingularStrategy> Missed()
    {
        double Slope(double value) => invasion.Gradient(ResidentAt(value).Attractor);
        var found = new List<SingularStrategy>();
        foreach (var (left, right) in Stretches.Zip(Stretches.Skip(1)))
        {
            if (left.Slopes is not [var before] || right.Slopes is not [var after] || before * after >= 0) continue;
            if (zeros.Exists(singular => IsNear(singular.Resident[range.Symbol], left.High))) continue;
            try
            {
                var root = Scalar.Root(Slope, left.Middle, before, right.Middle, after, Selection.RootAccuracy);
                if (Strategy(ResidentAt(root).Attractor) is { IsAtRest: true } singular) found.Add(singular);
            }
            catch (SolverException)
            {
                // The cut has no single attractor, so the sign jumps there and has no zero.
            }
        }
        return found;
    }
}
