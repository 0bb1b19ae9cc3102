namespace HawkDove.Dynamics;

/// <summary>
/// Starts for orbits that swing more widely, or less, than a known attractor. Cycles lie one inside
/// another, and beside a fold they attract too weakly to be reached from far away.
/// </summary>
internal static class Rings
{
    /// <summary>The sizes of the rings, as multiples of a known cycle's.</summary>
    private static readonly double[] BesideCycle = [0.3, 1.7];

    /// <summary>Those round a focus, or a cycle that is smaller, in each state's typical size.</summary>
    private static readonly double[] RoundFocus = [1, 3, 9, 27];

    /// <summary>The unit for a density: this many e-folds, downwards, where the rates stay moderate.</summary>
    private const double Folds = -1.0 / 3;

    /// <param name="stable">An attractor.</param>
    /// <param name="known">All the solutions at about its parameter values.</param>
    /// <param name="typical">A typical size of each state.</param>
    public static IEnumerable<Model> Around(Solution stable, List<Solution> known, double[] typical)
    {
        var field = (stable as Cycle)?.Curve.Field ?? Field.Logarithmic(stable.Model);
        var point = (stable as Cycle)?.Z[..field.Size] ?? field.ToWorking(stable.Model.State);
        var centre = stable is Cycle cycle ? Centre(cycle, known, field) : point;
        var (low, high) = (stable as Cycle)?.Bounds ?? (point, point);
        var swings = Dense.Add(high, -1, low);
        Model At(double size, double[] radius) => stable.Model.At(field.ToState(Dense.Add(centre, size, radius)));

        // A density that is zero stays so.
        double Unit(double size, int i) =>
            field.IsLogarithm[i] ? Folds : stable.Model.Domain.IsDensity(i) ? 0 : Math.Max(size, swings[i]);
        double[] units = [.. typical.Select(Unit)];
        if (stable is Equilibrium rest) return rest.Frequency == 0 ? [] : RoundFocus.Select(size => At(size, units));

        var reach = units.Zip(swings, (unit, swing) => unit == 0 ? 0 : Math.Abs(swing / unit)).Max();
        return BesideCycle.Select(size => At(size, Dense.Add(point, -1, centre)))
            .Concat(RoundFocus.Where(size => size > reach).Select(size => At(size, units)));
    }

    /// <summary>The equilibrium that the cycle surrounds; failing that, the middle of its extremes.</summary>
    private static double[] Centre(Cycle cycle, List<Solution> known, Field field)
    {
        var (low, high) = cycle.Span;
        bool IsInside(Solution rest) => rest.State.Select((x, i) => low[i] <= x && x <= high[i]).All(inside => inside);
        return known.OfType<Equilibrium>().FirstOrDefault(IsInside) is { } focus
            ? field.ToWorking(focus.Model.State)
            : Dense.Times(0.5, Dense.Add(cycle.Bounds.Low, 1, cycle.Bounds.High));
    }
}
