namespace HawkDove.Dynamics;

/// <summary>Finds the bifurcation that a branch of cycles was approaching when it stopped.</summary>
/// <param name="branch">The branch.</param>
/// <param name="end">Its last cycle on one side.</param>
/// <param name="before">The point next to that.</param>
internal sealed class Junction(Branch branch, Solution end, Solution before)
{
    /// <summary>An end within this <see cref="Likeness"/> of a bifurcation may belong to it.</summary>
    private const double Approaching = 0.25;

    /// <summary>
    /// Shrinking cycles vanish within this many times the way that their trend predicts, plus this
    /// share of the range, since the parameter of a canard shows no trend.
    /// </summary>
    private const double Foresight = 3, Wavering = 1e-4;

    public SpecialPoint? Among(IEnumerable<SpecialPoint> known, StopReason reason) =>
        known.Where(point => CanEnd(point, reason) && Distance(point) < Approaching).MinBy(Distance);

    private bool CanEnd(SpecialPoint point, StopReason reason) => (reason, branch.Kind) switch
    {
        (StopReason.Hopf, BranchKind.Cycles) =>
            (point.Kind == PointKind.Hopf || point.IsCorner) && IsWhereTheyVanish(point),
        (StopReason.Hopf, BranchKind.CycleFold) => point.Kind == PointKind.Bautin,
        (StopReason.Hopf, _) => point.Kind == PointKind.Switch,
        (StopReason.Merged, _) => point.Kind is PointKind.PeriodDoubling or PointKind.CycleBranch,
        _ => false,
    };

    private double Distance(SpecialPoint point) =>
        branch.Likeness.Distance(point.Solution, end, turns: point.Kind == PointKind.PeriodDoubling ? 2 : 1);

    /// <summary>A small cycle is like any equilibrium near it, so the parameter has to decide.</summary>
    private bool IsWhereTheyVanish(SpecialPoint point)
    {
        var range = branch.Ranges[0];
        var stepsLeft = Swing(end) / Math.Abs(Swing(before) - Swing(end));
        var predicted = stepsLeft * Math.Abs(end[range.Symbol] - before[range.Symbol]);
        return Math.Abs(point[range.Symbol] - end[range.Symbol]) <= Foresight * predicted + Wavering * range.Width;
    }

    private double Swing(Solution cycle) =>
        Dense.Largest(ScaledJacobian.Scaled(Dense.Add(cycle.Span.High, -1, cycle.Span.Low), branch.Typical));
}
