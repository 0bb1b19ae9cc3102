namespace HawkDove.Dynamics;

/// <summary>
/// Equilibria with a zero eigenvalue, against two parameters: J v = 0, with v normalised against
/// <see cref="Right"/>. These are folds; or, if v leads into absent states, transcritical points.
/// </summary>
internal sealed record SingularCurve : SteadyCurve
{
    private const int CuspTest = 0;

    /// <summary>
    /// A smaller entry of the unit null vector is rounding error: that state stays absent.
    /// </summary>
    private const double Negligible = 1e-7;

    /// <summary>The rounding error of the tests, which are products of unit vectors.</summary>
    private const double TestNoise = 1e-12;

    private SingularCurve(Equilibrium start, Interval[] ranges, double[] typical)
        : base(start, ranges, typical)
    {
        var svd = start.Jacobian.Svd();
        Right = svd.VT.Row(N - 1).ToArray();
        Left = svd.U.Column(N - 1).ToArray();
        Invades = Absent.Any(i => Math.Abs(Right[i]) > Negligible);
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

    /// <summary>
    /// The fold's quadratic coefficient w·B(v, v), zero at a cusp; and w·v, zero at a
    /// Bogdanov-Takens point.
    /// </summary>
    public override double Test(Node node, int test)
    {
        var v = node.Z[N..(2 * N)];
        var w = LeftVector(node);
        if (test != CuspTest) return Dense.Dot(w, v);
        Load(node.Z);
        var product = Bilinear(node.Z, v);
        return Enumerable.Range(0, N).Sum(j => v[j] * Dense.Dot(w, product.AsSpan((1 + j) * N, N)));
    }

    public override double Noise(Node node) => TestNoise;

    public override PointKind? Classify(int test, Node before, Node at, Node after) =>
        test == CuspTest ? PointKind.Cusp : PointKind.BogdanovTakens;

    public override Node Anchor(Node node, Corrector corrector)
    {
        var v = node.Z[N..(2 * N)];
        var right = Dense.Times(1 / Dense.Dot(v, v), v);
        return node with { Curve = this with { Right = right, Left = Invades ? Left : LeftVector(node) } };
    }

    /// <summary>
    /// The unit left null vector, pointing as the last did: from the transposed bordered system.
    /// </summary>
    private double[] LeftVector(Node node)
    {
        var lu = new Lu<double>(N + 1);
        var jacobian = ((Equilibrium)node.Solution!).Jacobian;
        var w = Dense.Axis(N + 1, N);
        for (var i = 0; i < N; i++)
        {
            for (var j = 0; j < N; j++) lu.Matrix[i * (N + 1) + j] = jacobian[j, i];
            lu.Matrix[i * (N + 1) + N] = Right[i];
            lu.Matrix[N * (N + 1) + i] = Left[i];
        }
        if (!lu.Factor()) return Left;
        lu.Solve(w);
        return Dense.Unit(w[..N]);
    }
}
