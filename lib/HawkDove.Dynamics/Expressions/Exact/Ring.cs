using System.Numerics;
using System.Runtime.CompilerServices;

namespace HawkDove.Dynamics;

/// <summary>
/// Reads expressions as fractions of polynomials. Symbols are its atoms, and so is each part that
/// arithmetic can't open: a function, a switch, or a power that is not a small whole number.
/// It knows no relation between atoms, so what it finds to be zero is zero, but not conversely.
/// </summary>
/// <param name="kept">Named parts that are to be atoms too, so that results are in their terms.</param>
internal sealed class Ring(IReadOnlySet<Expr>? kept = null)
{
    /// <summary>A higher power is left closed: nobody solves such an equation by hand.</summary>
    private const int HighestPower = 8;

    /// <summary>The terms of a fraction that is still worth working with.</summary>
    private const int MostTerms = 1000;

    private readonly List<Expr> atoms = [];
    private readonly Dictionary<object, int> numbers = [];
    private readonly Dictionary<Expr, Fraction?> read = [];

    /// <summary>The sums that were written as factors, which a product may still have.</summary>
    private readonly HashSet<Polynomial> written = [];
    private readonly Dictionary<Polynomial, (BigInteger, List<Polynomial>)> factored = [];

    public Expr this[int atom] => atoms[atom];

    public bool IsKept(Expr part) => kept?.Contains(part) == true;

    /// <summary>The number of a symbol, or of a part that is to stay closed.</summary>
    public int Atom(Expr part)
    {
        if (numbers.TryAdd(Graph.Identify(part), atoms.Count)) atoms.Add(part);
        return numbers[Graph.Identify(part)];
    }

    /// <exception cref="TooLongException">It is too long, or divides by zero.</exception>
    public Fraction Read(Expr formula) => TryRead(formula) ?? throw new TooLongException();

    /// <summary>The formula as a fraction; null if that is too long, or divides by zero.</summary>
    public Fraction? TryRead(Expr formula)
    {
        if (read.TryGetValue(formula, out var known)) return known;
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack()) return null;
        try
        {
            return read[formula] = Convert(formula) is { Count: <= MostTerms } fraction
                ? fraction
                : null;
        }
        catch (Exception failure) when (failure is TooLongException or DivideByZeroException)
        {
            return read[formula] = null;
        }
    }

    /// <summary>As <see cref="Factoring.Of"/>; what is too long to factor is its own factor.</summary>
    public (BigInteger Number, List<Polynomial> Factors) Factor(Polynomial whole)
    {
        if (factored.TryGetValue(whole, out var known)) return known;
        try
        {
            return factored[whole] = Factoring.Of(whole, written);
        }
        catch (TooLongException)
        {
            return factored[whole] = (whole.Leading.Coefficient.Sign, [whole.Normal]);
        }
    }

    /// <summary>A named root reads better by its name, and opening it cancels nothing.</summary>
    private static bool HasRoot(Expr definition) => Graph.Fold<bool>([definition], (node, parts) =>
        node.Op != Op.Named && (node is { Op: Op.Call, Label: "sqrt" } || parts.Contains(true)))[0];

    private Fraction? Convert(Expr node) => (node.Op, node.Arguments) switch
    {
        (Op.Constant, _) when !double.IsFinite(node.Value) => null,
        (Op.Constant, _) when node.Value != Math.PI => Fraction.Of(node.Value),
        (Op.Named, [var a]) when !IsKept(node) && !HasRoot(a) => TryRead(a),
        (Op.Negate, [var a]) => TryRead(a) is { } x ? -x : null,
        (Op.Add, [var a, var b]) => Both(a, b, (x, y) => x + y),
        (Op.Subtract, [var a, var b]) => Both(a, b, (x, y) => x - y),
        (Op.Multiply, [var a, var b]) => Both(a, b, (x, y) => Remembered(x) * Remembered(y)),
        (Op.Divide or Op.Ratio, [var a, var b, ..]) => Both(a, b, (x, y) => x / y),
        (Op.Power,
            [var a, { Op: Op.Constant, Value: >= -HighestPower and <= HighestPower and var power }])
            when double.IsInteger(power) => TryRead(a)?.Pow((int)power),
        _ => Polynomial.Atom(Atom(node)),
    };

    private Fraction? Both(Expr a, Expr b, Func<Fraction, Fraction, Fraction> operation) =>
        TryRead(a) is { } x && TryRead(b) is { } y ? operation(x, y) : null;

    private Fraction Remembered(Fraction factor)
    {
        if (factor.Above.Count > 1)
            written.Add((factor.Above / Divisors.CommonTerm(factor.Above.Terms)).Normal);
        return factor;
    }
}
