namespace HawkDove.Dynamics;

/// <summary>
/// The few rules applied as a formula is built: constants, zeros, ones and signs.
/// </summary>
internal static class Simplification
{
    /// <summary>
    /// A simpler form of the operation on these operands, or null if there is none.
    /// </summary>
    public static Expr? Of(Op op, Expr[] x) => op switch
    {
        Op.If => OfChoice(x[0], x[1], x[2], x[3]),
        Op.Ratio => OfRatio(x[0], x[1], x[2]),
        _ => OfArithmetic(op, x[0], x[^1]),
    };

    private static Expr? OfChoice(Expr left, Expr right, Expr above, Expr otherwise)
    {
        if (above == otherwise || left == right) return otherwise;
        if (left.Op != Op.Constant || right.Op != Op.Constant) return null;
        return left.Value > right.Value ? above : otherwise;
    }

    private static Expr? OfRatio(Expr above, Expr below, Expr limit)
    {
        if (above is { Op: Op.Multiply, Arguments: [var share, var whole] }
            && whole == below.Definition && share == limit) return share;
        if (below.Is(0)) return limit;
        if (below.Op == Op.Constant) return above / below;
        return above.Is(0) && limit.Is(0) ? above : null;
    }

    private static Expr? OfArithmetic(Op op, Expr a, Expr b) => op switch
    {
        _ when a.Op == Op.Constant && b.Op == Op.Constant =>
            Graph.Constant(Tape.Apply(op, null, a.Value, b.Value, 0, 0)),
        Op.Add when a.Is(0) => b,
        Op.Add or Op.Subtract when b.Is(0) => a,
        Op.Add when Negated(b) is { } positive => a - positive,
        Op.Add when a == b => 2 * a,
        Op.Subtract when a.Is(0) => -b,
        Op.Subtract when a == b => Graph.Constant(0),
        Op.Subtract when Negated(b) is { } positive => a + positive,
        Op.Multiply when a.Is(0) || b.Is(1) => a,
        Op.Multiply when b.Is(0) || a.Is(1) => b,
        Op.Divide when a.Is(0) || b.Is(1) => a,
        Op.Multiply or Op.Divide when Negated(a) is { } positive => -Graph.Make(op, positive, b),
        Op.Multiply or Op.Divide when Negated(b) is { } positive => -Graph.Make(op, a, positive),
        Op.Multiply when b.Op == Op.Divide && b.Arguments[0].Is(1) => a / b.Arguments[1],
        Op.Negate when a.Op == Op.Negate => a.Arguments[0],
        Op.Power when b.Is(0) => Graph.Constant(1),
        Op.Power when b.Is(1) => a,
        _ => null,
    };

    /// <summary>What follows the minus sign, if the expression is written with one.</summary>
    private static Expr? Negated(Expr x) => x switch
    {
        { Op: Op.Negate } => x.Arguments[0],
        { Op: Op.Constant, Value: < 0 } => Graph.Constant(-x.Value),
        _ => null,
    };
}
