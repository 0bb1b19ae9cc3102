namespace HawkDove.Dynamics;

/// <summary>The formula for the roots of a x² + b x + c.</summary>
internal static class Quadratic
{
    /// <summary>
    /// Both roots, and what is under their root sign. A root is (−b ± √D)/2a, and also 2c/(−b ∓ √D).
    /// It gets the form in which nothing cancels at <paramref name="scarce"/>, where the totals are
    /// small, so that a density which vanishes with its total has that total as a factor.
    /// </summary>
    public static (Expr Radicand, Expr[] Roots) Solve(Polynomial equation, int atom, Writing writing, Sample scarce)
    {
        if (scarce[writing.Of(equation.Coefficient(atom, 2))] < 0) equation = -equation;
        Fraction a = equation.Coefficient(atom, 2), b = equation.Coefficient(atom, 1), c = equation.Coefficient(atom, 0);
        if (b.IsZero)
        {
            var square = writing.Of(-c / a);
            return (square, [Algebra.Sqrt(square), -Algebra.Sqrt(square)]);
        }

        // A factor of b whose square divides a c comes out from under the root sign.
        foreach (var factor in writing.Ring.Factor(b.Above).Factors)
        {
            if ((a * c).Above.Over(factor * factor) is null) continue;
            b /= factor;
            a /= factor;
            c /= factor;
        }

        // With the sign of b taken out, the roots are q/2a and 2c/q for q = ∓(|b| + √D).
        var sign = scarce[writing.Of(b)] < 0 ? -1 : 1;
        var size = writing.Of(Fraction.Of(sign) * b);
        var radicand = Algebra.Pow(size, 2) + writing.Of(Fraction.Of(-4) * a * c);
        var sum = size + Algebra.Sqrt(radicand);
        var twice = Fraction.Of(-2 * sign);
        var (near, far) = (twice * c, Fraction.Of(1) / (twice * a));
        return (radicand, [
            writing.Of(near.Above) / (writing.Of(near.Below) * sum),
            writing.Of(far.Above) * sum / writing.Of(far.Below)]);
    }
}
