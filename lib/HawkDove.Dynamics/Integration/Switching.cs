namespace HawkDove.Dynamics;

/// <summary>
/// Finds where a step first crosses a switching surface, and carries the solution to the other
/// side.
/// </summary>
internal sealed class Switching
{
    private const int MostCrossingsWithoutProgress = 6;

    private readonly Flow flow;
    private readonly Field field;
    private readonly bool[] moving;
    private readonly double[] u;
    private readonly List<double> crossings = [];
    private readonly Func<double, double> excess;
    private Piece? piece;
    private int guard, stalls;

    public Switching(Flow flow, bool[] moving)
    {
        (this.flow, field, this.moving, u) = (flow, flow.Field, moving, new double[flow.Field.Size]);
        excess = Excess;
    }

    public void Reset() => stalls = 0;

    /// <summary>
    /// If the step crosses a switch, ends the piece there, puts the solution in y, changes side,
    /// and returns true.
    /// </summary>
    public bool Cut(Piece step, double[] y, Stepper stepper)
    {
        piece = step;
        var (first, crossed) = (double.PositiveInfinity, -1);
        for (guard = 0; guard < moving.Length; guard++)
        {
            if (!moving[guard]) continue;
            crossings.Clear();
            Scalar.Crossings(excess, Math.Min(0, Excess(0)), Excess(1), crossings);
            if (crossings.Count > 0 && crossings[0] < first) (first, crossed) = (crossings[0], guard);
        }
        stalls = first < 1e-6 ? stalls + 1 : 0;
        if (crossed < 0) return false;

        // End just beyond the surface, so that the new side is the one that the point lies on.
        guard = crossed;
        for (var nudge = 1e-15; !(Excess(first) > 0) && nudge < 1e-6; nudge *= 4) first = Math.Min(1, first + nudge);
        var time = step.TimeAt(first);
        var at = new double[y.Length];
        (flow.Columns > 0 ? stepper.Interpolate(step.Start, y, flow.Size) : step).Values(time, at.AsSpan(0, flow.Size));
        var (before, after) = (new double[u.Length], new double[u.Length]);
        field.Time = time;
        field.Rates(at, before);
        var normal = flow.Columns > 0 ? field.GuardGradient(at, crossed) : [];
        var side = -field.Sides[crossed];
        field.Settle(at, moving);
        field.Sides[crossed] = side;
        field.Rates(at, after);
        var jump = Dense.Add(after, -1, before);
        var jumps = Dense.Largest(jump) > 1e-9 * (Dense.Largest(before) + 1 / Math.Abs(step.End - step.Start));

        if (stalls > MostCrossingsWithoutProgress)
        {
            if (jumps)
                throw new SolverException($"At t = {Text.Number(time)} the flow on both sides of the switch {field.Equations.Guards[crossed]} = 0 points into it, "
                    + "so the equations don't say how to go on (a sliding mode). Replace the jump by a steep smooth function.");
            // The orbit rests on a surface across which the field is continuous: either side will do.
            field.Time = step.End;
            field.Settle(stepper.Next, moving);
            stalls = 0;
            return false;
        }
        if (jumps) Saltate(at, normal, before, jump);
        at.CopyTo(y, 0);
        step.End = time;
        return true;
    }

    /// <summary>
    /// A formula such as sqrt(max(x, 0)) has no value beyond its switch, so steps only creep up to it.
    /// Moves y on by a negligible time, and tells whether that crossed a switch.
    /// </summary>
    public bool StepAcross(double time, double[] y, double[] rates, double span)
    {
        var (sides, step) = (field.Sides.ToArray(), Math.CopySign(1e-13 * (Math.Abs(time) + Math.Abs(span)), span));
        var beyond = Dense.Add(y, step, rates);
        field.Time = time + step;
        field.Settle(beyond, moving);
        if (field.Sides.SequenceEqual(sides)) return false;
        beyond.CopyTo(y, 0);
        return true;
    }

    /// <summary>
    /// Where the field jumps, a neighbouring orbit crosses earlier or later and gains the jump for
    /// that long (the saltation matrix).
    /// </summary>
    private void Saltate(double[] y, double[] normal, double[] before, double[] jump)
    {
        var n = u.Length;
        for (var column = 0; column < flow.Columns; column++)
        {
            var entries = y.AsSpan((1 + column) * n, n);
            var lead = (Dense.Dot(entries, normal) + (column < n ? 0 : normal[column])) / Dense.Dot(before, normal);
            for (var i = 0; i < n; i++) entries[i] += jump[i] * lead;
        }
    }

    /// <summary>How far beyond its side the current guard is, at a fraction of the step.</summary>
    private double Excess(double fraction)
    {
        var time = piece!.TimeAt(fraction);
        field.Time = time;
        piece.Values(time, u);
        return -field.Sides[guard] * field.Guards(u)[guard];
    }
}
