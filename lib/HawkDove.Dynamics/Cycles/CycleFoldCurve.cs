namespace HawkDove.Dynamics;

/// <summary>
/// Folds of cycles against two parameters. One more equation, g = 0, says that the shooting matrix is
/// singular; g comes from that matrix bordered by its approximate null vectors (Govaerts, Numerical
/// Methods for Bifurcations of Dynamical Equilibria, chapter 4).
/// </summary>
internal sealed record CycleFoldCurve(Field Source, Interval[] Ranges, double[] Typical)
    : CycleCurve(Source, Ranges, Typical)
{
    /// <summary>
    /// Nearer to grazing than this share of the swing, the curve is too ill-conditioned.
    /// </summary>
    public const double LeastDepth = 2e-3;

    /// <summary>
    /// Below this extent, near a Bautin point, g is so flat that it needs a central difference.
    /// </summary>
    private const double SmallExtent = 0.7;

    /// <summary>
    /// The steps of the differences: the central one as a share of the extent, and the forward one.
    /// </summary>
    private const double CentralStep = 3e-4, ForwardStep = 1e-5;

    /// <summary>The sizes of the first cycle to try beside a Bautin point, in turn.</summary>
    private static readonly double[] FirstSizes = [0.08, 0.032, 0.0128];

    public override bool CanEstimate => false;
    public override int TestCount => 0;
    public override double SmallestExtent => 0.075;

    /// <summary>
    /// The fold of cycles near a Bautin point, its tangent pointing away from that point.
    /// </summary>
    public static Node? AtBautin(Equilibrium bautin, Interval[] ranges, double[] typical)
    {
        CycleCurve Create(Field field) => new CycleFoldCurve(field, ranges, typical);
        var tries =
            from size in FirstSizes
            from range in ranges
            let small = CycleBirth.AtHopf(bautin, range, typical, size)
            where small is not null
            select CycleStart.On((Cycle)small.Solution!, ranges, Create, small.Tangent[..^1]);
        return tries.FirstOrDefault(node => node is not null);
    }

    public override StopReason? Ends(IReadOnlyList<Node> nodes)
    {
        static double Depth(Node node) => Math.Abs(Contact.Nearest((Cycle)node.Solution!)?.Share ?? 1);
        var depth = Depth(nodes[^1]);
        return depth < LeastDepth && depth < Depth(nodes[^2]) ? StopReason.Grazing : base.Ends(nodes);
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        var size = Size;
        var m = FirstParameter;
        var weights = Weights(z);
        if (NullVectors(matrix, weights) is not var (v, w)) return false;
        residual[m] = v[m];

        // The gradient of g is -w·F''(v, ·). Second derivatives commute, so one more Jacobian,
        // a little way along v, gives all of it.
        double[]? Jacobian(double shift)
        {
            if (shift == 0) return matrix;
            double[] moved = [.. z];
            var other = new double[matrix.Length];
            for (var j = 0; j < m; j++) moved[j] += shift * v[j] / weights[j];
            Project(moved);
            return Assemble(moved, new double[size], other) is null ? null : other;
        }
        var isSmall = Extent < SmallExtent;
        var ahead = isSmall ? CentralStep * Extent : ForwardStep;
        var behind = isSmall ? -ahead : 0;
        if (Jacobian(ahead) is not { } upper || Jacobian(behind) is not { } lower) return false;
        for (var i = 0; i < m; i++)
        {
            for (var j = 0; j < size; j++)
                matrix[m * size + j] -= w[i] * (upper[i * size + j] - lower[i * size + j]) / (ahead - behind);
        }
        return true;
    }

    /// <summary>
    /// The right and left null vectors of the scaled matrix, each followed by g. Inverse iteration
    /// gives borders with which g is the smallest singular value, with a sign.
    /// </summary>
    private (double[] Right, double[] Left)? NullVectors(double[] matrix, double[] weights)
    {
        var size = Size;
        var m = FirstParameter;
        var lu = new Lu<double>(m + 1);
        (double[] Right, double[] Left)? Bordered(double[] right, double[] left)
        {
            for (var i = 0; i < m; i++)
            {
                for (var j = 0; j < m; j++) lu.Matrix[i * (m + 1) + j] = matrix[i * size + j] / weights[j];
                lu.Matrix[i * (m + 1) + m] = left[i];
                lu.Matrix[m * (m + 1) + i] = right[i];
            }
            lu.Matrix[^1] = 0;
            if (!lu.Factor()) return null;
            var v = Dense.Axis(m + 1, m);
            var w = Dense.Axis(m + 1, m);
            lu.Solve(v);
            lu.SolveTransposed(w);
            return (v, w);
        }

        // Any borders without a pattern will do at first.
        var first = Bordered(
            [.. Enumerable.Range(0, m).Select(i => Math.Cos(i * i))],
            [.. Enumerable.Range(0, m).Select(i => Math.Sin(i * i + 1))]);
        return first is { } rough ? Bordered(Dense.Unit(rough.Right[..m]), Dense.Unit(rough.Left[..m])) : null;
    }
}
