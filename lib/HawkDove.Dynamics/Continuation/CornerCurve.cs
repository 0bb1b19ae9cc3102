namespace HawkDove.Dynamics;

/// <summary>
/// Equilibria that lie on a switch, against two parameters, for as long as the corner there is a
/// bifurcation: a fold, or else a jump in stability. Each side of the switch has its own Jacobian.
/// </summary>
internal sealed record CornerCurve : SteadyCurve
{
    private readonly int guard;
    private readonly bool isFold;

    /// <summary>The sign of each side's <see cref="Indicator"/> all along the curve.</summary>
    private readonly int[] signs;

    private CornerCurve(Equilibrium start, Interval[] ranges, double[] typical, bool isFold)
        : base(start, ranges, typical)
    {
        this.isFold = isFold;
        Sides.CopyTo(Field.Sides);
        var x = start.Model.State;
        double[] moves = [.. ScaledJacobian.UnitsAt(x, typical), .. ranges.Select(range => range.Width)];
        double Distance(int k) =>
            Math.Abs(Field.Guards(x)[k]) / Arclength.Length(Field.GuardGradient(x, k), moves);
        guard = Enumerable.Range(0, Sides.Length).Where(k => !double.IsNaN(Distance(k))).MinBy(Distance);
        double[] z = [.. x, .. ranges.Select(range => start[range.Symbol])];
        signs = [.. Enumerable.Range(0, 2).Select(side => Indicator(z, side) > 0 ? 1 : -1)];
    }

    public override int Size => N + 2;
    public override int LimitCount => Sides.Length + signs.Length;

    /// <summary>From a corner at which a branch in one parameter folds, or does not.</summary>
    public static Node? Start(Equilibrium at, Interval[] ranges, double[] typical, bool isFold) =>
        new CornerCurve(at, ranges, typical, isFold).Begin(at);

    /// <summary>Whether the equilibrium is stable on one side of the switch and not on the other.</summary>
    public static bool ChangesStability(Equilibrium at, Interval[] ranges, double[] typical) =>
        new CornerCurve(at, ranges, typical, isFold: false).signs.Sum() == 0;

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        if (!base.Evaluate(z, residual, matrix)) return false;
        residual[N] = Field.Guards(z)[guard];
        Field.GuardGradient(z, guard).CopyTo(matrix, N * Size);
        return true;
    }

    public override double Limit(Node node, int limit)
    {
        var side = limit - Sides.Length;
        if (side >= 0) return -signs[side] * Indicator(node.Z, side);
        return limit == guard ? -1 : base.Limit(node, limit);
    }

    /// <summary>Where an indicator vanishes, a smooth curve of folds or Hopf points takes over.</summary>
    public override Crossing Cross(Node node, int limit, Corrector corrector) => limit < Sides.Length
        ? base.Cross(node, limit, corrector)
        : Crossing.End(PointKind.Switch, StopReason.Switch);

    /// <summary>
    /// On this side of the switch (0) or the other (1): for a fold the Jacobian's determinant, and
    /// otherwise its largest real part. The two sides differ in sign.
    /// </summary>
    private double Indicator(double[] z, int side)
    {
        Load(z);
        if (side == 1) Field.Sides[guard] *= -1;
        var at = Equilibrium.At(Field, z[..N]);
        if (at is null) return double.NaN;
        return isFold ? new ScaledJacobian(at, Typical).Within(Absent, Emptied).Determinant() : at.Eigenvalues[0].Real;
    }
}
