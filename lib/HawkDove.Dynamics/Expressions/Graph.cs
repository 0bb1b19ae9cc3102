namespace HawkDove.Dynamics;

/// <summary>Builds, shares and walks the nodes of expressions. Walks use no recursion, so depth is no limit.</summary>
internal static class Graph
{
    private readonly record struct Key(Op Op, long A, long B, long C, long D, double Value, string Label, string? Name);

    // Weak, so that a long-lived kernel doesn't keep every formula it has ever seen.
    private static readonly Dictionary<Key, WeakReference<Expr>> Known = [];
    private static int sweepAt = 1 << 16;

    public static Expr Constant(double value) => Intern(Op.Constant, [], value + 0.0, "");

    public static Symbol Symbol(string name, string latex, double value, bool positive) =>
        (Symbol)Share(new Key(Op.Symbol, positive ? 1 : 0, 0, 0, 0, value, latex, name), () => new Symbol(name, latex, value, positive));

    /// <summary>A symbol for the solvers' own use, which no user's name can clash with.</summary>
    public static Symbol Hidden(string stem, int index) => Symbol($"#{stem}{index}", stem, 0, positive: false);

    public static Expr Intern(Op op, Expr[] parts, double value, string label)
    {
        long Id(int i) => i < parts.Length ? parts[i].Id : 0;
        return Share(new Key(op, Id(0), Id(1), Id(2), Id(3), value, label, null), () => new Expr(op, parts, value, label));
    }

    public static Expr Make(Op op, params Expr[] parts)
    {
        foreach (var part in parts) ArgumentNullException.ThrowIfNull(part);
        return Simplified(op, parts) ?? Intern(op, parts, 0, "");
    }

    /// <summary>Every distinct node, each after its operands.</summary>
    public static List<Expr> Nodes(IEnumerable<Expr> roots)
    {
        var (order, seen, stack) = (new List<Expr>(), new HashSet<Expr>(), new Stack<(Expr Node, int Next)>());
        foreach (var root in roots)
        {
            if (seen.Add(root)) stack.Push((root, 0));
            while (stack.TryPop(out var top))
            {
                if (top.Next == top.Node.Arguments.Length) { order.Add(top.Node); continue; }
                stack.Push((top.Node, top.Next + 1));
                if (seen.Add(top.Node.Arguments[top.Next])) stack.Push((top.Node.Arguments[top.Next], 0));
            }
        }
        return order;
    }

    public static T[] Fold<T>(IReadOnlyList<Expr> roots, Func<Expr, T[], T> visit)
    {
        var done = new Dictionary<Expr, T>();
        foreach (var node in Nodes(roots))
            done[node] = visit(node, Array.ConvertAll(node.Arguments, part => done[part]));
        return [.. roots.Select(root => done[root])];
    }

    /// <summary>Rebuilds from the leaves up. The rule sees a node and its rebuilt operands, and returns null to keep the node.</summary>
    public static Expr[] Rewrite(IReadOnlyList<Expr> roots, Func<Expr, Expr[], Expr?> rule) =>
        Fold<Expr>(roots, (node, parts) => rule(node, parts) ?? Rebuild(node, parts));

    public static Expr[] Replace(IReadOnlyList<Expr> roots, IEnumerable<(Expr Part, Expr Replacement)> changes)
    {
        var table = new Dictionary<object, Expr>();
        foreach (var (part, replacement) in changes)
            table[Identify(part)] = part.Op == Op.Named && replacement.Op > Op.Named && !Nodes([replacement]).Contains(part)
                ? replacement.Named(part.Label) : replacement;
        return Rewrite(roots, (node, _) => table.GetValueOrDefault(Identify(node)));
    }

    /// <summary>What makes two parts the same: a symbol's name, or else the node itself.</summary>
    public static object Identify(Expr node) => node is Symbol symbol ? symbol.Name : node;

    /// <summary>Drops names, and writes every switch as an If.</summary>
    public static Expr[] Lower(IReadOnlyList<Expr> roots) => Rewrite(roots, (node, x) => node.Op switch
    {
        Op.Named => x[0],
        Op.Min => Make(Op.If, x[0], x[1], x[1], x[0]),
        Op.Max => Make(Op.If, x[0], x[1], x[0], x[1]),
        Op.Abs => Make(Op.If, x[0], 0, x[0], -x[0]),
        _ => null,
    });

    private static Expr Rebuild(Expr node, Expr[] parts) => node.Op switch
    {
        _ when parts.AsSpan().SequenceEqual(node.Arguments) => node,
        Op.Named => parts[0].Op is Op.Constant or Op.Symbol ? parts[0] : parts[0].Named(node.Label),
        Op.Call => Algebra.Call(node.Label, parts[0]),
        _ => Make(node.Op, parts),
    };

    private static Expr? Simplified(Op op, Expr[] x)
    {
        var (a, b) = (x[0], x.Length > 1 ? x[1] : x[0]);
        if (op == Op.If)
            return x[2] == x[3] || a == b ? x[3] : a.Op == Op.Constant && b.Op == Op.Constant ? x[a.Value > b.Value ? 2 : 3] : null;
        if (op == Op.Ratio && a is { Op: Op.Multiply, Arguments: [var share, var whole] } && whole == b.Definition && share == x[2])
            return share;
        if (op == Op.Ratio)
            return b.Is(0) ? x[2] : b.Op == Op.Constant ? a / b : a.Is(0) && x[2].Is(0) ? a : null;
        if (a.Op == Op.Constant && b.Op == Op.Constant)
            return Constant(Tape.Apply(op, null, a.Value, b.Value, 0, 0));
        return op switch
        {
            Op.Add when a.Is(0) => b,
            Op.Add or Op.Subtract when b.Is(0) => a,
            Op.Add when Negated(b) is { } positive => a - positive,
            Op.Add when a == b => 2 * a,
            Op.Subtract when a.Is(0) => -b,
            Op.Subtract when a == b => Constant(0),
            Op.Subtract when Negated(b) is { } positive => a + positive,
            Op.Multiply when a.Is(0) || b.Is(1) => a,
            Op.Multiply when b.Is(0) || a.Is(1) => b,
            Op.Divide when a.Is(0) || b.Is(1) => a,
            Op.Multiply or Op.Divide when Negated(a) is { } positive => -Make(op, positive, b),
            Op.Multiply or Op.Divide when Negated(b) is { } positive => -Make(op, a, positive),
            Op.Multiply when b is { Op: Op.Divide, Arguments: [var one, var below] } && one.Is(1) => a / below,
            Op.Negate when a.Op == Op.Negate => a.Arguments[0],
            Op.Power when b.Is(0) => Constant(1),
            Op.Power when b.Is(1) => a,
            _ => null,
        };
    }

    private static Expr? Negated(Expr x) => x.Op == Op.Negate ? x.Arguments[0] : x is { Op: Op.Constant, Value: < 0 } ? Constant(-x.Value) : null;

    private static Expr Share(Key key, Func<Expr> create)
    {
        lock (Known)
        {
            if (Known.TryGetValue(key, out var weak) && weak.TryGetTarget(out var known)) return known;
            if (Known.Count >= sweepAt)
            {
                foreach (var (stale, reference) in Known)
                    if (!reference.TryGetTarget(out _)) Known.Remove(stale);
                sweepAt = Math.Max(1 << 16, 2 * Known.Count);
            }
            var node = create();
            Known[key] = new(node);
            return node;
        }
    }
}
