namespace HawkDove.Dynamics;

/// <summary>The formula for the roots of a x² + b x + c.</summary>
internal static class Quadratic
{
    /// <summary>
    /// Both roots, and what is under their root sign. A root is (−b ± √D)/2a, and also
    /// 2c/(−b ∓ √D). It gets the form that holds where a is zero, if a changes sign. Otherwise it
    /// gets that in which nothing cancels when the totals are small, so that a density which
    /// vanishes with its total has that as a factor.
    /// </summary>
    public static (Expr Radicand, Expr[] Roots) Solve(
        Polynomial equation, int atom, Writing writing, Samples samples)
    {
        if (samples.Start[writing.Of(equation.Coefficient(atom, 2))] < 0) equation = -equation;
        Fraction a = equation.Coefficient(atom, 2), b = equation.Coefficient(atom, 1),
            c = equation.Coefficient(atom, 0);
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

        // So does a 2, as in the formula for an even b.
        if (b.Above.Terms.All(term => term.Coefficient.IsEven))
        {
            var two = Fraction.Of(2);
            b /= two;
            a /= two;
            c /= two;
        }

        // With the sign of b taken out, the roots are q/2a and 2c/q for q = ∓(|b| + √D).
        var sign = Telling(writing.Of(a), samples)[writing.Of(b)] < 0 ? -1 : 1;
        var size = writing.Of(Fraction.Of(sign) * b);
        var radicand = Algebra.Pow(size, 2) + writing.Of(Fraction.Of(-4) * a * c);
        var sum = size + Algebra.Sqrt(radicand);
        var twice = Fraction.Of(-2 * sign);
        var (near, far) = (twice * c, Fraction.Of(1) / (twice * a));
        return (radicand, [
            writing.Of(near.Above) / (writing.Of(near.Below) * sum),
            writing.Of(far.Above) * sum / writing.Of(far.Below)]);
    }

    /// <summary>The point at which the sign of b decides the form.</summary>
    private static Sample Telling(Expr a, Samples samples)
    {
        var positive = samples.All.Where(point => point[a] > 0);
        var negative = samples.All.Where(point => point[a] < 0);
        if (positive.FirstOrDefault() is not { } above || negative.FirstOrDefault() is not { } below)
            return samples.Scarce;
        Sample Between(double share) => above.With(
            samples.Axes.Select(axis => (axis, above[axis] + share * (below[axis] - above[axis]))));
        return Between(MathNet.Numerics.RootFinding.Bisection.TryFindRoot(
            share => Between(share)[a], 0, 1, accuracy: 1e-9, maxIterations: 60,
                out var root) ? root : 0);
    }
}
