using HawkDove.Dynamics;
using HawkDove.Models;

namespace HawkDove.Benchmarks;

/// <summary>Our side of the race with AUTO. This text also runs as a cell, to time a first call.</summary>
internal static class AutoJob
{
    /// <summary>The costs at the Hopf point, the Bautin point, and the folds of cycles at K = 20 and 30.</summary>
    public static double[] Costs()
    {
        var (capacity, cost) = (Foraging.K, Auger2006.delta);
        var (model, costs) = (Auger2006.Aggregated.With(capacity, 20), cost.Between(0, 1));
        var equilibria = model.Equilibria().Single(rest => rest.IsStable).Follow(costs);
        var hopf = equilibria.SpecialPoints.Single(point => point.Kind == PointKind.Hopf);
        var hopfCurve = hopf.Follow(costs, capacity.Between(0, 30));
        var bautin = hopfCurve.SpecialPoints.Single(point => point.Kind == PointKind.Bautin);
        var fold = model.Diagram(cost.Between(0.25, 1)).Points(PointKind.CycleFold).Single();
        var folds = fold.Follow(costs, capacity.Between(18, 30));
        if (folds is not { StartReason: StopReason.RangeEnd, EndReason: StopReason.RangeEnd })
            throw new SolverException("The curve of folds stopped short.");
        return [hopf[cost], bautin[cost], fold[cost], folds.At(capacity, 30).Single()[cost]];
    }
}
