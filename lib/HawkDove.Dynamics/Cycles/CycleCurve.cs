namespace HawkDove.Dynamics;

/// <summary>
/// Cycles by multiple shooting. The unknowns are, for each node, its coordinates and the logarithm
/// of its segment's duration. Each segment must end at the next node, and each node has a phase
/// condition of its own, so no node has to slide through a fast jump.
/// </summary>
internal record CycleCurve : ModelCurve
{
    /// <summary>
    /// How much a change of duration counts against a move of a node, in the phase conditions.
    /// </summary>
    private const double TimeWeight = 0.02;

    /// <summary>The arclength of a unit change in the logarithm of a duration.</summary>
    private const double PeriodWeight = 0.3;

    /// <summary>
    /// The last Newton step on a large cycle, and the least share of it on a small one.
    /// </summary>
    private const double LargeTolerance = 1e-5, SmallShare = 0.02;

    /// <summary>
    /// A state's unit of arclength is half its swing, and this share of its typical size.
    /// </summary>
    public const double TypicalShare = 0.3;

    /// <summary>
    /// A population this many e-folds below its typical size may take long strides in its
    /// logarithm.
    /// </summary>
    private const double RareBelow = 3;

    /// <summary>A state that hardly moves counts as having this share of the cycle's size.</summary>
    private const double LeastAmplitude = 0.05;

    /// <summary>
    /// A shrinking cycle covers this share of the way to its equilibrium in a step, down to this
    /// share of the smallest extent, so that it is never stepped through it.
    /// </summary>
    private const double Approach = 0.6, ShortestApproach = 0.05;

    /// <summary>Within this multiple of the smallest extent, a cycle may end in the next step.</summary>
    private const double NearlyGone = 4;

    /// <summary>In a signature, this many e-folds of a density count as 1.</summary>
    private const double LogarithmUnit = 10;

    public CycleCurve(Field source, Interval[] ranges, double[] typical) : base(
        source,
        ranges,
        source.Sides.ToArray(),
        source.Absent,
        typical)
    {
        source.Sizes = typical;
        Shooting = new Shooting(source);
        Moving = source.Equations.Moves;
    }

    public Shooting Shooting { get; }

    /// <summary>Which switches follow the orbit.</summary>
    public bool[] Moving { get; init; }
    public Hint[] Hints { get; private init; } = [];

    /// <summary>The range of each coordinate over the cycle.</summary>
    public double[] Amplitudes { get; private init; } = [];

    /// <summary>The change in each coordinate that counts as a unit of arclength.</summary>
    public double[] Units { get; private init; } = [];

    /// <summary>The cycle's size in units of arclength.</summary>
    public double Extent { get; private init; }

    /// <summary>The extent at which a cycle counts as having shrunk to an equilibrium.</summary>
    public virtual double SmallestExtent => 0.02;

    /// <summary>The factor by which the parameter's unit of arclength exceeds its usual one.</summary>
    private double Widening { get; init; } = 1;

    public int Count => Hints.Length;
    public int Stride => N + 1;
    public override int Size => Count * Stride + Ranges.Length;
    public override double Tolerance => LargeTolerance * Math.Clamp(Extent / PeriodWeight, SmallShare, 1);
    public override bool CanEstimate => true;
    public override int TestCount => Tests.Count;
    private CycleIndicators Tests => new(N, Moving);

    /// <summary>The mesh that the phase conditions refer to, and the rates at its nodes.</summary>
    private double[] Reference { get; init; } = [];
    private double[][] Velocities { get; init; } = [];

    public double Duration(double[] z, int segment) => Math.Exp(z[segment * Stride + N]);

    public double Period(double[] z) => Enumerable.Range(0, Count).Sum(i => Duration(z, i));

    /// <summary>
    /// The e-folds by which a logarithm with these extremes stays below its typical size. A ratio of
    /// shares may also stay above 1, which shows that the other share is rare.
    /// </summary>
    public double Rarity(int coordinate, double low, double high) =>
        Field.Coordinates.IsRatio(coordinate) ? Math.Max(-high, low) : Math.Log(Typical[coordinate]) - high;

    /// <summary>The description around a cycle, or a guess at one, with these extremes.</summary>
    public CycleCurve Around(double[] z, Hint[] hints, double[] low, double[] high)
    {
        var swings = Dense.Add(high, -1, low);
        double Unit(double swing, int i) => Field.IsLogarithm[i]
            ? 1 + swing / 4 + Math.Max(0, Rarity(i, low[i], high[i]) - RareBelow)
            : swing / 2 + TypicalShare * Typical[i];
        var units = swings.Select(Unit).ToArray();
        var extent = Enumerable.Range(0, N).Max(i => swings[i] / units[i]);
        var next = this with
        {
            Hints = hints,
            Reference = z,
            Units = units,
            Extent = extent,
            Amplitudes = [.. units.Select((unit, i) => Math.Max(swings[i], LeastAmplitude * extent * unit))],
            Velocities = new double[hints.Length][],
        };
        next.Load(z);
        for (var i = 0; i < hints.Length; i++)
        {
            next.Velocities[i] = new double[N];
            Field.Settle(z.AsSpan(i * Stride), Moving);
            Field.Rates(z.AsSpan(i * Stride), next.Velocities[i]);
        }
        return next;
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (Assemble(z, residual, matrix) is not { } shots) return false;
        Shooting.Last = shots;
        return true;
    }

    public override bool Estimate(double[] z, double[] residual, double[] matrix) =>
        Assemble(z, residual, matrix, rough: true) is not null;

    public override double[] Weights(double[] z)
    {
        var weights = new double[Size];
        var share = 1 / Math.Sqrt(Count);
        // On a small cycle the nodes slide a long way in time for a short way in space.
        var duration = Math.Min(PeriodWeight, Extent);
        for (var i = 0; i < FirstParameter; i++)
            weights[i] = share * (i % Stride == N ? duration : 1 / Units[i % Stride]);
        WeighParameters(z, weights);
        if (Widening > 1) weights[^1] /= Widening;
        return weights;
    }

    /// <summary>
    /// A normal that tells forwards from backwards on any mesh. It keeps what sliding the nodes along
    /// the orbit can't change: their motion across the flow, and the change of period and parameters.
    /// </summary>
    public double[] Forwards(double[] z, double[] tangent, double periodSlope)
    {
        double[] across = [.. tangent];
        var weights = Weights(z);
        var stateWeights = weights[..N];
        var period = Period(z);
        for (var i = 0; i < Count; i++)
        {
            var move = tangent[(i * Stride)..(i * Stride + N)];
            var flow = Velocities[i];
            var along = Arclength.Inner(move, flow, stateWeights)
                / (Arclength.Inner(flow, flow, stateWeights) + double.Epsilon);
            Dense.Add(move, -along, flow).CopyTo(across, i * Stride);
            across[i * Stride + N] = periodSlope * Count * Duration(z, i) / period;
        }
        return Arclength.Normal(across, weights);
    }

    public override void Project(double[] z)
    {
        foreach (var absent in Absent)
        {
            for (var i = 0; i < Count; i++) z[i * Stride + absent] = 0;
        }
    }

    protected override Solution? Describe(double[] z) =>
        new Cycle(this, z, Shooting.Last) is { IsClosed: true } cycle ? cycle : null;

    public override double Test(Node node, int test) => Tests.Value((Cycle)node.Solution!, test);

    public override double Noise(Node node) => CycleIndicators.Noise;

    public override PointKind? Classify(int test, Node before, Node at, Node after)
    {
        var cycle = (Cycle)at.Solution!;
        var kind = Tests.Classify(test, (Cycle)before.Solution!, cycle, (Cycle)after.Solution!);
        if (kind != PointKind.CycleFold) return kind;

        // A multiplier passes through 1, and the parameter tells a fold from a branch point.
        var isVertical = ParameterSlope(at) < CycleIndicators.VerticalSlope;
        if (N == 2) return isVertical || TurnsBack(before, after) ? PointKind.CycleFold : null;
        // A doubled branch turns where its loops merge, but that point is the period doubling.
        if (Loops.AreOne(this, cycle)) return null;
        var isFold = Folds(before, at, after) || (isVertical && Absent.Length == 0);
        return isFold ? PointKind.CycleFold : PointKind.CycleBranch;
    }

    public override Node Anchor(Node node, Corrector corrector)
    {
        if (Widening == 1 && Hairpin.Widening(node) is > 1 and var factor)
        {
            var wider = this with { Widening = factor };
            var tangent = Dense.Times(1 / Arclength.Length(node.Tangent, wider.Weights(node.Z)), node.Tangent);
            return wider.Anchor(node with { Curve = wider, Tangent = tangent }, corrector);
        }
        if (Mesh.Adapt(node, corrector, Mesh.MostGrowth) is { } adapted) return adapted;
        var cycle = (Cycle)node.Solution!;
        return node with { Curve = Around(node.Z, cycle.Hints, cycle.Outline.Low, cycle.Outline.High) };
    }

    public override Node? Refine(Node node, Corrector corrector) =>
        Mesh.Adapt(node, corrector, mostGrowth: 0);

    public override double LongestStep(Node node)
    {
        var (size, slope) = Spread(node);
        // A wider unit must not leave fewer points across the range.
        var longest = Widening > 1 ? StepControl.Longest / (Widening * ParameterSlope(node)) : double.PositiveInfinity;
        if (!(slope < 0)) return longest;
        var shortest = ShortestApproach * LastExtent((Cycle)node.Solution!);
        return Math.Min(longest, Math.Max(-Approach * size / slope, shortest));
    }

    /// <summary>
    /// The extent at which this cycle would count as gone. Beside a Hopf point the parameter's distance
    /// goes as the square of the extent; beside a corner, which the cycle crosses, as the extent itself.
    /// </summary>
    public double LastExtent(Cycle cycle)
    {
        bool Crosses(Expr guard, int k) => Moving[k] && cycle.Min(guard) < 0 && cycle.Max(guard) > 0;
        var isAtCorner = Ranges.Length == 1 && Extent < NearlyGone * SmallestExtent
            && Field.Equations.Guards.Where(Crosses).Any();
        return isAtCorner ? SmallestExtent * SmallestExtent : SmallestExtent;
    }

    public override StopReason? Ends(IReadOnlyList<Node> nodes) => new CycleEnds(this, nodes).Reason();

    public override double[] Signature(Node node)
    {
        var cycle = (Cycle)node.Solution!;
        IEnumerable<double> Scaled(double[] u) =>
            u.Select((x, i) => x / (Field.IsLogarithm[i] ? LogarithmUnit : Typical[i]));
        var (low, high) = cycle.Bounds;
        return [.. base.Signature(node), Math.Log(cycle.Period), .. Scaled(low), .. Scaled(high)];
    }

    /// <summary>
    /// The scaled root-mean-square distance of the nodes from their centre, and its rate of change
    /// along the tangent.
    /// </summary>
    public (double Size, double Slope) Spread(Node node)
    {
        double squares = 0, product = 0;
        for (var j = 0; j < N; j++)
        {
            var mean = 0.0;
            for (var i = 0; i < Count; i++) mean += node.Z[i * Stride + j] / Count;
            for (var i = 0; i < Count; i++)
            {
                var offset = (node.Z[i * Stride + j] - mean) / Units[j];
                squares += offset * offset / Count;
                product += offset * node.Tangent[i * Stride + j] / Units[j] / Count;
            }
        }
        return (Math.Sqrt(squares), product / Math.Sqrt(squares));
    }

    protected override bool IsFixed(int guard) => !Field.Equations.Moves[guard];

    /// <summary>
    /// Shoots from z, and writes each segment's equations. Null if an integration fails.
    /// </summary>
    protected Shot[]? Assemble(double[] z, double[] residual, double[] matrix, bool rough = false)
    {
        Load(z);
        if (Shooting.Shoot(z, Hints, Moving, rough) is not { } shots) return null;
        for (var i = 0; i < Count; i++)
        {
            WriteMatching(i, shots[i], z, residual, matrix);
            WritePhase(i, z, residual, matrix);
        }
        return shots;
    }

    /// <summary>The segment ends at the next node.</summary>
    private void WriteMatching(int segment, Shot shot, double[] z, double[] residual, double[] matrix)
    {
        var size = Size;
        var here = segment * Stride;
        var next = (segment + 1) % Count * Stride;
        var duration = Duration(z, segment);
        for (var r = 0; r < N; r++)
        {
            var row = matrix.AsSpan((here + r) * size, size);
            if (Absent.Contains(r))
            {
                row[here + r] = 1;
                continue;
            }
            residual[here + r] = shot.End[r] - z[next + r];
            for (var j = 0; j < N + Ranges.Length; j++)
                row[j < N ? here + j : Column(j)] = shot.Derivatives[j * N + r];
            row[here + N] = shot.Rates[r] * duration;
            row[next + r] -= 1;
        }
    }

    /// <summary>
    /// Sliding the node along the orbit would not bring the whole mesh nearer to the reference.
    /// </summary>
    private void WritePhase(int segment, double[] z, double[] residual, double[] matrix)
    {
        var here = segment * Stride;
        var before = (segment + Count - 1) % Count;
        var span = Duration(Reference, segment);
        var row = matrix.AsSpan((here + N) * Size, Size);
        for (var j = 0; j < N; j++)
            row[here + j] = span * Velocities[segment][j] / (Amplitudes[j] * Amplitudes[j]);
        row[before * Stride + N] = TimeWeight * span / Duration(Reference, before);
        row[here + N] = -TimeWeight;
        residual[here + N] = Dense.Dot(row, z) - Dense.Dot(row, Reference);
    }
}
