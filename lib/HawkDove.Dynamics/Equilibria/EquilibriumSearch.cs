using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>Finds equilibria without asking for a guess.</summary>
public static class EquilibriumSearch
{
    private const int MostFaces = 64;

    /// <summary>
    /// The isolated feasible equilibria, in order of their states. Newton's method starts from the initial state, from the end of a
    /// simulation, and from seeded points across six orders of magnitude, for each set of states that can be absent together.
    /// It is a thorough search, not a proof that there are no others.
    /// </summary>
    public static IReadOnlyList<Equilibrium> Equilibria(this Model model) => Search(model, 48);

    /// <summary>The equilibrium that Newton's method reaches from the initial state; where equilibria form a family, a nearby member.</summary>
    /// <exception cref="SolverException">It reaches none.</exception>
    public static Equilibrium EquilibriumNearStart(this Model model) => Near(model, model.State)
        ?? throw new SolverException($"There is no equilibrium near {model.Start}. Start nearer to one, or search with Equilibria().");

    internal static Equilibrium? Near(Model model, double[] guess, bool degenerate = true)
    {
        model.Equations.RequireAutonomous();
        var field = new Field(model, []);
        var newton = new Newton(field, model.Equations.Absent(guess));
        var found = Finish(field, newton.Solve(guess));
        return !degenerate || found is { Type: not EquilibriumType.NonHyperbolic } ? found : Finish(field, newton.SolveDegenerate(guess)) ?? found;
    }

    internal static List<Equilibrium> Search(Model model, int starts)
    {
        model.Equations.RequireAutonomous();
        var (plain, found, random) = (new Field(model, []), new List<Equilibrium>(), new MersenneTwister(2006));
        var settled = Wander(model);
        var typical = model.State.Zip(settled, (a, b) => Math.Max(Math.Abs(a), Math.Abs(b)) is > 1e-9 and < 1e12 and var size ? size : 1).ToArray();
        foreach (var absent in Faces(model.Equations))
        {
            double[] OnFace(IEnumerable<double> x) => [.. x.Select((value, i) => absent.Contains(i) ? 0 : value)];
            var logarithmic = Field.Logarithmic(model.At(OnFace(typical)));
            var (direct, inLogarithms) = (new Newton(plain, absent), new Newton(logarithmic, absent));
            var degenerate = false;
            void Keep(double[]? x)
            {
                if (x is null || found.Exists(known => Coincide(known.Model.State, x, typical))) return;
                if (Finish(plain, x) is not { IsFeasible: true } equilibrium || found.Exists(known => Coincide(known.Model.State, equilibrium.Model.State, typical))) return;
                // A singular Jacobian may mean a whole family, of which one member is enough.
                var singular = equilibrium.Eigenvalues.Any(value => value.Magnitude <= 1e3 * equilibrium.Noise);
                if (!singular || !degenerate) found.Add(equilibrium);
                degenerate |= singular;
            }

            foreach (var guess in new[] { model.State, settled, new double[typical.Length] }) Keep(direct.Solve(OnFace(guess)));
            for (var k = 0; k < (typical.Length - absent.Length) switch { 0 => 0, 1 => starts / 2, _ => starts }; k++)
            {
                var (decades, common) = (k % 3 + 1, random.NextDouble() * 2 - 1);
                var guess = OnFace(typical.Select((size, i) => size * Math.Pow(10, decades * (k % 4 == 3 ? common : random.NextDouble() * 2 - 1))
                    * (model.States[i].IsPositive || random.NextDouble() < 0.65 ? 1 : -1)));
                var logs = k % 2 == 0 && !guess.Where((x, i) => logarithmic.IsLogarithm[i] && x < 0).Any();
                Keep(!logs ? direct.Solve(guess) : inLogarithms.Solve(logarithmic.ToWorking(guess)) is { } u ? direct.Solve(logarithmic.ToState(u)) : null);
            }

            // Two attractors usually have a saddle between them, whose reach for Newton's method a switch can make narrow.
            var attractors = found.Where(known => known.IsStable && absent.All(i => known.State[i] == 0)).Select(known => known.State).ToArray();
            foreach (var (from, to) in attractors.Zip(attractors.Skip(1)))
                for (var k = 1; k < 6; k++) Keep(direct.Solve([.. from.Zip(to, (a, b) => double.Lerp(a, b, k / 6.0))]));

            // Others tend to lie between those found, or at their mirror images.
            for (var k = 0; k < Math.Min(found.Count, starts / 4) && absent.Length == 0; k++)
            {
                var known = found[k].Model.State;
                if (k > 0) Keep(direct.Solve([.. known.Zip(found[k - 1].Model.State, (a, b) => (a + b) / 2)]));
                for (var flip = 0; flip < 12 && !model.States.All(state => state.IsPositive); flip++)
                    Keep(direct.Solve([.. known.Select(x => random.NextDouble() < 0.5 ? x : -x)]));
            }
        }
        found.Sort((a, b) => a.State.Zip(b.State, (x, y) => Math.Abs(x - y) <= 1e-9 * Math.Abs(x) ? 0 : x.CompareTo(y)).FirstOrDefault(order => order != 0));
        return found;
    }

    internal static bool Coincide(double[] a, double[] b, double[] typical, double tolerance = 1e-7)
    {
        for (var i = 0; i < a.Length; i++)
            if (!(Math.Abs(a[i] - b[i]) <= tolerance * (Math.Abs(a[i]) + 0.01 * typical[i]))) return false;
        return true;
    }

    /// <summary>The states of x that are below this fraction of the largest and can be absent together, set to exactly zero.</summary>
    internal static double[] Snapped(Equations equations, double[] x, double fraction)
    {
        var small = fraction * Math.Max(Dense.Largest(x), 1e-6);
        var absent = equations.Invariant(Enumerable.Range(0, x.Length).Where(i => Math.Abs(x[i]) <= small));
        return [.. x.Select((value, i) => absent.Contains(i) ? 0 : value)];
    }

    /// <summary>The same equilibrium with each state that is an angle brought within half a turn of zero.</summary>
    internal static Equilibrium Unwound(Equilibrium rest) => Enumerable.Range(0, rest.State.Count).Aggregate(rest, (at, i) =>
    {
        var rates = at.Model.Equations.Rates;
        if (Math.Abs(at.State[i]) <= Math.PI || !Graph.Nodes(rates).Any(node => node.Label is "sin" or "cos")) return at;
        Point At(double angle) => at.Model.At([.. at.State.Select((x, j) => j == i ? angle : x)]).Start;
        return rates.All(rate => Math.Abs(At(0.7)[rate] - At(0.7 + 2 * Math.PI)[rate]) < 1e-10)
            ? Near(at.Model, At(Math.IEEERemainder(at.State[i], 2 * Math.PI)).Model.State, degenerate: false) ?? at : at;
    });

    private static Equilibrium? Finish(Field field, double[]? x)
    {
        if (x is null) return null;
        x = Snapped(field.Equations, x, 1e-13);
        var linear = new double[field.LinearSize];
        field.Settle(x);
        field.Linearize(x, linear);
        var slope = Dense.Largest(linear.AsSpan(x.Length));
        if (!(double.IsFinite(slope) && Dense.Largest(linear.AsSpan(0, x.Length)) <= 1e-8 * slope * (Dense.Largest(x) + 1e-6))) return null;
        // That test is relative to x, and means nothing where the field is not linear on its scale, as a sine is not at x = 1e12.
        var nearby = new double[linear.Length];
        field.Linearize(Dense.Times(1 + 1e-8, x), nearby);
        return Dense.Largest(Dense.Add(nearby, -1, linear).AsSpan(x.Length)) > 1e-3 * slope + 1e-6 ? null : new Equilibrium(field, x);
    }

    /// <summary>Where a rough simulation of a few hundred steps gets to, which shows the scale of each state.</summary>
    private static double[] Wander(Model model)
    {
        var field = Field.Logarithmic(model);
        var (integrator, start) = (new Integrator(field, new SolverOptions { Tolerance = 1e-4, MaxSteps = 1000 }), field.ToWorking(model.State));
        field.Settle(start);
        try
        {
            integrator.Run(0, start, 1e9, _ => integrator.Steps < 100);
            return field.ToState(integrator.Y);
        }
        catch (SolverException)
        {
            // An orbit that blows up says nothing about the equilibria.
            return model.State;
        }
    }

    /// <summary>The sets of states that can be absent together, most first, so that boundary equilibria get exact zeros. The last is empty.</summary>
    private static List<int[]> Faces(Equations equations) => equations.Cached("faces", () =>
    {
        var faces = new List<int[]> { equations.Invariant(Enumerable.Range(0, equations.States.Length)) };
        for (var k = 0; k < faces.Count; k++)
        {
            foreach (var present in faces[k])
            {
                var face = equations.Invariant(faces[k].Where(i => i != present));
                if (faces.Count < MostFaces && !faces.Exists(face.SequenceEqual)) faces.Add(face);
            }
        }
        return faces.Where(face => face.Length > 0).OrderByDescending(face => face.Length).Append([]).ToList();
    });
}
