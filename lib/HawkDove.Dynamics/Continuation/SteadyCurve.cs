namespace HawkDove.Dynamics;

/// <summary>Curves whose first unknowns are an equilibrium, and whose first equations say so.</summary>
internal abstract record SteadyCurve : ModelCurve
{
    private readonly double[] linear;

    protected SteadyCurve(Equilibrium start, Interval[] ranges, double[] typical)
        : base(FieldOf(start.Model, [], ranges), ranges, start.Sides, start.Model.Equations.Absent(start.Model.State), typical)
    {
        linear = new double[Field.LinearSize];
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        Load(z);
        Field.Linearize(z, linear);
        for (var i = 0; i < N; i++)
        {
            if (Absent.Contains(i)) { matrix[i * Size + i] = 1; continue; }
            residual[i] = linear[i];
            for (var j = 0; j < N + Ranges.Length; j++) matrix[i * Size + Column(j)] = linear[(1 + j) * N + i];
        }
        return double.IsFinite(Dense.Largest(linear));
    }

    public override double[] Weights(double[] z)
    {
        var weights = new double[Size];
        for (var i = 0; i < N; i++) weights[i] = 1 / (Math.Abs(z[i]) + 0.2 * Typical[i]);
        WeighParameters(z, weights);
        return weights;
    }

    public override void Project(double[] z)
    {
        foreach (var i in Absent) z[i] = 0;
    }

    public override Solution Describe(double[] z)
    {
        Load(z);
        return new Equilibrium(Field, z[..N]);
    }

    public override StopReason? Ends(IReadOnlyList<Node> nodes) =>
        Enumerable.Range(0, N).Any(i => Math.Abs(nodes[^1].Z[i]) > (nodes[^1].Solution!.IsFeasible ? 1e6 : 1e2) * (Typical[i] + Math.Abs(nodes[0].Z[i]))) ? StopReason.Unbounded : null;

    public override double[] Signature(Node node) => [.. base.Signature(node), .. Typical.Select((size, i) => node.Z[i] / size)];

    /// <summary>The node at these unknowns, found by holding one parameter fixed.</summary>
    protected Node? Begin(Equilibrium start, params double[] extra)
    {
        double[] z = [.. start.Model.State, .. extra, .. Ranges.Select(range => start[range.Symbol])];
        var tries = Enumerable.Range(FirstParameter, Ranges.Length).Select(index => (index, node: new Corrector().Correct(this, z, Corrector.Axis(Size, index), precise: true)));
        var node = tries.Where(x => x.node is not null).OrderByDescending(x => x.node!.Tangent[x.index] * Weights(z)[x.index]).FirstOrDefault().node;
        // A start on the edge of a range must not be rounded off it.
        for (var k = 0; node is not null && k < Ranges.Length; k++)
            if (Math.Abs(node.Z[FirstParameter + k] - z[FirstParameter + k]) < 1e-10 * Ranges[k].Width) node.Z[FirstParameter + k] = z[FirstParameter + k];
        return node;
    }

    /// <summary>Writes the rows for J v, where v is the unknowns from <paramref name="vector"/> on. Call it after <see cref="Evaluate"/>.</summary>
    protected void Product(double[] z, int vector, int row, double[] residual, double[] matrix)
    {
        var product = Bilinear(z, z.AsSpan(vector, N));
        for (var i = 0; i < N; i++)
        {
            residual[row + i] = product[i];
            for (var j = 0; j < N + Ranges.Length; j++) matrix[(row + i) * Size + Column(j)] = j < N && Absent.Contains(j) ? 0 : product[(1 + j) * N + i];
            for (var j = 0; j < N; j++) matrix[(row + i) * Size + vector + j] = linear[(1 + j) * N + i];
        }
    }

    /// <summary>J v, then its derivatives by each state and free parameter.</summary>
    protected double[] Bilinear(double[] z, ReadOnlySpan<double> v)
    {
        var product = new double[linear.Length];
        Field.Bilinear([.. z.AsSpan(0, N), .. v], product);
        return product;
    }

    private int Column(int j) => j < N ? j : FirstParameter + j - N;
}
