namespace HawkDove.Dynamics;

/// <summary>Where a cycle comes nearest to grazing: an extreme of one switch's expression.</summary>
/// <param name="Guard">The switch.</param>
/// <param name="Time">When the extreme is reached.</param>
/// <param name="Side">1 for the least value, -1 for the greatest.</param>
/// <param name="Value">The extreme.</param>
/// <param name="Swing">The expression's range over the cycle.</param>
internal sealed record Contact(int Guard, double Time, int Side, double Value, double Swing)
{
    public double Share => Value / Swing;

    /// <summary>Null if no switch depends on the state.</summary>
    public static Contact? Nearest(Cycle cycle)
    {
        var equations = cycle.Model.Equations;
        return Enumerable.Range(0, equations.Guards.Length).Where(k => equations.Moves[k]).SelectMany(k =>
        {
            var (low, high) = cycle.Orbit.Extremes(cycle.Orbit.Reader(equations.Guards[k]));
            return new Contact[] { new(k, low.At, 1, low.Value, high.Value - low.Value), new(k, high.At, -1, high.Value, high.Value - low.Value) };
        }).Where(contact => contact.Swing > 0).MinBy(contact => Math.Abs(contact.Share));
    }
}

/// <summary>
/// Cycles that just touch a switching surface, against two parameters. The first node is the point of contact: it lies on the
/// surface, and in place of its phase condition it moves along the surface. The cycle stays on one side, so the system is smooth.
/// </summary>
internal sealed record GrazingCurve(Field Source, Interval[] Ranges, double[] Typical, int Guard) : CycleCurve(Source, Ranges, Typical)
{
    /// <summary>If not zero, the value of the switch's expression at the first node. The curve is then a search, which ends at the first fold of cycles.</summary>
    public double Offset { get; init; }

    /// <summary>Parameter values near the curve, on passing which it ends.</summary>
    public double[]? Goal { get; init; }

    public override bool CanEstimate => false;
    public override int TestCount => Offset == 0 ? 0 : N - 1;

    public override PointKind? Classify(int test, Node before, Node at, Node after) =>
        (((Cycle)at.Solution!).Rough[test] - 1).Magnitude < 1e-3 ? PointKind.CycleFold : null;

    public override StopReason? Ends(IReadOnlyList<Node> nodes) =>
        Enumerable.Range(0, TestCount).Any(k => Test(nodes[^1], k) * Test(nodes[^2], k) < 0) || Passes(nodes[^2], nodes[^1]) ? StopReason.Grazing : base.Ends(nodes);

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        var (equations, contact) = (Field.Equations, new double[2 * (1 + N + Ranges.Length)]);
        var guard = equations.LockedGuards[Guard];
        Field.Settle(z, Moving);
        Field.Compile(("contact", Guard), () => Field.WithSlopes([guard, Calculus.Along([guard], equations.States, equations.Locked)[0]]), Field.Free)
            .Run(z, Field.Constants, contact);
        foreach (var (k, row) in new[] { (0, FirstParameter), (1, N) })
        {
            Array.Clear(matrix, row * Size, Size);
            residual[row] = contact[k] - (k == 0 ? Offset : 0);
            for (var j = 0; j < N + Ranges.Length; j++) matrix[row * Size + (j < N ? j : FirstParameter + j - N)] = contact[2 * (1 + j) + k];
        }
        return true;
    }

    private bool Passes(Node from, Node to)
    {
        if (Goal is null) return false;
        var (step, left, weights) = (Dense.Add(to.Z.AsSpan()[^2..], -1, from.Z.AsSpan()[^2..]), Dense.Add(Goal, -1, to.Z.AsSpan()[^2..]), Weights(to.Z)[^2..]);
        return Corrector.Inner(step, left, weights) <= 0 && Corrector.Length(left, weights) < 0.2;
    }
}
