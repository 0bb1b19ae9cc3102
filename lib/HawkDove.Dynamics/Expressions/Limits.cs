namespace HawkDove.Dynamics;

/// <summary>Limits of expressions, as used to separate fast from slow time.</summary>
public static class Limits
{
    /// <summary>
    /// The exact limit as <paramref name="small"/> tends to zero with every other symbol held fixed.
    /// The fast part of a rate is <c>(eps * rate).LimitAtZero(eps)</c>. The symbol may enter through
    /// sums, products, quotients and whole powers. The result holds wherever no denominator's
    /// leading coefficient is zero.
    /// </summary>
    /// <exception cref="InputException">
    /// The symbol is absent or enters in another way, a term grows without bound, or a denominator's
    /// leading terms may cancel.
    /// </exception>
    public static Expr LimitAtZero(this Expr expression, Symbol small)
    {
        ArgumentNullException.ThrowIfNull(expression);
        ArgumentNullException.ThrowIfNull(small);
        var whole = Graph.Fold<Term>([expression], (node, parts) => Leading(node, parts, small))[0];
        if (!whole.Varies)
            throw Refusal(small, $"the expression does not contain {small}");
        if (whole.Order < 0)
            throw Refusal(small, $"it has terms of order {small}^{Text.Number(whole.Order)}. "
                + $"Unless they cancel it grows without bound; multiply by a power of {small} first");
        return whole.Order > 0 ? 0 : whole.Coefficient;
    }

    /// <summary>
    /// A part is ε^Order (Coefficient + O(ε)), and Varies if it contains ε. A coefficient that
    /// cancels to zero leaves this true, so only a division has to rule that out.
    /// </summary>
    private readonly record struct Term(double Order, Expr Coefficient, bool Varies = true);

    private static Term Leading(Expr node, Term[] parts, Symbol small)
    {
        if (node is Symbol symbol && symbol.Name == small.Name) return new(1, 1);
        if (!Array.Exists(parts, part => part.Varies)) return new(0, node, Varies: false);
        return (node.Op, parts) switch
        {
            (Op.Named, [var a]) => a,
            (Op.Negate, [var a]) => Negative(a),
            (Op.Add, [var a, var b]) => Sum(a, b),
            (Op.Subtract, [var a, var b]) => Sum(a, Negative(b)),
            (Op.Multiply, [var a, var b]) => new(a.Order + b.Order, a.Coefficient * b.Coefficient),
            (Op.Divide, [var a, var b]) => Quotient(a, b, small),
            (Op.Power, [var a, { Varies: false, Coefficient: { Op: Op.Constant } power }])
                when double.IsInteger(power.Value) => Power(a, power.Value, small),
            _ => throw Refusal(small,
                $"{small} is inside a function, a switch or a power that is not a whole number"),
        };
    }

    private static Term Negative(Term a) => a with { Coefficient = -a.Coefficient };

    private static Term Sum(Term a, Term b)
    {
        if (a.Order == b.Order) return new(a.Order, a.Coefficient + b.Coefficient);
        var larger = a.Order < b.Order ? a : b;
        return larger with { Varies = true };
    }

    private static Term Power(Term a, double power, Symbol small) => power < 0
        ? Quotient(new(0, 1), Power(a, -power, small), small)
        : new(a.Order * power, Algebra.Pow(a.Coefficient, power));

    private static Term Quotient(Term a, Term b, Symbol small)
    {
        if (b.Varies && MayVanish(b.Coefficient))
            throw Refusal(small, "the leading terms of a denominator may cancel. Simplify it first");
        return new(a.Order - b.Order, a.Coefficient / b.Coefficient);
    }

    // A switch, a root or a function can be zero over a whole region that sampling would miss.
    // Without them the coefficient is rational, and so is zero either everywhere or almost nowhere.
    private static bool MayVanish(Expr coefficient) =>
        !Graph.Nodes([coefficient]).TrueForAll(IsRational) || Identity.Test(coefficient, 0).Holds;

    private static bool IsRational(Expr node) => node.Op switch
    {
        Op.Power => node.Arguments[1] is { Op: Op.Constant } power && double.IsInteger(power.Value),
        Op.Call or Op.Min or Op.Max or Op.Abs or Op.If or Op.Ratio => false,
        _ => true,
    };

    private static InputException Refusal(Symbol small, string reason) =>
        new($"The limit as {small} tends to 0 can't be taken: {reason}.");
}
