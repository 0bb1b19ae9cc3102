using HawkDove.Dynamics;
using static System.FormattableString;
using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Models;

/// <summary>One result of <see cref="WhatIf"/>.</summary>
/// <param name="Id">Its name in files, such as "rd.hopf.K".</param>
/// <param name="Value">The number, or null if there is none.</param>
/// <param name="Remark">A phrase of plain text: what kind of thing was found, or why nothing was.</param>
public sealed record Answer(string Id, double? Value, string Remark);

/// <summary>
/// Kooi's analysis at any parameter values, with no starting guess: the reduced model, RD with instant learning, and AD.
/// It is immutable, and computes each part when first asked.
/// </summary>
public sealed class WhatIf
{
    private const string NoPredators = "predators can't persist at this K";

    // In units of the time it takes to find prey at their capacity, times ε. Following selection on a longer cycle takes many minutes.
    private const double LongestTurn = 3e6;

    private readonly Lazy<Fate> learning;
    private readonly Lazy<(SingularStrategy[] Found, string? Trouble)> endPoints;

    private WhatIf(Point values)
    {
        (Values, Reduced, Invasion) = (values, Kooi2015.Reduced.With(values), Kooi2015.Invasion.With(values));
        (RD, AD) = IsReduced ? (Reduced, Reduced) : (values.Model, ADNeutral.With(values));
        (ReducedEquilibria, RDEquilibria, ADEquilibria) = (new(Reduced), new(OnSwitch ? Beside(-1) : RD), new(AD));
        learning = new(() => Fate.Of(RD, RDEquilibria, trustEigenvalues: !OnSwitch), LazyThreadSafetyMode.PublicationOnly);
        endPoints = new(() => HasSelection ? Evolve() : ([], null), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The parameters, and the values that each may take.</summary>
    public static IReadOnlyList<Interval> Ranges { get; } =
        [.. new[] { C, K, r, a, b, alpha, beta, gamma, mu, eps }.Select(symbol => symbol.Between(symbol == C || symbol == b || symbol == eps ? 0 : 1e-6, 1e6))];

    /// <summary>The analysis at Table 1's values, with C = 2 and K = 10.</summary>
    public static WhatIf Table1 { get; } = new(RD4.Start);

    /// <summary>The values of the parameters.</summary>
    public Point Values { get; }

    /// <summary>Whether ε is 0, or so near it (below 1e-9) that RD and AD are replaced by their limit, the reduced model.</summary>
    public bool IsReduced => Values[eps] < 1e-9;

    /// <summary>Eq. (28), in the slow time t.</summary>
    public Model Reduced { get; }

    /// <summary>Eqs. (14) and (12), in the fast time τ. If <see cref="IsReduced"/>, it is the reduced model.</summary>
    public Model RD { get; }

    /// <summary>A resident with the trait that AD leads to at equilibrium. If <see cref="IsReduced"/>, it is the reduced model.</summary>
    public Model AD { get; }

    /// <summary>The invasion analysis at these values.</summary>
    public Invasion Invasion { get; }

    /// <summary>The equilibria of <see cref="Reduced"/> at every K.</summary>
    public Coexistence ReducedEquilibria { get; }

    /// <summary>The equilibria of <see cref="RD"/> at every K. If they lie on its switch, their eigenvalues are those of the all-hawk side.</summary>
    public Coexistence RDEquilibria { get; }

    /// <summary>The equilibria of <see cref="AD"/> at every K.</summary>
    public Coexistence ADEquilibria { get; }

    /// <summary>Where RD can end up at this K.</summary>
    public Fate RDFate => learning.Value;

    /// <summary>Whether fitness depends on the trait, which takes both disputes and births: b > 0 and ε > 0.</summary>
    public bool HasSelection => Values[b] > 0 && !IsReduced;

    /// <summary>
    /// The greatest fixed trait that is sure to keep densities positive. Defenders return to searching at the rate γ + εα(G − Cρ²)/2,
    /// which beyond it is negative when the gain is low.
    /// </summary>
    public double SafeTrait => Math.Sqrt(2 * Values[gamma] / Values[eps * alpha * C]);

    /// <summary>Where selection leads from each attractor of <see cref="AD"/>, the equilibrium first; failing that, from a population of doves.</summary>
    public IReadOnlyList<SingularStrategy> EndPoints => endPoints.Value.Found;

    /// <summary>The least K with a Hopf point, in the reduced model, RD and AD.</summary>
    public IReadOnlyList<Answer> Hopf =>
    [
        LeastHopf("reduced.hopf.K", ReducedEquilibria),
        OnSwitch && RDEquilibria.Points.Count > 0 ? new("rd.hopf.K", null, "at C = γ + εμ the equilibrium lies on the switch, where it has no Jacobian. "
            + $"The Hopf point is {Place(RDEquilibria)} for slightly cheaper fights, and {Place(new(Beside(1)))} for slightly costlier ones")
            : LeastHopf("rd.hopf.K", RDEquilibria),
        LeastHopf("ad.hopf.K", ADEquilibria),
    ];

    /// <summary>The period in τ of RD's stable cycle at this K; of the widest, if there are several.</summary>
    public Answer Period => RDFate.Attractors.OfType<Cycle>().FirstOrDefault() switch
    {
        { } cycle when IsReduced => new("rd.period", cycle.Period / Values[eps] is < double.MaxValue and var period ? period : null,
            Invariant($"a stable cycle of period {cycle.Period:G6} in the slow time t, which in τ is infinite as ε goes to 0")),
        { } cycle => new("rd.period", cycle.Period, RDFate.Attractors.Count > 1 || RDFate.CanDieOut ? "a stable cycle, which only some starts lead to" : "a stable cycle"),
        null => new("rd.period", null, RDFate.Trouble is { } trouble ? $"no cycle could be computed. {trouble.TrimEnd('.')}"
            : RDFate.Attractors.Count > 0 ? "nothing cycles at this K" : NoPredators),
    };

    /// <summary>The trait at the first of the <see cref="EndPoints"/>. It is 1 where selection ends with all hawks.</summary>
    public Answer Singular => EndPoints switch
    {
        [var first, ..] => new("ad.singular", first.Trait, string.Join("; from another start, ", EndPoints.Select((end, i) => Describe(end) + (i > 0 ? Invariant($", at {end.Trait:G6}") : "")))),
        _ when Values[b] == 0 => new("ad.singular", null, "at b = 0 there are no disputes, so no trait is selected"),
        _ when IsReduced && RDFate.Attractors.Count > 0 => new("ad.singular", Values[NeutralShare], "the limit as ε goes to 0, where the gain is always γ"),
        _ => new("ad.singular", null, endPoints.Value.Trouble ?? NoPredators),
    };

    /// <summary>The three Hopf points, the period and the singular strategy.</summary>
    public IReadOnlyList<Answer> Answers => [.. Hopf, Period, Singular];

    private bool OnSwitch => HasSelection && Math.Abs(Values[C] / Values[Coexistence.RestingGain] - 1) < 1e-12;

    /// <summary>The analysis with other values of some parameters.</summary>
    /// <exception cref="InputException">A name or a value is not in <see cref="Ranges"/>.</exception>
    public WhatIf With(params IEnumerable<(string Name, double Value)> changes) => new(changes.Aggregate(Values.Model, (model, change) =>
        Ranges.FirstOrDefault(range => range.Symbol.Name == change.Name) switch
        {
            null => throw new InputException($"There is no parameter {change.Name}. The parameters are {string.Join(", ", Ranges.Select(range => range.Symbol))}."),
            var range when range.Contains(change.Value) => model.With(range.Symbol, change.Value),
            var range => throw new InputException(Invariant($"{change.Name} must lie between {range.Low} and {range.High}, and {change.Value} does not.")),
        }).Start);

    private static string Place(Coexistence side) => side.HopfPoints is [var first, ..] ? Invariant($"at K = {first[K]:G6}") : "absent";

    private static Answer LeastHopf(string id, Coexistence curve)
    {
        try
        {
            return Describe(id, curve);
        }
        catch (SolverException failure)
        {
            return new(id, null, $"the search failed. {failure.Message.TrimEnd('.')}");
        }
    }

    private static Answer Describe(string id, Coexistence curve) => curve.HopfPoints switch
    {
        [var first, ..] all => new(id, first[K], first.LyapunovCoefficient switch { < 0 => "supercritical", > 0 => "subcritical", _ => "degenerate" }
            + string.Concat(all.Skip(1).Select(other => Invariant($"; another at K = {other[K]:G6}")))),
        _ when curve.Points.Count == 0 => new(id, null, "no K supports predators, whose deaths outweigh their births"),
        _ => new(id, null, (curve.Points.Any(rest => rest.IsStable) ? "no oscillation sets in at any K" : "the equilibria with predators are unstable at every K")
            + Invariant($" (searched up to {curve.Points.Max(rest => rest[K]):0e0})")),
    };

    private static string Describe(SingularStrategy end) => end.Type switch
    {
        SingularType.Boundary => end.Trait > 0 ? "all hawks, the end of the range" : "all doves, the end of the range",
        _ when end.Resident is Equilibrium => "neutral",
        SingularType.ContinuouslyStable => "continuously stable",
        SingularType.Branching => "a branching point",
        _ => "nearly neutral",
    } + (end.Resident is Cycle ? ", on a cycle" : ", at equilibrium");

    private Model Beside(int side) => RD.With(C, Values[C] * (1 + side * 1e-9));

    private (SingularStrategy[], string?) Evolve()
    {
        var (found, trouble) = (new List<SingularStrategy>(), (string?)null);
        void Climb(Fate residents, double trait)
        {
            trouble ??= residents.Trouble is { } cause ? Lost(cause) : null;
            foreach (var resident in residents.Attractors)
            {
                if (resident is Cycle cycle && cycle.Period * Values[eps * a * K] > LongestTurn)
                {
                    trouble ??= Invariant($"the cycle is too extreme to follow selection on it: it takes a time {cycle.Period:G3}, and the prey reach {cycle.Max(n):G3}");
                    continue;
                }
                try
                {
                    var end = Invasion.With(resident).With(C, Values[C]).EndPoint(trait);
                    if (end.Type != SingularType.Boundary && Math.Abs(end.Gradient) > 1e-5 * Math.Abs(end.GradientSlope))
                        trouble = Invariant($"selection never rests: near the trait {end.Trait:G3} the population jumps to another attractor, where selection turns back");
                    else if (!found.Exists(other => Math.Abs(other.Trait - end.Trait) < 1e-6)) found.Add(end);
                }
                catch (SolverException failure)
                {
                    trouble ??= Lost(resident is Cycle && resident.Model.States.Any(state => resident.Min(state) == 0) ? "On the cycle, densities fall lower than a number can hold" : failure.Message);
                }
            }
        }

        var neutral = Fate.Of(AD, ADEquilibria);
        Climb(neutral, Values[NeutralShare]);
        // Doves pay no cost, so they can persist where that trait can't. On its own, a dove population is any population at C = 0.
        if (found.Count == 0) Climb(Fate.Of(AD.With(C, 0), new(AD.With(C, 0))), 0);
        return ([.. found], neutral is { Attractors: [], Trouble: null } && trouble is not null
            ? "doves can persist, but selection raises the share of hawks, and at the share that it leads to the predators die out" : trouble);
    }

    private string Lost(string cause) => "selection could not be followed to an end. " + (Values[NeutralShare] > SafeTrait
        ? Invariant($"Above the trait {SafeTrait:G3} the losses from fights can drive the searchers below zero, where the model has no meaning. ") : "") + cause.TrimEnd('.');
}
