using HawkDove.Dynamics;
using MathNet.Numerics.Random;

namespace HawkDove.Models;

/// <summary>The rules of a sequence of invasions.</summary>
public sealed record SubstitutionOptions
{
    /// <summary>How many variants are tried. Default 100.</summary>
    public int Trials { get; init; } = 100;

    /// <summary>A variant differs from its parent by at most this share of the range of traits, uniformly. Default 0.05.</summary>
    public double Step { get; init; } = 0.05;

    /// <summary>The seed of the random numbers. Default 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>A variant that is not selected against starts as this share of all individuals. On a cycle it needs a fitness above 1e-9. Default 0.2.</summary>
    public double Founders { get; init; } = 0.2;

    /// <summary>A population that settles below this share is lost. Default 0.1.</summary>
    public double LostBelow { get; init; } = 0.1;

    /// <summary>
    /// The model for a given number of populations. Without it only the pair's model is known, so the sequence ends when two first coexist.
    /// </summary>
    public Func<int, Community>? Community { get; init; }
}

/// <summary>One trial of a sequence, and the populations present after it.</summary>
/// <param name="Variant">The trait that was tried; at the start, the resident's.</param>
/// <param name="Fitness">Its growth rate when rare.</param>
/// <param name="Members">The traits present afterwards, in order, with their shares of all individuals.</param>
public sealed record Substitution(double Variant, double Fitness, IReadOnlyList<(double Trait, double Share)> Members);

/// <summary>Tries one variant after another, letting the community settle after each that is not selected against.</summary>
internal sealed class SubstitutionSequence(Invasion invasion, SubstitutionOptions options)
{
    private const double NeutralFitness = 1e-9;

    private readonly Dictionary<int, (Community Community, VariantGrowth Growth, Model Residents)> models = [];

    public List<Substitution> Run(double from)
    {
        if (!(options is { Trials: >= 0, Step: > 0 and <= 1, Founders: > 0 and < 1, LostBelow: >= 0.02 and < 0.5 }))
            throw new InputException("A sequence needs Trials ≥ 0, Step in (0, 1], Founders in (0, 1) and LostBelow in [0.02, 0.5).");
        var (random, traits, alone) = (new MersenneTwister(options.Seed), invasion.Traits, invasion.Resident(from).Attractor);
        List<Member> members = [Part(from, alone)];
        var state = Settle(ref members, alone);
        var history = new List<Substitution> { new(from, 0, Shares(members)) };
        for (var trial = 0; trial < options.Trials && (members.Count == 1 || options.Community is not null); trial++)
        {
            Work.Report($"Variant {trial + 1} of {options.Trials}");
            var parent = members[random.Next(members.Count)];
            var variant = Math.Clamp(parent.Trait + options.Step * traits.Width * (2 * random.NextDouble() - 1), traits.Low, traits.High);
            var fitness = Fitness(members, state, [variant])[0];
            // A neutral variant would turn a cycle into a family of cycles, which can't be solved for.
            if (fitness > (state is Cycle ? NeutralFitness : -NeutralFitness) && !members.Exists(member => member.Trait == variant))
            {
                var scale = options.Founders / (1 - options.Founders) * members.Sum(member => member.Total) / parent.Total;
                (members, var near) = (fitness > NeutralFitness ? Successors(members, variant) : null)
                    ?? ([.. members, new(variant, [.. parent.Densities.Select(x => scale * x)])], state);
                state = Settle(ref members, near);
            }
            history.Add(new(variant, fitness, Shares(members)));
        }
        return history;
    }

    private static List<(double, double)> Shares(List<Member> members) =>
        [.. members.OrderBy(member => member.Trait).Select(member => (member.Trait, member.Total / members.Sum(other => other.Total)))];

    private double[] Fitness(List<Member> residents, Solution state, double[] variants) => Models(residents.Count + 1).Growth.Rates(invasion.Pair.Start, state, variants);

    /// <summary>
    /// The variant, alone or with one partner, if no other member could invade back; otherwise null. Contests between
    /// close traits can last a million cycles, so they are simulated only where invasion fitness doesn't decide them.
    /// </summary>
    private (List<Member>, Solution)? Successors(List<Member> members, double variant)
    {
        if (invasion.Resident(variant).Attractors is not [var alone]) return null;
        var back = invasion.Fitness(alone, members.Select(member => member.Trait));
        if (back.Max() <= NeutralFitness) return ([Part(variant, alone)], alone);
        foreach (var (partner, rate) in members.Zip(back).Where(pair => pair.Second > NeutralFitness))
        {
            if (invasion.Resident(partner.Trait).Attractors is not [var own] || invasion.Fitness(own, variant) is not (> NeutralFitness and var forth)) continue;
            // Close traits compete as in Lotka and Volterra's model, where the shares are in the ratio of the two invasion rates.
            var (pair, state) = Attract([Part(partner.Trait, own, rate / (rate + forth)), Part(variant, own, forth / (rate + forth))], own);
            if (members.Count == 1 || Fitness(pair, state, [.. members.Where(member => member != partner).Select(member => member.Trait)]).Max() <= NeutralFitness) return (pair, state);
        }
        return null;
    }

    private Member Part(double trait, Solution state, double share = 1) => new(trait, [.. invasion.ResidentPopulation.States.Select(x => share * state[x])]);

    /// <summary>The attractor of these members, less any that become too rare on it.</summary>
    private Solution Settle(ref List<Member> members, Point shared)
    {
        while (true)
        {
            (members, var state) = Attract(members, shared);
            var (rarest, total) = (members.MinBy(member => member.Total)!, members.Sum(member => member.Total));
            if (!(total > 0)) throw new SolverException("The whole community died out.");
            if (rarest.Total >= options.LostBelow * total) return state;
            members.Remove(rarest);
            shared = state;
        }
    }

    private (List<Member> Members, Solution State) Attract(List<Member> members, Point shared)
    {
        // The residents' model is that of a community with one more member, which is absent.
        var (populations, model) = members.Count == 2 && options.Community is null ? (Models(2).Community.Populations, invasion.Pair)
            : (Models(members.Count + 1).Community.Populations, Models(members.Count + 1).Residents);
        var state = model.With(invasion.Pair.Start).With(shared).With([.. members.Zip(populations).SelectMany(pair =>
            pair.Second.States.Zip(pair.First.Densities).Append((pair.Second.Trait, pair.First.Trait)))]).Attractor();
        return ([.. members.Zip(populations, (member, population) => member with { Densities = [.. population.States.Select(x => state[x])] })], state);
    }

    private (Community Community, VariantGrowth Growth, Model Residents) Models(int count)
    {
        if (models.TryGetValue(count, out var known)) return known;
        var community = options.Community?.Invoke(count) ?? new(invasion.Pair, [invasion.ResidentPopulation, invasion.VariantPopulation]);
        if (community.Populations.Count != count) throw new InputException($"Asked for a community of {count} populations, the function gave {community.Populations.Count}.");
        if (count == 2) ChangedEquations.RequireSameAsPair(community, invasion);
        var growth = new VariantGrowth(community.Model, [.. community.Populations.SkipLast(1)], community.Populations[^1]);
        return models[count] = (community, growth, community.Model.Without([.. community.Populations[^1].States]));
    }

    private sealed record Member(double Trait, double[] Densities)
    {
        public double Total => Densities.Sum();
    }
}
