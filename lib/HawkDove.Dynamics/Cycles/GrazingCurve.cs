namespace HawkDove.Dynamics;

/// <summary>
/// Cycles that just touch a switching surface, against two parameters. The first node is the point of contact: it lies on the
/// surface, and in place of its phase condition it moves along the surface. The cycle stays on one side, so the system is smooth.
/// </summary>
internal sealed record GrazingCurve(Field Source, Interval[] Ranges, double[] Typical, int Guard) : CycleCurve(Source, Ranges, Typical)
{
    public override int TestCount => 0;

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
            residual[row] = contact[k];
            for (var j = 0; j < N + Ranges.Length; j++) matrix[row * Size + (j < N ? j : FirstParameter + j - N)] = contact[2 * (1 + j) + k];
        }
        return true;
    }
}
