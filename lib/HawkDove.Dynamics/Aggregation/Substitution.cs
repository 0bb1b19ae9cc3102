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
        this.values = system.Scales.Moving.Zip(values).ToDictionary(pair => pair.First.Name, pair => pair.Second);
    }

    public Expr Into(Expr formula)
    {
        foreach (var node in Graph.Nodes([formula]).Where(node => !done.ContainsKey(node)))
            done[node] = Changed(node, Array.ConvertAll(node.Arguments, part => done[part]));
        return done[formula];
    }

    /// <summary>
    /// A sum of rates with like terms collected, as in α (pH ΔH + pD ΔD) − μ (pH + pD), so that
    /// totals and means show.
    /// </summary>
    public Expr Collected(IEnumerable<Expr> rates)
    {
        var terms = rates.SelectMany(Terms).ToLookup(term => term.Moving.Is(1));
        var slow = writing.Shorter(Algebra.Total(terms[true].Select(term => term.Sign * term.Factor)));
        return Algebra.Total((
            from term in terms[false]
            group term by (term.Sign, term.Factor) into like
            orderby like.Key.Sign descending
            select like.Key.Sign * Times(like.Key.Factor, Algebra.Total(like.Select(term => term.Moving)))).Prepend(slow));
    }

    private static Expr Times(Expr factor, Expr part) => factor is { Op: Op.Divide, Arguments: [var above, var below] }
        ? above * part / below
        : factor * part;

    private Expr Changed(Expr node, Expr[] parts)
    {
        if (node is Symbol symbol) return values.GetValueOrDefault(symbol.Name, node);
        if (parts.SequenceEqual(node.Arguments)) return node;
        if (node.Op == Op.Named) return Choices.IsOne(parts[0]) ? parts[0].Named(node.Label) : parts[0];
        var ring = writing.Ring;
        if (node.Op == Op.Add && Array.Find(system.Totals, total => IsSame(total.Formula, node)) is { } whole)
            return whole.Name;
        var rebuilt = Graph.Rebuild(node, parts);
        var mayCancel = node.Op is Op.Divide or Op.Ratio && parts[1] != node.Arguments[1];
        if (mayCancel && ring.TryRead(rebuilt) is { } exact && ring.TryRead(parts[1]) is { IsZero: false } below
            && exact.Below.Over(below.Above) is null) return writing.Of(exact);
        return writing.Shorter(rebuilt);
    }

    private bool IsSame(Expr a, Expr b) => writing.Ring.TryRead(a) is { } first && first == writing.Ring.TryRead(b);

    /// <summary>A formula as a sum of terms, each a factor that is slow times a part that is not.</summary>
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
            (Op.Multiply, [var a, var b]) when !moves(a) => Each(b, term => term with { Factor = a * term.Factor }),
            (Op.Multiply or Op.Divide, [var a, var b]) when !moves(b) =>
                Each(a, term => term with { Factor = Graph.Make(formula.Op, term.Factor, b) }),
            (Op.Multiply, [Symbol a, var b]) => Each(b, term => term with { Moving = a * term.Moving }),
            (Op.Multiply, [var a, Symbol b]) => Each(a, term => term with { Moving = term.Moving * b }),
            _ => [new(1, 1, formula)],
        };
    }

    private readonly record struct Term(int Sign, Expr Factor, Expr Moving);
}
