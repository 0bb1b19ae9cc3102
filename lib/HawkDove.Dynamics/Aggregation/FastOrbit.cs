namespace HawkDove.Dynamics;

/// <summary>
/// Simulates a fast system, which is a test of its equilibria that owes nothing to algebra.
/// </summary>
internal static class FastOrbit
{
    /// <summary>
    /// An orbit has arrived within this share of its distance from the origin and from its start.
    /// </summary>
    private const double Near = 1e-3;

    /// <summary>
    /// The first leg lasts for so many times of decay, and each later one ten times as long, since
    /// an orbit may linger far from its end.
    /// </summary>
    private const double FirstLeg = 20, Growth = 10;

    private const int Legs = 4;

    private static readonly SolverOptions Options = new() { Tolerance = 1e-7, MaxSteps = 5000 };

    /// <summary>
    /// Whether two values of the moving states are the same, on the scale of a point's own.
    /// </summary>
    public static bool AreSame(
        IEnumerable<double> a, IEnumerable<double> b, IEnumerable<double> sizes) =>
        a.Zip(b, sizes).All(each =>
            Math.Abs(each.First - each.Second) <= Near * Math.Max(
                Math.Abs(each.First), Math.Abs(each.Third)));

    /// <summary>
    /// Whether the fast system goes from a point to an equilibrium that attracts there; null if the
    /// orbit could not be followed for long enough to tell.
    /// </summary>
    public static bool? Reaches(FastSystem system, Sample from, FastEquilibrium rest)
    {
        var target = rest.ValuesAt(from);
        var fast = system.Model.IsAutonomous
            ? system.Model
            : system.Model.Replace(Algebra.Time, Graph.Hidden("time", 0));
        double Value(Symbol symbol) => from[symbol.Name.StartsWith('#') ? Algebra.Time : symbol];
        var model = fast.At([.. fast.States.Select(Value)], [.. fast.Parameters.Select(Value)]);
        var sizes = model.State.Select(x => x == 0 ? Dense.Largest(model.State) : x).ToArray();
        var duration = FirstLeg / rest.At(from).Rate;
        for (var leg = 0; leg < Legs && !AreSame(target, model.State, sizes); leg++)
        {
            try
            {
                model = model.Advance(duration, Options).Model;
            }
            catch (SolverException)
            {
                return null;
            }
            duration *= Growth;
        }
        return AreSame(target, model.State, sizes);
    }
}
