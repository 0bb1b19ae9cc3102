namespace HawkDove.Dynamics;

/// <summary>Finds where an orbit ends up, and cycles near a guess.</summary>
public static class Attraction
{
    /// <summary>
    /// The stable equilibrium or cycle that the orbit from the initial state approaches, solved to full accuracy. Populations that die out
    /// are exactly zero in it. Those absent from the start stay absent, and if they could invade, the result is not stable.
    /// </summary>
    /// <exception cref="SolverException">The orbit blows up, or settles on neither: it may be chaotic or quasi-periodic.</exception>
    public static Solution Attractor(this Model model) => Settle(model, 200_000)
        ?? throw new SolverException($"The orbit from {model.Start} settles on neither an equilibrium nor a cycle. It may be chaotic or quasi-periodic: simulate it.");

    /// <summary>
    /// The attractor that continues one known at nearby parameter values. It is solved for directly, which is many times quicker;
    /// if that fails or it has lost its stability, it is found by simulation from there.
    /// </summary>
    /// <exception cref="SolverException">As for <see cref="Attractor(Model)"/>.</exception>
    public static Solution Attractor(this Model model, Solution near)
    {
        if (model.Continued(near) is { } moved) return moved;
        // Off an equilibrium that has just become unstable, and with every population that was absent given another chance.
        return model.At([.. model.States.Select(state => near[state]).Select((x, i) => x == 0 ? model.State[i] : x * (i % 2 == 0 ? 1.05 : 0.95))]).Attractor();
    }

    /// <summary>The same attractor at nearby parameter values, solved for directly; null if it has vanished or lost its stability.</summary>
    internal static Solution? Continued(this Model model, Solution near)
    {
        var start = model.At([.. model.States.Select(state => near[state])]);
        Solution? moved = near is Cycle cycle && near.Model.Equations == model.Equations ? CycleStart.Moved(cycle, start) : EquilibriumSearch.Near(start, start.State, degenerate: false);
        return moved is { IsStable: true, IsFeasible: true } ? moved : null;
    }

    /// <summary>The cycle, stable or not, near the orbit from the initial state over about one <paramref name="period"/>.</summary>
    /// <exception cref="SolverException">Newton's method finds none.</exception>
    public static Cycle CycleNearStart(this Model model, double period)
    {
        model.Equations.RequireAutonomous();
        if (!(Text.Finite(period, "The period") > 0)) throw new InputException($"The period must be positive, not {Text.Number(period)}.");
        var field = Field.Logarithmic(model);
        field.Settle(field.ToWorking(model.State));
        return Close(field, model.Simulate(period), 0, period)
            ?? throw new SolverException($"There is no cycle of period near {Text.Number(period)} through {model.Start}. Start nearer to it, or follow it from a Hopf point with Diagram.");
    }

    /// <summary>Simulates for ever longer spells, and after each tries to solve for what the orbit seems to approach.</summary>
    internal static Solution? Settle(Model model, int mostSteps)
    {
        model.Equations.RequireAutonomous();
        var field = Field.Logarithmic(model);
        var (integrator, u) = (new Integrator(field, new SolverOptions { Tolerance = 1e-7, Negligible = 1e-4 }), field.ToWorking(model.State));
        var (absent, peak) = (model.Equations.Absent(model.State), model.State.Select(Math.Abs).ToArray());
        field.Settle(u);
        for (var spell = 60; integrator.Steps < mostSteps; spell = Math.Min(3 * spell / 2, 20_000))
        {
            var pieces = new List<Piece>();
            integrator.Run(0, u, 1e12, piece => { pieces.Add(piece); return pieces.Count < spell && (pieces.Count < 20 || piece.End < 1e3 * pieces[9].End); });
            var orbit = new Trajectory(field, pieces);
            u = integrator.Y[..field.Size];
            var x = field.ToState(u);
            peak = [.. peak.Zip(x, (a, b) => Math.Max(a, Math.Abs(b)))];
            if (!(Dense.Largest(x) < 1e30)) throw new SolverException($"The orbit from {model.Start} grows without bound.");

            // Near a bifurcation the approach is slow, so the longer it takes, the rougher a match will do.
            var nearness = Math.Min(0.3, 2e-3 + integrator.Steps / 5e4);
            if (Rest(model, x, absent, peak, nearness, integrator.Steps > 2000 || IsStill(field, orbit, integrator.Time)) is { } equilibrium) return equilibrium;
            var dying = model.Equations.Invariant(Enumerable.Range(0, x.Length).Where(i => pieces.TrueForAll(piece =>
                (field.IsLogarithm[i] ? Math.Exp(piece.Value(piece.End, i)) : Math.Abs(piece.Value(piece.End, i))) <= 1e-3 * nearness * peak[i])));
            var survivors = model.At([.. x.Select((value, i) => dying.Contains(i) ? 0 : Math.Max(value, field.IsLogarithm[i] ? 1e-300 : value))]);
            try
            {
                var found = dying.Length > absent.Length ? Settle(survivors, Math.Min(mostSteps, 20 * spell)) : Recur(field, orbit, pieces, 10 * nearness);
                if (found is not null && Attracts(found, absent)) return found;
            }
            catch (SolverException)
            {
                // Only the guess has failed: populations in a deep trough may not be dying at all.
            }
        }
        return null;
    }

    /// <summary>Whether the second half of a spell changed no state, other than by letting it die away.</summary>
    private static bool IsStill(Field field, Trajectory orbit, double end) => end > 1e9 || Enumerable.Range(0, field.Size).All(i =>
    {
        var (before, after) = (orbit.Coordinate(i)(end / 2), orbit.Coordinate(i)(end));
        return field.IsLogarithm[i] ? Math.Abs(after - before) < 1e-6 || after < Math.Min(before, -40) : Math.Abs(after - before) <= 1e-6 * Math.Abs(after) + 1e-14;
    });

    private static Equilibrium? Rest(Model model, double[] x, int[] absent, double[] peak, double nearness, bool patient)
    {
        var guess = EquilibriumSearch.Snapped(model.Equations, x, 1e-6);
        var found = EquilibriumSearch.Near(model, guess, degenerate: patient);
        if (found is null || !found.IsFeasible || !EquilibriumSearch.Coincide(found.Model.State, x, peak, nearness)) return null;
        return Attracts(found, absent) && (patient || found.Type != EquilibriumType.NonHyperbolic) ? found : null;
    }

    /// <summary>Whether nothing grows, among the states that were present at the start.</summary>
    private static bool Attracts(Solution solution, int[] absent)
    {
        if (solution.UnstableDirections == 0) return true;
        if (absent.Length == 0) return false;
        var n = solution.State.Count;
        var matrix = solution is Cycle cycle ? Dense.Square(Shooting.Monodromy(cycle.Shots, cycle.Curve.Amplitudes), n) : ((Equilibrium)solution).Jacobian;
        foreach (var i in absent)
        {
            matrix.ClearRow(i);
            matrix.ClearColumn(i);
        }
        return Dense.Eigenvalues(matrix).All(value => solution is Equilibrium rest ? value.Real <= rest.Noise : value.Magnitude < 1);
    }

    /// <summary>Looks back from the end of an orbit for the last times at which it passed close by in the same direction.</summary>
    private static Cycle? Recur(Field field, Trajectory orbit, List<Piece> pieces, double nearness)
    {
        var (n, end) = (field.Size, pieces[^1].End);
        if (n < 2) return null;
        var (last, rates) = (new double[n], new double[n]);
        pieces[^1].Values(end, last);
        field.Rates(last, rates);
        var recent = pieces[(pieces.Count / 2)..];
        var ranges = Enumerable.Range(0, n).Select(i => recent.Max(piece => Math.Abs(piece.Value(piece.Start, i) - last[i]))).ToArray();
        if (Enumerable.Range(0, n).All(i => ranges[i] < 1e-4 * (field.IsLogarithm[i] ? 1 : Math.Abs(last[i]) + 1e-3))) return null;
        for (var i = 0; i < n; i++) ranges[i] += 1e-4 * (field.IsLogarithm[i] ? 1 : Math.Abs(last[i]) + 1e-3);
        double Ahead(Piece piece, double t) => Enumerable.Range(0, n).Sum(i => (piece.Value(t, i) - last[i]) * rates[i] / (ranges[i] * ranges[i]));

        var (tries, returns) = (0, 0);
        for (var k = pieces.Count - 2; k >= 0 && tries < 2 && returns < 64; k--)
        {
            var piece = pieces[k];
            if (!(Ahead(piece, piece.Start) is <= 0 and var before && Ahead(piece, piece.End) is > 0 and var after)) continue;
            returns++;
            var time = Scalar.Root(t => Ahead(piece, t), piece.Start, before, piece.End, after, 1e-8);
            if (Enumerable.Range(0, n).Any(i => Math.Abs(piece.Value(time, i) - last[i]) > nearness * ranges[i] / 3)) continue;
            tries++;
            if (Close(field, orbit, time, end) is not { } cycle || !Attracts(cycle, cycle.Curve.Absent)) continue;
            // Where a multiplier is negative, the second return is nearer than the first.
            var half = Enumerable.Range(0, n).All(i => Math.Abs(cycle.Orbit.Coordinate(i)(cycle.Period / 2) - cycle.Z[i]) < 1e-6 * ranges[i]);
            return half ? Close(field, cycle.Orbit, 0, cycle.Period / 2) : cycle;
        }
        return null;
    }

    private static Cycle? Close(Field field, Trajectory orbit, double start, double end)
    {
        const int Nodes = 4, Samples = 64;
        double[] Times(int count) => [.. Enumerable.Range(0, count + 1).Select(k => start + (end - start) * k / count)];
        var paths = Enumerable.Range(0, field.Size).Select(i => Times(Samples).Select(orbit.Coordinate(i)).ToArray()).ToArray();
        var own = new Field(field.Model, field.Logarithms);
        field.Sides.CopyTo(own.Sides);
        return CycleStart.Through(own, (i, t) => orbit.Coordinate(i)(t), Times(Nodes), [.. paths.Select(path => path.Min())], [.. paths.Select(path => path.Max())]);
    }
}
