namespace HawkDove.Dynamics;

/// <summary>Recognises the ways in which a branch of cycles comes to an end inside the parameter range.</summary>
internal static class CycleEnds
{
    public static StopReason? Reason(CycleCurve curve, IReadOnlyList<Node> nodes)
    {
        var (node, cycle, states) = (nodes[^1], (Cycle)nodes[^1].Solution!, Enumerable.Range(0, curve.Field.Size));
        var (low, high) = cycle.Outline;
        if (curve.Spread(node).Slope < 0 && states.All(i => high[i] - low[i] < 2.5 * curve.SmallestSize * curve.Scales[i])) return StopReason.Hopf;
        if (states.Any(i => curve.Field.IsLogarithm[i] ? high[i] > Math.Log(1e8 * curve.Typical[i]) : high[i] - low[i] > 1e6 * curve.Typical[i])) return StopReason.Unbounded;
        if (LoopsMerge(curve, (Cycle)nodes[^2].Solution!, cycle)) return StopReason.Merged;

        // The remaining ends are limits that the parameter approaches exponentially.
        bool Settled(Func<Cycle, bool> longAgo)
        {
            for (var k = nodes.Count - 2; k >= 0; k--)
            {
                if (curve.Ranges.Any(range => Math.Abs(nodes[k].Solution![range.Symbol] - cycle[range.Symbol]) > 1e-5 * range.Width)) return false;
                if (longAgo((Cycle)nodes[k].Solution!)) return true;
            }
            return false;
        }
        if (curve.Field.Logarithms.Any(i => high[i] < high.Max() - 6 && Settled(earlier => earlier.Outline.High[i] > high[i] + 1))) return StopReason.Merged;
        var growth = cycle.Period / nodes.Min(other => ((Cycle)other.Solution!).Period);
        return growth > 1e4 || (Settled(earlier => earlier.Period < cycle.Period / 1.15) && (growth > 30 || Dwells(curve, cycle))) ? StopReason.Homoclinic : null;
    }

    /// <summary>The mean distance between the first and the second half of a cycle, as a share of its size. It is small if they are two like loops.</summary>
    public static double LoopDistance(CycleCurve curve, Cycle cycle)
    {
        const int Samples = 16;
        return Enumerable.Range(0, Samples).Average(k => Dense.Largest(LoopGap(curve, cycle, 0.5 * k / Samples))) / Math.Min(1, curve.Extent);
    }

    private static double[] LoopGap(CycleCurve curve, Cycle cycle, double phase) => [.. curve.Scales.Select((scale, i) =>
        (cycle.Orbit.Coordinate(i)(phase * cycle.Period) - cycle.Orbit.Coordinate(i)((phase + 0.5) * cycle.Period)) / scale)];

    /// <summary>Whether the difference between the two loops of a doubled cycle has changed sign. Any cycle may be one, unless it is planar.</summary>
    private static bool LoopsMerge(CycleCurve curve, Cycle before, Cycle after) => curve.Field.Size > 2 && LoopGap(curve, after, 0) is var gap
        && (Dense.Dot(LoopGap(curve, before, 0), gap) < 0 || Dense.Largest(gap) < 1e-5 * curve.Extent)
        && Math.Min(LoopDistance(curve, before), LoopDistance(curve, after)) < 0.1;

    /// <summary>Whether the orbit nearly stops somewhere, other than beside a focus. In a canard explosion the period grows at a fixed parameter too.</summary>
    private static bool Dwells(CycleCurve curve, Cycle cycle)
    {
        const int Samples = 40;
        var states = cycle.Model.States;
        var path = Enumerable.Range(0, Samples + 1).Select(k => cycle.Orbit.At(cycle.Period * k / Samples).State).ToArray();
        double Gap(IReadOnlyList<double> a, IReadOnlyList<double> b) => Enumerable.Range(0, states.Count).Max(i => Math.Abs(a[i] - b[i]) / (cycle.Max(states[i]) - cycle.Min(states[i]) + 1e-9));
        var slowest = Enumerable.Range(0, Samples).MinBy(k => Gap(path[k], path[k + 1]));
        return Gap(path[slowest], path[slowest + 1]) <= 5e-4 && !(EquilibriumSearch.Near(cycle.Model, [.. path[slowest]], degenerate: false) is { } rest
            && rest.Eigenvalues[0].Imaginary != 0 && rest.Type != EquilibriumType.Saddle && Gap(rest.State, path[slowest]) < 0.02);
    }
}
