namespace HawkDove.Dynamics;

/// <summary>Curves whose first unknowns are an equilibrium, and whose first equations say so.</summary>
internal abstract record SteadyCurve : ModelCurve
{
    /// <summary>Changes of a state count relatively, down to this share of its typical size.</summary>
    private const double SmallState = 0.2;

    /// <summary>
    /// The growth of a state that counts as unbounded; less, where the curve is infeasible.
    /// </summary>
    private const double UnboundedGrowth = 1e6, InfeasibleGrowth = 1e2;

    /// <summary>A parameter that moved by a smaller share of its range was only rounded.</summary>
    private const double Rounding = 1e-10;

    private readonly double[] linear;

    protected SteadyCurve(Equilibrium start, Interval[] ranges, double[] typical) : base(
        FieldOf(start.Model, Coordinates.Of(start.Model.Equations, []), ranges),
        ranges,
        start.Sides,
        start.Model.Equations.Absent(start.Model.State),
        typical)
    {
        linear = new double[Field.LinearSize];
        Emptied = start.Model.Domain.Emptied(start.Model.Domain.Absent(start.Model.State));
    }

    /// <summary>The remainders that are zero all along the curve, each with the row that says so.</summary>
    protected (Remainder Remainder, int Pivot)[] Emptied { get; init; }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        Load(z);
        Field.Linearize(z, linear);
        for (var i = 0; i < N; i++)
        {
            if (Absent.Contains(i))
            {
                matrix[i * Size + i] = 1;
                continue;
            }
            residual[i] = linear[i];
            for (var j = 0; j < N + Ranges.Length; j++)
                matrix[i * Size + Column(j)] = linear[(1 + j) * N + i];
        }
        foreach (var (remainder, pivot) in Emptied)
        {
            residual[pivot] = -remainder.At(z);
            for (var j = 0; j < Size; j++) matrix[pivot * Size + j] = j < N ? remainder.WeightOf(j) : 0;
        }
        return double.IsFinite(Dense.Largest(linear));
    }

    public override double[] Weights(double[] z)
    {
        var weights = new double[Size];
        for (var i = 0; i < N; i++) weights[i] = 1 / (Math.Abs(z[i]) + SmallState * Typical[i]);
        WeighParameters(z, weights);
        return weights;
    }

    public override void Project(double[] z)
    {
        foreach (var i in Absent) z[i] = 0;
    }

    protected override Solution? Describe(double[] z)
    {
        var rest = Equilibrium.At(Field, z[..N]);
        rest?.Typical = Typical;
        return rest;
    }

    public override StopReason? Ends(IReadOnlyList<Node> nodes)
    {
        var growth = nodes[^1].Solution!.IsFeasible ? UnboundedGrowth : InfeasibleGrowth;
        for (var i = 0; i < N; i++)
        {
            if (Math.Abs(nodes[^1].Z[i]) > growth * (Typical[i] + Math.Abs(nodes[0].Z[i])))
                return StopReason.Unbounded;
        }
        return null;
    }

    public override double[] Signature(Node node) =>
        [.. base.Signature(node), .. Typical.Select((size, i) => node.Z[i] / size)];

    /// <summary>The node at these unknowns, found by holding the parameter that moves most.</summary>
    protected Node? Begin(Equilibrium start, params double[] extra)
    {
        double[] z = [.. start.Model.State, .. extra, .. Ranges.Select(range => start[range.Symbol])];
        var weights = Weights(z);
        var tries =
            from index in Enumerable.Range(FirstParameter, Ranges.Length)
            let found = new Corrector().Correct(this, z, Dense.Axis(Size, index), precise: true).Node
            where found is not null
            orderby found.Tangent[index] * weights[index] descending
            select found;
        if (tries.FirstOrDefault() is not { } node) return null;

        // A start on the edge of a range must not be rounded off it.
        for (var index = FirstParameter; index < Size; index++)
        {
            if (Math.Abs(node.Z[index] - z[index]) < Rounding * Ranges[index - FirstParameter].Width)
                node.Z[index] = z[index];
        }
        return node;
    }

    /// <summary>
    /// Writes the rows for J v, where v is the unknowns from <paramref name="vector"/> on.
    /// Call it after <see cref="Evaluate"/>.
    /// </summary>
    protected void Product(double[] z, int vector, int row, double[] residual, double[] matrix)
    {
        var product = Bilinear(z, z.AsSpan(vector, N));
        for (var i = 0; i < N; i++)
        {
            var entries = matrix.AsSpan((row + i) * Size, Size);
            residual[row + i] = product[i];
            for (var j = 0; j < N + Ranges.Length; j++)
                entries[Column(j)] = Absent.Contains(j) ? 0 : product[(1 + j) * N + i];
            for (var j = 0; j < N; j++) entries[vector + j] = linear[(1 + j) * N + i];
        }
    }

    /// <summary>J v, then its derivatives by each state and free parameter.</summary>
    protected double[] Bilinear(double[] z, ReadOnlySpan<double> v)
    {
        var product = new double[linear.Length];
        Field.Bilinear([.. z.AsSpan(0, N), .. v], product);
        return product;
    }
}
