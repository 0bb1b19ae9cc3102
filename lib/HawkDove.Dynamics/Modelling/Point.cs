namespace HawkDove.Dynamics;

/// <summary>A state of a model, with the parameter values at which it was computed.</summary>
public class Point
{
    /// <summary>Subtraction gives a larger share of the total to twelve digits.</summary>
    private const double RareRemainder = 1e-4;

    internal Point(Model model, double time = 0) => (Model, Time) = (model, time);

    /// <summary>The model at these parameter values, starting from this state.</summary>
    public Model Model { get; }

    /// <summary>The time, for a point of an orbit.</summary>
    public double Time { get; }

    /// <summary>The values of the states, in the model's order.</summary>
    public IReadOnlyList<double> State => Model.State;

    /// <summary>
    /// Whether no density or share is negative, counting any that has no equation of its own.
    /// </summary>
    public bool IsFeasible => Model.Domain.Contains(Model.State);

    /// <summary>The value of a state, a parameter, or any expression in them.</summary>
    /// <exception cref="InputException">The expression has a symbol that the model lacks.</exception>
    public double this[Expr quantity] =>
        quantity is Symbol symbol ? Value(symbol) : Accurate(quantity).Tape.Evaluate(Value);

    /// <summary>The value of the state or parameter with this name.</summary>
    public double this[string name] => Model.Value(name) ?? Value(Model.Find(name));

    /// <summary>The states and their values.</summary>
    public override string ToString() =>
        string.Join(", ", Model.AllStates.Select(state => $"{state} = {Text.Number(this[state])}"));

    /// <summary>The quantity with the values of rare remainders in place of subtractions such as 1 − x.</summary>
    private Expr Accurate(Expr quantity)
    {
        foreach (var (remainder, value) in Model.Leftovers)
        {
            if (!(remainder.IsShare && Math.Abs(value) < RareRemainder * remainder.Size)) continue;
            quantity = Graph.Replace(remainder.Substituted([quantity]), [(remainder.Symbol, value)])[0];
        }
        return quantity;
    }

    private double Value(Symbol symbol) =>
        symbol == Algebra.Time ? Time : Model.Value(symbol.Name) ?? Value(Model.Find(symbol.Name));
}
