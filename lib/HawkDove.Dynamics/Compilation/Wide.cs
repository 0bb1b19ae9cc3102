using System.Runtime.CompilerServices;

namespace HawkDove.Dynamics;

/// <summary>
/// A number m 2^e whose exponent doesn't run out. When a whole population dies away, ratios of its compartments
/// are 0/0 in double precision but stay exact in these.
/// </summary>
internal readonly record struct Wide(double Mantissa, double Exponent)
{
    private const double Ln2 = 0.6931471805599453;

    public double Value => Exponent == 0 ? Mantissa : Math.ScaleB(Mantissa, (int)Math.Clamp(Exponent, -5000, 5000));

    private double Logarithm => Math.Log(Mantissa) + Exponent * Ln2;

    /// <summary>The mantissa is rescaled only when its square nears the end of the range.</summary>
    public static Wide Of(double mantissa, double exponent = 0) => Math.Abs(mantissa) is > 1e-100 and < 1e100 ? new(mantissa, exponent) : Normal(mantissa, exponent);

    private static Wide Normal(double mantissa, double exponent)
    {
        if (mantissa == 0 || !double.IsFinite(mantissa)) return new(mantissa, 0);
        var shift = Math.ILogB(mantissa);
        return new(Math.ScaleB(mantissa, -shift), exponent + shift);
    }

    public static Wide Exp(double x)
    {
        var exponent = Math.Round(x / Ln2);
        return Math.Abs(x) < 700 || !(Math.Abs(x) < 1e15) ? Of(Math.Exp(x)) : Of(Math.Exp(Math.FusedMultiplyAdd(-exponent, Ln2, x)), exponent);
    }

    [MethodImpl(Jit.AtOnce)]
    public static Wide Apply(Expr node, Function? function, Wide a, Wide b, Wide c, Wide d) => node.Op switch
    {
        Op.Add => Sum(a, b),
        Op.Subtract => Sum(a, Negative(b)),
        Op.Negate => Negative(a),
        Op.Multiply => Of(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent),
        Op.Ratio when b.Mantissa == 0 => c,
        Op.Divide or Op.Ratio => Of(a.Mantissa / b.Mantissa, a.Exponent - b.Exponent),
        Op.If => Sum(a, Negative(b)).Mantissa > 0 ? c : d,
        Op.Power => Power(a, b.Value),
        _ => node.Label switch { "sqrt" => Power(a, 0.5), "exp" => Exp(a.Value), "log" => Of(a.Logarithm), _ => Of(function!.Value(a.Value)) },
    };

    private static Wide Negative(Wide a) => new(-a.Mantissa, a.Exponent);

    private static Wide Power(Wide a, double power)
    {
        if (power == 2) return Of(a.Mantissa * a.Mantissa, 2 * a.Exponent);
        a = Normal(a.Mantissa, a.Exponent);
        var whole = Math.Floor(a.Exponent * power);
        return Of(Math.Pow(a.Mantissa, power) * Math.Pow(2, a.Exponent * power - whole), whole);
    }

    private static Wide Sum(Wide a, Wide b)
    {
        if (a.Mantissa == 0) return b;
        if (b.Mantissa == 0) return a;
        if (a.Exponent < b.Exponent) (a, b) = (b, a);
        return Of(a.Mantissa + new Wide(b.Mantissa, b.Exponent - a.Exponent).Value, a.Exponent);
    }
}
