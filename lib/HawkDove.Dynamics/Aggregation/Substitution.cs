namespace HawkDove.Dynamics;

/// <summary>
/// Puts a fast equilibrium into formulas. Each part stays as the reader wrote it, unless cancelling
/// shortens it or rids it of a 0/0.
/// </summary>
internal sealed class Substitution
{
    private readonly FastSystem system;
    private readonly Writing writing;
    private readonly Dictionary<string, Expr> values;
    private readonly Dictionary<Expr, Expr> done = [];

    /// <param name="system">The fast system.</param>
    /// <param name="values">What stands for each of its moving states.</param>
    public Substitution(FastSystem system, Expr[] values)
    {
        this.system = system;
        writing = system.Writing;
        this.values = system.Scales.Moving.Zip(values)
            .ToDictionary(pair => pair.First.Name, pair => pair.Second);
    }

    public Expr Into(Expr formula)
    {
        foreach (var node in Graph.Nodes([formula]).Where(node => !done.ContainsKey(node)))
            done[node] = Changed(node, Array.ConvertAll(node.Arguments, part => done[part]));
        return done[formula];
    }

    /// <summary>
    /// The same in lowest terms, if they are few. That is much quicker for a formula that nobody
    /// wrote, such as a derivative, whose parts are not worth keeping.
    /// </summary>
    public Expr Exactly(Expr formula)
    {
        var whole = Graph.Rewrite([formula], (node, _) =>
            node is Symbol symbol ? values.GetValueOrDefault(symbol.Name) : null)[0];
        return writing.InFewTerms(whole) ?? Into(formula);
    }

    /// <summary>
    /// A sum of rates with like terms collected, as in α (pH ΔH + pD ΔD) − μ (pH + pD), so that
    /// totals and means show.
    /// </summary>
    public Expr Collected(IEnumerable<Expr> rates)
    {
        var terms = rates.SelectMany(Terms).ToLookup(term => term.Moving.Is(1));
        var slow = writing.Shorter(Algebra.Total(terms[true].Select(term => term.Sign * term.Factor)));
        var groups =
            from term in terms[false]
            group term.Moving by (term.Sign, term.Factor) into like
            orderby like.Key.Sign descending
            select like.Key.Sign * Times(like.Key.Factor, Algebra.Total(like));
        return Algebra.Total(groups.Prepend(slow));
    }

    private static Expr Times(Expr factor, Expr part) =>
        factor is { Op: Op.Divide, Arguments: [var above, var below] }
            ? above * part / below
            : factor * part;

    private Expr Changed(Expr node, Expr[] parts)
    {
        if (node is Symbol symbol) return values.GetValueOrDefault(symbol.Name, node);
        if (parts.SequenceEqual(node.Arguments)) return node;
        if (node.Op == Op.Named) return Choices.IsOne(parts[0]) ? parts[0].Named(node.Label) : parts[0];
        var whole = node.Op == Op.Add
            ? Array.Find(system.Held, held => IsSame(held.Sum, node)).Value
            : null;
        if (whole is not null) return whole;
        var rebuilt = Graph.Rebuild(node, parts);
        var dividesByFast = node.Op is Op.Divide or Op.Ratio && parts[1] != node.Arguments[1];
        return (dividesByFast ? Cancelled(rebuilt, parts[1]) : null) ?? writing.Shorter(rebuilt);
    }

    /// <summary>A quotient in lowest terms; null if no factor of its denominator cancels.</summary>
    private Expr? Cancelled(Expr quotient, Expr denominator)
    {
        if (writing.Ring.TryRead(quotient) is not { } exact) return null;
        if (writing.Ring.TryRead(denominator) is not { IsZero: false } below) return null;
        return exact.Below.Over(below.Above) is null ? writing.Of(exact) : null;
    }

    private bool IsSame(Expr a, Expr b) =>
        writing.Ring.TryRead(a) is { } first && first == writing.Ring.TryRead(b);

    /// <summary>
    /// A formula as a sum of terms, each a factor that is slow times a part that is not.
    /// </summary>
    private IEnumerable<Term> Terms(Expr formula)
    {
        Func<Expr, bool> moves = system.Scales.Moves;
        IEnumerable<Term> Each(Expr part, Func<Term, Term> change) => Terms(part).Select(change);
        return (formula.Op, formula.Arguments) switch
        {
            (Op.Constant, _) => [new(Math.Sign(formula.Value), Math.Abs(formula.Value), 1)],
            (Op.Add, [var a, var b]) => [.. Terms(a), .. Terms(b)],
            (Op.Subtract, [var a, var b]) => [.. Terms(a), .. Terms(-b)],
            (Op.Negate, [var a]) => Each(a, term => term with { Sign = -term.Sign }),
            _ when !moves(formula) => [new(1, formula, 1)],
            (Op.Multiply, [{ Op: Op.Add or Op.Subtract, Arguments: [var a, var b] } sum, Symbol state])
                when !moves(sum) => Terms(Graph.Make(sum.Op, a * state, b * state)),
            (Op.Multiply, [var a, var b]) when !moves(a) =>
                Each(b, term => term with { Factor = a * term.Factor }),
            (Op.Multiply or Op.Divide, [var a, var b]) when !moves(b) =>
                Each(a, term => term with { Factor = Graph.Make(formula.Op, term.Factor, b) }),
            (Op.Multiply, [Symbol a, var b]) => Each(b, term => term with { Moving = a * term.Moving }),
            (Op.Multiply, [var a, Symbol b]) => Each(a, term => term with { Moving = term.Moving * b }),
            _ => [new(1, 1, formula)],
        };
    }

    private readonly record struct Term(int Sign, Expr Factor, Expr Moving);
}
