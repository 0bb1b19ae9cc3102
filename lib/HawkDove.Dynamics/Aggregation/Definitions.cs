namespace HawkDove.Dynamics;

/// <summary>
/// Sorts the reader's pairs into names for totals and formulas for fast states, and checks their
/// symbols.
/// </summary>
internal sealed class Definitions
{
    private readonly TimeScales scales;
    private readonly (Symbol Symbol, Expr Formula)[] formulas;

    public Definitions(TimeScales scales, (Symbol Symbol, Expr Formula)[] pairs)
    {
        this.scales = scales;
        var model = scales.Model;
        if (pairs.CountBy(pair => pair.Symbol.Name)
            .FirstOrDefault(each => each.Value > 1).Key is { } repeated)
            throw new InputException($"{repeated} is defined twice.");
        foreach (var (symbol, formula) in pairs)
        {
            if (symbol == Algebra.Time || model.Has(symbol.Name)
                && (!scales.Moves(symbol) || Has(formula, symbol)))
            {
                throw new InputException(
                    $"The model already has {symbol}, so a total needs another name. A formula for "
                        + $"the fast equilibrium is for one of "
                        + $"{string.Join(", ", scales.Moving.AsEnumerable())}, and does not contain "
                        + "that state.");
            }
            if (Has(formula, scales.Small))
                throw new InputException(
                    $"The formula for {symbol} contains {scales.Small}. Give its limit at 0.");
        }
        formulas = Array.FindAll(pairs, pair => model.Has(pair.Symbol.Name));
        Totals = [.. pairs.Except(formulas).Select(pair => new SlowTotal(pair.Symbol, pair.Formula))];
        foreach (var (name, formula) in Totals)
        {
            if (formula.Symbols.FirstOrDefault(symbol => !model.Has(symbol.Name)) is { } stranger)
                throw new InputException($"The total {name} contains {stranger}, which is no state "
                    + "or parameter of the model.");
            if (name.IsPositive && model.Start[formula] < 0)
                throw new InputException(
                    $"The total {name} starts below zero, so declare it with State and not Positive.");
        }
    }

    public SlowTotal[] Totals { get; }

    /// <summary>The formulas for fast states, each with those that it uses written into it.</summary>
    public (Symbol State, Expr Value)[] Formulas(SlowTotal[] totals)
    {
        var model = scales.Model;
        bool IsKnown(Symbol symbol) =>
            symbol == Algebra.Time || model.Has(symbol.Name)
                || totals.Any(total => total.Name.Name == symbol.Name);
        var done = Array.ConvertAll(
            formulas, pair => (State: model.Find(pair.Symbol.Name), Value: pair.Formula));
        for (var i = 0; i < done.Length; i++)
        {
            var (state, value) = done[i];
            if (value.Symbols.FirstOrDefault(symbol => !IsKnown(symbol)) is { } stranger)
            {
                throw new InputException(
                    $"The formula for {state} contains {stranger}, which the model lacks. If that "
                        + $"is a total, add the pair ({stranger}, its formula) to the call.");
            }
            if (Has(value, state))
                throw new InputException($"The formulas define {state} in terms of itself.");
            done = Array.ConvertAll(done, other => (other.State, other.Value.Replace(state, value)));
        }
        return done;
    }

    private static bool Has(Expr formula, Symbol symbol) =>
        formula.Symbols.Any(each => each.Name == symbol.Name);
}
