using MathNet.Numerics;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>
/// A function of one argument, smooth but for floor: its value, its LaTeX, and its slope given the
/// argument x and the value y.
/// </summary>
internal sealed record Function(Func<double, double> Value, string Latex, Func<Expr, Expr, Expr> Slope)
{
    public static readonly IReadOnlyDictionary<string, Function> All = new Dictionary<string, Function>
    {
        ["sqrt"] = new(Math.Sqrt, @"\sqrt", (_, y) => 1 / (2 * y)),
        ["exp"] = new(Math.Exp, @"\exp", (_, y) => y),
        ["log"] = new(Math.Log, @"\ln", (x, _) => 1 / x),
        ["sin"] = new(Math.Sin, @"\sin", (x, _) => Cos(x)),
        ["cos"] = new(Math.Cos, @"\cos", (x, _) => -Sin(x)),
        ["tan"] = new(Math.Tan, @"\tan", (_, y) => 1 + y * y),
        ["asin"] = new(Math.Asin, @"\arcsin", (x, _) => 1 / Sqrt(1 - x * x)),
        ["acos"] = new(Math.Acos, @"\arccos", (x, _) => -1 / Sqrt(1 - x * x)),
        ["atan"] = new(Math.Atan, @"\arctan", (x, _) => 1 / (1 + x * x)),
        ["sinh"] = new(Math.Sinh, @"\sinh", (x, _) => Call("cosh", x)),
        ["cosh"] = new(Math.Cosh, @"\cosh", (x, _) => Call("sinh", x)),
        ["tanh"] = new(Math.Tanh, @"\tanh", (_, y) => 1 - y * y),
        ["erf"] = new(SpecialFunctions.Erf, @"\operatorname{erf}",
            (x, _) => Constants.TwoInvSqrtPi * Exp(-(x * x))),
        ["erfc"] = new(SpecialFunctions.Erfc, @"\operatorname{erfc}",
            (x, _) => -Constants.TwoInvSqrtPi * Exp(-(x * x))),
        ["floor"] = new(Math.Floor, @"\operatorname{floor}", (_, _) => 0),
    };
}
