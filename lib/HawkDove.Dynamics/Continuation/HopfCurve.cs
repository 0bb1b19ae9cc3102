using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>
/// Hopf points against two parameters: J v = w and J w = -κ v, where κ = ω². Unlike the complex
/// eigenproblem, this stays regular at κ = 0, so the curve runs right into a Bogdanov-Takens point.
/// </summary>
internal sealed record HopfCurve : SteadyCurve
{
    /// <summary>κ is measured in this share of the scaled Jacobian's squared norm.</summary>
    private const double KappaUnit = 1e-6;

    /// <summary>At a smaller κ, in that unit, the Lyapunov coefficient has no value.</summary>
    private const double LeastKappa = 1e-9;

    /// <summary>
    /// At a zero the coefficient falls below this share of its neighbours; at a pole it doesn't.
    /// </summary>
    private const double ZeroShare = 1e-4;

    /// <summary>
    /// Steps cover this share of the way to κ = 0, down to the shortest, so that a Bautin point near
    /// it is not missed.
    /// </summary>
    private const double Approach = 0.8, ShortestApproach = 1e-3;

    private HopfCurve(Equilibrium start, Interval[] ranges, double[] typical)
        : base(start, ranges, typical) { }

    public override int Size => 3 * N + 3;
    public override int TestCount => 1;
    public override int LimitCount => Sides.Length + 1;
    private int Kappa => 3 * N;

    /// <summary>v is fixed within its plane by Along·v = 1 and Across·v = 0.</summary>
    private double[] Along { get; init; } = [];
    private double[] Across { get; init; } = [];

    /// <summary>From a Hopf point, or with frequency 0 from a Bogdanov-Takens point.</summary>
    public static Node? Start(Equilibrium at, double frequency, Interval[] ranges, double[] typical)
    {
        var scaled = new ScaledJacobian(at, typical);
        var jacobian = scaled.Matrix;
        var n = at.State.Count;
        var kappa = frequency * frequency;
        var plane = (jacobian * jacobian + kappa * Matrix<double>.Build.DenseIdentity(n)).Svd().VT;

        // Of the two vectors that span the critical plane, the one that the Jacobian turns more.
        double Turning(Vector<double> x) => (jacobian * x - x.DotProduct(jacobian * x) * x).L2Norm();
        var turned = new[] { plane.Row(n - 1), plane.Row(n - 2) }.MaxBy(Turning)!;
        var v = scaled.Unscaled(turned);
        var w = scaled.Unscaled(jacobian * turned);
        var curve = new HopfCurve(at, ranges, typical).Normalised(v, w, scaled.Units);
        var node = curve.Begin(at, [.. v, .. w, kappa]);
        return frequency == 0 && node?.Tangent[curve.Kappa] < 0 ? node.Reversed : node;
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        var v = N;
        var w = 2 * N;
        Product(z, v, N, residual, matrix);
        Product(z, w, 2 * N, residual, matrix);
        for (var i = 0; i < N; i++)
        {
            residual[N + i] -= z[w + i];
            matrix[(N + i) * Size + w + i] = -1;
            residual[2 * N + i] += z[Kappa] * z[v + i];
            matrix[(2 * N + i) * Size + v + i] = z[Kappa];
            matrix[(2 * N + i) * Size + Kappa] = z[v + i];
        }
        residual[3 * N] = Dense.Dot(Along, z.AsSpan(v, N)) - 1;
        Along.CopyTo(matrix, 3 * N * Size + v);
        residual[3 * N + 1] = Dense.Dot(Across, z.AsSpan(v, N));
        Across.CopyTo(matrix, (3 * N + 1) * Size + v);
        return true;
    }

    public override double Test(Node node, int test) => ScaledKappa(node) > LeastKappa
        ? ((Equilibrium)node.Solution!).Lyapunov?.Value ?? double.NaN
        : double.NaN;

    /// <summary>
    /// A coefficient that is zero all along the curve, as in a conservative system, marks no
    /// points.
    /// </summary>
    public override double Noise(Node node) => ((Equilibrium)node.Solution!).Lyapunov?.Error ?? 0;

    /// <summary>
    /// The coefficient also changes sign through a pole, where another eigenvalue is zero.
    /// </summary>
    public override PointKind? Classify(int test, Node before, Node at, Node after)
    {
        var beside = Math.Min(Math.Abs(Test(before, 0)), Math.Abs(Test(after, 0)));
        return Math.Abs(Test(at, 0)) <= ZeroShare * beside + Noise(at) ? PointKind.Bautin : null;
    }

    public override double Limit(Node node, int limit) =>
        limit < Sides.Length ? base.Limit(node, limit) : -ScaledKappa(node);

    public override double LongestStep(Node node) => node.Tangent[Kappa] < 0
        ? Math.Max(-Approach * node.Z[Kappa] / node.Tangent[Kappa], ShortestApproach)
        : double.PositiveInfinity;

    public override Crossing Cross(Node node, int limit, Corrector corrector) => limit < Sides.Length
        ? base.Cross(node, limit, corrector)
        : Crossing.End(PointKind.BogdanovTakens, StopReason.BogdanovTakens);

    public override Node Anchor(Node node, Corrector corrector)
    {
        var units = ScaledJacobian.UnitsAt(node.Z, Typical);
        return node with { Curve = Normalised(node.Z[N..(2 * N)], node.Z[(2 * N)..(3 * N)], units) };
    }

    private double ScaledKappa(Node node) =>
        node.Z[Kappa] / Math.Pow(new ScaledJacobian((Equilibrium)node.Solution!, Typical).Rate, 2) / KappaUnit;

    private HopfCurve Normalised(double[] v, double[] w, double[] units)
    {
        v = ScaledJacobian.Scaled(v, units);
        w = ScaledJacobian.Scaled(w, units);
        var along = Dense.Times(1 / Dense.Dot(v, v), v);
        var across = Dense.Unit(Dense.Add(w, -Dense.Dot(along, w), v));
        return this with
        {
            Along = ScaledJacobian.Scaled(along, units),
            Across = ScaledJacobian.Scaled(across, units),
        };
    }
}
