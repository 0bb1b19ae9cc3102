using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>Orbits, cycles and equilibria as plots and sentences.</summary>
public static class SolutionCharts
{
    /// <summary>
    /// The quantities against time, on one pair of axes. By default they are the states.
    /// </summary>
    public static Plot ToPlot(this Trajectory orbit, params Expr[] quantities)
    {
        Expr[] shown = quantities.Length > 0 ? quantities : [.. orbit.Start.Model.States];
        return shown.Aggregate(new Plot("time", shown is [var only] ? Naming.Title(only) : "value"),
            (plot, quantity) => plot.Line(orbit.Times, orbit.Values(quantity), Naming.Title(quantity)));
    }

    /// <summary>One turn of a cycle against time, headed by its stability and period.</summary>
    public static Plot ToPlot(this Cycle cycle, params Expr[] quantities)
    {
        var kind = cycle switch
        {
            { IsStable: true } => "Stable cycle",
            { IsStabilityKnown: true } => "Unstable cycle",
            _ => "Cycle of unknown stability and",
        };
        return cycle.Orbit.ToPlot(quantities).Title($"{kind} of period {Numbers.Format(cycle.Period)}");
    }

    /// <summary>The state, the type and the eigenvalues.</summary>
    internal static Prose InWords(Equilibrium rest)
    {
        var state = rest.Model.States.Select(symbol => (Prose)$"${symbol} = {rest[symbol]}$");
        return $"Equilibrium at {state}: {rest.Type.InWords()}{(rest.IsFeasible ? "" : ", infeasible")}. Eigenvalues: {rest.Eigenvalues}.";
    }
}
