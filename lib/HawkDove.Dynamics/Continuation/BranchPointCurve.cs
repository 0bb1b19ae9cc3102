namespace HawkDove.Dynamics;

/// <summary>
/// Branch points at which nothing invades, such as a symmetric model's pitchforks, against two
/// parameters. Both branches give a null vector: J v = 0, and J u + f′ = 0, where f′ is the slope of
/// the rates across the curve. The rates get a push β that makes this system regular, and that stays
/// zero as long as the branches do cross.
/// </summary>
internal sealed record BranchPointCurve : SteadyCurve
{
    /// <summary>The step for the derivatives of f′, in units of arclength. They only steer Newton's method.</summary>
    private const double Difference = 1e-5;

    /// <summary>A push that grows faster than this, without units, shows that the branches part.</summary>
    private const double NoPush = 1e-6;

    /// <summary>The direction across is renewed once the curve has turned this near to it, as a cosine.</summary>
    private const double MostAlignment = 0.7;

    /// <summary>Odd directions, one of which is sure to cross the curve well.</summary>
    private static readonly double[][] FirstDirections = [[0.6, 0.8], [0.8, -0.6]];

    private BranchPointCurve(Equilibrium start, Interval[] ranges, double[] typical)
        : base(start, ranges, typical) { }

    public override int Size => 3 * N + 3;
    private int Beta => 3 * N;

    /// <summary>v and u are fixed by Normal·v = 1 and Normal·u = 0.</summary>
    private double[] Normal { get; init; } = [];

    /// <summary>The direction of the push, which no change of state can balance.</summary>
    private double[] Push { get; init; } = [];

    /// <summary>The change of the two parameters along which f′ is taken.</summary>
    private double[] Across { get; init; } = [];

    /// <summary>Null also if the branches cross only at this point of the plane, as at a cusp.</summary>
    public static Node? Start(Equilibrium at, Interval[] ranges, double[] typical)
    {
        var curve = new BranchPointCurve(at, ranges, typical);
        return FirstDirections.Select(direction => curve.Aimed(at, direction, out var vectors).Begin(at, vectors))
            .FirstOrDefault(node => node is not null && curve.StaysUnpushed(node));
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        Product(z, N, N, residual, matrix);
        Product(z, 2 * N, 2 * N, residual, matrix);
        var ahead = Linearized(z, Difference);
        var behind = Linearized(z, -Difference);
        var slope = Slope(z);
        for (var i = 0; i < N; i++)
        {
            residual[i] += z[Beta] * Push[i];
            matrix[i * Size + Beta] = Push[i];
            residual[2 * N + i] += slope[i];
            for (var j = 0; j < N + Ranges.Length; j++)
            {
                var change = ahead[(1 + j) * N + i] - behind[(1 + j) * N + i];
                if (!Absent.Contains(j)) matrix[(2 * N + i) * Size + Column(j)] += change / (2 * Difference);
            }
        }
        residual[3 * N] = Dense.Dot(Normal, z.AsSpan(N, N)) - 1;
        Normal.CopyTo(matrix, 3 * N * Size + N);
        residual[3 * N + 1] = Dense.Dot(Normal, z.AsSpan(2 * N, N));
        Normal.CopyTo(matrix, (3 * N + 1) * Size + 2 * N);
        return true;
    }

    /// <summary>Keeps f′ across the curve, and the null vectors near those that fix v and the push.</summary>
    public override Node Anchor(Node node, Corrector corrector)
    {
        var weights = Weights(node.Z);
        var heading = Dense.Unit([.. node.Tangent[FirstParameter..].Zip(weights[FirstParameter..], (t, w) => t * w)]);
        var across = Dense.Unit([.. Across.Zip(weights[FirstParameter..], (change, w) => change * w)]);
        if (Math.Abs(Dense.Dot(heading, across)) > MostAlignment) across = [-heading[1], heading[0]];
        var next = Aimed((Equilibrium)node.Solution!, across, out var vectors);
        double[] z = [.. node.Z[..N], .. vectors, .. node.Z[FirstParameter..]];
        return corrector.Correct(next, z, Arclength.Normal(node.Tangent, weights)).Node ?? node;
    }

    /// <summary>The description at a branch point, with v, u and β there.</summary>
    private BranchPointCurve Aimed(Equilibrium at, double[] direction, out double[] vectors)
    {
        double[] z = [.. at.Model.State, .. new double[2 * N + 1], .. Ranges.Select(range => at[range.Symbol])];
        var jacobian = new ScaledJacobian(at, Typical);
        var svd = jacobian.Matrix.Svd();
        var right = svd.VT.Row(N - 1).ToArray();
        var aimed = this with
        {
            Normal = ScaledJacobian.Scaled(right, jacobian.Units),
            Push = jacobian.Unscaled(svd.U.Column(N - 1)),
            Across = [.. direction.Zip(Weights(z)[FirstParameter..], (part, weight) => part / weight)],
        };

        var slope = ScaledJacobian.Scaled(aimed.Slope(z), jacobian.Units);
        var u = new double[N];
        for (var k = 0; k < N - 1; k++)
            u = Dense.Add(u, -Dense.Dot(svd.U.Column(k).ToArray(), slope) / svd.S[k], svd.VT.Row(k).ToArray());
        vectors = [.. jacobian.Unscaled(right), .. jacobian.Unscaled(u), 0];
        return aimed;
    }

    /// <summary>The push is measured against the Jacobian, and its change across the curve.</summary>
    private bool StaysUnpushed(Node node)
    {
        var curve = (BranchPointCurve)node.Curve;
        var change = Dense.Add(curve.Linearized(node.Z, Difference), -1, curve.Linearized(node.Z, -Difference));
        var units = ScaledJacobian.UnitsAt(node.Z, Typical);
        var rate = Enumerable.Range(0, N).Max(j =>
            units[j] * Dense.Largest(ScaledJacobian.Scaled(change[((1 + j) * N)..], units)) / (2 * Difference));
        rate += new ScaledJacobian((Equilibrium)node.Solution!, Typical).Rate;
        return Math.Abs(node.Tangent[Beta]) + Math.Abs(node.Z[Beta]) <= NoPush * rate;
    }

    private double[] Slope(double[] z)
    {
        var linear = Linearized(z, 0);
        return Dense.Add(Dense.Times(Across[0], linear[(N * (N + 1))..^N]), Across[1], linear.AsSpan(^N));
    }

    /// <summary>The rates and their derivatives, with the parameters moved across the curve.</summary>
    private double[] Linearized(double[] z, double shift)
    {
        var linear = new double[Field.LinearSize];
        Load([.. z[..FirstParameter], .. Dense.Add(z.AsSpan(FirstParameter), shift, Across)]);
        Field.Linearize(z, linear);
        return linear;
    }
}
