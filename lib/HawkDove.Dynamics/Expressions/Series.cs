using System.Runtime.CompilerServices;

namespace HawkDove.Dynamics;

/// <summary>
/// An expression in whole powers of a small symbol. Coefficients keep the form in which the
/// expression was written, and are found when they are asked for.
/// </summary>
internal sealed class Series
{
    /// <summary>A denominator in which this many terms cancel is taken to be zero.</summary>
    private const int MostCancelled = 4;

    private readonly Func<int, Expr> find;
    private readonly Dictionary<int, Expr> found = [];

    private Series(int order, Func<int, Expr> find, bool varies = true)
    {
        Order = order;
        this.find = find;
        Varies = varies;
    }

    /// <summary>No lower power occurs. The coefficient of this one may cancel to zero.</summary>
    public int Order { get; }

    /// <summary>Whether the expression contains the symbol.</summary>
    public bool Varies { get; }

    /// <summary>The coefficient of a power.</summary>
    public Expr this[int power]
    {
        get
        {
            if (power < Order) return 0;
            if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
                throw new InputException("The formula is nested too deeply to be expanded in powers.");
            if (!found.TryGetValue(power, out var coefficient))
                found[power] = coefficient = find(power);
            return coefficient;
        }
    }

    /// <exception cref="InputException">The symbol enters in a way that has no such series.</exception>
    public static Series[] Of(IReadOnlyList<Expr> roots, Symbol small) =>
        Graph.Fold<Series>(roots, (node, parts) => Of(node, parts, small));

    public static InputException Refusal(Symbol small, string reason) =>
        new($"The limit as {small} tends to 0 can't be taken: {reason}.");

    /// <summary>
    /// The lowest power below the given one whose terms don't cancel, if there is one.
    /// </summary>
    public int? LowestBelow(int limit)
    {
        for (var power = Order; power < limit; power++)
            if (!Vanishes(this[power])) return power;
        return null;
    }

    private static Series Of(Expr node, Series[] parts, Symbol small)
    {
        if (node is Symbol symbol && symbol.Name == small.Name)
            return new(1, power => power == 1 ? 1 : 0);
        if (!Array.Exists(parts, part => part.Varies)) return Constant(node);
        var x = node.Arguments;
        return (node.Op, parts) switch
        {
            (Op.Named, [var a]) => a,
            (Op.Negate, [var a]) => new(a.Order, power => -a[power]),
            (Op.Add, [var a, var b]) => Termwise(a, b, (u, v) => u + v),
            (Op.Subtract, [var a, var b]) => Termwise(a, b, (u, v) => u - v),
            (Op.Multiply, [var a, var b]) => Product(a, b),
            (Op.Divide, [var a, var b]) => Quotient(a, b, small),
            (Op.Ratio, [var a, { Varies: false }, var limit]) =>
                Termwise(a, limit, (u, v) => Algebra.Ratio(u, x[1], v)),
            (Op.If, [{ Varies: false }, { Varies: false }, var a, var b]) =>
                Termwise(a, b, (u, v) => Algebra.If(x[0] > x[1], u, v)),
            (Op.Power, [var a, _]) when x[1] is { Op: Op.Constant, Value: var power }
                && double.IsInteger(power) && Math.Abs(power) <= byte.MaxValue =>
                    Power(a, (int)power, small),
            _ => throw Refusal(small,
                $"{small} is inside a function, a switch or a power that is not a small whole number"),
        };
    }

    private static Series Constant(Expr value) =>
        new(0, power => power == 0 ? value : 0, varies: false);

    private static Series Termwise(Series a, Series b, Func<Expr, Expr, Expr> combine) =>
        new(Math.Min(a.Order, b.Order), power => combine(a[power], b[power]));

    private static Series Product(Series a, Series b) => new(a.Order + b.Order, power =>
        Algebra.Total(
            Enumerable.Range(a.Order, power - b.Order - a.Order + 1).Select(i => a[i] * b[power - i])));

    private static Series Power(Series a, int power, Symbol small) => power < 0
        ? Quotient(Constant(1), Power(a, -power, small), small)
        : Enumerable.Repeat(a, power).Aggregate(Product);

    private static Series Quotient(Series a, Series b, Symbol small)
    {
        var lead = b.Varies ? b.LowestBelow(b.Order + MostCancelled) : 0;

        // A switch, a root or a function can be zero over a whole region that sampling would miss.
        if (lead is not { } first || b.Varies && !IsRational(b[first]))
            throw Refusal(small, "the leading terms of a denominator may cancel. Simplify it first");
        var order = a.Order - first;
        Series quotient = null!;
        return quotient = new(order, power =>
        {
            var known = Enumerable.Range(order, power - order)
                .Select(i => quotient[i] * b[power + first - i]);
            return (a[power + first] - Algebra.Total(known)) / b[first];
        });
    }

    /// <summary>
    /// By algebra; or by sampling, which forgives rounded constants, and is sure of a rational
    /// function because that is zero either everywhere or almost nowhere.
    /// </summary>
    private static bool Vanishes(Expr coefficient) =>
        new Ring().TryRead(coefficient) is { IsZero: true }
        || IsRational(coefficient) && Identity.Test(coefficient, 0).Holds;

    private static bool IsRational(Expr formula) =>
        Graph.Nodes([formula]).TrueForAll(node => node.Op switch
    {
        Op.Power => node.Arguments[1] is { Op: Op.Constant } power && double.IsInteger(power.Value),
        Op.Call or Op.Min or Op.Max or Op.Abs or Op.If => false,
        _ => true,
    });
}
