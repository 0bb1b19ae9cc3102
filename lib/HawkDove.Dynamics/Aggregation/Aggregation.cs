namespace HawkDove.Dynamics;

/// <summary>Reduces a model with two time scales to one for its slow variables alone.</summary>
public static class Aggregation
{
    /// <summary>
    /// Finds the fast system and what it conserves, solves for its equilibrium, checks that this
    /// attracts, and puts it into the slow equations: <c>complete.Aggregate(eps, (p, pH + pD))</c>.
    /// The equilibrium is found by factoring, by eliminating unknowns that enter linearly, and by
    /// the formula for a quadratic. If it differs from region to region, as a game's does, the
    /// formula is piecewise.
    /// </summary>
    /// <param name="model">
    /// The complete model: in the slow time, with its fast terms divided by ε, or in the fast time,
    /// with its slow terms multiplied by ε.
    /// </param>
    /// <param name="small">The parameter ε.</param>
    /// <param name="definitions">
    /// Optional pairs. A new symbol and a formula name a total that the fast system conserves. A fast
    /// state and a formula give that state's equilibrium, where it can't be derived or there are two.
    /// </param>
    /// <exception cref="InputException">
    /// The model has no two time scales, a total is not conserved, a formula is no equilibrium, the
    /// equilibrium can't be derived, or none attracts. The message says which.
    /// </exception>
    public static Reduction Aggregate(
        this Model model, Symbol small, params (Symbol Symbol, Expr Formula)[] definitions)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(small);
        try
        {
            var reduction = Reduce(model, small, definitions);
            Audits.Announce(reduction);
            return reduction;
        }
        catch (UnsolvedException unsolved)
        {
            throw new InputException(
                $"The fast equilibrium could not be derived. {unsolved.Message} "
                    + Omission(model, small, definitions, unsolved.Obstacles)
                    + Advice(unsolved.Unknowns[0].Name, small));
        }
        catch (Exception failure) when (failure is TooLongException or DivideByZeroException)
        {
            throw new InputException(
                $"The fast equilibrium could not be derived, because the algebra grows too long or "
                    + $"divides by zero. Numbers in place of parameters shorten it. "
                    + Advice("state", small));
        }
    }

    private static Reduction Reduce(Model model, Symbol small, (Symbol, Expr)[] definitions)
    {
        var scales = new TimeScales(model, small);
        var read = new Definitions(scales, definitions);
        var system = new FastSystem(scales, read.Totals);
        var equilibria = new FastEquilibria(system, read.Formulas(system.Totals)).Find();
        var regimes = new Regimes(system, Attracting(system, equilibria));
        return new(system, equilibria, regimes);
    }

    /// <summary>
    /// Offers to leave out the smallest parameter that stops the algebra, as a rate of mutation
    /// does, after seeing that the model can then be reduced.
    /// </summary>
    private static string Omission(
        Model model, Symbol small, (Symbol, Expr)[] definitions, Symbol[] obstacles)
    {
        if (obstacles.MinBy(each => Math.Abs(model.Start[each])) is not { } least) return "";
        try
        {
            Reduce(model.Replace(least, 0), small, definitions);
        }
        catch (Exception failure) when (failure
            is InputException or UnsolvedException or TooLongException or DivideByZeroException)
        {
            return "";
        }
        return $"It can be solved without {least}, which is {Text.Number(model.Start[least])}: if "
            + $"that is small enough to neglect, put .Replace({least}, 0) before .Aggregate. ";
    }

    private static string Advice(string state, Symbol small) =>
        $"If you know the solution, add the pair ({state}, formula) to the call, and it will be "
            + "checked. Or do without a formula: Simulate, Equilibria and Diagram take the complete "
            + $"model as it is, with a small {small}.";

    /// <summary>
    /// The equilibria that attract somewhere. If their regions overlap, the one that is reached
    /// from the initial state comes first.
    /// </summary>
    private static FastEquilibrium[] Attracting(FastSystem system, List<FastEquilibrium> equilibria)
    {
        var samples = system.Samples;
        FastEquilibrium[] attracting =
        [
            .. equilibria.Where(rest => samples.All.Any(point => rest.At(point).Pull == Pull.Attracts))
                .OrderBy(rest => rest.Values.Count(value => value.Is(0))),
        ];
        if (attracting.Length == 0) throw NoneAttracts(system, equilibria);
        var rivals = Array.FindAll(attracting, rest => rest.At(samples.Start).Pull == Pull.Attracts);
        var reached = rivals.Length > 1
            ? Array.Find(rivals, rest => FastOrbit.Reaches(system, samples.Start, rest) == true)
            : null;
        var overlap = samples.All.Any(
            point => attracting.Count(rest => rest.At(point).Pull == Pull.Attracts) > 1);
        return overlap
            ? [.. attracting.OrderBy(rest => rest != reached).ThenBy(rest => !rivals.Contains(rest))]
            : attracting;
    }

    private static InputException NoneAttracts(FastSystem system, List<FastEquilibrium> equilibria)
    {
        var start = system.Samples.Start;
        var best = equilibria.OrderByDescending(rest => rest.At(start).Pull)
            .ThenBy(rest => rest.Values.Count(value => value.Is(0))).FirstOrDefault();
        var family = equilibria.Find(rest => rest.Free.Length > 0
            && system.Samples.Own.Any(point => rest.At(point).Pull == Pull.Neutral));
        var reason = best?.At(start).Pull switch
        {
            _ when family is not null =>
                $"Its equilibria form a continuum, on which {family.Free[0]} can have any value, so "
                    + "where it stops depends on where it starts. If it conserves something other "
                    + "than a sum of states, name that as a total",
            Pull.Neutral => $"The one at {best.Describe(start)} is neutral: orbits may circle it, "
                + "or approach it more slowly than any exponential",
            Pull.Repels => $"The one at {best.Describe(start)} is unstable, so the fast system may "
                + "cycle, or go elsewhere",
            _ => "It has no feasible one: it may grow without bound, or come to rest on a jump of "
                + "its rates",
        };
        return new(
            $"The model can't be aggregated, because no equilibrium of its fast system attracts at "
                + $"an exponential rate. {reason}.");
    }
}
