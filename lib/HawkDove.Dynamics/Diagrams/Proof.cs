using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// Makes a special point prove itself: its defining condition must hold when computed afresh.
/// </summary>
/// <param name="point">The point.</param>
/// <param name="neighbours">
/// The nearest ordinary solutions on its branch, one from each side that has any.
/// </param>
internal sealed class Proof(SpecialPoint point, IReadOnlyList<Solution> neighbours)
{
    /// <summary>
    /// A critical multiplier, with its error, must be this near to its value; and a critical real
    /// part must have fallen to this share of what it is at the neighbours.
    /// </summary>
    private const double Critical = 0.01;

    /// <summary>A point within this share of the range from one of its ends lies on it.</summary>
    private const double OnEdge = 1e-7;

    /// <summary>Why the point is in doubt; null if it is proved.</summary>
    public string? Doubt() => (point.Kind, point.Solution) switch
    {
        // A corner at a switch has no critical eigenvalue. It was located on the switch.
        _ when point.Node is null => null,
        (PointKind.Fold or PointKind.Branch, Equilibrium at) => Vanishes(at, value => value.Magnitude),
        (PointKind.Hopf, Equilibrium at) => Vanishes(at, value => Math.Abs(value.Real)),
        (PointKind.CycleFold or PointKind.CycleBranch, Cycle at) => Reaches(at, "1", mu => (mu - 1).Magnitude),
        (PointKind.PeriodDoubling, Cycle at) => Reaches(at, "-1", mu => (mu + 1).Magnitude),
        (PointKind.Torus, Cycle at) => Reaches(at, "the unit circle", mu => Math.Abs(mu.Magnitude - 1)),
        _ => null,
    };

    /// <summary>
    /// Whether it is no bifurcation, but a place at which the model itself breaks down.
    /// </summary>
    public bool IsBreakdown() => point is { Solution: Equilibrium at, Node.Curve: EquilibriumCurve curve }
        && (IsDegenerateEnd(at, curve.Ranges[0])
            || new RestTest(new Field(at.Model, []), curve.Typical).IsSingularPoint(at.Model.State));

    /// <summary>
    /// Whether it is an end of the range, at which more eigenvalues vanish than its kind explains.
    /// A rate of zero, such as no mortality, often does that.
    /// </summary>
    private bool IsDegenerateEnd(Equilibrium at, Interval range)
    {
        var value = at[range.Symbol];
        if (Math.Min(value - range.Low, range.High - value) > OnEdge * range.Width) return false;
        var explained = point.Kind == PointKind.Hopf ? 0 : 1;
        return neighbours.Any(beside => Stability.Collapsed(at, (Equilibrium)beside) > explained);
    }

    private string? Vanishes(Equilibrium at, Func<Complex, double> size)
    {
        var left = at.Eigenvalues.Min(size);
        if (left <= Stability.NoiseMargin * at.Noise) return null;
        var beside = neighbours.Select(rest => ((Equilibrium)rest).Eigenvalues.Min(size)).DefaultIfEmpty().Max();
        return left <= Critical * beside
            ? null
            : $"its critical eigenvalue is {Text.Number(left)} away from zero";
    }

    private static string? Reaches(Cycle at, string goal, Func<Complex, double> distance)
    {
        var (value, error) = at.Floquet.Values.Zip(at.Floquet.Errors).MinBy(each => distance(each.First));
        if (distance(value) + error <= Critical) return null;
        return error < Critical / 2
            ? $"a multiplier passes {goal} too abruptly to be located"
            : "its multipliers can't be computed accurately enough";
    }
}
