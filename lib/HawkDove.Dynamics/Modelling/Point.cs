namespace HawkDove.Dynamics;

/// <summary>A state of a model, with the parameter values at which it was computed.</summary>
public class Point
{
    internal Point(Model model, double time = 0) => (Model, Time) = (model, time);

    /// <summary>The model at these parameter values, starting from this state.</summary>
    public Model Model { get; }

    /// <summary>The time, for a point of an orbit.</summary>
    public double Time { get; }

    /// <summary>The values of the states, in the model's order.</summary>
    public IReadOnlyList<double> State => Model.State;

    /// <summary>
    /// Whether no density is negative, counting any that a conserved total has eliminated.
    /// </summary>
    public bool IsFeasible
    {
        get
        {
            for (var i = 0; i < Model.State.Length; i++)
            {
                if (Model.State[i] < 0 && Model.Equations.States[i].IsPositive) return false;
            }
            return Model.Remainders.Length == 0 || !Model.Remainders.Any(density => density.IsNegativeAt(this));
        }
    }

    /// <summary>The value of a state, a parameter, or any expression in them.</summary>
    /// <exception cref="InputException">The expression has a symbol that the model lacks.</exception>
    public double this[Expr quantity] =>
        quantity is Symbol symbol ? Value(symbol) : quantity.Tape.Evaluate(Value);

    /// <summary>The value of the state or parameter with this name.</summary>
    public double this[string name] => Value(Model.Find(name));

    /// <summary>The states and their values.</summary>
    public override string ToString() =>
        string.Join(", ", Model.States.Zip(State, (state, value) => $"{state} = {Text.Number(value)}"));

    private double Value(Symbol symbol) =>
        symbol == Algebra.Time ? Time : Model.Value(symbol.Name) ?? Value(Model.Find(symbol.Name));
}
