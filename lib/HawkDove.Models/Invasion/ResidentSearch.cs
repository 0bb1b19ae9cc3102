using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// Finds a resident's attractor, however rare the resident is on it. The usual solvers take a density far
/// below its usual size for zero. But selection depends on its relative error, so here it is a logarithm.
/// </summary>
internal static class ResidentSearch
{
    /// <summary>
    /// The steps of a short search: some dozens of turns of a cycle, or a fall to the least number.
    /// </summary>
    private const int ShortSearch = 1500;
    private const double Forever = 1e15;

    /// <summary>The tolerance of an orbit whose end is only a guess.</summary>
    private const double Rough = 1e-6;

    /// <summary>The relative distance within which the orbit has arrived at an equilibrium.</summary>
    private const double Arrived = 1e-3;

    /// <summary>
    /// The stable solution that a short search finds, if any. It suits a variant's own states too.
    /// </summary>
    public static Solution? Briefly(Model model)
    {
        try
        {
            if (RestReached(model) is { } rest) return rest;
            return Attraction.Settle(model, ShortSearch) is Cycle { IsStable: true } cycle ? cycle : null;
        }
        catch (SolverException)
        {
            // The orbit blows up, or its rates have no value. Either way there is no attractor.
            return null;
        }
    }

    /// <summary>The attractor; if given, the one that continues a known one.</summary>
    /// <exception cref="SolverException">The orbit settles on none.</exception>
    public static Solution Fully(Model model, Solution? near = null)
    {
        if ((near is null ? RestReached(model) : Continued(model, near)) is { } found) return found;
        return Polished(near is null ? model.Attractor() : model.Attractor(near)) ?? RestReached(model)
            ?? throw new SolverException($"The orbit from {model.Start} leads to densities too small to compute.");
    }

    /// <summary>
    /// The same attractor at nearby parameter values; null if it has vanished or lost its stability.
    /// </summary>
    public static Solution? Continued(Model model, Solution near)
    {
        if (near is Cycle) return model.Continued(near);
        var start = model.At([.. model.States.Select(state => near[state])]);
        return InLogarithms(start) is { IsStable: true } rest ? rest : null;
    }

    /// <summary>
    /// The same solution; if it is a stable equilibrium, with each density to full relative accuracy.
    /// Null if it is none, and passed for one only because its rates are small as its densities are.
    /// </summary>
    public static Solution? Polished(Solution solution)
    {
        if (solution is not Equilibrium { IsStable: true } rest) return solution;
        if (InLogarithms(rest.Model) is { } exact) return exact;
        var fastest = rest.Eigenvalues.Max(value => value.Magnitude);
        bool Rests(Symbol state) => Math.Abs(rest[rest.Model[state]]) <= Arrived * fastest * rest[state];
        return rest.Model.States.Where(state => state.IsPositive && rest[state] > 0).All(Rests) ? rest : null;
    }

    /// <summary>
    /// Whether these densities fall below any number. Where rates go with their ratios, the state that
    /// they tend to is 0/0, and is no equilibrium.
    /// </summary>
    public static bool DiesOut(Model model, Population population)
    {
        try
        {
            return Reached(model).Start[population.Total] == 0;
        }
        catch (SolverException)
        {
            return false;
        }
    }

    /// <summary>What a search from this start finds; null if the population dies out, even into 0/0.</summary>
    /// <exception cref="SolverException">The search fails, and the population lives on.</exception>
    public static Solution? Surviving(Model start, Population population, Func<Solution> search)
    {
        try
        {
            var found = search();
            return population.States.Any(state => found[state] > 0) ? found : null;
        }
        catch (SolverException)
        {
            if (DiesOut(start, population)) return null;
            throw;
        }
    }

    private static Equilibrium? InLogarithms(Model start)
    {
        var field = Field.Logarithmic(start);
        var sizes = start.State.Select((value, i) => value == 0 || !field.IsLogarithm[i] ? Math.Abs(value) + 1 : value);
        var newton = new Newton(field, start.Absent, [.. sizes]);
        if (newton.Solve(field.ToWorking(start.State)) is not { } found) return null;
        var (plain, state) = (new Field(start, []), field.ToState(found));
        plain.Settle(state);
        return Equilibrium.At(plain, state) is { IsFeasible: true } rest ? rest : null;
    }

    private static Equilibrium? RestReached(Model model)
    {
        var end = Reached(model);
        if (InLogarithms(end) is not { IsStable: true } rest) return null;
        return Likeness.Distance(end.State, rest.State, new double[end.State.Length]) < Arrived ? rest : null;
    }

    private static Model Reached(Model model)
    {
        var field = Field.Logarithmic(model);
        var integrator = new Integrator(field, new() { Tolerance = Rough });
        var start = field.ToWorking(model.State);
        field.Settle(start);
        integrator.Run(0, start, Forever, _ => integrator.Steps < ShortSearch);
        return field.ModelAt(integrator.Y);
    }
}
