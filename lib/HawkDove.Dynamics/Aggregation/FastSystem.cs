namespace HawkDove.Dynamics;

/// <summary>
/// A fast system with its totals, the points at which to examine it, and its algebra.
/// </summary>
internal sealed class FastSystem
{
    /// <exception cref="InputException">
    /// A named total is no slow variable, or nothing is slow.
    /// </exception>
    public FastSystem(TimeScales scales, SlowTotal[] named)
    {
        Scales = scales;
        var complete = scales.Model;
        var states = complete.States.Select(state => state.Name).ToHashSet();
        Writing = new(new Ring(scales.SlowNames), states);
        foreach (var symbol in complete.States.Concat(complete.Parameters)) Writing.Ring.Atom(symbol);

        var conserved = new SlowTotals(scales, Writing);
        (Totals, Wholes) = conserved.With(named);
        RequireSomethingSlow();
        states.UnionWith(Totals.Select(total => total.Name.Name));
        Held = [.. Totals.Select(total => (total.Formula, (Expr)total.Name)), .. Wholes];
        Redundant = conserved.Redundant(Totals);
        Samples = new(scales, Totals);
        Zero = new(Writing.Ring, Samples, scales.Moving);
        Model = scales.Like(scales.Moving.Select(state => (state, scales.Fast(state))));
    }

    public TimeScales Scales { get; }
    public SlowTotal[] Totals { get; }

    /// <summary>Sums of shares that are all written out, and the wholes that they make.</summary>
    public (Expr Sum, Expr Value)[] Wholes { get; }

    /// <summary>
    /// All that is held fixed while the fast system comes to rest: totals and wholes.
    /// </summary>
    public (Expr Sum, Expr Value)[] Held { get; }

    /// <summary>The states whose equations follow from the others'.</summary>
    public IReadOnlyList<Symbol> Redundant { get; }
    public Samples Samples { get; }
    public ZeroTest Zero { get; }
    public Writing Writing { get; }

    /// <summary>The fast equations, in the fast time. The frozen states are its parameters.</summary>
    public Model Model { get; }

    private void RequireSomethingSlow()
    {
        if (Totals.Length + Scales.Frozen.Length > 0) return;
        var small = Scales.Small;
        var advice = Scales.Model.Start[small] > 1 ? $" {Scales.IfASpeed}" : "";
        throw new InputException(
            $"As {small} tends to 0 every state is fast, and no total is conserved that could "
                + $"change slowly, so nothing is left to be slow. Divide only the fast terms by "
                + $"{small}, or multiply only the slow ones by it. If the fast system conserves "
                + "something other than a sum, name that as a total." + advice);
    }
}
