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

    /// <exception cref="InputException">A formula of the reader's is no equilibrium.</exception>
    /// <exception cref="UnsolvedException">An equation is beyond <see cref="Elimination"/>.</exception>
    public List<FastEquilibrium> Find()
    {
        Symbol[] unknowns = [.. moving.Where(state => !given.Any(each => each.State == state))];
        var elimination = new Elimination(system, unknowns);
        var found = new List<FastEquilibrium>();
        foreach (var side in system.Scales.Sides)
        {
            var solutions = Supports(side, unknowns)
                .SelectMany(each => elimination.Solve(each.Equations, each.Nonzero));
            var seen = new List<Fraction[]>();
            foreach (var (values, radicands) in solutions)
            {
                if (seen.Exists(values.SequenceEqual)) continue;
                seen.Add(values);
                var solved = Written(unknowns, values);
                var formulas = Array.ConvertAll(moving, state => Given(state).Replace(solved));
                found.Add(new(system, side, formulas, radicands));
            }
        }
        if (found.Count == 0 && given.Length > 0) throw NoEquilibrium(elimination, unknowns);
        return found;
    }

    /// <summary>
    /// A long denominator that the values share, as in migration among patches, is written once.
    /// </summary>
    private (Expr, Expr)[] Written(Symbol[] unknowns, Fraction[] values)
    {
        var writing = system.Writing;
        bool IsShared(Polynomial below) =>
            below.Count > LongestDenominator && values.Count(other => other.Below.Equals(below)) > 1;
        Expr Value(Fraction value) => IsShared(value.Below)
            ? writing.Of(value.Above) / writing.Of(value.Below).Named(@"\Sigma")
            : writing.Of(value);
        return [.. unknowns.Zip(values, (state, value) => ((Expr)state, Value(value)))];
    }

    private Expr Given(Expr formula) =>
        formula.Replace([.. given.Select(each => ((Expr)each.State, each.Value))]);

    private IEnumerable<(Polynomial[] Equations, Polynomial[] Nonzero)> Supports(
        TimeScales.Side side, Symbol[] unknowns)
    {
        var rates = Array.ConvertAll(side.Rates, rate => ring.Read(Given(rate)));
        var totals = system.Held.Select(held => ring.Read(Given(held.Sum) - held.Value)).ToArray();
        var needed = rates.Where((_, i) => !system.Redundant.Contains(moving[i])).ToArray();
        var states = Array.ConvertAll(moving, state => Polynomial.Atom(ring.Atom(state)));

        // A formula with a switch may well have one support here and another there.
        var isPiecewise = given.Any(each => Choices.AreIn(each.Value));
        bool CanBeAbsent(int i) =>
            unknowns.Contains(moving[i]) && !rates[i].IsZero
                && rates[i].Above.Over(states[i]) is not null;
        int[] optional = isPiecewise ? [] : [.. Enumerable.Range(0, moving.Length).Where(CanBeAbsent)];
        var denominators = rates.Concat(totals).Select(each => each.Below);
        if (optional.Length > MostOptional) throw new TooLongException();
        for (var absent = 0; absent < 1 << optional.Length; absent++)
        {
            int[] present = [.. optional.Where((_, k) => (absent >> k & 1) == 0)];
            var growth = Array.ConvertAll(present, i => rates[i] / states[i]);

            // The mean payoff cancels from the difference of two rates per head, which is then linear.
            var differences = growth.Skip(1).Select(each => each - growth[0]);
            var zeros = totals.Concat(differences).Concat(needed).Select(each => each.Above);
            yield return (
                [.. zeros, .. optional.Except(present).Select(i => states[i])],
                [.. present.Select(i => states[i]), .. denominators]);
        }
    }

    /// <summary>
    /// Names an equation that the reader's formulas fail, if they and the totals fix every state.
    /// </summary>
    private InputException NoEquilibrium(Elimination elimination, Symbol[] unknowns)
    {
        var names = string.Join(", ", given.Select(each => each.State));
        var totals = system.Held.Select(held => ring.Read(Given(held.Sum) - held.Value).Above);
        var solved = elimination.Solve(totals, []).FirstOrDefault();
        if (solved is null) return new($"What is given for {names} does not add up to the totals.");
        foreach (var state in moving)
        {
            var rate = Given(system.Scales.Fast(state)).Replace(Written(unknowns, solved.Values));
            if (system.Scales.Moves(rate) || ring.TryRead(rate) is not { } exact) continue;
            if (system.Zero.WhereNotZero(exact.Above) is not { } point) continue;
            return new($"What is given for {names} is no equilibrium of the fast system: {state} is "
                + $"not at rest at {point.Describe(system.Samples.Axes)}.");
        }
        return new($"The fast system has no equilibrium with what is given for {names}.");
    }
}
