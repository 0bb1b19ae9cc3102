namespace HawkDove.Dynamics;

/// <summary>A number plus multiples of symbols, such as 1 − x − y, however it was bracketed.</summary>
internal sealed record LinearForm(double Constant, Dictionary<string, double> Terms)
{
    private const double Rounding = 1e-14;

    /// <summary>The form of each part that has one.</summary>
    public static Dictionary<Expr, LinearForm> Of(IReadOnlyList<Expr> roots)
    {
        var forms = new Dictionary<Expr, LinearForm>();
        Graph.Fold<LinearForm?>(roots, (node, parts) => Combine(node, parts) is { } form ? forms[node] = form : null);
        return forms;
    }

    /// <summary>
    /// If it is a multiple of a remainder's total less some of the members, the names of those.
    /// </summary>
    public ICollection<string>? Subtracted(Remainder remainder)
    {
        var factor = Constant / remainder.Total;
        bool IsMember(KeyValuePair<string, double> term) =>
            Array.FindIndex(remainder.Members, member => member.Name == term.Key) is >= 0 and var k
            && Math.Abs(term.Value + factor * remainder.Weights[k]) <= Rounding * Math.Abs(term.Value);
        return Terms.Count > 0 && Terms.All(IsMember) ? Terms.Keys : null;
    }

    private static LinearForm? Combine(Expr node, LinearForm?[] parts) => (node.Op, parts) switch
    {
        (Op.Constant, _) => new(node.Value, []),
        (Op.Symbol, _) => new(0, new() { [((Symbol)node).Name] = 1 }),
        (Op.Named, [var a]) => a,
        (Op.Negate, [{ } a]) => a.Times(-1),
        (Op.Add, [{ } a, { } b]) => a.Plus(b),
        (Op.Subtract, [{ } a, { } b]) => a.Plus(b.Times(-1)),
        (Op.Multiply, [{ Terms.Count: 0 } a, { } b]) => b.Times(a.Constant),
        (Op.Multiply, [{ } a, { Terms.Count: 0 } b]) => a.Times(b.Constant),
        (Op.Divide, [{ } a, { Terms.Count: 0, Constant: not 0 } b]) => a.Times(1 / b.Constant),
        _ => null,
    };

    private LinearForm Times(double factor) =>
        new(factor * Constant, Terms.ToDictionary(term => term.Key, term => factor * term.Value));

    private LinearForm Plus(LinearForm other)
    {
        var terms = new Dictionary<string, double>(Terms);
        foreach (var (name, weight) in other.Terms)
        {
            terms[name] = terms.GetValueOrDefault(name) + weight;
            if (terms[name] == 0) terms.Remove(name);
        }
        return new(Constant + other.Constant, terms);
    }
}
