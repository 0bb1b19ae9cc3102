namespace HawkDove.Dynamics;

/// <summary>A value for every state, parameter and total of a complete model, and for time.</summary>
internal sealed class Sample(Dictionary<string, double> values)
{
    public double this[Expr formula] => formula is Symbol symbol
        ? values[symbol.Name]
        : formula.Tape.Evaluate(each => values[each.Name]);

    /// <summary>A number to three digits, as a note gives it.</summary>
    public static string Rough(double value) => Text.Number(value == 0 ? 0 : Scalar.Rounded(value, 3));

    public double[] Outputs(Tape tape)
    {
        var all = tape.Values(symbol => values[symbol.Name]);
        return Array.ConvertAll(tape.Outputs, output => all[output]);
    }

    public Sample With(IEnumerable<(Symbol Symbol, double Value)> changes)
    {
        var changed = new Dictionary<string, double>(values);
        foreach (var (symbol, value) in changes) changed[symbol.Name] = value;
        return new(changed);
    }

    public string Describe(IEnumerable<Symbol> symbols) =>
        string.Join(", ", symbols.Select(symbol => $"{symbol} = {Rough(this[symbol])}"));
}
