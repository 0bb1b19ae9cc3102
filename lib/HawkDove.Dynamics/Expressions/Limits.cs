namespace HawkDove.Dynamics;

/// <summary>Limits of expressions, as used to separate fast from slow time.</summary>
public static class Limits
{
    /// <summary>
    /// The exact limit as <paramref name="small"/> tends to zero with every other symbol held fixed.
    /// The fast part of a rate is <c>(eps * rate).LimitAtZero(eps)</c>, and the slow equation of a
    /// total is the limit of its members' rates added up, in which the terms in 1/ε cancel. The
    /// symbol may enter through sums, products, quotients, whole powers and the branches of an
    /// <see cref="Algebra.If"/>. The result holds wherever no denominator's leading coefficient is zero.
    /// </summary>
    /// <exception cref="InputException">
    /// The symbol is absent or enters in another way, the expression grows without bound, or a
    /// denominator's leading term has a function or a switch, which may be zero.
    /// </exception>
    public static Expr LimitAtZero(this Expr expression, Symbol small)
    {
        ArgumentNullException.ThrowIfNull(expression);
        ArgumentNullException.ThrowIfNull(small);
        var series = Series.Of([expression], small)[0];
        if (!series.Varies)
            throw Series.Refusal(small, $"the expression does not contain {small}");
        if (series.LowestBelow(0) is { } order)
            throw Series.Refusal(small, $"it has terms of order {small}^{Text.Number(order)} that do "
                + $"not cancel, so it grows without bound. Multiply by a power of {small} first");
        return series[0];
    }
}
