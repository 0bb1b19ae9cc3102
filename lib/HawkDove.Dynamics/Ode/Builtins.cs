using System.Runtime.CompilerServices;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>
/// XPPAUT's operators and functions as expressions. A comparison is 1 or 0, and any value but 0 is
/// true.
/// </summary>
internal static class Builtins
{
    public static readonly Dictionary<string, (int Arity, Func<Expr[], Expr> Apply)> Functions =
        Table();

    public static readonly Dictionary<string, string> Refused = new(StringComparer.OrdinalIgnoreCase)
    {
        ["delay"] = "delays",
        ["del_shft"] = "delays",
        ["ran"] = "random numbers",
        ["normal"] = "random numbers",
        ["poisson"] = "random numbers",
        ["ishift"] = "indirect indices",
        ["hom_bcs"] = "boundary conditions",
        ["besselj"] = "Bessel functions",
        ["bessely"] = "Bessel functions",
        ["besseli"] = "Bessel functions",
        ["lgamma"] = "gamma functions",
    };

    public static bool IsReserved(string name) =>
        Functions.ContainsKey(name) || name.ToLowerInvariant() is "t" or "pi" or "then" or "else";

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

    /// <summary>
    /// One value where the test is not zero and another where it is. Comparisons in the test become
    /// the model's switches.
    /// </summary>
    private static Expr Select(Expr test, Expr yes, Expr no)
    {
        var done = new Dictionary<Expr, Expr>();
        return Choose(test);

        Expr Choose(Expr node)
        {
            if (done.TryGetValue(node, out var chosen)) return chosen;
            if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
                throw new InputException("A condition is nested too deeply.");
            return done[node] = (node.Op, node.Arguments) switch
            {
                (Op.Named, var x) => Choose(x[0]),
                (Op.If, var x) => If(x[0] > x[1], Choose(x[2]), Choose(x[3])),
                // The results of == and of !=.
                (Op.Ratio, var x) when x[0].Is(0) && x[2].Is(1) => UnlessZero(x[1], no, yes),
                (Op.Ratio, var x) when x[0] == x[1] && x[2].Is(0) => UnlessZero(x[1], yes, no),
                _ => UnlessZero(node, yes, no),
            };
        }
    }

    /// <summary>
    /// Equality holds on no region, so it is no switch: it only fills in a value, as of a quotient
    /// at 0/0.
    /// </summary>
    private static Expr UnlessZero(Expr test, Expr value, Expr atZero)
    {
        if (test.Op == Op.Constant) return test.Is(0) ? atZero : value;
        var isQuotientByTest = value.Op == Op.Divide && value.Arguments[1] == test;
        return Ratio(isQuotientByTest ? value.Arguments[0] : value * test, test, atZero);
    }

    private static Expr Floor(Expr x) => x.Op == Op.Constant ? Math.Floor(x.Value) : Call("floor", x);

    /// <summary>
    /// XPPAUT takes C's remainder, which has the sign of x, and adds y if that is negative. So
    /// mod(5, -3) is 2, and mod(-5, -3) is -5.
    /// </summary>
    private static Expr Mod(Expr x, Expr y)
    {
        var size = Abs(y);
        var least = x - size * Floor(x / size);
        return least + If(y < 0 & x < 0, UnlessZero(least, 2 * y, 0), 0);
    }

    /// <summary>
    /// By the half-angle formula of each half plane, which is smooth well beyond that half.
    /// </summary>
    private static Expr Angle(Expr y, Expr x)
    {
        var radius = Sqrt(x * x + y * y);
        var onTheLeft = If(y < 0, -Math.PI, Math.PI) - 2 * Call("atan", y / (radius - x));
        var onTheRight = 2 * Call("atan", Ratio(y, radius + x, 0));
        return If(x < 0, onTheLeft, onTheRight);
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
            ["mod"] = (2, x => Mod(x[0], x[1])),
            ["atan2"] = (2, x => Angle(x[0], x[1])),
            ["not"] = (1, x => Select(x[0], 0, 1)),
            ["if"] = (3, x => Select(x[0], x[1], x[2])),
        };
        foreach (var name in Function.All.Keys.Except(["floor"]))
            table[name] = (1, x => Call(name, x[0]));
        return table;
    }
}
