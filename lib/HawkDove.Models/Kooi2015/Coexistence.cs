using HawkDove.Dynamics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using static HawkDove.Dynamics.Algebra;
using static HawkDove.Models.Foraging;

namespace HawkDove.Models;

/// <summary>
/// Every equilibrium with predators in Kooi's models of one population, at every K. Only the prey's equation contains K, so the others give the
/// whole state in terms of the searchers pS, and then K follows. As pS is bounded, a finite search covers all K, with no starting guess.
/// </summary>
public sealed class Coexistence
{
    /// <summary>The gain at every equilibrium.</summary>
    public static readonly Expr RestingGain = (gamma + eps * mu).Named("G^*");

    /// <summary>A feeder's births less its deaths.</summary>
    public static readonly Expr Surplus = (alpha * beta - mu).Named("A");

    /// <summary>What each searcher takes from that surplus by starting disputes. It is negative where disputes pay.</summary>
    public static readonly Expr Interference =
        (2 * b / RestingGain * (mu - alpha * new HawkDoveGame(RestingGain, Kooi2015.C).Average(Kooi2015.NeutralShare))).Named("B");

    private static readonly Expr Prey = mu * (beta + eps * mu + b * pS) / (a * (Surplus - Interference * pS));

    /// <summary>The other states at equilibrium, and the K that has it, each in terms of pS and those before it. With ε = 0 they are the reduced model's.</summary>
    public static readonly IReadOnlyList<(Symbol Symbol, Expr Value)> Formulas =
        [(pF, mu * pS / (Surplus - Interference * pS)), (pD, 2 * b * pS * pF / RestingGain), (n, Prey), (K, r * n / (r - a * pS))];

    // The search comes within exp(-Reach) of each end of the range of pS. K is then some 1e8 times its usual size.
    private const double Reach = 19;

    // Positions are logits of pS. They lie 0.09 apart in the middle, and 0.43 at the ends, where little changes.
    private static readonly double[] Positions = Generate.LinearSpacedMap(201, -2.2, 2.2, u => Reach * Math.Sinh(u) / Math.Sinh(2.2));

    private readonly Model model, values;
    private readonly double low, high;
    private readonly Lazy<(double Position, Equilibrium Point)[]> samples;
    private readonly Lazy<Equilibrium[]> hopf;

    /// <summary>The equilibria of <see cref="Kooi2015.RD4"/>, <see cref="Kooi2015.ADNeutral"/> or <see cref="Kooi2015.Reduced"/>, at its parameter values.</summary>
    internal Coexistence(Model model)
    {
        (this.model, values) = (model, Kooi2015.RD4.With(eps, 0).With(model.Start));
        var (surplus, loss, most) = (values.Start[Surplus], values.Start[Interference], values.Start[r / a]);
        // Feeders are positive where A > B pS, and K where pS < r/a.
        (low, high) = loss > 0 ? (0, Math.Min(most, surplus / loss)) : surplus > 0 ? (0, most) : (loss < 0 ? surplus / loss : most, most);
        Threshold = surplus > 0 ? values.With(pS, 0).Start[Prey] : double.PositiveInfinity;
        (samples, hopf) = (new(Sample, LazyThreadSafetyMode.PublicationOnly), new(FindHopf, LazyThreadSafetyMode.PublicationOnly));
    }

    /// <summary>The K above which a few predators can invade. It is infinite if αβ ≤ μ, although many may still persist.</summary>
    public double Threshold { get; }

    /// <summary>Equilibria along the whole curve, Hopf points included, by increasing pS. It is empty if no K supports predators.</summary>
    public IReadOnlyList<Equilibrium> Points => [.. samples.Value.Select(sample => sample.Point).Concat(HopfPoints).OrderBy(rest => rest[K] / rest[n])];

    /// <summary>The Hopf points, by increasing K.</summary>
    public IReadOnlyList<Equilibrium> HopfPoints => hopf.Value;

    /// <summary>The equilibria at one K, by increasing pS: none, one or two.</summary>
    public IReadOnlyList<Equilibrium> At(double capacity)
    {
        // K (1 - a pS/r)(A - B pS) = μ(β + εμ + b pS)/a is a quadratic in pS.
        var at = values.Start;
        var (c0, c1, c2) = (at[capacity * Surplus - mu * (beta + eps * mu) / a], at[-capacity * (Interference + Surplus * a / r) - mu * b / a], at[capacity * Interference * a / r]);
        var q = -(c1 + Math.CopySign(Math.Sqrt(c1 * c1 - 4 * c0 * c2), c1)) / 2;
        return [.. new[] { c0 / q, q / c2 }.Where(searching => searching > low + 1e-14 * (high - low) && searching < high * (1 - 1e-14)).Distinct().Order()
            .Select(searching => Guess(searching).With(K, capacity).EquilibriumNearStart())];
    }

    /// <summary>Zero where two eigenvalues add up to zero, as at a Hopf point, and smooth where two real ones turn complex.</summary>
    private static double HopfTest(Equilibrium rest) => rest.Eigenvalues
        .SelectMany((first, i) => rest.Eigenvalues.Skip(i + 1).Select(second => (first + second) / double.Hypot(first.Magnitude, second.Magnitude)))
        .Aggregate((product, factor) => product * factor).Real;

    private Model Guess(double searching)
    {
        var whole = Formulas.Aggregate(values.With(pS, searching), (known, formula) => known.With(formula.Symbol, known.Start[formula.Value])).Start;
        return model.Has(pS.Name) ? model.With(whole) : model.With(whole).With(Auger2006.p, whole[pS] + whole[pF] + whole[pD]);
    }

    private Equilibrium Rest(double position) => Guess(low + (high - low) * SpecialFunctions.Logistic(position)).EquilibriumNearStart();

    private (double, Equilibrium)[] Sample()
    {
        var found = new List<(double, Equilibrium)>();
        foreach (var position in high - low > 1e-6 * Math.Abs(high) ? Positions : [])
        {
            try
            {
                found.Add((position, Rest(position)));
            }
            catch (SolverException) when (Math.Abs(position) > Reach / 2)
            {
                // Near the ends, rounding can keep Newton's method from accepting the formulas' point.
            }
        }
        return [.. found];
    }

    private Equilibrium[] FindHopf()
    {
        double Test(double position) => HopfTest(Rest(position));
        var scan = samples.Value.Select(sample => (X: sample.Position, Y: HopfTest(sample.Point))).ToList();

        // Two roots can hide between samples, where the test dips towards zero.
        foreach (var (before, middle, after) in scan.Zip(scan.Skip(1), scan.Skip(2)).ToArray())
        {
            var (left, right) = (before.Y / middle.Y, after.Y / middle.Y);
            if (!(left > 1 && right > 1 && left + right > 2.1)) continue;
            var bottom = FindMinimum.OfScalarFunctionConstrained(position => Test(position) / middle.Y, before.X, after.X);
            scan.Add((bottom, Test(bottom)));
        }
        scan.Sort();

        var roots = new List<Equilibrium>();
        foreach (var (from, to) in scan.Zip(scan.Skip(1)).Where(pair => pair.First.Y > 0 != pair.Second.Y > 0))
        {
            Brent.TryFindRoot(position => Test(position) / Math.Abs(to.Y - from.Y), from.X, to.X, 1e-13, 60, out var root);
            roots.Add(Rest(root));
        }

        // The test also vanishes at a saddle with eigenvalues λ and -λ.
        return [.. roots.Where(rest => rest.Eigenvalues.Any(value => Math.Abs(value.Real) < 1e-3 * value.Imaginary)).OrderBy(rest => rest[K])];
    }
}
