namespace HawkDove.Dynamics;

/// <summary>
/// A product of powers of the atoms that a <see cref="Ring"/> has numbered. The order is
/// lexicographic, so that multiplying keeps it.
/// </summary>
internal readonly struct Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    /// <summary>Each atom's power, without trailing zeros.</summary>
    private readonly byte[] powers;

    private Monomial(byte[] powers)
    {
        var length = powers.AsSpan().LastIndexOfAnyExcept((byte)0) + 1;
        this.powers = length == powers.Length ? powers : powers[..length];
    }

    public static Monomial One { get; } = new([]);

    public bool IsOne => powers.Length == 0;

    /// <summary>The atoms that occur in it.</summary>
    public IEnumerable<int> Atoms =>
        powers.Index().Where(each => each.Item > 0).Select(each => each.Index);

    public int this[int atom] => atom < powers.Length ? powers[atom] : 0;

    public static Monomial operator *(Monomial a, Monomial b) => Combine(a, b, (i, j) => i + j);

    /// <summary>The quotient by a monomial that <see cref="Divides"/> it.</summary>
    public static Monomial operator /(Monomial a, Monomial b) => Combine(a, b, (i, j) => i - j);

    public static Monomial Common(Monomial a, Monomial b) => Combine(a, b, Math.Min);

    /// <summary>The same product with another power of one atom.</summary>
    public Monomial With(int atom, int power)
    {
        var changed = new byte[Math.Max(powers.Length, atom + 1)];
        powers.CopyTo(changed, 0);
        changed[atom] = Checked(power);
        return new(changed);
    }

    /// <summary>The square root, with odd powers rounded down.</summary>
    public Monomial Halved() => Combine(this, One, (i, _) => i / 2);

    public bool Divides(Monomial other)
    {
        for (var i = 0; i < powers.Length; i++)
            if (powers[i] > other[i]) return false;
        return true;
    }

    public int CompareTo(Monomial other) => powers.AsSpan().SequenceCompareTo(other.powers);

    public bool Equals(Monomial other) => powers.AsSpan().SequenceEqual(other.powers);

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(powers);
        return hash.ToHashCode();
    }

    private static Monomial Combine(Monomial a, Monomial b, Func<int, int, int> rule)
    {
        var powers = new byte[Math.Max(a.powers.Length, b.powers.Length)];
        for (var i = 0; i < powers.Length; i++) powers[i] = Checked(rule(a[i], b[i]));
        return new(powers);
    }

    private static byte Checked(int power) =>
        power <= byte.MaxValue ? (byte)power : throw new TooLongException();
}
