using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>XPPAUT's operators and functions as expressions. A comparison is 1 or 0, and any value but 0 is true.</summary>
internal static class Builtins
{
    public static readonly IReadOnlyDictionary<string, (int Arity, Func<Expr[], Expr> Apply)> Functions = Table();

    public static readonly IReadOnlyDictionary<string, string> Refused = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
    {
        ["delay"] = "delays",
        ["del_shft"] = "delays",
        ["ran"] = "random numbers",
        ["normal"] = "random numbers",
        ["poisson"] = "random numbers",
        ["shift"] = "arrays",
        ["ishift"] = "arrays",
        ["hom_bcs"] = "boundary conditions",
        ["besselj"] = "Bessel functions",
        ["bessely"] = "Bessel functions",
        ["besseli"] = "Bessel functions",
        ["lgamma"] = "gamma functions",
    };

    public static bool IsReserved(string name) => Functions.ContainsKey(name) || name.ToLowerInvariant() is "t" or "pi" or "then" or "else";

    public static Expr Apply(string mark, Expr a, Expr b) => mark switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "^" or "**" => Pow(a, b),
        ">" => If(a > b, 1, 0),
        "<" => If(a < b, 1, 0),
        ">=" => If(a >= b, 1, 0),
        "<=" => If(a <= b, 1, 0),
        "==" => Ratio(0, a - b, 1),
        "!=" => Select(a - b, 1, 0),
        "&" => Select(a, Select(b, 1, 0), 0),
        _ => Select(a, 1, Select(b, 1, 0)),
    };

    /// <summary>One value where the test is not zero and another where it is. Comparisons in the test become the model's switches.</summary>
    private static Expr Select(Expr test, Expr yes, Expr no) => Graph.Fold<Func<Expr>>([test], (node, parts) =>
    {
        // Lazy, so that only the branches of the test are visited, and each once.
        var chosen = new Lazy<Expr>(() => (node.Op, node.Arguments) switch
        {
            (Op.Constant, _) => node.Is(0) ? no : yes,
            (Op.Named, _) => Deeper(parts[0]),
            (Op.If, var x) => If(x[0] > x[1], Deeper(parts[2]), Deeper(parts[3])),
            (Op.Ratio, var x) when x[0].Is(0) && x[2].Is(1) => UnlessZero(x[1], no, yes),
            (Op.Ratio, var x) when x[0] == x[1] && x[2].Is(0) => UnlessZero(x[1], yes, no),
            _ => UnlessZero(node, yes, no),
        });
        return () => chosen.Value;
    })[0]();

    private static Expr Deeper(Func<Expr> part) => System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack()
        ? part() : throw new InputException("A condition is nested too deeply.");

    /// <summary>Equality holds on no region, so it is no switch: it only fills in a value, as of a quotient at 0/0.</summary>
    private static Expr UnlessZero(Expr test, Expr value, Expr atZero) =>
        test.Op == Op.Constant ? test.Is(0) ? atZero : value
        : Ratio(value is { Op: Op.Divide, Arguments: [var above, var below] } && below == test ? above : value * test, test, atZero);

    private static Expr Floor(Expr x) => x.Op == Op.Constant ? Math.Floor(x.Value) : Call("floor", x);

    /// <summary>By the half-angle formula of each half plane, which is smooth well beyond that half.</summary>
    private static Expr Angle(Expr y, Expr x)
    {
        var radius = Sqrt(x * x + y * y);
        return If(x < 0, If(y < 0, -Math.PI, Math.PI) - 2 * Call("atan", y / (radius - x)), 2 * Call("atan", Ratio(y, radius + x, 0)));
    }

    private static Dictionary<string, (int, Func<Expr[], Expr>)> Table()
    {
        var table = new Dictionary<string, (int, Func<Expr[], Expr>)>(StringComparer.OrdinalIgnoreCase)
        {
            ["ln"] = (1, x => Log(x[0])),
            ["log10"] = (1, x => Log(x[0]) / Log(10)),
            ["abs"] = (1, x => Abs(x[0])),
            ["min"] = (2, x => Min(x[0], x[1])),
            ["max"] = (2, x => Max(x[0], x[1])),
            ["heav"] = (1, x => If(x[0] >= 0, 1, 0)),
            ["sign"] = (1, x => If(x[0] > 0, 1, If(x[0] < 0, -1, 0))),
            ["flr"] = (1, x => Floor(x[0])),
            ["ceil"] = (1, x => -Floor(-x[0])),
            ["mod"] = (2, x => x[0] - x[1] * Floor(x[0] / x[1])),
            ["atan2"] = (2, x => Angle(x[0], x[1])),
            ["not"] = (1, x => Select(x[0], 0, 1)),
            ["if"] = (3, x => Select(x[0], x[1], x[2])),
        };
        foreach (var name in Function.All.Keys.Except(["floor"])) table[name] = (1, x => Call(name, x[0]));
        return table;
    }
}
