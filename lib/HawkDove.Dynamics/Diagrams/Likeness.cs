namespace HawkDove.Dynamics;

/// <summary>Tells whether two computed solutions are one.</summary>
internal static class Likeness
{
    public static bool Same(Solution a, Solution b, IEnumerable<Interval> ranges, double tolerance) => Distance(a, b, ranges) <= tolerance;

    /// <summary>The largest relative difference in the varied parameters, the states' extremes, and the period of b against so many turns of a.</summary>
    public static double Distance(Solution a, Solution b, IEnumerable<Interval> ranges, int turns = 1)
    {
        var distance = ranges.Select(range => Math.Abs(a[range.Symbol] - b[range.Symbol]) / range.Width).Append(0).Max();
        if (a is Cycle first && b is Cycle second) distance = Math.Max(distance, Math.Abs(Math.Log(turns * first.Period / second.Period)));
        var floor = 0.1 * a.Model.States.Max(state => Math.Max(Math.Abs(a.Max(state)), Math.Abs(a.Min(state)))) + 1e-3;
        return a.Model.States.Aggregate(distance, (most, state) => Math.Max(most,
            Math.Max(Math.Abs(a.Max(state) - b.Max(state)), Math.Abs(a.Min(state) - b.Min(state))) / (Math.Abs(a.Max(state)) + floor)));
    }
}
