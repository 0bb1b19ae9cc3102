namespace HawkDove.Dynamics;

/// <summary>The nodes of a cycle: its unknowns, a tangent on them, and a hint for each segment.</summary>
internal sealed record Mesh(double[] Z, double[] Tangent, Hint[] Hints)
{
    /// <summary>A segment that magnifies an error more than this is split.</summary>
    public const double MostGrowth = 25;

    /// <summary>
    /// So is one that takes more than this share of the period, which keeps three nodes.
    /// </summary>
    private const double LongestShare = 0.45;

    /// <summary>
    /// Two segments merge if together they stay below these: well short of being split again.
    /// </summary>
    private const double MergedShare = 0.3, MergedGrowth = 6;

    /// <summary>
    /// The shooting matrix is dense, so its size is limited; but not below this many nodes.
    /// </summary>
    private const int MostUnknowns = 300, NodesAlwaysAllowed = 12;

    /// <summary>
    /// The same cycle on a better mesh; null if this one will do. With a growth of 0, every segment
    /// is halved.
    /// </summary>
    public static Node? Adapt(Node node, Corrector corrector, double mostGrowth)
    {
        var curve = (CycleCurve)node.Curve;
        var cycle = (Cycle)node.Solution!;
        if (cycle.Shots.Length != curve.Count) return null;
        if (Rebuild(curve, node.Z, node.Tangent, cycle.Shots, mostGrowth) is not { } mesh) return null;

        double Lengthening(int i) =>
            curve.Duration(node.Z, i) * node.Tangent[i * curve.Stride + curve.Field.Size];
        var periodSlope = Enumerable.Range(0, curve.Count).Sum(Lengthening) / cycle.Period;
        var next = curve.Around(mesh.Z, mesh.Hints, cycle.Outline.Low, cycle.Outline.High);
        return corrector.Correct(next, mesh.Z, next.Forwards(mesh.Z, mesh.Tangent, periodSlope)).Node;
    }

    /// <summary>
    /// Adds and removes nodes, so that no segment magnifies an error much and none is wasted.
    /// The tangent is zero on new nodes. Null if nothing changes.
    /// </summary>
    public static Mesh? Rebuild(CycleCurve curve, double[] z, double[] tangent, Shot[] shots, double mostGrowth)
    {
        var stride = curve.Stride;
        var period = curve.Period(z);
        var growth = Array.ConvertAll(shots, shot => Growth(curve, shot));
        var room = Math.Max(NodesAlwaysAllowed, MostUnknowns / stride) - curve.Count;
        var hasChanged = false;
        List<double> nodes = [], slopes = [];
        List<Hint> hints = [];
        void Add(ReadOnlySpan<double> u, double duration, ReadOnlySpan<double> slope, Hint hint)
        {
            nodes.AddRange([.. u, Math.Log(duration)]);
            slopes.AddRange(slope);
            hints.Add(hint);
        }
        bool Splits(int i) =>
            room > 0 && (growth[i] > mostGrowth || curve.Duration(z, i) > LongestShare * period);
        bool MergesWithNext(int i) => mostGrowth > 0 && i + 1 < curve.Count
            && growth[i] * growth[i + 1] < MergedGrowth
            && curve.Duration(z, i) + curve.Duration(z, i + 1) < MergedShare * period;

        curve.Load(z);
        for (var i = 0; i < curve.Count; i++)
        {
            var u = z.AsSpan(i * stride, stride - 1);
            var slope = tangent.AsSpan(i * stride, stride);
            var duration = curve.Duration(z, i);
            var hint = shots[i].Hint;
            if (Splits(i) && curve.Shooting.Shoot(u, duration / 2, hint, curve.Moving) is { } half)
            {
                Add(u, duration / 2, slope, hint);
                Add(half.End, duration / 2, new double[stride], default);
                room--;
                hasChanged = true;
            }
            else if (MergesWithNext(i))
            {
                i++;
                Add(u, duration + curve.Duration(z, i), slope, hint);
                room++;
                hasChanged = true;
            }
            else
            {
                Add(u, duration, slope, hint);
            }
        }
        if (!hasChanged) return null;
        var first = curve.FirstParameter;
        return new([.. nodes, .. z[first..]], [.. slopes, .. tangent[first..]], [.. hints]);
    }

    /// <summary>The unknowns for nodes at these times of an orbit. The last time is its end.</summary>
    public static double[] Along(int size, Func<int, double, double> coordinate, double[] times) =>
    [
        .. times[..^1].SelectMany((time, k) => Enumerable.Range(0, size)
            .Select(i => coordinate(i, time))
            .Append(Math.Log(times[k + 1] - time))),
    ];

    private static double Growth(CycleCurve curve, Shot shot)
    {
        var n = curve.Field.Size;
        var growth = 1.0;
        for (var j = 0; j < n; j++)
        {
            if (curve.Absent.Contains(j)) continue;
            for (var i = 0; i < n; i++)
            {
                var slope = Math.Abs(shot.Derivatives[j * n + i]);
                growth = Math.Max(growth, slope * curve.Amplitudes[j] / curve.Amplitudes[i]);
            }
        }
        return growth;
    }
}
