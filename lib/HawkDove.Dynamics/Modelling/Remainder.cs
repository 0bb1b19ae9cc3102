namespace HawkDove.Dynamics;

/// <summary>
/// What some states leave of a fixed total, such as 1 − x − y. It has no equation, but is otherwise
/// like a state: it can be a density, be absent, and invade.
/// </summary>
/// <param name="Members">Those states.</param>
/// <param name="Slots">Their places among the model's states.</param>
/// <param name="Weights">What each counts for in the total.</param>
/// <param name="Total">The total.</param>
internal sealed record Remainder(Symbol[] Members, int[] Slots, double[] Weights, double Total)
{
    /// <summary>The rounding error of the subtraction, as a share of the total.</summary>
    private const double Rounding = 1e-14;

    /// <summary>The same for any two that are the same formula.</summary>
    public string Key { get; } = FormattableString.Invariant(
        $"{Total:R} {string.Join(' ', Members.Zip(Weights, (x, w) => FormattableString.Invariant($"{w:R} {x}")))}");

    /// <summary>The state that it has replaced, if any.</summary>
    public Symbol? Eliminated { get; init; }

    /// <summary>The size of its terms, to which its error is proportional.</summary>
    public double Size { get; init; } = Math.Abs(Total);

    /// <summary>Whether a negative value is infeasible.</summary>
    public bool IsDensity { get; init; } = true;

    /// <summary>Whether it and its members are the shares of a whole, so that they lie on a simplex.</summary>
    public bool IsShare { get; init; } = true;

    /// <summary>Whether it stands for nothing and is always zero, since every share has an equation.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Whether the equations keep the shares on their simplex.</summary>
    public bool IsKept { get; init; } = true;

    /// <summary>What stands for a share in compiled code.</summary>
    public Symbol Symbol => Graph.Hidden("rest", Slots[0]);

    public Expr Formula => Members.Zip(Weights).Aggregate((Expr)Total, (sum, term) =>
        term.Second > 0 ? sum - term.Second * term.First : sum + -term.Second * term.First);

    /// <summary>That formula as plain text.</summary>
    public string InWords => Text.Number(Total) + string.Concat(Members.Zip(Weights, (state, weight) =>
        (weight > 0 ? " − " : " + ") + (Math.Abs(weight) == 1 ? "" : $"{Text.Number(Math.Abs(weight))} ") + state));

    /// <summary>What these states leave of 1.</summary>
    public static Remainder Of(Equations equations, int[] slots) =>
        new([.. slots.Select(i => equations.States[i])], slots, [.. slots.Select(_ => 1.0)], 1);

    /// <summary>Its value at a state: exactly zero, if it is lost in rounding error.</summary>
    public double At(ReadOnlySpan<double> state)
    {
        var left = Total - Sum(state);
        return Math.Abs(left) <= Rounding * Size ? 0 : left;
    }

    /// <summary>The weighted sum of the members' entries in a state, a rate or a direction.</summary>
    public double Sum(ReadOnlySpan<double> entries)
    {
        var sum = 0.0;
        for (var k = 0; k < Slots.Length; k++) sum += Weights[k] * entries[Slots[k]];
        return sum;
    }

    public double WeightOf(int slot) => Array.IndexOf(Slots, slot) is >= 0 and var k ? Weights[k] : 0;

    /// <summary>Scales the members alike, so that they and a remainder of this size make up the total.</summary>
    public void Normalise(double[] state, double rest)
    {
        // Dividing first leaves a lone share exactly at its total.
        var sum = Sum(state) + rest;
        foreach (var i in Slots) state[i] = state[i] / sum * Total;
    }

    /// <summary>The same in other equations; null if they lack a member, or have the eliminated state.</summary>
    public Remainder? In(Equations equations)
    {
        var slots = Array.ConvertAll(Members, member => Array.FindIndex(equations.States, x => x.Name == member.Name));
        var isBack = Eliminated is not null && equations.Slots.ContainsKey(Eliminated.Name);
        return slots.Contains(-1) || isBack ? null : this with { Slots = slots };
    }

    /// <summary>
    /// The expressions with <see cref="Symbol"/> wherever they subtract members from the total, so that
    /// nothing is lost to rounding when a share is rare.
    /// </summary>
    public Expr[] Substituted(IReadOnlyList<Expr> roots)
    {
        var forms = LinearForm.Of(roots);
        return Graph.Rewrite(roots, (node, _) =>
        {
            if (!forms.TryGetValue(node, out var form) || form.Subtracted(this) is not { } taken) return null;
            var others = Members.Index().Where(each => !taken.Contains(each.Item.Name));
            return form.Constant / Total * (Symbol + Algebra.Total(others.Select(x => Weights[x.Index] * x.Item)));
        });
    }
}

/// <summary>A remainder's value at a point, where it is known better than subtraction would give it.</summary>
internal sealed record Leftover(Remainder Remainder, double Value);
