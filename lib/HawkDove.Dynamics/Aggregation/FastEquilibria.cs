namespace HawkDove.Dynamics;

/// <summary>
/// Lists the equilibria of a fast system at given totals: on each side of its switches, and for
/// each support, which is a choice of the states that are present among those that can be absent.
/// </summary>
/// <param name="system">The fast system and its totals.</param>
/// <param name="given">The formulas that the reader has supplied.</param>
internal sealed class FastEquilibria(FastSystem system, (Symbol State, Expr Value)[] given)
{
    /// <summary>Eight tactics, as in the largest game, have 255 supports.</summary>
    private const int MostOptional = 8;

    /// <summary>In terms. A longer one that several values share gets a name.</summary>
    private const int LongestDenominator = 4;

    private readonly Ring ring = system.Writing.Ring;
    private readonly Symbol[] moving = system.Scales.Moving;

    /// <summary>What can't be negative in a model, besides its densities.</summary>
    public static IEnumerable<Expr> Bounds(Model model) => [];

    /// <exception cref="InputException">A formula of the reader's is no equilibrium.</exception>
    /// <exception cref="UnsolvedException">An equation is beyond <see cref="Elimination"/>.</exception>
    public List<FastEquilibrium> Find()
    {
        Symbol[] unknowns = [.. moving.Where(state => !given.Any(each => each.State == state))];
        var elimination = new Elimination(unknowns, system.Writing, system.Samples);
        var found = new List<FastEquilibrium>();
        foreach (var side in system.Scales.Sides)
        {
            var solutions = Supports(side, unknowns).SelectMany(each => elimination.Solve(each.Equations, each.Nonzero));
            var seen = new List<Fraction[]>();
            foreach (var (values, radicands) in solutions)
            {
                if (seen.Exists(values.SequenceEqual)) continue;
                seen.Add(values);
                var solved = Written(unknowns, values);
                found.Add(new(system, side, [.. moving.Select(state => Given(state).Replace(solved))], radicands));
            }
        }
        if (found.Count == 0 && given.Length > 0) throw NoEquilibrium(elimination, unknowns);
        return found;
    }

    /// <summary>A long denominator that the values share, as in migration among patches, is written once.</summary>
    private (Expr, Expr)[] Written(Symbol[] unknowns, Fraction[] values)
    {
        var writing = system.Writing;
        Expr Value(Fraction value) => value.Below.Count > LongestDenominator && values.Count(other => other.Below.Equals(value.Below)) > 1
            ? writing.Of(value.Above) / writing.Of(value.Below).Named(@"\Sigma")
            : writing.Of(value);
        return [.. unknowns.Zip(values, (state, value) => ((Expr)state, Value(value)))];
    }

    private Expr Given(Expr formula) => formula.Replace([.. given.Select(each => ((Expr)each.State, each.Value))]);

    private IEnumerable<(List<Polynomial> Equations, List<Polynomial> Nonzero)> Supports(
        TimeScales.Side side, Symbol[] unknowns)
    {
        var rates = Array.ConvertAll(side.Rates, rate => ring.Read(Given(rate)));
        var totals = system.Totals.Select(total => ring.Read(Given(total.Formula) - total.Name)).ToArray();
        var needed = rates.Where((_, i) => !system.Redundant.Contains(moving[i])).ToArray();
        var states = Array.ConvertAll(moving, state => Polynomial.Atom(ring.Atom(state)));

        // A formula with a switch may well have one support here and another there.
        var isPiecewise = given.Any(each => Choices.AreIn(each.Value));
        int[] optional = isPiecewise ? [] : [.. Enumerable.Range(0, moving.Length).Where(i =>
            unknowns.Contains(moving[i]) && !rates[i].IsZero && rates[i].Above.Over(states[i]) is not null)];
        if (optional.Length > MostOptional) throw new TooLongException();
        for (var absent = 0; absent < 1 << optional.Length; absent++)
        {
            int[] present = [.. optional.Where((_, k) => (absent >> k & 1) == 0)];
            var growth = Array.ConvertAll(present, i => rates[i] / states[i]);

            // The mean payoff cancels from the difference of two rates per head, which is then linear.
            var differences = growth.Skip(1).Select(each => each - growth[0]);
            IEnumerable<Fraction> zeros =
                [.. totals, .. differences, .. needed, .. optional.Except(present).Select(i => (Fraction)states[i])];
            yield return (
                [.. zeros.Select(each => each.Above)],
                [.. present.Select(i => states[i]), .. rates.Concat(totals).Select(each => each.Below)]);
        }
    }

    /// <summary>Names an equation that the reader's formulas fail, if they and the totals fix every state.</summary>
    private InputException NoEquilibrium(Elimination elimination, Symbol[] unknowns)
    {
        var names = string.Join(", ", given.Select(each => each.State));
        var totals = system.Totals.Select(total => ring.Read(Given(total.Formula) - total.Name).Above);
        var solved = elimination.Solve(totals, []).FirstOrDefault();
        if (solved is null) return new($"What is given for {names} does not add up to the totals.");
        foreach (var state in moving)
        {
            var rate = Given(system.Scales.Fast(state)).Replace(Written(unknowns, solved.Values));
            if (system.Scales.Moves(rate) || ring.TryRead(rate) is not { } exact) continue;
            if (system.Samples.WhereNotZero(exact.Above, ring) is not { } point) continue;
            return new($"What is given for {names} is no equilibrium of the fast system: {state} is not at rest at "
                + $"{point.Describe(system.Samples.Axes)}.");
        }
        return new($"The fast system has no equilibrium with what is given for {names}.");
    }
}
