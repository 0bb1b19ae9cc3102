namespace HawkDove.Dynamics;

/// <summary>Tells whether two computed solutions are one.</summary>
/// <param name="ranges">The parameters that vary.</param>
/// <param name="typical">A typical size of each state.</param>
internal sealed class Likeness(IReadOnlyList<Interval> ranges, double[] typical)
{
    /// <summary>Two solutions that were solved to full accuracy differ by less than this.</summary>
    public const double Exact = 1e-7;

    /// <summary>
    /// Differences in a state count relatively, down to this share of its typical size.
    /// </summary>
    private const double SmallState = 0.1;

    /// <summary>The largest relative difference of two states, with a floor under each size.</summary>
    public static double Distance(IReadOnlyList<double> a, IReadOnlyList<double> b, double[] floors)
    {
        var distance = 0.0;
        for (var i = 0; i < floors.Length; i++)
            distance = Math.Max(distance, Math.Abs(a[i] - b[i]) / (Math.Abs(a[i]) + floors[i] + double.Epsilon));
        return distance;
    }

    public bool Same(Solution a, Solution b, double tolerance = Exact) =>
        Outwardly(a, b, turns: 1) <= tolerance && Distance(a, b) <= tolerance;

    /// <summary>
    /// The largest relative difference in the varied parameters, the states' extremes, and the period
    /// of b against so many turns of a.
    /// </summary>
    public double Distance(Solution a, Solution b, int turns = 1)
    {
        var floors = Dense.Times(SmallState, typical);
        var (lowA, highA) = a.Span;
        var (lowB, highB) = b.Span;
        // A deep trough is known only as well as the peak is.
        var troughFloors = Dense.Add(floors, 1, Dense.Add(highA, -1, lowA));
        var states = Math.Max(Distance(highA, highB, floors), Distance(lowA, lowB, troughFloors));
        return Math.Max(Outwardly(a, b, turns), states);
    }

    /// <summary>The part of the distance that needs no orbit.</summary>
    private double Outwardly(Solution a, Solution b, int turns)
    {
        var distance = a.Turn > 0 && b.Turn > 0 ? Math.Abs(Math.Log(turns * a.Turn / b.Turn)) : 0;
        foreach (var range in ranges)
            distance = Math.Max(distance, Math.Abs(a[range.Symbol] - b[range.Symbol]) / range.Width);
        return distance;
    }
}
