namespace HawkDove.Dynamics;

/// <summary>Solves initial-value problems.</summary>
public static class Simulation
{
    /// <summary>
    /// The orbit from the model's initial state at t = 0 to t = <paramref name="end"/>; backwards
    /// if that is negative.
    /// </summary>
    /// <exception cref="InputException">The end time is not finite.</exception>
    /// <exception cref="SolverException">
    /// The solution blows up, leaves the domain of its equations, or slides along a jump.
    /// </exception>
    public static Trajectory Simulate(this Model model, double end, SolverOptions? options = null) => Solve(model, end, options ?? new(), keep: true);

    /// <summary>Only the last point of that orbit, in constant memory.</summary>
    public static Point Advance(this Model model, double end, SolverOptions? options = null) => Solve(model, end, options ?? new(), keep: false).End;

    private static Trajectory Solve(Model model, double end, SolverOptions options, bool keep)
    {
        Text.Finite(end, "The end time");
        // Against the flow of mutation, shares leave their simplex.
        bool IsSealed(Remainder group) => Wall.Of(model.Equations, group).IsSealed;
        if (end < 0 && !model.Domain.Simplices.All(IsSealed)) model = model.KeepingShares(IsSealed);
        var field = Field.Logarithmic(model);
        var (integrator, start, pieces) = (new Integrator(field, options), field.ToWorking(model.State), new List<Piece>());
        var until = options.Until is { } stop ? new Observable(field, stop) : null;
        var stopped = false;
        field.Settle(start);
        integrator.Run(0, start, end, !keep && until is null ? null : piece =>
        {
            if (until?.Crossings(piece).Where(time => time != 0).ToList() is [var time, ..]) (piece.End, stopped) = (time, true);
            if (!keep) pieces.Clear();
            pieces.Add(piece);
            return !stopped;
        });
        if (pieces.Count == 0) pieces.Add(new Piece(integrator.Time, 1, [], integrator.Y) { End = integrator.Time });
        return new Trajectory(field, pieces) { Stopped = stopped, Evaluations = integrator.Flow.Evaluations };
    }
}
