using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// Cycles by multiple shooting. The unknowns are, for each node, its coordinates and the logarithm of its segment's duration.
/// Each segment must end at the next node, and each node has a phase condition of its own, so no node has to slide through a fast jump.
/// </summary>
internal record CycleCurve : ModelCurve
{
    /// <summary>How much a change of duration counts against a move of a node, in the phase conditions.</summary>
    private const double TimeWeight = 0.02;

    /// <summary>The arclength of a unit change in the logarithm of a duration.</summary>
    private const double PeriodWeight = 0.3;

    public CycleCurve(Field source, Interval[] ranges, double[] typical)
        : base(source, ranges, source.Sides.ToArray(), [.. source.Equations.Absent(source.Model.State).Except(source.Logarithms)], typical)
    {
        (Shooting, Moving) = (new Shooting(source), source.Equations.Moves);
    }

    public Shooting Shooting { get; }
    public bool[] Moving { get; init; }
    public Hint[] Hints { get; private init; } = [];

    /// <summary>The range of each coordinate over the cycle, and the change in it that counts as a unit of arclength.</summary>
    public double[] Amplitudes { get; private init; } = [];
    public double[] Scales { get; private init; } = [];
    public int Count => Hints.Length;
    public int Stride => N + 1;
    public override int Size => Count * Stride + Ranges.Length;
    public override double Tolerance => 1e-5 * Math.Clamp(Extent / PeriodWeight, 0.02, 1);
    public override bool CanEstimate => true;
    public override int TestCount => FirstSignTest + 2;

    /// <summary>The size, in units of arclength, at which a cycle counts as having shrunk to an equilibrium.</summary>
    public virtual double SmallestSize => 0.008;

    /// <summary>The cycle's size in units of arclength.</summary>
    public double Extent { get; private init; }
    private int FirstSignTest => N - 1 + 2 * Sides.Length;
    private double[] Reference { get; init; } = [];
    private double[][] Velocities { get; init; } = [];

    public double Duration(double[] z, int segment) => Math.Exp(z[segment * Stride + N]);

    public double Period(double[] z) => Enumerable.Range(0, Count).Sum(i => Duration(z, i));

    public void Select(double[] z) => Load(z);

    /// <summary>The description around a cycle, or a guess at one, with these extremes.</summary>
    public CycleCurve Around(double[] z, Hint[] hints, double[] low, double[] high)
    {
        var top = Field.Logarithms.Select(i => high[i]).Append(double.NegativeInfinity).Max();
        // A population that is dying out may take long strides in its logarithm.
        var scales = Enumerable.Range(0, N).Select(i => Field.IsLogarithm[i] ? 1 + (high[i] - low[i]) / 4 + Math.Max(0, top - high[i] - 3) : (high[i] - low[i]) / 2 + 0.3 * Typical[i]).ToArray();
        var size = Enumerable.Range(0, N).Max(i => (high[i] - low[i]) / scales[i]);
        var next = this with { Hints = hints, Reference = z, Scales = scales, Extent = size, Amplitudes = [.. scales.Select((scale, i) => Math.Max(high[i] - low[i], 0.05 * size * scale))] };
        next.Load(z);
        var velocities = new double[hints.Length][];
        for (var i = 0; i < velocities.Length; i++)
        {
            Field.Settle(z.AsSpan(i * Stride), Moving);
            Field.Rates(z.AsSpan(i * Stride), velocities[i] = new double[N]);
        }
        return next with { Velocities = velocities };
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (Assemble(z, residual, matrix) is not { } shots) return false;
        Shooting.Last = shots;
        return true;
    }

    public override bool Estimate(double[] z, double[] residual, double[] matrix) => Assemble(z, residual, matrix, rough: true) is not null;

    public override double[] Weights(double[] z)
    {
        var (weights, share) = (new double[Size], 1 / Math.Sqrt(Count));
        // On a small cycle the nodes slide a long way in time for a short way in space.
        for (var i = 0; i < FirstParameter; i++) weights[i] = share * (i % Stride == N ? Math.Min(PeriodWeight, Extent) : 1 / Scales[i % Stride]);
        WeighParameters(z, weights);
        return weights;
    }

    /// <summary>
    /// A normal that tells forwards from backwards on any mesh. It keeps what sliding the nodes along the orbit can't change:
    /// their motion across the flow, and the change of period and parameters.
    /// </summary>
    public double[] Forwards(double[] z, double[] tangent, double periodSlope)
    {
        var (across, weights) = ((double[])tangent.Clone(), Weights(z));
        var period = Period(z);
        for (var i = 0; i < Count; i++)
        {
            var (move, flow, scale) = (tangent[(i * Stride)..(i * Stride + N)], Velocities[i], weights[..N]);
            Dense.Add(move, -Corrector.Inner(move, flow, scale) / (Corrector.Inner(flow, flow, scale) + double.Epsilon), flow).CopyTo(across, i * Stride);
            across[i * Stride + N] = periodSlope * Count * Duration(z, i) / period;
        }
        return Corrector.Normal(across, weights);
    }

    public override void Project(double[] z)
    {
        foreach (var absent in Absent)
            for (var i = 0; i < Count; i++) z[i * Stride + absent] = 0;
    }

    public override Solution Describe(double[] z)
    {
        Load(z);
        return new Cycle(this, z, Shooting.Last);
    }

    /// <summary>
    /// Each multiplier's distance from the unit circle; the least and greatest value of each switch's expression; and the products
    /// of μ - 1 and of μ + 1, which also see a multiplier that crosses the whole circle within one step.
    /// </summary>
    public override double Test(Node node, int test)
    {
        var cycle = (Cycle)node.Solution!;
        if (test < N - 1) return 1 - 2 / (cycle.Rough[test].Magnitude + 1);
        if (test >= FirstSignTest) return N == 2 ? double.NaN : cycle.Rough.Aggregate(Complex.One, (product, mu) => product * (mu - Critical(test)) / (mu.Magnitude + 1)).Real;
        var (guard, greatest) = Math.DivRem(test - (N - 1), 2);
        return !Moving[guard] ? double.NaN : greatest == 1 ? cycle.Max(Field.Equations.Guards[guard]) : cycle.Min(Field.Equations.Guards[guard]);
    }

    public override double Noise(Node node) => 1e-7;

    public override PointKind? Classify(int test, Node before, Node at, Node after)
    {
        if (test >= N - 1 && test < FirstSignTest) return PointKind.Grazing;
        var multipliers = ((Cycle)at.Solution!).Rough;
        var mu = test < N - 1 ? multipliers[test] : multipliers.MinBy(value => (value - Critical(test)).Magnitude);
        // Beside a huge multiplier, the small ones are rounding error.
        if (multipliers[0].Magnitude > 1e9 * mu.Magnitude) return null;
        if (Math.Abs(mu.Imaginary) > 1e-5) return test < N - 1 ? PointKind.Torus : null;
        var signTest = FirstSignTest + (mu.Real > 0 ? 0 : 1);
        if (test < N - 1 ? Test(before, signTest) * Test(after, signTest) < 0 : test != signTest) return null;
        // In a plane the multiplier is positive, whatever rounding error makes of it in a canard.
        if (mu.Real < 0 && N > 2) return PointKind.PeriodDoubling;
        // In a canard explosion the parameter is constant to rounding error, so it can't be seen to turn.
        var vertical = Math.Abs(at.Tangent[^1]) * Weights(at.Z)[^1] < 1e-6;
        if (N == 2) return vertical || before.Tangent[^1] * after.Tangent[^1] <= 0 ? PointKind.CycleFold : null;
        // A doubled branch turns where its loops merge, but that point is the period doubling.
        if (CycleEnds.LoopDistance(this, (Cycle)at.Solution!) < 1e-3) return null;
        return Folds(before, at, after) || (vertical && Absent.Length == 0) ? PointKind.CycleFold : PointKind.CycleBranch;
    }

    public override Node Anchor(Node node, Corrector corrector) => Mesh.Adapt(node, corrector, Mesh.MostGrowth) ?? node with { Curve = Recentred(node) };

    public override Node? Refine(Node node, Corrector corrector) => Mesh.Adapt(node, corrector, mostGrowth: 0);

    /// <summary>The description around a node, on the same mesh.</summary>
    public virtual CycleCurve Recentred(Node node)
    {
        var cycle = (Cycle)node.Solution!;
        return Around(node.Z, [.. cycle.Shots.Select(shot => shot.Hint)], cycle.Outline.Low, cycle.Outline.High);
    }

    /// <summary>A shrinking cycle is never stepped through its equilibrium.</summary>
    public override double LongestStep(Node node) => Spread(node) is (var size, < 0 and var slope) ? Math.Max(-0.6 * size / slope, 1e-3) : double.PositiveInfinity;

    public override StopReason? Ends(IReadOnlyList<Node> nodes) => CycleEnds.Reason(this, nodes);

    public override double[] Signature(Node node)
    {
        var cycle = (Cycle)node.Solution!;
        double[] Scaled(double[] u) => [.. u.Select((x, i) => Field.IsLogarithm[i] ? x / 10 : x / Typical[i])];
        return [.. base.Signature(node), Math.Log(cycle.Period), .. Scaled(cycle.Bounds.Low), .. Scaled(cycle.Bounds.High)];
    }

    /// <summary>The scaled root-mean-square distance of the nodes from their centre, and its rate of change along the tangent.</summary>
    public (double Size, double Slope) Spread(Node node)
    {
        double squares = 0, product = 0;
        for (var j = 0; j < N; j++)
        {
            var mean = 0.0;
            for (var i = 0; i < Count; i++) mean += node.Z[i * Stride + j] / Count;
            for (var i = 0; i < Count; i++)
            {
                var offset = (node.Z[i * Stride + j] - mean) / Scales[j];
                (squares, product) = (squares + offset * offset / Count, product + offset * node.Tangent[i * Stride + j] / Scales[j] / Count);
            }
        }
        return (Math.Sqrt(squares), product / Math.Sqrt(squares));
    }

    protected override bool IsFixed(int guard) => !Field.Equations.Moves[guard];

    private int Critical(int signTest) => signTest == FirstSignTest ? 1 : -1;

    protected Shot[]? Assemble(double[] z, double[] residual, double[] matrix, bool rough = false)
    {
        Load(z);
        if (Shooting.Shoot(z, Hints, Moving, rough) is not { } shots) return null;
        var size = Size;
        for (var i = 0; i < Count; i++)
        {
            var (shot, here, next, duration) = (shots[i], i * Stride, (i + 1) % Count * Stride, Duration(z, i));
            for (var r = 0; r < N; r++)
            {
                var row = matrix.AsSpan((here + r) * size, size);
                if (Absent.Contains(r)) { row[here + r] = 1; continue; }
                residual[here + r] = shot.End[r] - z[next + r];
                for (var j = 0; j < N + Ranges.Length; j++) row[j < N ? here + j : FirstParameter + j - N] = shot.Derivatives[j * N + r];
                row[here + N] = shot.Rates[r] * duration;
                row[next + r] -= 1;
            }

            // The node sits where sliding it along the orbit would not bring the whole mesh nearer to the reference.
            var phase = matrix.AsSpan((here + N) * size, size);
            var (before, span) = ((i + Count - 1) % Count, Duration(Reference, i));
            for (var j = 0; j < N; j++) phase[here + j] = span * Velocities[i][j] / (Amplitudes[j] * Amplitudes[j]);
            (phase[before * Stride + N], phase[here + N]) = (TimeWeight * span / Duration(Reference, before), -TimeWeight);
            residual[here + N] = Dense.Dot(phase, z) - Dense.Dot(phase, Reference);
        }
        return shots;
    }
}
