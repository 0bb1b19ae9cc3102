using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>Exact derivatives, and the cancellation of a state out of its own rate.</summary>
internal static class Calculus
{
    public static Expr[] Derivative(IReadOnlyList<Expr> roots, Symbol symbol) =>
        Along(roots, [symbol], [1]);

    /// <summary>
    /// The derivative in the direction that moves each symbol at the given speed (forward mode).
    /// </summary>
    public static Expr[] Along(
        IReadOnlyList<Expr> roots, IReadOnlyList<Symbol> symbols, IReadOnlyList<Expr> direction)
    {
        Work.Check();
        var speeds = symbols.Zip(direction).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        Expr zero = 0;
        return Graph.Fold<Expr>(roots, (node, slopes) =>
        {
            if (node is Symbol symbol) return speeds.GetValueOrDefault(symbol.Name, zero);
            var isConstant = Array.TrueForAll(slopes, slope => slope == zero);
            return isConstant ? zero : Chain(node, node.Arguments, slopes);
        });
    }

    /// <summary>
    /// rate / state with the state cancelled, which is right even where it underflows; null unless
    /// every term has it as a factor.
    /// </summary>
    public static Expr? PerCapita(Expr rate, Symbol state) =>
        Graph.Fold<Expr?>([rate], (node, quotients) => Cancel(node, quotients, state))[0];

    /// <summary>
    /// A node divided by the state, given each operand so divided where it can be.
    /// </summary>
    private static Expr? Cancel(Expr node, Expr?[] q, Symbol state) => (node.Op, q, node.Arguments) switch
    {
        (Op.Symbol, _, _) when ((Symbol)node).Name == state.Name => (Expr)1,
        (Op.Constant, _, _) when node.Is(0) => node,
        (Op.Add or Op.Subtract, [{ } a, { } b], _) => Graph.Make(node.Op, a, b),
        (Op.Negate, [{ } a], _) => -a,
        (Op.Multiply, [{ } a, _], var x) => a * x[1],
        (Op.Multiply, [_, { } b], var x) => x[0] * b,
        (Op.Divide or Op.Ratio, [{ } a, null, ..], var x) => a / x[1],
        (Op.Power, [{ } a, _], [var x, { Op: Op.Constant, Value: >= 1 } power]) => a * Pow(x, power - 1),
        (Op.If, [_, _, { } a, { } b], var x) => If(x[0] > x[1], a, b),
        _ => null,
    };

    /// <summary>The slope of a node y, from its operands x and their slopes d.</summary>
    private static Expr Chain(Expr y, Expr[] x, Expr[] d) => y.Op switch
    {
        Op.Named => d[0],
        Op.Add => d[0] + d[1],
        Op.Subtract => d[0] - d[1],
        Op.Negate => -d[0],
        Op.Multiply when x[0] == x[1] => 2 * x[0] * d[0],
        Op.Multiply => d[0] * x[1] + x[0] * d[1],
        Op.Divide => (d[0] - y * d[1]) / x[1],
        Op.Ratio => Ratio(d[0] - y * d[1], x[1], d[2]),
        // The exponent's term is y ln x, whose limit at x = 0 is 0.
        Op.Power => x[1] * Pow(x[0], x[1] - 1) * d[0] + d[1] * y * Log(x[0] + Ratio(0, x[0], 1)),
        Op.Call => Function.All[y.Label].Slope(x[0], y) * d[0],
        Op.Min => If(x[0] > x[1], d[1], d[0]),
        Op.Max => If(x[0] > x[1], d[0], d[1]),
        Op.Abs => If(x[0] > 0, d[0], -d[0]),
        _ => If(x[0] > x[1], d[2], d[3]),
    };
}
