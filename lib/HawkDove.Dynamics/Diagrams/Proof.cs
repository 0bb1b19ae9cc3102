using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// Makes a special point prove itself: its defining condition must hold when computed afresh.
/// </summary>
/// <param name="point">The point.</param>
/// <param name="neighbours">
/// The nearest ordinary solutions on its branch, one from each side that has any.
/// </param>
/// <param name="curve">The curve on which it was found.</param>
internal sealed class Proof(SpecialPoint point, IReadOnlyList<Solution> neighbours, ModelCurve curve)
{
    /// <summary>
    /// A critical multiplier, with its error, must be this near to its value; and a critical real
    /// part must have fallen to this share of what it is at the neighbours.
    /// </summary>
    private const double Critical = 0.01;

    /// <summary>
    /// An eigenvalue below this share of the Jacobian is zero: a double one has only half the digits.
    /// A real part below this share of its imaginary part is zero too.
    /// </summary>
    private const double Zero = 1e-6;

    /// <summary>A point within this share of the range from one of its ends lies on it.</summary>
    private const double OnEdge = 1e-7;

    public static bool IsOnEdge(Solution at, Interval range) =>
        Math.Min(at[range.Symbol] - range.Low, range.High - at[range.Symbol]) <= OnEdge * range.Width;

    /// <summary>Why the point is in doubt; null if it is proved.</summary>
    public string? Doubt() => (point.Kind, point.Solution) switch
    {
        _ when point.IsCorner => null,
        (PointKind.Fold or PointKind.Branch, Equilibrium at) => Vanishes(at, value => value.Magnitude),
        (PointKind.Hopf, Equilibrium at) => Vanishes(at, value => Math.Abs(value.Real)),
        (PointKind.Cusp, Equilibrium at) => IsCusp(at),
        (PointKind.Bautin, Equilibrium at) => IsBautin(at),
        (PointKind.BogdanovTakens, Equilibrium at) => IsDoubleZero(at),
        (PointKind.CycleFold or PointKind.CycleBranch, Cycle at) => Reaches(at, "1", mu => (mu - 1).Magnitude),
        (PointKind.PeriodDoubling, Cycle at) => Reaches(at, "-1", mu => (mu + 1).Magnitude),
        (PointKind.Torus, Cycle at) => Reaches(at, "the unit circle", mu => Math.Abs(mu.Magnitude - 1)),
        _ => null,
    };

    /// <summary>
    /// Whether it is no bifurcation, but a place at which the model itself breaks down, or one of a
    /// family of neutral cycles.
    /// </summary>
    public bool IsBreakdown() => point switch
    {
        { Solution: Equilibrium at, IsCorner: false } => IsDegenerateEnd(at)
            || new RestTest(new Field(at.Model, []), curve.Typical).IsSingularPoint(at.Model.State),
        { Kind: PointKind.CycleFold or PointKind.CycleBranch } => neighbours.Any(IsNeutral),
        _ => false,
    };

    /// <summary>Whether it is a cycle with the point's parameter, and a multiplier that can't be told from 1.</summary>
    private bool IsNeutral(Solution beside) => beside is Cycle { IsStabilityKnown: false, MultiplierError: < Critical }
        && curve.Ranges.All(range => Math.Abs(beside[range.Symbol] - point[range.Symbol]) <= OnEdge * range.Width);

    /// <summary>
    /// Whether it is an end of the range, at which more eigenvalues vanish than its kind explains.
    /// A rate of zero, such as no mortality, often does that.
    /// </summary>
    private bool IsDegenerateEnd(Equilibrium at)
    {
        if (!curve.Ranges.Any(range => IsOnEdge(at, range))) return false;
        // A Hopf curve ends like that too. If it ends on a fold, the curve of folds shows the point.
        if (curve.Ranges.Length > 1) return curve is HopfCurve && point.Kind == PointKind.BogdanovTakens;
        var explained = point.Kind == PointKind.Hopf ? 0 : 1;
        return neighbours.Any(beside => Stability.Collapsed(at, (Equilibrium)beside) > explained);
    }

    private string? Vanishes(Equilibrium at, Func<Complex, double> size)
    {
        double Least(Equilibrium rest) => rest.Eigenvalues.Min(size);
        return Falls(at, Least, Stability.NoiseMargin * at.Noise)
            ? null
            : $"its critical eigenvalue is {Text.Number(Least(at))} away from zero";
    }

    private string? IsCusp(Equilibrium at)
    {
        double Curvature(Equilibrium fold) => ZeroEigenvalueCurve.Curvature(fold, curve.Ranges, curve.Typical);
        if (!HasZeros(at, 1)) return "it has no zero eigenvalue";
        return Falls(at, Curvature, ZeroEigenvalueCurve.TestNoise) ? null : "its quadratic coefficient is not zero";
    }

    private string? IsBautin(Equilibrium at)
    {
        static double Size(Equilibrium hopf) => Math.Abs(hopf.LyapunovCoefficient ?? double.NaN);
        var isHopf = at.Eigenvalues.Any(value => Math.Abs(value.Real) < Zero * value.Imaginary);
        if (!isHopf) return "it has no pair of imaginary eigenvalues";
        return Falls(at, Size, 0) ? null : "its Lyapunov coefficient is not zero";
    }

    private string? IsDoubleZero(Equilibrium at)
    {
        static double Second(Equilibrium rest) =>
            rest.Eigenvalues.Select(value => value.Magnitude).Order().ElementAtOrDefault(1);
        return HasZeros(at, 2) || Falls(at, Second, 0) ? null : "it has no double zero eigenvalue";
    }

    /// <summary>Whether so many eigenvalues are zero. A lone one has nothing to be compared with.</summary>
    private bool HasZeros(Equilibrium at, int count)
    {
        if (at.State.Count == 1) return count == 1;
        var level = Zero * new ScaledJacobian(at, curve.Typical).Rate;
        return at.Eigenvalues.Count(value => value.Magnitude <= level) >= count;
    }

    /// <summary>Whether a size is within its error of zero, or far below what it is at the neighbours.</summary>
    private bool Falls(Equilibrium at, Func<Equilibrium, double> size, double error)
    {
        var left = size(at);
        return left <= error || neighbours.Any(beside => left <= Critical * size((Equilibrium)beside));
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
