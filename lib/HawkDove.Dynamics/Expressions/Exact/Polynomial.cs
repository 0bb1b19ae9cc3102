using System.Numerics;
using System.Runtime.InteropServices;

namespace HawkDove.Dynamics;

/// <summary>Exact algebra was given up, because its formulas outgrew all use.</summary>
internal sealed class TooLongException : Exception;

/// <summary>An immutable polynomial in numbered atoms, with whole coefficients.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    /// <summary>The pairs of terms in one product or quotient: some milliseconds' work.</summary>
    private const int MostPairs = 60_000;

    private readonly Dictionary<Monomial, BigInteger> terms = [];

    /// <summary>The sum of these terms.</summary>
    public Polynomial(IEnumerable<(Monomial Powers, BigInteger Coefficient)> summands)
    {
        foreach (var (powers, coefficient) in summands)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, powers, out _);
            sum += coefficient;
            if (sum.IsZero) terms.Remove(powers);
        }
    }

    public static Polynomial Zero { get; } = new([]);
    public static Polynomial One { get; } = Of(1, Monomial.One);

    public IEnumerable<(Monomial Powers, BigInteger Coefficient)> Terms =>
        terms.Select(term => (term.Key, term.Value));

    public int Count => terms.Count;
    public bool IsZero => Count == 0;
    public bool IsConstant => Atoms.Length == 0;

    /// <summary>The atoms that occur in it, in order.</summary>
    public int[] Atoms => field ??= [.. terms.Keys.SelectMany(term => term.Atoms).Distinct().Order()];

    public (Monomial Powers, BigInteger Coefficient) Leading => Terms.MaxBy(term => term.Powers);

    /// <summary>Itself or its negative, whichever has a positive leading coefficient.</summary>
    public Polynomial Normal => IsZero || Leading.Coefficient > 0 ? this : -this;

    public static Polynomial Of(BigInteger coefficient, Monomial powers) =>
        new([(powers, coefficient)]);

    public static Polynomial Atom(int atom, int power = 1) => Of(1, Monomial.One.With(atom, power));

    public static implicit operator Polynomial(int number) => Of(number, Monomial.One);

    public static Polynomial operator +(Polynomial a, Polynomial b) => new(a.Terms.Concat(b.Terms));

    public static Polynomial operator -(Polynomial a) =>
        new(a.Terms.Select(term => (term.Powers, -term.Coefficient)));

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        if (a.Equals(One)) return b;
        if (b.Equals(One)) return a;
        Afford(a.Count, b.Count);
        return new(from x in a.terms from y in b.terms select (x.Key * y.Key, x.Value * y.Value));
    }

    /// <summary>The quotient by a known divisor.</summary>
    public static Polynomial operator /(Polynomial a, Polynomial b) =>
        a.Over(b) ?? throw new InvalidOperationException("The division leaves a remainder.");

    /// <summary>The quotient; null if there is a remainder.</summary>
    public Polynomial? Over(Polynomial divisor)
    {
        if (IsZero || divisor.Equals(One)) return this;
        if (divisor.Atoms.Any(atom => divisor.Degree(atom) > Degree(atom))) return null;
        var lead = divisor.Leading;
        var rest = new SortedList<Monomial, BigInteger>(terms);
        var quotient = new List<(Monomial, BigInteger)>();
        while (rest.Count > 0)
        {
            var top = rest.GetKeyAtIndex(rest.Count - 1);
            var (times, left) = BigInteger.DivRem(rest[top], lead.Coefficient);
            if (!left.IsZero || !lead.Powers.Divides(top)) return null;
            var shift = top / lead.Powers;
            quotient.Add((shift, times));
            Afford(quotient.Count, divisor.Count);
            foreach (var (powers, coefficient) in divisor.terms)
            {
                var place = shift * powers;
                var value = rest.GetValueOrDefault(place) - times * coefficient;
                if (value.IsZero) rest.Remove(place);
                else rest[place] = value;
            }
        }
        return new(quotient);
    }

    public Polynomial Pow(int power) => Enumerable.Repeat(this, power).Aggregate(One, (a, b) => a * b);

    public int Degree(int atom) => IsZero ? 0 : terms.Keys.Max(term => term[atom]);

    /// <summary>What multiplies one power of an atom.</summary>
    public Polynomial Coefficient(int atom, int power) => new(
        Terms.Where(term => term.Powers[atom] == power)
            .Select(term => (term.Powers.With(atom, 0), term.Coefficient)));

    /// <summary>Each product of the given atoms that occurs, and what multiplies it.</summary>
    public Dictionary<Monomial, Polynomial> Collect(IReadOnlyCollection<int> atoms) => Terms
        .GroupBy(term =>
            atoms.Aggregate(Monomial.One, (part, atom) => part.With(atom, term.Powers[atom])))
        .ToDictionary(
            group => group.Key,
            group => new Polynomial(group.Select(term => (term.Powers / group.Key, term.Coefficient))));

    public Polynomial Derivative(int atom) => new(
        from term in Terms
        let power = term.Powers[atom]
        where power > 0
        select (term.Powers.With(atom, power - 1), term.Coefficient * power));

    public bool Equals(Polynomial? other) => other?.Count == Count
        && terms.All(term => other.terms.GetValueOrDefault(term.Key) == term.Value);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() =>
        terms.Aggregate(0, (hash, term) => hash ^ HashCode.Combine(term.Key, term.Value));

    private static void Afford(long terms, long others)
    {
        Work.Check();
        if (terms * others > MostPairs) throw new TooLongException();
    }
}
