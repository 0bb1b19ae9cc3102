using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>
/// Hopf points against two parameters: J v = w and J w = -κ v, where κ = ω². Unlike the complex eigenproblem,
/// this stays regular at κ = 0, so the curve can be followed right into a Bogdanov-Takens point.
/// </summary>
internal sealed record HopfCurve : SteadyCurve
{
    private HopfCurve(Equilibrium start, Interval[] ranges, double[] typical) : base(start, ranges, typical) { }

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
        var (jacobian, n) = (at.Jacobian, at.State.Count);
        var plane = (jacobian * jacobian + frequency * frequency * Matrix<double>.Build.DenseIdentity(n)).Svd().VT;
        var v = new[] { plane.Row(n - 1), plane.Row(n - 2) }.MaxBy(x => (jacobian * x - x.DotProduct(jacobian * x) * x).L2Norm())!;
        var w = (jacobian * v).ToArray();
        var node = new HopfCurve(at, ranges, typical).Normalised(v.ToArray(), w).Begin(at, [.. v, .. w, frequency * frequency]);
        return frequency == 0 && node?.Tangent[3 * n] < 0 ? node.Reversed : node;
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        var (v, w) = (N, 2 * N);
        Product(z, v, N, residual, matrix);
        Product(z, w, 2 * N, residual, matrix);
        for (var i = 0; i < N; i++)
        {
            residual[N + i] -= z[w + i];
            residual[2 * N + i] += z[Kappa] * z[v + i];
            (matrix[(N + i) * Size + w + i], matrix[(2 * N + i) * Size + v + i], matrix[(2 * N + i) * Size + Kappa]) = (-1, z[Kappa], z[v + i]);
        }
        (residual[3 * N], residual[3 * N + 1]) = (Dense.Dot(Along, z.AsSpan(v, N)) - 1, Dense.Dot(Across, z.AsSpan(v, N)));
        Along.CopyTo(matrix, 3 * N * Size + v);
        Across.CopyTo(matrix, (3 * N + 1) * Size + v);
        return true;
    }

    public override double Test(Node node, int test) => Limit(node, Sides.Length) < -1e-9 ? ((Equilibrium)node.Solution!).LyapunovCoefficient ?? double.NaN : double.NaN;

    /// <summary>A coefficient that is zero all along the curve, as in a conservative system, marks no Bautin points.</summary>
    public override double Noise(Node node) => 1e-11 / Math.Pow(Dense.Largest(Typical), 2);

    /// <summary>The coefficient also changes sign through a pole, where another eigenvalue is zero.</summary>
    public override PointKind? Classify(int test, Node before, Node at, Node after) =>
        Math.Abs(Test(at, 0)) <= 1e-4 * Math.Min(Math.Abs(Test(before, 0)), Math.Abs(Test(after, 0))) + Noise(at) ? PointKind.Bautin : null;

    public override double Limit(Node node, int limit) =>
        limit < Sides.Length ? base.Limit(node, limit) : -node.Z[Kappa] / Math.Pow(((Equilibrium)node.Solution!).Jacobian.InfinityNorm(), 2) * 1e6;

    /// <summary>Steps shorten towards κ = 0, where the Lyapunov coefficient has no value, so that a Bautin point near it is not missed.</summary>
    public override double LongestStep(Node node) => node.Tangent[Kappa] < 0 ? Math.Max(-0.8 * node.Z[Kappa] / node.Tangent[Kappa], 1e-3) : double.PositiveInfinity;

    public override (PointKind?, Node?, StopReason) Cross(Node node, int limit, Corrector corrector) =>
        limit < Sides.Length ? base.Cross(node, limit, corrector) : (PointKind.BogdanovTakens, null, StopReason.BogdanovTakens);

    public override Node Anchor(Node node, Corrector corrector) => node with { Curve = Normalised(node.Z[N..(2 * N)], node.Z[(2 * N)..(3 * N)]) };

    private HopfCurve Normalised(double[] v, double[] w) =>
        this with { Along = Dense.Times(1 / Dense.Dot(v, v), v), Across = Dense.Unit(Dense.Add(w, -Dense.Dot(v, w) / Dense.Dot(v, v), v)) };
}
