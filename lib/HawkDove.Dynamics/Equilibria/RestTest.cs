namespace HawkDove.Dynamics;

/// <summary>Decides whether a state that Newton's method has reached is a true equilibrium.</summary>
/// <param name="field">The rates, in the states themselves.</param>
/// <param name="sizes">The size of each state.</param>
internal sealed class RestTest(Field field, double[] sizes)
{
    /// <summary>A state below this share of its size is rounding error.</summary>
    public const double Rounding = 1e-13;

    /// <summary>
    /// The rates must be no larger than a move by this share of each state would make them.
    /// </summary>
    private const double Nudge = 1e-8;

    /// <summary>
    /// Such a move may change the Jacobian by this share; where it vanishes, by the floor.
    /// </summary>
    private const double MostChange = 1e-3, ChangeFloor = 1e-6;

    private readonly int n = field.Size;
    private readonly Domain domain = field.Model.Domain;

    /// <summary>
    /// The state with exact zeros for whatever is below this share of its size and can be absent
    /// together.
    /// </summary>
    public static double[] Snapped(Domain domain, double[] x, double[] sizes, double share)
    {
        var (amounts, units) = (domain.AmountsAt(x), domain.Sizes(sizes));
        return domain.Onto(domain.Invariant(domain.Amounts.Where(i => Math.Abs(amounts[i]) <= share * units[i])), x);
    }

    /// <summary>The equilibrium at x; null if it is none.</summary>
    public Equilibrium? Accept(double[]? x)
    {
        if (x is null) return null;
        x = Snapped(domain, x, sizes, Rounding);
        // Without its inflow, as at a migration rate of zero, any density can be absent.
        for (var i = 0; i < n; i++)
        {
            if (domain.IsDensity(i) && x[i] < 0 && x[i] >= -Rounding * sizes[i]) x[i] = 0;
        }
        field.Settle(x);
        var linear = Linearized(x);
        double[] units = [.. x.Select((value, i) => Math.Abs(value) + sizes[i])];
        var slope = Slope(linear, units);
        if (!double.IsFinite(slope)) return null;
        for (var i = 0; i < n; i++)
        {
            var reach = 0.0;
            for (var j = 0; j < n; j++) reach += Math.Abs(linear[(1 + j) * n + i]) * units[j];
            if (!(Math.Abs(linear[i]) <= Nudge * reach)) return null;
        }

        // That test means nothing where the field is not linear on its scale, as a sine is not at 1e12.
        var change = Slope(Dense.Add(Linearized(Dense.Times(1 + Nudge, x)), -1, linear), units);
        if (change > MostChange * slope + ChangeFloor) return null;

        return IsSingularPoint(x) ? null : Equilibrium.At(field, x);
    }

    /// <summary>
    /// Whether x differs only negligibly from a point, such as 0/0, at which the equations have no
    /// value. Newton's method creeps towards those too.
    /// </summary>
    public bool IsSingularPoint(double[] x)
    {
        double[] limit = [.. x.Select((value, i) => Math.Abs(value) <= Scales.Negligible * sizes[i] ? 0 : value)];
        if (limit.SequenceEqual(x)) return false;
        field.Settle(x);
        return !double.IsFinite(Dense.Largest(Linearized(limit)));
    }

    private double[] Linearized(double[] x)
    {
        var linear = new double[field.LinearSize];
        field.Linearize(x, linear);
        return linear;
    }

    /// <summary>The largest entry of the Jacobian, with each state in its unit.</summary>
    private double Slope(double[] linear, double[] units)
    {
        var slope = 0.0;
        for (var j = 0; j < n; j++)
        {
            for (var i = 0; i < n; i++)
                slope = Math.Max(slope, Math.Abs(linear[(1 + j) * n + i]) * units[j] / units[i]);
        }
        return slope;
    }
}
