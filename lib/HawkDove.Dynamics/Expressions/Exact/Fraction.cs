using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// A quotient of polynomials in lowest terms, so that equal functions are equal values.
/// </summary>
internal sealed record Fraction
{
    /// <summary>
    /// A number is read as the simplest fraction this near, which undoes the rounding of 0.1 + 0.2
    /// or 1/3.
    /// </summary>
    private const double Rounding = 1e-15;

    private Fraction(Polynomial above, Polynomial below)
    {
        var isNegative = below.Leading.Coefficient < 0;
        Above = isNegative ? -above : above;
        Below = isNegative ? -below : below;
    }

    public Polynomial Above { get; }
    public Polynomial Below { get; }
    public bool IsZero => Above.IsZero;
    public int Count => Above.Count + Below.Count;
    public IEnumerable<int> Atoms => Above.Atoms.Union(Below.Atoms);

    /// <summary>Its value, if it has no atoms.</summary>
    public double? Number => Above.IsConstant && Below.IsConstant
        ? Quotient(IsZero ? 0 : Above.Leading.Coefficient, Below.Leading.Coefficient)
        : null;

    public static implicit operator Fraction(Polynomial whole) => new(whole, Polynomial.One);

    /// <summary>A finite number, by its continued fraction.</summary>
    public static Fraction Of(double number)
    {
        if (number == 0) return Polynomial.Zero;
        var exponent = Math.ILogB(number) - 52;
        var top = new BigInteger(Math.ScaleB(number, -exponent)) << Math.Max(exponent, 0);
        var bottom = BigInteger.One << Math.Max(-exponent, 0);
        (BigInteger Above, BigInteger Below) before = (0, 1), last = (1, 0);
        do
        {
            var (whole, rest) = BigInteger.DivRem(top, bottom);
            (before, last) =
                (last, (whole * last.Above + before.Above, whole * last.Below + before.Below));
            (top, bottom) = (bottom, rest);
        }
        while (!bottom.IsZero && Math.Abs(Quotient(last.Above, last.Below) / number - 1) > Rounding);
        return new(Polynomial.Of(last.Above, Monomial.One), Polynomial.Of(last.Below, Monomial.One));
    }

    /// <summary>a / b, even where a and b themselves are too large for a double.</summary>
    public static double Quotient(BigInteger a, BigInteger b)
    {
        static int Excess(BigInteger x) => (int)Math.Max(0, x.GetBitLength() - 64);
        return Math.ScaleB((double)(a >> Excess(a)) / (double)(b >> Excess(b)), Excess(a) - Excess(b));
    }

    public static Fraction operator -(Fraction a) => new(-a.Above, a.Below);

    public static Fraction operator +(Fraction a, Fraction b)
    {
        var shared = Divisors.Common(a.Below, b.Below);
        var (onlyA, onlyB) = (a.Below / shared, b.Below / shared);
        var sum = a.Above * onlyB + b.Above * onlyA;
        if (sum.IsZero) return sum;
        var common = Divisors.Common(sum, shared);
        return new(sum / common, onlyA * (b.Below / common));
    }

    public static Fraction operator -(Fraction a, Fraction b) => a + -b;

    public static Fraction operator *(Fraction a, Fraction b)
    {
        var (first, second) = (Divisors.Common(a.Above, b.Below), Divisors.Common(b.Above, a.Below));
        return new(a.Above / first * (b.Above / second), a.Below / second * (b.Below / first));
    }

    /// <exception cref="DivideByZeroException">b is zero.</exception>
    public static Fraction operator /(Fraction a, Fraction b) => a * b.Pow(-1);

    /// <exception cref="DivideByZeroException">It is zero, and the power negative.</exception>
    public Fraction Pow(int power)
    {
        if (power >= 0) return new(Above.Pow(power), Below.Pow(power));
        return IsZero ? throw new DivideByZeroException() : new(Below.Pow(-power), Above.Pow(-power));
    }

    /// <exception cref="DivideByZeroException">The value makes the denominator zero.</exception>
    public Fraction With(int atom, Fraction value) =>
        Atoms.Contains(atom) ? value.Into(Above, atom) / value.Into(Below, atom) : this;

    /// <summary>A polynomial with this fraction in place of an atom, by Horner's rule.</summary>
    private Fraction Into(Polynomial whole, int atom)
    {
        Fraction sum = Polynomial.Zero;
        for (var power = whole.Degree(atom); power >= 0; power--)
            sum = sum * this + whole.Coefficient(atom, power);
        return sum;
    }
}
