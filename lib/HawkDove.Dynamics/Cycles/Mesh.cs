namespace HawkDove.Dynamics;

/// <summary>Adds and removes shooting nodes, so that no segment magnifies an error much and none is wasted.</summary>
internal static class Mesh
{
    public const double MostGrowth = 25;
    private const double LongestShare = 0.45, MergedShare = 0.3, MergedGrowth = 6;
    private const int MostUnknowns = 300;

    /// <summary>The same cycle on a better mesh; null if this one will do. With a growth of 0, every segment is halved.</summary>
    public static Node? Adapt(Node node, Corrector corrector, double mostGrowth)
    {
        var (curve, cycle) = ((CycleCurve)node.Curve, (Cycle)node.Solution!);
        if (cycle.Shots.Length != curve.Count || Rebuild(curve, node.Z, node.Tangent, cycle.Shots, mostGrowth) is not var (z, tangent, hints)) return null;
        var next = curve.Around(z, hints, cycle.Outline.Low, cycle.Outline.High);
        var periodSlope = Enumerable.Range(0, curve.Count).Sum(i => curve.Duration(node.Z, i) * node.Tangent[i * curve.Stride + curve.Field.Size]) / cycle.Period;
        return corrector.Correct(next, z, next.Forwards(z, tangent, periodSlope));
    }

    /// <summary>The new unknowns, the old tangent on the nodes that stay, and hints; null if nothing changes.</summary>
    public static (double[] Z, double[] Tangent, Hint[] Hints)? Rebuild(CycleCurve curve, double[] z, double[] tangent, Shot[] shots, double mostGrowth)
    {
        var (n, stride, count) = (curve.Field.Size, curve.Stride, curve.Count);
        var period = curve.Period(z);
        var growth = Array.ConvertAll(shots, shot => Growth(curve, shot));
        var (nodes, slopes, hints) = (new List<double>(), new List<double>(), new List<Hint>());
        var (room, changed) = (Math.Max(12, MostUnknowns / stride) - count, false);
        void Add(ReadOnlySpan<double> u, double duration, ReadOnlySpan<double> slope, Hint hint)
        {
            nodes.AddRange([.. u, Math.Log(duration)]);
            slopes.AddRange(slope);
            hints.Add(hint);
        }

        curve.Select(z);
        for (var i = 0; i < count; i++)
        {
            var (u, slope, duration, hint) = (z[(i * stride)..(i * stride + n)], tangent[(i * stride)..((i + 1) * stride)], curve.Duration(z, i), shots[i].Hint);
            if (room > 0 && (growth[i] > mostGrowth || duration > LongestShare * period) && curve.Shooting.Shoot(u, duration / 2, hint, curve.Moving) is { } half)
            {
                Add(u, duration / 2, slope, hint);
                Add(half.End, duration / 2, new double[stride], default);
                (room, changed) = (room - 1, true);
            }
            else if (mostGrowth > 0 && i + 1 < count && growth[i] * growth[i + 1] < MergedGrowth && duration + curve.Duration(z, i + 1) < MergedShare * period)
            {
                Add(u, duration + curve.Duration(z, ++i), slope, hint);
                (room, changed) = (room + 1, true);
            }
            else Add(u, duration, slope, hint);
        }
        return changed ? ([.. nodes, .. z[curve.FirstParameter..]], [.. slopes, .. tangent[curve.FirstParameter..]], [.. hints]) : null;
    }

    private static double Growth(CycleCurve curve, Shot shot)
    {
        var (n, growth) = (curve.Field.Size, 1.0);
        for (var j = 0; j < n; j++)
            for (var i = 0; i < n && !curve.Absent.Contains(j); i++)
                growth = Math.Max(growth, Math.Abs(shot.Derivatives[j * n + i]) * curve.Amplitudes[j] / curve.Amplitudes[i]);
        return growth;
    }
}
