using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>
/// Collects a model's feasible equilibria by Newton's method from many guesses. It searches each face,
/// a set of states that can be absent together, so that boundary equilibria get exact zeros.
/// </summary>
internal sealed class Multistart
{
    /// <summary>All the faces of six independent populations.</summary>
    private const int MostFaces = 64;

    /// <summary>Guesses lie within one, two and three decades of each state's size, in turn.</summary>
    private const int MostDecades = 3;

    /// <summary>The chance that a guess at a state which may take either sign is positive.</summary>
    private const double PositiveChance = 0.65;

    /// <summary>
    /// The guesses between two attractors, and among the mirror images of an equilibrium.
    /// </summary>
    private const int GuessesBetween = 5, Mirrorings = 12;

    /// <summary>Equilibria are told apart relatively, down to this share of each state's size.</summary>
    private const double SmallState = 0.01;

    /// <summary>
    /// The accepted steps of the rough simulation, the attempts allowed, and its tolerance.
    /// </summary>
    private const int RoughSteps = 100, RoughAttempts = 1000;
    private const double RoughTolerance = 1e-4, Forever = 1e12;

    /// <summary>
    /// A state that ends at this many times its first size, and still grows, is running away.
    /// </summary>
    private const double Runaway = 10;

    private readonly Model model;
    private readonly double[] settled, floors;
    private readonly Field plain;
    private readonly RestTest test;
    private readonly Random random;
    private readonly List<Equilibrium> found = [];

    private Multistart(Model model, double[] sizes, double[] settled, Random random)
    {
        this.model = model;
        this.settled = settled;
        this.random = random;
        Sizes = sizes;
        floors = Dense.Times(SmallState, sizes);
        plain = new Field(model, []);
        test = new RestTest(plain, sizes);
    }

    /// <summary>The size of each state, around which it guesses.</summary>
    public double[] Sizes { get; }

    public static Random NewRandom() => new MersenneTwister(2006);

    /// <summary>A search that takes its sizes, and one guess, from a rough simulation.</summary>
    public static Multistart AfterSimulating(Model model)
    {
        model.Equations.RequireAutonomous();
        var sizes = Scales.Of(model);
        var field = Field.Logarithmic(model);
        field.Sizes = sizes;
        var integrator = new Integrator(field, new() { Tolerance = RoughTolerance, MaxSteps = RoughAttempts });
        var start = field.ToWorking(model.State);
        field.Settle(start);
        try
        {
            integrator.Run(0, start, Forever, _ => integrator.Steps < RoughSteps);
        }
        catch (SolverException)
        {
            // An orbit that blows up says nothing about the equilibria.
            return new(model, sizes, model.State, NewRandom());
        }
        var end = field.ToState(integrator.Y);
        var peaks = Dense.Larger(field.ToState(integrator.Lowest), field.ToState(integrator.Highest));
        bool RunsAway(int i)
        {
            var growth = integrator.Rates[i] / (field.IsLogarithm[i] ? 1 : end[i]) * integrator.Time;
            return !double.IsFinite(peaks[i]) || (Math.Abs(end[i]) > Runaway * sizes[i] && growth > 1);
        }
        var seen = Enumerable.Range(0, sizes.Length).Any(RunsAway) ? sizes : Dense.Larger(sizes, peaks);
        return new(model, seen, end, NewRandom());
    }

    /// <summary>
    /// What a few guesses near known sizes find, on the faces with more than one state.
    /// </summary>
    public static List<Equilibrium> Glance(Model model, double[] sizes, int starts, Random random)
    {
        var search = new Multistart(model, sizes, model.State, random);
        foreach (var absent in Faces(model.Equations))
        {
            if (absent.Length > 0 && sizes.Length - absent.Length < 2) continue;
            var face = new Face(search, absent);
            for (var k = 0; k < starts; k++)
                face.TryRandom(decades: 1, isUniform: false, inLogarithms: k % 2 == 0);
        }
        return search.found;
    }

    /// <summary>All that it can find, in order of their states.</summary>
    public List<Equilibrium> Thorough(int starts)
    {
        foreach (var absent in Faces(model.Equations))
        {
            var face = new Face(this, absent);
            face.Try(model.State);
            face.Try(settled);
            face.Try(new double[Sizes.Length]);
            var count = (Sizes.Length - absent.Length) switch { 0 => 0, 1 => starts / 2, _ => starts };
            for (var k = 0; k < count; k++)
                face.TryRandom(k % MostDecades + 1, isUniform: k % 4 == 3, inLogarithms: k % 2 == 0);
            TryBetweenAttractors(face, absent);
            if (absent.Length == 0) TryBesideKnown(face, starts / 4);
        }
        found.Sort(ByState);
        return found;
    }

    /// <summary>
    /// Two attractors usually have a saddle between them, which a switch can make hard to reach.
    /// </summary>
    private void TryBetweenAttractors(Face face, int[] absent)
    {
        var attractors = found.FindAll(known => known.IsStable && absent.All(i => known.State[i] == 0));
        foreach (var (from, to) in attractors.Zip(attractors.Skip(1)))
        {
            for (var k = 1; k <= GuessesBetween; k++)
                face.Try(Between(from, to, k / (GuessesBetween + 1.0)));
        }
    }

    /// <summary>Others tend to lie between those found, or at their mirror images.</summary>
    private void TryBesideKnown(Face face, int most)
    {
        var mirrorings = model.States.All(state => state.IsPositive) ? 0 : Mirrorings;
        for (var k = 0; k < Math.Min(found.Count, most); k++)
        {
            if (k > 0) face.Try(Between(found[k], found[k - 1], 0.5));
            for (var flip = 0; flip < mirrorings; flip++)
                face.Try([.. found[k].State.Select(x => random.NextDouble() < 0.5 ? x : -x)]);
        }
    }

    private bool IsKnown(double[] x) =>
        found.Exists(known => Likeness.Distance(known.State, x, floors) <= Likeness.Exact);

    private static double[] Between(Equilibrium from, Equilibrium to, double share) =>
        [.. from.State.Zip(to.State, (a, b) => double.Lerp(a, b, share))];

    private static int ByState(Equilibrium a, Equilibrium b) => a.State
        .Zip(b.State, (x, y) => Math.Abs(x - y) <= Scales.Negligible * Math.Abs(x) ? 0 : x.CompareTo(y))
        .FirstOrDefault(order => order != 0);

    /// <summary>The sets of states that can be absent together, most first. The last is empty.</summary>
    private static List<int[]> Faces(Equations equations) => equations.Cached("faces", () =>
    {
        List<int[]> faces = [equations.Invariant(Enumerable.Range(0, equations.States.Length))];
        for (var k = 0; k < faces.Count && faces.Count < MostFaces; k++)
        {
            foreach (var present in faces[k])
            {
                Work.Check();
                var face = equations.Invariant(faces[k].Where(i => i != present));
                if (faces.Count < MostFaces && !faces.Exists(face.SequenceEqual)) faces.Add(face);
            }
        }
        return faces.Where(face => face.Length > 0).OrderByDescending(face => face.Length).Append([]).ToList();
    });

    /// <summary>The search among the states with which these are absent.</summary>
    private sealed class Face
    {
        private readonly Multistart search;
        private readonly int[] absent;
        private readonly Field logarithmic;
        private readonly Newton direct, indirect;

        /// <summary>A singular Jacobian may mean a whole family, of which one member is enough.</summary>
        private bool hasSingular;

        public Face(Multistart search, int[] absent)
        {
            this.search = search;
            this.absent = absent;
            logarithmic = Field.Logarithmic(search.model.At(Onto(search.Sizes)));
            direct = new Newton(search.plain, absent, search.Sizes);
            indirect = new Newton(logarithmic, absent, search.Sizes);
        }

        public void Try(double[] guess)
        {
            Work.Check();
            if (direct.Solve(Onto(guess)) is not { } x || search.IsKnown(x)) return;
            if (search.test.Accept(x) is not { IsFeasible: true } rest || search.IsKnown(rest.Model.State))
                return;
            if (!(rest.IsSingular && hasSingular)) search.found.Add(rest);
            hasSingular |= rest.IsSingular;
        }

        /// <summary>
        /// A guess within so many decades of the sizes; if uniform, by one factor for all.
        /// </summary>
        public void TryRandom(int decades, bool isUniform, bool inLogarithms)
        {
            var random = search.random;
            double Exponent() => decades * (2 * random.NextDouble() - 1);
            var common = Exponent();
            var guess = new double[search.Sizes.Length];
            for (var i = 0; i < guess.Length; i++)
            {
                guess[i] = search.Sizes[i] * Math.Pow(10, isUniform ? common : Exponent());
                if (search.model.States[i].IsPositive || random.NextDouble() < PositiveChance) continue;
                guess[i] = -guess[i];
                inLogarithms &= !logarithmic.IsLogarithm[i];
            }
            if (!inLogarithms) Try(guess);
            else if (indirect.Solve(logarithmic.ToWorking(Onto(guess))) is { } u) Try(logarithmic.ToState(u));
        }

        private double[] Onto(double[] x)
        {
            double[] onFace = [.. x];
            foreach (var i in absent) onFace[i] = 0;
            return onFace;
        }
    }
}
