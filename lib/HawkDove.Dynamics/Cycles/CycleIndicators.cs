using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// The test functions of a branch of cycles, in order: each multiplier's distance from the unit
/// circle; the least and greatest value of each switch's expression; and the products of μ - 1 and
/// of μ + 1, which also see a multiplier that crosses the whole circle within one step.
/// </summary>
/// <param name="states">The number of states.</param>
/// <param name="moving">Which switches follow the orbit.</param>
internal readonly struct CycleIndicators(int states, bool[] moving)
{
    /// <summary>The error of the multipliers of a precisely computed cycle.</summary>
    public const double Noise = 1e-7;

    /// <summary>
    /// In a canard explosion the parameter's slope is below this, and it can't be seen to turn.
    /// </summary>
    public const double VerticalSlope = 1e-6;

    /// <summary>A multiplier this many times smaller than the largest is rounding error.</summary>
    private const double WidestRatio = 1e9;

    /// <summary>
    /// A double real multiplier splits into a false pair with a smaller imaginary part.
    /// </summary>
    private const double LeastImaginary = 1e-5;

    public int Count => ThroughMinusOne + 1;
    private int FirstContact => states - 1;
    private int ThroughOne => FirstContact + 2 * moving.Length;
    private int ThroughMinusOne => ThroughOne + 1;

    public double Value(Cycle cycle, int test)
    {
        if (test < FirstContact)
            return IsLost(cycle, test) ? double.NaN : 1 - 2 / (cycle.Rough[test].Magnitude + 1);
        if (test >= ThroughOne) return Product(cycle, Critical(test));
        var (guard, greatest) = Math.DivRem(test - FirstContact, 2);
        if (!moving[guard]) return double.NaN;
        var expression = cycle.Model.Equations.Guards[guard];
        return greatest == 1 ? cycle.Max(expression) : cycle.Min(expression);
    }

    /// <summary>
    /// What the zero of a test is. Any passage of a multiplier through 1 is called a fold.
    /// </summary>
    public PointKind? Classify(int test, Cycle before, Cycle at, Cycle after)
    {
        if (test >= FirstContact && test < ThroughOne) return PointKind.Grazing;
        var isModulus = test < FirstContact;
        var critical = Critical(test);
        var mu = isModulus ? at.Rough[test] : at.Rough.MinBy(value => (value - critical).Magnitude);
        if (at.Rough[0].Magnitude > WidestRatio * mu.Magnitude) return null;
        if (Math.Abs(mu.Imaginary) > LeastImaginary) return isModulus ? PointKind.Torus : null;

        // A real crossing that its product sees is left to that test, so that it is listed once.
        var product = mu.Real > 0 ? ThroughOne : ThroughMinusOne;
        var belongsToOther = isModulus ? Value(before, product) * Value(after, product) < 0 : test != product;
        if (belongsToOther) return null;
        // In a plane the multiplier is positive, whatever rounding error makes of it.
        return mu.Real < 0 && states > 2 ? PointKind.PeriodDoubling : PointKind.CycleFold;
    }

    private int Critical(int test) => test == ThroughOne ? 1 : -1;

    /// <summary>Whether rounding error could put this multiplier on either side of the circle.</summary>
    private static bool IsLost(Cycle cycle, int index) =>
        cycle.Rough[0].Magnitude > WidestRatio * Math.Max(1, cycle.Rough[index].Magnitude);

    private double Product(Cycle cycle, int critical)
    {
        // A plane has one multiplier, which is positive, so its modulus tells all.
        if (states == 2) return double.NaN;
        var product = Complex.One;
        for (var i = 0; i < cycle.Rough.Length; i++)
        {
            var mu = IsLost(cycle, i) ? 0 : cycle.Rough[i];
            product *= (mu - critical) / (mu.Magnitude + 1);
        }
        return product.Real;
    }
}
