using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>
/// Decides by sampling whether a polynomial is zero. Its atoms may obey relations that the algebra
/// does not know, as a root does its quadratic, and its numbers may have been rounded.
/// </summary>
internal sealed class ZeroTest
{
    /// <summary>
    /// A sum is zero if it is below this share of its terms, whose atoms are rounded too.
    /// </summary>
    private const double Rounding = 1e-9;

    private readonly Ring ring;
    private readonly Sample[] points;

    public ZeroTest(Ring ring, Samples samples, Symbol[] moving)
    {
        this.ring = ring;

        // The fast states must not add up to their totals, or that equation would pass for an identity.
        var random = new MersenneTwister(1);
        points = [.. samples.Near.Concat(samples.Varied).Concat(samples.Own).Select(point =>
            point.With(moving.Select(state => (state, point[state] * (0.5 + random.NextDouble())))))];
    }

    public bool IsZero(Polynomial sum) => WhereNotZero(sum) is null;

    /// <summary>A point at which it is more than rounding error; null if there is none.</summary>
    public Sample? WhereNotZero(Polynomial sum)
    {
        if (sum.IsZero) return null;
        var isEverDefined = false;
        foreach (var (point, share) in Shares(sum))
        {
            if (share > Rounding) return point;
            isEverDefined |= !double.IsNaN(share);
        }
        return isEverDefined ? null : points[0];
    }

    /// <summary>Whether it is zero over some region, as only a switch can make it.</summary>
    public bool IsZeroInPart(Polynomial sum) =>
        sum.Atoms.Any(atom => Choices.AreIn(ring[atom]))
            && Shares(sum).Any(each => each.Share <= Rounding);

    /// <summary>At each point, the size of a sum as a share of the sizes of its terms.</summary>
    private IEnumerable<(Sample Point, double Share)> Shares(Polynomial sum)
    {
        var tape = new Tape([.. sum.Atoms.Select(atom => ring[atom])]);
        var unit = sum.Leading.Coefficient;
        var terms = sum.Terms.Select(term => (
            Number: Fraction.Quotient(term.Coefficient, unit),
            Powers: Array.ConvertAll(sum.Atoms, atom => term.Powers[atom]))).ToArray();
        foreach (var point in points)
        {
            var atoms = point.Outputs(tape);
            double total = 0, size = 0;
            foreach (var (number, powers) in terms)
            {
                var term = number;
                for (var i = 0; i < atoms.Length; i++)
                    for (var k = 0; k < powers[i]; k++) term *= atoms[i];
                total += term;
                size += Math.Abs(term);
            }
            yield return (point, size == 0 ? 0 : Math.Abs(total) / size);
        }
    }
}
