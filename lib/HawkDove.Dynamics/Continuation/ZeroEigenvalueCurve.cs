namespace HawkDove.Dynamics;

/// <summary>
/// Equilibria with a zero eigenvalue, against two parameters: J v = 0, with v normalised against
/// <see cref="Normal"/>. These are folds; or, if v leads into absent states, transcritical points.
/// </summary>
internal sealed record ZeroEigenvalueCurve : SteadyCurve
{
    /// <summary>The error of the tests, which have no units. Most comes from locating the fold.</summary>
    public const double TestNoise = 1e-10;

    private const int CuspTest = 0;

    /// <summary>
    /// A smaller entry of the unit null vector is rounding error: that state stays absent.
    /// </summary>
    private const double Negligible = 1e-7;

    /// <summary>
    /// Over a step through a cusp, the parameters keep less than this share of their velocity.
    /// </summary>
    private const double Reversal = 0.1;

    private ZeroEigenvalueCurve(Equilibrium start, Interval[] ranges, double[] typical)
        : base(start, ranges, typical)
    {
        var jacobian = new ScaledJacobian(start, typical);
        var right = jacobian.Matrix.Svd().VT.Row(N - 1).ToArray();
        bool Fills(Remainder rest) =>
            Math.Abs(rest.Sum(jacobian.Unscaled(right))) > Negligible * rest.Sum(jacobian.Units);
        var entering = Array.FindAll(Absent, i => Math.Abs(right[i]) > Negligible);
        var fillsRemainder = Emptied.Any(each => Fills(each.Remainder));
        Invades = entering.Length > 0 || fillsRemainder;
        IsPopulation = fillsRemainder || entering.Any(i => start.Model.Amounts.Contains(start.Model.States[i]));
        Normal = ScaledJacobian.Scaled(right, jacobian.Units);
        Left = jacobian.Within(Absent, Emptied).Svd().U.Column(N - 1).ToArray();
        FirstVector = jacobian.Unscaled(right);
    }

    public bool Invades { get; }
    public override int Size => 2 * N + 2;
    public override int TestCount => Invades ? 0 : 2;
    private double[] FirstVector { get; }

    /// <summary>Whether what invades is a density or a share, and not a state of either sign.</summary>
    private bool IsPopulation { get; }

    /// <summary>v is fixed by Normal·v = 1.</summary>
    private double[] Normal { get; init; }

    /// <summary>The scaled left null vector at the last point, which gives the next its sign.</summary>
    private double[] Left { get; init; }

    public static Node? Start(Equilibrium at, Interval[] ranges, double[] typical)
    {
        var curve = new ZeroEigenvalueCurve(at, ranges, typical);
        return curve.Begin(at, curve.FirstVector);
    }

    /// <summary>The size of a fold's quadratic coefficient, from its equilibrium alone.</summary>
    public static double Curvature(Equilibrium fold, Interval[] ranges, double[] typical)
    {
        var curve = new ZeroEigenvalueCurve(fold, ranges, typical);
        double[] z = [.. fold.Model.State, .. curve.FirstVector, .. ranges.Select(range => fold[range.Symbol])];
        return Math.Abs(curve.Test(new(curve, z, z, fold), CuspTest));
    }

    /// <summary>
    /// Whether a state of either sign leaves zero here with no quadratic term, and so to both sides
    /// at once.
    /// </summary>
    public static bool IsPitchfork(Node node)
    {
        if (node.Curve is not ZeroEigenvalueCurve { Invades: true, IsPopulation: false } curve) return false;
        var jacobian = new ScaledJacobian((Equilibrium)node.Solution!, curve.Typical);
        var v = curve.RightVector(node, jacobian.Units);
        var w = jacobian.Matrix.Svd().U.Column(curve.N - 1).ToArray();
        return !(Math.Abs(curve.Quadratic(node, jacobian, v, w)) > TestNoise);
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        Product(z, N, N, residual, matrix);
        residual[2 * N] = Dense.Dot(Normal, z.AsSpan(N, N)) - 1;
        Normal.CopyTo(matrix, 2 * N * Size + N);
        return true;
    }

    /// <summary>
    /// The fold's quadratic coefficient w·B(v, v), zero at a cusp; and w·v, zero at a
    /// Bogdanov-Takens point. Both are for scaled unit vectors.
    /// </summary>
    public override double Test(Node node, int test)
    {
        var jacobian = new ScaledJacobian((Equilibrium)node.Solution!, Typical);
        var v = RightVector(node, jacobian.Units);
        var w = LeftVector(jacobian, v);
        return test == CuspTest ? Quadratic(node, jacobian, v, w) : Dense.Dot(w, v);
    }

    private double Quadratic(Node node, ScaledJacobian jacobian, double[] v, double[] w)
    {
        Load(node.Z);
        var product = Bilinear(node.Z, jacobian.Unscaled(v));
        double[] moves = [.. jacobian.Units, .. Ranges.Select(range => range.Width)];
        var quadratic = 0.0;
        // With one state the Jacobian is zero, so its derivatives also count towards the unit of rate.
        var rate = jacobian.Rate;
        for (var j = 0; j < moves.Length; j++)
        {
            var change = ScaledJacobian.Scaled(product[((1 + j) * N)..], jacobian.Units);
            rate = Math.Max(rate, moves[j] * Dense.Largest(change));
            if (j < N) quadratic += v[j] * moves[j] * Dense.Dot(w, change);
        }
        return quadratic / rate;
    }

    public override double Noise(Node node) => TestNoise;

    /// <summary>
    /// At a cusp the curve turns back in both parameters. The coefficient also vanishes without
    /// that, where the fold crosses another branch.
    /// </summary>
    public override PointKind? Classify(int test, Node before, Node at, Node after)
    {
        if (test != CuspTest) return PointKind.BogdanovTakens;
        var weights = Weights(at.Z)[FirstParameter..];
        double Inner(Node a, Node b) =>
            Arclength.Inner(a.Tangent[FirstParameter..], b.Tangent[FirstParameter..], weights);
        var fastest = Math.Max(Inner(before, before), Inner(after, after));
        return Inner(before, after) < Reversal * fastest ? PointKind.Cusp : null;
    }

    public override Node Anchor(Node node, Corrector corrector)
    {
        var jacobian = new ScaledJacobian((Equilibrium)node.Solution!, Typical);
        var v = RightVector(node, jacobian.Units);
        var normal = ScaledJacobian.Scaled(v, jacobian.Units);
        var next = this with
        {
            Normal = Dense.Times(1 / Dense.Dot(normal, node.Z.AsSpan(N, N)), normal),
            Left = Invades ? Left : LeftVector(jacobian, v),
        };
        return node with { Curve = next };
    }

    private double[] RightVector(Node node, double[] units) =>
        Dense.Unit(ScaledJacobian.Scaled(node.Z[N..], units));

    /// <summary>
    /// The unit left null vector, pointing as the last did: from the transposed bordered system.
    /// An invasion of the fold's face makes neither a cusp nor a Hopf curve, so it is left out.
    /// </summary>
    private double[] LeftVector(ScaledJacobian jacobian, double[] right)
    {
        var lu = new Lu<double>(N + 1);
        var face = jacobian.Within(Absent, Emptied);
        var rate = jacobian.Rate > 0 ? jacobian.Rate : 1;
        var w = Dense.Axis(N + 1, N);
        for (var i = 0; i < N; i++)
        {
            for (var j = 0; j < N; j++) lu.Matrix[i * (N + 1) + j] = face[j, i] / rate;
            lu.Matrix[i * (N + 1) + N] = right[i];
            lu.Matrix[N * (N + 1) + i] = Left[i];
        }
        if (!lu.Factor()) return Left;
        lu.Solve(w);
        return Dense.Unit(w[..N]);
    }
}
