using HawkDove.Dynamics;
using static System.FormattableString;
using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Models;

// The answers about AD: where evolution ends, and from which starts.
public sealed partial class WhatIf
{
    /// <summary>
    /// In units of the time it takes to find prey at their capacity, times ε. Following selection on
    /// a longer cycle takes many minutes.
    /// </summary>
    private const double LongestTurn = 3e6;

    /// <summary>End points whose traits differ by less are one.</summary>
    private const double SameEnd = 1e-6;

    private readonly Lazy<(SingularStrategy[] Found, string? Trouble)> endPoints, fromDoves;
    private readonly Lazy<(IReadOnlyList<Destination> Found, string? Trouble)> basins;

    /// <summary>
    /// Where selection leads from each attractor of <see cref="AD"/>, the equilibrium first; failing
    /// that, from a population of doves.
    /// Other starts may lead elsewhere: <see cref="Destinations"/> has them all.
    /// </summary>
    public IReadOnlyList<SingularStrategy> EndPoints => endPoints.Value.Found;

    /// <summary>
    /// Every end point of evolution, with the starts that lead to it. If the whole range of traits
    /// could not be searched,
    /// it has those reached from doves and from ρ*, and <see cref="DestinationsTrouble"/> says why.
    /// </summary>
    public IReadOnlyList<Destination> Destinations => basins.Value.Found;

    /// <summary>
    /// Why <see cref="Destinations"/> may lack an end point, as a phrase of plain text; null if it is
    /// complete.
    /// </summary>
    public string? DestinationsTrouble => basins.Value.Trouble;

    /// <summary>
    /// The trait at the first of the <see cref="EndPoints"/>. It is 1 where selection ends with all
    /// hawks.
    /// </summary>
    public Answer Singular => EndPoints switch
    {
        [var first, ..] => new("ad.singular", first.Trait, string.Join("; from another start, ",
            EndPoints.Select((end, i) => Describe(end) + (i > 0 ? Invariant($", at {end.Trait:G6}") : "")))),
        _ when Values[b] == 0 => new("ad.singular", null, "at b = 0 there are no disputes, so no trait is selected"),
        _ when IsReduced && RDFate.Attractors.Count > 0 => new("ad.singular", Values[NeutralShare], "the limit as ε goes to 0, where the gain is always γ"),
        _ => new("ad.singular", null, endPoints.Value.Trouble ?? NoPredators),
    };

    /// <summary>The trait at which selection ends if it starts from few hawks.</summary>
    public Answer FromDoves => !HasSelection ? Singular with { Id = "ad.from_doves" }
        : Destinations.FirstOrDefault(basin => basin.From == 0) is { } first ? new("ad.from_doves", first.End?.Trait, first.Remark)
        : new("ad.from_doves", null, fromDoves.Value.Trouble ?? NoPredators);

    /// <summary>
    /// The period in τ of the cycle at an end point of evolution; of the widest, if there are
    /// several.
    /// </summary>
    public Answer EvolvedPeriod => !HasSelection ? Period with { Id = "ad.period" } : WidestEnd switch
    {
        { Resident: Cycle cycle } end => new("ad.period", cycle.Period, Invariant($"the cycle at the end point {end.Trait:G5}")),
        _ when DestinationsTrouble is { } trouble => new("ad.period", null, $"no end point on a cycle was found, but {trouble}"),
        _ when Destinations.Any(basin => basin.End is not null) => new("ad.period", null, "evolution ends at rest"),
        _ => new("ad.period", null, "evolution has no end point"),
    };

    /// <summary>
    /// The prey's greatest density less their least, on the cycle of <see cref="EvolvedPeriod"/>.
    /// </summary>
    public Answer EvolvedAmplitude => !HasSelection ? Amplitude with { Id = "ad.amplitude" }
        : WidestEnd?.Resident is Cycle cycle ? Swing("ad.amplitude", cycle) : EvolvedPeriod with { Id = "ad.amplitude" };

    private SingularStrategy? WidestEnd => Destinations.Select(basin => basin.End).OfType<SingularStrategy>()
        .Where(end => end.Resident is Cycle).MaxBy(end => end.Resident.Max(n) - end.Resident.Min(n));

    private static string Describe(SingularStrategy end) =>
        (end.IsOnBoundary ? end.Trait > 0 ? "all hawks, " : "all doves, " : "") + Landscape.Describe(end);

    private (IReadOnlyList<Destination>, string?) FindBasins()
    {
        if (!HasSelection) return ([], null);
        if (endPoints.Value is ([], null)) return ([new(0, 1, null, NoPredators)], null);
        string trouble;
        try
        {
            var found = Work.Within(allowance, Invasion.Destinations);
            if (EndPoints.All(end => found.Any(basin => Math.Abs(basin.End?.Trait - end.Trait ?? 1) < SameEnd)))
            {
                var notes = string.Join(" ", ((IAudited)found).Notes).TrimEnd('.');
                return ([.. found.Select(basin => basin.End is { } end ? basin with { Remark = Describe(end) } : basin)],
                    notes == "" ? null : $"the search of all traits has doubts. {notes}");
            }
            trouble = "The search of all traits missed an end point that following selection finds";
        }
        catch (SolverException failure)
        {
            trouble = failure.Message.TrimEnd('.');
        }

        // Every start on the way to an end point leads to it too.
        Destination Path(double start, SingularStrategy end) => new(Math.Min(start, end.Trait), Math.Max(start, end.Trait), end, Describe(end));
        var others = EndPoints.Where(end => !fromDoves.Value.Found.Any(known => Math.Abs(known.Trait - end.Trait) < SameEnd));
        return ([.. fromDoves.Value.Found.Select(end => Path(0, end)), .. others.Select(end => Path(Values[NeutralShare], end))],
            $"selection was followed only from doves and from ρ*, so other starts may end elsewhere. {trouble}");
    }

    private (SingularStrategy[], string?) Evolve()
    {
        var neutral = Fate.Of(AD, ADEquilibria, allowance);
        var (found, trouble) = Climb(neutral, Values[NeutralShare]);
        if (found.Length > 0) return (found, trouble);

        // Doves pay no cost, so they can persist where that trait can't.
        trouble ??= fromDoves.Value.Trouble;
        return (fromDoves.Value.Found, neutral is { Attractors: [], Trouble: null } && trouble is not null
            ? "doves can persist, but selection raises the share of hawks, and at the share that it leads to the predators die out" : trouble);
    }

    /// <summary>On its own, a dove population is any population at C = 0.</summary>
    private (SingularStrategy[], string?) EvolveFromDoves() => Climb(Fate.Of(AD.With(C, 0), new(AD.With(C, 0)), allowance), 0);

    /// <summary>Follows selection from a trait, on each attractor that the residents have there.</summary>
    private (SingularStrategy[] Found, string? Trouble) Climb(Fate residents, double trait)
    {
        var found = new List<SingularStrategy>();
        var trouble = residents.Trouble is { } cause ? Lost(cause) : null;
        foreach (var resident in residents.Attractors)
        {
            if (resident is Cycle cycle && cycle.Period * Values[eps * a * K] > LongestTurn)
            {
                trouble ??= Invariant($"the cycle is too extreme to follow selection on it: it takes a time {cycle.Period:G3}, and the prey reach {cycle.Max(n):G3}");
                continue;
            }
            try
            {
                var end = Work.Within(allowance, () => Invasion.With(resident).With(C, Values[C]).EndPoint(trait));
                if (!end.IsAtRest) trouble = Landscape.NeverRests(end.Trait);
                else if (!found.Exists(other => Math.Abs(other.Trait - end.Trait) < SameEnd)) found.Add(end);
            }
            catch (SolverException failure)
            {
                var underflows = resident is Cycle && resident.Model.States.Any(state => resident.Min(state) == 0);
                trouble ??= Lost(underflows ? "On the cycle, densities fall lower than a number can hold" : failure.Message);
            }
        }
        return ([.. found], trouble);
    }

    private string Lost(string cause) => "selection could not be followed to an end. " + (Values[NeutralShare] > SafeTrait
        ? Invariant($"Above the trait {SafeTrait:G3} the losses from fights can drive the searchers below zero, where the model has no meaning. ") : "")
        + cause.TrimEnd('.');
}
