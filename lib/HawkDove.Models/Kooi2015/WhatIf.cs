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
/// Kooi's analysis at any parameter values, with no starting guess: the reduced model, RD with
/// instant learning, and AD.
/// It computes each part when first asked, and a change gives a new analysis.
/// </summary>
public sealed partial class WhatIf
{
    private const string NoPredators = "predators can't persist at this K";

    private readonly Allowance allowance;
    private readonly Lazy<Fate> learning;
    private readonly Lazy<Answer> gradualHopf;

    private WhatIf(Point values, double learningRate, double patience)
    {
        Values = values;
        LearningRate = learningRate;
        allowance = new(patience);
        Reduced = Kooi2015.Reduced.With(values);
        Invasion = Kooi2015.Invasion.With(values);
        RD = IsReduced ? Reduced : values.Model;
        AD = IsReduced ? Reduced : ADNeutral.With(values);
        ReducedEquilibria = new(Reduced);
        RDEquilibria = new(OnSwitch ? Beside(-1) : RD);
        ADEquilibria = new(AD);
        learning = Once(() => Fate.Of(RD, RDEquilibria, allowance, trustEigenvalues: !OnSwitch));
        gradualHopf = Once(() => LeastHopf("rd5.hopf.K", GradualEquilibria()));
        endPoints = Once(() => HasSelection ? Evolve() : ([], null));
        fromDoves = Once(() => HasSelection ? EvolveFromDoves() : ([], null));
        basins = Once(FindBasins);
    }

    /// <summary>
    /// The parameters of the models with instant learning or none, and the values that each may take.
    /// </summary>
    public static IReadOnlyList<Interval> Ranges { get; } =
        [.. new[] { C, K, r, a, b, alpha, beta, gamma, mu, eps }.Select(symbol => symbol.Between(symbol == C || symbol == b || symbol == eps ? 0 : 1e-6, 1e6))];

    /// <summary>
    /// Every parameter that can be changed: the <see cref="Ranges"/>, and the learning rate c.
    /// </summary>
    public static IReadOnlyList<Interval> Parameters { get; } = [.. Ranges, c.Between(0, 1e6)];

    /// <summary>The analysis at Table 1's values, with C = 2, K = 10 and c = 1.</summary>
    public static WhatIf Table1 { get; } = new(RD4.Start, c.Default, double.PositiveInfinity);

    /// <summary>The values of the parameters in <see cref="Ranges"/>.</summary>
    public Point Values { get; }

    /// <summary>The rate c of Eq. (11). Only <see cref="GradualHopf"/> depends on it.</summary>
    public double LearningRate { get; }

    /// <summary>
    /// The seconds of work that its searches may take together, as
    /// <see cref="Work.Within{T}(double, Func{T})"/> counts them. By default there is no limit.
    /// </summary>
    public double Patience => allowance.Seconds;

    /// <summary>Whether the answers asked for so far have used up the <see cref="Patience"/>.</summary>
    public bool IsOutOfPatience => allowance.IsSpent;

    /// <summary>
    /// Whether ε is 0, or so near it (below 1e-9) that RD and AD are replaced by their limit, the
    /// reduced model.
    /// </summary>
    public bool IsReduced => Values[eps] < 1e-9;

    /// <summary>Eq. (28), in the slow time t.</summary>
    public Model Reduced { get; }

    /// <summary>
    /// Eqs. (14) and (12), in the fast time τ. If <see cref="IsReduced"/>, it is the reduced model.
    /// </summary>
    public Model RD { get; }

    /// <summary>
    /// A resident with the trait that AD leads to at equilibrium. If <see cref="IsReduced"/>, it is
    /// the reduced model.
    /// </summary>
    public Model AD { get; }

    /// <summary>The invasion analysis at these values.</summary>
    public Invasion Invasion { get; }

    /// <summary>The equilibria of <see cref="Reduced"/> at every K.</summary>
    public Coexistence ReducedEquilibria { get; }

    /// <summary>
    /// The equilibria of <see cref="RD"/> at every K. If they lie on its switch, their eigenvalues
    /// are those of the all-hawk side.
    /// </summary>
    public Coexistence RDEquilibria { get; }

    /// <summary>The equilibria of <see cref="AD"/> at every K.</summary>
    public Coexistence ADEquilibria { get; }

    /// <summary>Where RD can end up at this K.</summary>
    public Fate RDFate => learning.Value;

    /// <summary>
    /// Whether fitness depends on the trait, which takes both disputes and births: b > 0 and ε > 0.
    /// </summary>
    public bool HasSelection => Values[b] > 0 && !IsReduced;

    /// <summary>
    /// The greatest fixed trait that is sure to keep densities positive. Defenders return to
    /// searching at the rate γ + εα(G − Cρ²)/2,
    /// which beyond it is negative when the gain is low.
    /// </summary>
    public double SafeTrait => Math.Sqrt(2 * Values[gamma] / Values[eps * alpha * C]);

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

    /// <summary>The prey's greatest density less their least, on the cycle of <see cref="Period"/>.</summary>
    public Answer Amplitude => RDFate.Attractors.OfType<Cycle>().FirstOrDefault() is { } cycle
        ? Swing("rd.amplitude", cycle) : Period with { Id = "rd.amplitude" };

    /// <summary>
    /// The least K with a Hopf point in Eqs. (14) and (11), where predators learn at the rate c.
    /// </summary>
    public Answer GradualHopf => gradualHopf.Value;

    /// <summary>The three Hopf points, the period and the singular strategy.</summary>
    public IReadOnlyList<Answer> Answers => [.. Hopf, Period, Singular];

    /// <summary>
    /// The <see cref="Answers"/>, and then the rest: <see cref="GradualHopf"/>,
    /// <see cref="FromDoves"/>, and the cycles' sizes.
    /// </summary>
    public IReadOnlyList<Answer> AllAnswers => [.. Answers, GradualHopf, FromDoves, Amplitude, EvolvedPeriod, EvolvedAmplitude];

    private bool OnSwitch => HasSelection && Math.Abs(Values[C] / Values[Coexistence.RestingGain] - 1) < 1e-12;

    /// <summary>The analysis with other values of some parameters.</summary>
    /// <exception cref="InputException">A name or a value is not in <see cref="Parameters"/>.</exception>
    public WhatIf With(params IEnumerable<(string Name, double Value)> changes)
    {
        var (model, rate) = (Values.Model, LearningRate);
        foreach (var (name, value) in changes)
        {
            var range = Parameters.FirstOrDefault(range => range.Symbol.Name == name)
                ?? throw new InputException($"There is no parameter {name}. The parameters are {string.Join(", ", Parameters.Select(range => range.Symbol))}.");
            if (!range.Contains(value))
                throw new InputException(Invariant($"{name} must lie between {range.Low} and {range.High}, and {value} does not."));
            if (range.Symbol == c) rate = value;
            else model = model.With(range.Symbol, value);
        }
        return new(model.Start, rate, Patience);
    }

    /// <summary>
    /// The analysis with another <see cref="Patience"/>. An answer that would need more is left out,
    /// and its remark says so.
    /// </summary>
    /// <exception cref="InputException">The number is not positive.</exception>
    public WhatIf WithPatience(double seconds) => new(Values, LearningRate, seconds);

    private static Lazy<T> Once<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.PublicationOnly);

    private static Answer Swing(string id, Cycle cycle) =>
        new(id, cycle.Max(n) - cycle.Min(n), Invariant($"the prey go from {cycle.Min(n):G3} to {cycle.Max(n):G3}"));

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

    private Model Beside(int side) => RD.With(C, Values[C] * (1 + side * 1e-9));

    /// <summary>
    /// Without doves at equilibrium, or without learning, the share of hawks takes no part in an oscillation.
    /// Eq. (11) then adds one real eigenvalue to those of a fixed trait, and leaves its Hopf points as they are.
    /// </summary>
    private Coexistence GradualEquilibria()
    {
        var doves = 1 - Values[NeutralShare];
        var learns = HasSelection && LearningRate > 0 && doves > 0 && !OnSwitch;
        return learns ? new(RD5.With(Values).With((c, LearningRate), (sigma, doves))) : ADEquilibria;
    }
}
