namespace HawkDove.Dynamics;

/// <summary>A fast system with its totals, the points at which to examine it, and its algebra.</summary>
internal sealed class FastSystem
{
    /// <exception cref="InputException">A named total is no slow variable, or nothing is slow.</exception>
    public FastSystem(TimeScales scales, SlowTotal[] named)
    {
        Scales = scales;
        var ring = new Ring();
        foreach (var symbol in scales.Model.States.Concat(scales.Model.Parameters)) ring.Atom(symbol);
        var states = scales.Model.States.Select(state => state.Name).ToHashSet();
        Writing = new(ring, states);
        var conserved = new SlowTotals(scales, Writing);
        Totals = conserved.With(named);
        Redundant = conserved.Redundant([.. Totals.Select(total => total.Formula)]);
        states.UnionWith(Totals.Select(total => total.Name.Name));
        if (Totals.Length + scales.Frozen.Length == 0)
        {
            throw new InputException($"As {scales.Small} tends to 0 every state is fast, and no sum of "
                + $"them is conserved, so nothing is left to be slow. Divide only the fast terms by {scales.Small}, "
                + $"or multiply only the slow ones by it. If the fast system conserves something other than a sum, name that as a total.");
        }
        Samples = new(scales, Totals);
        Model = new Model(scales.Moving.Select(state => (state, scales.Fast(state)))).With(scales.Model.Start);
    }

    public TimeScales Scales { get; }
    public SlowTotal[] Totals { get; }

    /// <summary>The states whose equations follow from the others'.</summary>
    public IReadOnlyList<Symbol> Redundant { get; }
    public Samples Samples { get; }
    public Writing Writing { get; }

    /// <summary>The fast equations, in the fast time. The states that they leave alone are parameters.</summary>
    public Model Model { get; }
}
