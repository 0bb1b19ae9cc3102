namespace HawkDove.Dynamics;

/// <summary>
/// Refuses formulas whose meaning depends on whose rules apply. XPPAUT reads a*x&lt;b as
/// a*(x&lt;b).
/// Few authors mean that, so neither reading is safe.
/// </summary>
internal static class Precedence
{
    /// <summary>
    /// XPPAUT binds comparisons like powers, "and" like products, and "or" like sums.
    /// </summary>
    private enum Binding { Sum, Product, Power, Atom }

    public static void RequireOneReading(Syntax.Chain chain, SourceLine line)
    {
        foreach (var (at, mark, operand) in chain.Links)
        {
            if (mark is "+" or "-" or "*" or "/" or "^" or "**") continue;
            var right = operand is Syntax.Minus minus ? minus.Operand : operand;
            var splitsLeft = Of(chain.First) < Of(mark);
            var splitsRight = right is Syntax.Chain && Of(right) <= Of(mark);
            if (!splitsLeft && !splitsRight) continue;
            var reading = mark == "|" ? "(a+b|c)+d" : $"a+(b{mark}c)+d";
            throw line.Error(at, $"put brackets round each side of {mark}. XPPAUT applies it before "
                + $"the arithmetic beside it, reading a+b{mark}c+d as {reading}.");
        }
    }

    private static Binding Of(string mark) => mark switch
    {
        "+" or "-" or "|" => Binding.Sum,
        "*" or "/" or "&" => Binding.Product,
        _ => Binding.Power,
    };

    private static Binding Of(Syntax operand) => operand switch
    {
        Syntax.Chain chain => Of(chain.Links[0].Operator),
        Syntax.Minus => Binding.Product,
        Syntax.Call call when call.Function.Equals("not", StringComparison.OrdinalIgnoreCase) =>
            Binding.Product,
        _ => Binding.Atom,
    };
}
