namespace HawkDove.Dynamics;

/// <summary>
/// Folds of cycles against two parameters. One more equation, g = 0, says that the shooting matrix is singular; g comes from
/// that matrix bordered by its approximate null vectors (Govaerts, Numerical Methods for Bifurcations of Dynamical Equilibria, chapter 4).
/// </summary>
internal sealed record CycleFoldCurve(Field Source, Interval[] Ranges, double[] Typical) : CycleCurve(Source, Ranges, Typical)
{
    /// <summary>Nearer to grazing than this share of the swing, the curve is too ill-conditioned to follow. See <see cref="FoldCorner"/>.</summary>
    public const double LeastDepth = 2e-3;

    public override bool CanEstimate => false;
    public override int TestCount => 0;
    public override double SmallestSize => 0.03;

    public override StopReason? Ends(IReadOnlyList<Node> nodes) =>
        Contact.Nearest((Cycle)nodes[^1].Solution!) is { } now && Math.Abs(now.Share) < LeastDepth
        && Math.Abs(now.Share) < Math.Abs(Contact.Nearest((Cycle)nodes[^2].Solution!)!.Share) ? StopReason.Grazing : base.Ends(nodes);

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        var (size, m, weights) = (Size, FirstParameter, Weights(z));

        // Inverse iteration gives borders with which g is the smallest singular value of the scaled matrix, with a sign.
        var lu = new Lu<double>(m + 1);
        var (v, w) = (new double[m + 1], new double[m + 1]);
        for (var i = 0; i < m; i++) (v[i], w[i]) = (Math.Cos(i * i), Math.Sin(i * i + 1));
        for (var pass = 0; pass < 2; pass++)
        {
            for (var i = 0; i < m; i++)
            {
                for (var j = 0; j < m; j++) lu.Matrix[i * (m + 1) + j] = matrix[i * size + j] / weights[j];
                (lu.Matrix[i * (m + 1) + m], lu.Matrix[m * (m + 1) + i]) = (w[i], v[i]);
            }
            lu.Matrix[^1] = 0;
            if (!lu.Factor()) return false;
            (v, w) = (Corrector.Axis(m + 1, m), Corrector.Axis(m + 1, m));
            lu.Solve(v);
            lu.SolveTransposed(w);
            if (pass == 0) (v, w) = (Dense.Unit(v[..m]), Dense.Unit(w[..m]));
        }
        residual[m] = v[m];

        // The gradient of g is -w·F''(v, ·). Second derivatives commute, so one more Jacobian, a little way along v, gives all of it.
        // Near a Bautin point the gradient nearly vanishes, and needs a central difference.
        var (ahead, behind) = Extent < 0.7 ? (3e-4 * Extent, -3e-4 * Extent) : (1e-5, 0.0);
        double[]? Jacobian(double shift)
        {
            var (moved, other) = ((double[])z.Clone(), new double[matrix.Length]);
            for (var j = 0; j < m; j++) moved[j] += shift * v[j] / weights[j];
            Project(moved);
            return Assemble(moved, new double[size], other) is null ? null : other;
        }
        if (Jacobian(ahead) is not { } upper || (behind == 0 ? matrix : Jacobian(behind)) is not { } lower) return false;
        for (var i = 0; i < m; i++)
            for (var j = 0; j < size; j++) matrix[m * size + j] -= w[i] * (upper[i * size + j] - lower[i * size + j]) / (ahead - behind);
        return true;
    }
}
