namespace HawkDove.Dynamics;

/// <summary>Where a cycle comes nearest to grazing: an extreme of one switch's expression.</summary>
/// <param name="Guard">The switch.</param>
/// <param name="Time">When the extreme is reached.</param>
/// <param name="Side">1 for the least value, -1 for the greatest.</param>
/// <param name="Value">The extreme.</param>
/// <param name="Swing">The expression's range over the cycle.</param>
internal sealed record Contact(int Guard, double Time, int Side, double Value, double Swing)
{
    public double Share => Value / Swing;

    /// <summary>Null if no switch depends on the state.</summary>
    public static Contact? Nearest(Cycle cycle)
    {
        var equations = cycle.Model.Equations;
        Contact[] Extremes(int guard)
        {
            var (low, high) = cycle.Orbit.Extremes(cycle.Orbit.Reader(equations.Guards[guard]));
            var swing = high.Value - low.Value;
            return [new(guard, low.At, 1, low.Value, swing), new(guard, high.At, -1, high.Value, swing)];
        }
        return Enumerable.Range(0, equations.Guards.Length)
            .Where(guard => equations.Moves[guard])
            .SelectMany(Extremes)
            .Where(contact => contact.Swing > 0)
            .MinBy(contact => Math.Abs(contact.Share));
    }
}
