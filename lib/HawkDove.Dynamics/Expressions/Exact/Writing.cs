using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// Writes fractions as one would by hand: in factors, parameters before states, and a sum
/// beginning with its positive terms.
/// </summary>
/// <param name="ring">What numbered the atoms.</param>
/// <param name="states">The names of the symbols that come last in a product.</param>
internal sealed class Writing(Ring ring, IReadOnlySet<string> states)
{
    /// <summary>Larger whole numbers come from decimals, and are written as decimals again.</summary>
    private const int LargestWhole = 1000;

    /// <summary>Multiplying out and factoring more terms than this never shortens a formula.</summary>
    private const int MostTerms = 80;

    /// <summary>Up to this many terms are worth a longer formula, if it has no hidden 0/0.</summary>
    private const int FewTerms = 40;

    /// <summary>A sum's terms each have a meaning, so they are merged only to save a third.</summary>
    public const double WorthMerging = 0.67;

    private readonly Dictionary<Expr, double> sizes = [];

    public Ring Ring => ring;

    public Expr Of(Fraction fraction)
    {
        if (fraction.IsZero) return 0;
        var (top, above) = Factors(fraction.Above);
        var (bottom, below) = Factors(fraction.Below);

        // A difference takes the minus sign, as in C - G.
        if (top.Sign != bottom.Sign && (TurnDifference(above) || TurnDifference(below))) top = -top;
        var sign = top.Sign * bottom.Sign;
        (top, bottom) = (BigInteger.Abs(top), BigInteger.Abs(bottom));
        top *= Scale(above);
        bottom *= Scale(below);
        var common = BigInteger.GreatestCommonDivisor(top, bottom);
        (top, bottom) = (top / common, bottom / common);
        var whole = BigInteger.Max(top, bottom) <= LargestWhole
            ? Product((double)top, above) / Product((double)bottom, below)
            : Product(Fraction.Quotient(top, bottom), above) / Product(1, below);
        return sign * whole;
    }

    /// <summary>The two sides of "polynomial > 0", each a sum of positive terms.</summary>
    public (Expr Greater, Expr Less) Sides(Polynomial positive)
    {
        var unit = Unit(positive);
        return (Sum(positive.Terms.Where(term => term.Coefficient > 0), unit),
            Sum((-positive).Terms.Where(term => term.Coefficient > 0), unit));
    }

    /// <summary>The formula in lowest terms; null if that has many.</summary>
    public Expr? InFewTerms(Expr formula) =>
        ring.TryRead(formula) is { Count: <= FewTerms } exact ? Of(exact) : null;

    /// <summary>The formula in lowest terms, if that is shorter; else as it is.</summary>
    public Expr Shorter(Expr formula)
    {
        if (ring.TryRead(formula) is not { Count: <= MostTerms } exact) return formula;
        var simple = Of(exact);
        var losesLimit = !exact.Below.IsConstant
            && Graph.Nodes([formula]).Exists(node => node.Op == Op.Ratio);
        var limit = Size(formula) * (formula.Op is Op.Add or Op.Subtract ? WorthMerging : 1);
        return Size(simple) < limit && !losesLimit ? simple : formula;
    }

    /// <summary>The symbols, names and numbers that a reader sees in it.</summary>
    public double Size(Expr formula)
    {
        if (formula.Op <= Op.Named) return 1;
        if (!sizes.TryGetValue(formula, out var size))
            sizes[formula] = size = formula.Arguments.Sum(Size);
        return size;
    }

    private static bool TurnDifference(List<Polynomial> factors)
    {
        var index = factors.FindIndex(factor => factor.Terms.Any(term => term.Coefficient < 0)
            && factors.Count(factor.Equals) == 1);
        if (index >= 0) factors[index] = -factors[index];
        return index >= 0;
    }

    /// <summary>What a sum is divided by, to keep its numbers small.</summary>
    private static BigInteger Unit(Polynomial sum)
    {
        var largest = sum.Terms.Max(term => BigInteger.Abs(term.Coefficient));
        return largest <= LargestWhole ? 1 : BigInteger.Abs(sum.Leading.Coefficient);
    }

    private static BigInteger Scale(List<Polynomial> factors) =>
        factors.Aggregate(BigInteger.One, (product, factor) => product * Unit(factor));

    /// <summary>The factors, each turned so that most of its terms are positive.</summary>
    private (BigInteger Number, List<Polynomial> Factors) Factors(Polynomial whole)
    {
        var (number, factors) = ring.Factor(whole);
        var turned = new List<Polynomial>();
        foreach (var factor in factors)
        {
            var isNegative = factor.Terms.Sum(term => term.Coefficient.Sign) < 0;
            turned.Add(isNegative ? -factor : factor);
            if (isNegative) number = -number;
        }
        return (number, turned);
    }

    private Expr Product(double number, List<Polynomial> factors)
    {
        var term = factors.Where(factor => factor.Count == 1)
            .Aggregate(Polynomial.One, (a, b) => a * b);
        return factors.Where(factor => factor.Count > 1).CountBy(factor => factor)
            .Aggregate(Term(number, term.Leading.Powers), (product, factor) =>
                product * Algebra.Pow(Sum(factor.Key.Terms, Unit(factor.Key)), factor.Value));
    }

    private Expr Sum(IEnumerable<(Monomial Powers, BigInteger Coefficient)> terms, BigInteger unit)
    {
        var ordered = terms.OrderBy(term => term.Coefficient < 0)
            .ThenBy(term =>
                term.Powers.Atoms.Where(atom => Rank(atom) > 0).Sum(atom => term.Powers[atom]))
            .ThenBy(term =>
                string.Join(' ', InOrder(term.Powers).Select(Name)), StringComparer.Ordinal);
        return Algebra.Total(ordered.Select(term => term.Coefficient.Sign
            * Term(Fraction.Quotient(BigInteger.Abs(term.Coefficient), unit), term.Powers)));
    }

    private Expr Term(double number, Monomial powers) => InOrder(powers)
        .Aggregate((Expr)number, (product, atom) => product * Algebra.Pow(ring[atom], powers[atom]));

    private IEnumerable<int> InOrder(Monomial powers) =>
        powers.Atoms.OrderBy(Rank).ThenBy(Name, StringComparer.Ordinal);

    private int Rank(int atom) => ring[atom] switch
    {
        Symbol symbol => states.Contains(symbol.Name) ? 1 : 0,
        var part => ring.IsKept(part) ? 0 : 2,
    };

    /// <summary>By its LaTeX, so that Greek letters come before Latin ones.</summary>
    private string Name(int atom) => ring[atom].Label.ToLowerInvariant();
}
