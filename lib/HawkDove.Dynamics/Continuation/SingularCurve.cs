namespace HawkDove.Dynamics;

/// <summary>
/// Equilibria with a zero eigenvalue, against two parameters: J v = 0, with v normalised against <see cref="Right"/>.
/// These are folds; or, if the null vector leads into absent states, transcritical points.
/// </summary>
internal sealed record SingularCurve : SteadyCurve
{
    private const int CuspTest = 0;

    private SingularCurve(Equilibrium start, Interval[] ranges, double[] typical) : base(start, ranges, typical)
    {
        var svd = start.Jacobian.Svd();
        (Right, Left) = (svd.VT.Row(N - 1).ToArray(), svd.U.Column(N - 1).ToArray());
        Invades = Absent.Any(i => Math.Abs(Right[i]) > 1e-7);
    }

    public bool Invades { get; }
    public override int Size => 2 * N + 2;
    public override int TestCount => Invades ? 0 : 2;
    private double[] Right { get; init; }
    private double[] Left { get; init; }

    public static Node? Start(Equilibrium at, Interval[] ranges, double[] typical)
    {
        var curve = new SingularCurve(at, ranges, typical);
        return curve.Begin(at, curve.Right);
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        Product(z, N, N, residual, matrix);
        residual[2 * N] = Dense.Dot(Right, z.AsSpan(N, N)) - 1;
        Right.CopyTo(matrix, 2 * N * Size + N);
        return true;
    }

    /// <summary>The fold's quadratic coefficient w·B(v, v), zero at a cusp; and w·v, zero at a Bogdanov-Takens point.</summary>
    public override double Test(Node node, int test)
    {
        var (v, w) = (node.Z[N..(2 * N)], LeftVector(node));
        if (test != CuspTest) return Dense.Dot(w, v);
        Load(node.Z);
        var product = Bilinear(node.Z, v);
        return Enumerable.Range(0, N).Sum(j => v[j] * Dense.Dot(w, product.AsSpan((1 + j) * N, N)));
    }

    public override double Noise(Node node) => 1e-12;

    public override PointKind? Classify(int test, Node before, Node at, Node after) => test == CuspTest ? PointKind.Cusp : PointKind.BogdanovTakens;

    public override Node Anchor(Node node, Corrector corrector)
    {
        var v = node.Z[N..(2 * N)];
        return node with { Curve = this with { Right = Dense.Times(1 / Dense.Dot(v, v), v), Left = Invades ? Left : LeftVector(node) } };
    }

    /// <summary>The unit left null vector, pointing the same way as the last one: from the transposed bordered system.</summary>
    private double[] LeftVector(Node node)
    {
        var (lu, jacobian, w) = (new Lu<double>(N + 1), ((Equilibrium)node.Solution!).Jacobian, Corrector.Axis(N + 1, N));
        for (var i = 0; i < N; i++)
        {
            for (var j = 0; j < N; j++) lu.Matrix[i * (N + 1) + j] = jacobian[j, i];
            (lu.Matrix[i * (N + 1) + N], lu.Matrix[N * (N + 1) + i]) = (Right[i], Left[i]);
        }
        if (!lu.Factor()) return Left;
        lu.Solve(w);
        return Dense.Unit(w[..N]);
    }
}
