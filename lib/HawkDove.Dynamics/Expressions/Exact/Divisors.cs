using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// The greatest common divisor of polynomials: Euclid's algorithm in one atom, with coefficients
/// that are polynomials in the others, and each remainder freed of its content.
/// </summary>
internal static class Divisors
{
    /// <summary>2³¹ − 1, so that a product of two residues fits a long.</summary>
    private const long Prime = int.MaxValue;

    /// <summary>
    /// Remainders whose numbers have grown to this many bits lead to nothing readable.
    /// </summary>
    private const int MostBits = 20_000;

    /// <summary>The greatest common divisor, with a positive leading coefficient.</summary>
    public static Polynomial Common(Polynomial a, Polynomial b)
    {
        if (a.IsZero) return b.Normal;
        if (b.IsZero || a.Equals(b)) return a.Normal;
        if (a.Count == 1 || b.Count == 1) return CommonTerm(a.Terms.Concat(b.Terms));

        // A common divisor has no atom that one of the two lacks.
        if (a.Atoms.Except(b.Atoms).ToArray() is [_, ..] onlyInA)
            return Common(a.Collect(onlyInA).Values.Append(b));
        if (b.Atoms.Length > a.Atoms.Length) return Common(b, a);

        var atom = a.Atoms.MinBy(each => Math.Min(a.Degree(each), b.Degree(each)));
        if (AreCoprimeIn(atom, a, b))
            return Common([.. a.Collect([atom]).Values, .. b.Collect([atom]).Values]);
        var (contentA, contentB) = (Content(a, atom), Content(b, atom));
        return (Common(contentA, contentB) * Euclid(a / contentA, b / contentB, atom)).Normal;
    }

    /// <summary>The greatest divisor that is free of an atom.</summary>
    public static Polynomial Content(Polynomial a, int atom) => Common(a.Collect([atom]).Values);

    /// <summary>The greatest single term that divides all of these.</summary>
    public static Polynomial CommonTerm(IEnumerable<(Monomial Powers, BigInteger Coefficient)> terms)
    {
        var (powers, number) = terms.Aggregate((a, b) => (
            Monomial.Common(a.Powers, b.Powers),
            BigInteger.GreatestCommonDivisor(a.Coefficient, b.Coefficient)));
        return Polynomial.Of(BigInteger.Abs(number), powers);
    }

    private static Polynomial Common(IEnumerable<Polynomial> all) =>
        all.OrderBy(each => each.Count).Aggregate(Polynomial.Zero, Common);

    private static Polynomial Euclid(Polynomial a, Polynomial b, int atom)
    {
        if (a.Degree(atom) < b.Degree(atom)) (a, b) = (b, a);
        while (b.Degree(atom) > 0)
        {
            if (a.Over(b) is not null) return b;
            if (b.Degree(atom) == 1) break;
            var rest = Remainder(a, b, atom);
            if (rest.Leading.Coefficient.GetBitLength() > MostBits) throw new TooLongException();
            (a, b) = (b, rest / Content(rest, atom));
        }
        return Polynomial.One;
    }

    /// <summary>
    /// The remainder of a multiple of a, the multiple being such that no fraction arises.
    /// </summary>
    private static Polynomial Remainder(Polynomial a, Polynomial b, int atom)
    {
        var degree = b.Degree(atom);
        var lead = b.Coefficient(atom, degree);
        for (var top = a.Degree(atom); top >= degree; top = a.Degree(atom))
            a = lead * a - a.Coefficient(atom, top) * Polynomial.Atom(atom, top - degree) * b;
        return a;
    }

    /// <summary>
    /// True only if no common divisor contains the atom. One that did would survive when numbers
    /// are put for the other atoms. Most pairs are coprime, and this spares them Euclid's swell.
    /// </summary>
    private static bool AreCoprimeIn(int atom, Polynomial a, Polynomial b)
    {
        var (x, y) = (Image(a, atom), Image(b, atom));
        if (x[^1] == 0 || y[^1] == 0) return false;
        while (y.Length > 1)
        {
            while (x.Length >= y.Length) x = Reduced(x, y);
            (x, y) = (y, x);
        }
        return y.Length == 1;
    }

    /// <summary>
    /// The coefficients of the atom's powers modulo the prime, at an arbitrary point.
    /// </summary>
    private static long[] Image(Polynomial a, int atom)
    {
        var image = new long[a.Degree(atom) + 1];
        foreach (var (powers, coefficient) in a.Terms)
        {
            var value = (long)(coefficient % Prime);
            foreach (var other in powers.Atoms.Where(other => other != atom))
            {
                var arbitrary = (other + 1000L) * (other + 2002) * (other + 2015) % Prime;
                for (var k = 0; k < powers[other]; k++) value = value * arbitrary % Prime;
            }
            image[powers[atom]] = (image[powers[atom]] + value) % Prime;
        }
        return image;
    }

    /// <summary>A combination of x and y without the leading term of x.</summary>
    private static long[] Reduced(long[] x, long[] y)
    {
        var shift = x.Length - y.Length;
        long[] rest =
            [.. x.Select((each, i) => (each * y[^1] - (i < shift ? 0 : y[i - shift] * x[^1])) % Prime)];
        return rest[..(Array.FindLastIndex(rest, each => each != 0) + 1)];
    }
}
