using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// The factors that one finds by hand: a common factor, a repeated one, and those of a quadratic
/// whose discriminant is a square. What is left may have others.
/// </summary>
internal static class Factoring
{
    /// <summary>
    /// The factors of a polynomial that is not zero, each as often as it occurs and with a positive
    /// leading coefficient, and the number that is left.
    /// </summary>
    /// <param name="whole">The polynomial.</param>
    /// <param name="likely">Divisors to try where the rules find none.</param>
    public static (BigInteger Number, List<Polynomial> Factors) Of(
        Polynomial whole, IReadOnlyCollection<Polynomial> likely)
    {
        var common = Divisors.CommonTerm(whole.Terms);
        var (powers, number) = common.Leading;
        List<Polynomial> factors =
            [.. powers.Atoms.SelectMany(
                atom => Enumerable.Repeat(Polynomial.Atom(atom), powers[atom]))];
        var pending = new Stack<Polynomial>([(whole / common).Normal]);
        while (pending.TryPop(out var next))
        {
            if (next.IsConstant) continue;
            if (Divisor(next, likely) is { } divisor)
            {
                pending.Push(next / divisor);
                pending.Push(divisor);
            }
            else factors.Add(next);
        }
        return (number * whole.Leading.Coefficient.Sign, factors);
    }

    private static Polynomial? Divisor(Polynomial whole, IReadOnlyCollection<Polynomial> likely)
    {
        // A divisor either contains this atom or divides its content.
        var atom = whole.Atoms.MinBy(whole.Degree);
        var degree = whole.Degree(atom);
        if (Divisors.Content(whole, atom) is { IsConstant: false } content) return content;
        if (degree == 1) return null;
        if (Divisors.Common(whole, whole.Derivative(atom)) is { IsConstant: false } repeated)
            return repeated;
        if (degree == 2) return OfQuadratic(whole, atom);
        return likely.FirstOrDefault(each => whole.Over(each) is { IsConstant: false });
    }

    private static Polynomial? OfQuadratic(Polynomial whole, int atom)
    {
        var (a, b, c) =
            (whole.Coefficient(atom, 2), whole.Coefficient(atom, 1), whole.Coefficient(atom, 0));
        if (SquareRoot(b * b - 4 * a * c) is not { } root) return null;
        var multiple = 2 * a * Polynomial.Atom(atom) + b + root;
        return (multiple / Divisors.Content(multiple, atom)).Normal;
    }

    /// <summary>Term by term, as in long division; null if it is no square.</summary>
    private static Polynomial? SquareRoot(Polynomial square)
    {
        var (powers, number) = square.Leading;
        if (number <= 0) return null;
        var root = Polynomial.Of(SquareRoot(number), powers.Halved());
        if (!(root * root).Leading.Equals(square.Leading)) return null;
        var twiceFirst = 2 * root;
        while (square - root * root is { IsZero: false } rest)
        {
            var next = new Polynomial([rest.Leading]).Over(twiceFirst);
            if (next is null || root.Count > square.Count) return null;
            root += next;
        }
        return root;
    }

    /// <summary>Newton's method from above, which ends at the root rounded down.</summary>
    private static BigInteger SquareRoot(BigInteger square)
    {
        var root = BigInteger.One << (int)(square.GetBitLength() / 2 + 1);
        while ((root + square / root) / 2 is var next && next < root) root = next;
        return root;
    }
}
