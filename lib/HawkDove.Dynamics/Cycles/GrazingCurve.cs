namespace HawkDove.Dynamics;

/// <summary>
/// Cycles that just touch a switching surface, against two parameters. The first node is the point of
/// contact: it lies on the surface, and in place of its phase condition it moves along the surface.
/// The cycle stays on one side, so the system is smooth.
/// </summary>
internal sealed record GrazingCurve(Field Source, Interval[] Ranges, double[] Typical, int Guard)
    : CycleCurve(Source, Ranges, Typical)
{
    /// <summary>A multiplier that crosses the unit circle this near to 1 marks a fold.</summary>
    private const double NearOne = 1e-3;

    /// <summary>The curve passes its goal if it starts to recede from it within this arclength.</summary>
    private const double NearGoal = 0.2;

    /// <summary>
    /// If not zero, the value of the switch's expression at the first node. The curve is then a
    /// search, which ends at the first fold of cycles.
    /// </summary>
    public double Offset { get; init; }

    /// <summary>Parameter values near the curve, on passing which it ends.</summary>
    public double[]? Goal { get; init; }

    public override bool CanEstimate => false;
    public override int TestCount => Offset == 0 ? 0 : N - 1;

    /// <summary>
    /// The start of the curve near a cycle that touches a switch; or of the curve that misses or
    /// crosses it by a share of the swing.
    /// </summary>
    public static Node? Start(Cycle cycle, Interval[] ranges, double share = 0)
    {
        if (Contact.Nearest(cycle) is not { } contact) return null;
        CycleCurve Create(Field field)
        {
            field.Sides[contact.Guard] = contact.Side;
            return new GrazingCurve(field, ranges, cycle.Curve.Typical, contact.Guard)
            {
                Offset = share * contact.Swing,
                Moving =
                    [.. field.Equations.Moves.Select((moves, k) => moves && (k != contact.Guard || share != 0))],
            };
        }
        return CycleStart.On(cycle, ranges, Create, phase: contact.Time + cycle.Period);
    }

    public override PointKind? Classify(int test, Node before, Node at, Node after) =>
        (((Cycle)at.Solution!).Rough[test] - 1).Magnitude < NearOne ? PointKind.CycleFold : null;

    public override StopReason? Ends(IReadOnlyList<Node> nodes)
    {
        var hasFolded = Enumerable.Range(0, TestCount).Any(k => Test(nodes[^1], k) * Test(nodes[^2], k) < 0);
        return hasFolded || PassesGoal(nodes[^2], nodes[^1]) ? StopReason.Grazing : base.Ends(nodes);
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        var contact = new double[2 * (1 + N + Ranges.Length)];
        Field.Settle(z, Moving);
        Field.Compile(("contact", Guard), ContactEquations, Field.Free).Run(z, Field.Constants, contact);
        void Write(int equation, int row, double wanted)
        {
            Array.Clear(matrix, row * Size, Size);
            residual[row] = contact[equation] - wanted;
            for (var j = 0; j < N + Ranges.Length; j++)
                matrix[row * Size + Column(j)] = contact[2 * (1 + j) + equation];
        }
        Write(0, FirstParameter, Offset);
        Write(1, N, 0);
        return true;
    }

    /// <summary>The switch's expression and its rate of change, then their derivatives.</summary>
    private Expr[] ContactEquations()
    {
        var equations = Field.Equations;
        var guard = equations.LockedGuards[Guard];
        return Field.WithSlopes([guard, Calculus.Along([guard], equations.States, equations.Locked)[0]]);
    }

    private bool PassesGoal(Node from, Node to)
    {
        if (Goal is null) return false;
        var here = to.Z[^2..];
        var weights = Weights(to.Z)[^2..];
        var step = Dense.Add(here, -1, from.Z.AsSpan()[^2..]);
        var left = Dense.Add(Goal, -1, here);
        return Arclength.Inner(step, left, weights) <= 0 && Arclength.Length(left, weights) < NearGoal;
    }
}
