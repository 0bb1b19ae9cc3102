using System.Collections.Concurrent;
using HawkDove.Dynamics;
using MathNet.Numerics.LinearAlgebra;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Models;

/// <summary>
/// The growth rate of a rare variant, from its block of the Jacobian along the residents' attractor.
/// </summary>
internal sealed class VariantGrowth
{
    /// <summary>
    /// How many variants share one pass round a cycle. They share its steps too, so differences between
    /// them are as accurate as the rates themselves.
    /// </summary>
    public const int MostTogether = 3 * LinearCollocation.LaneCount;

    private readonly Model residents;
    private readonly Population[] populations;
    private readonly Symbol trait;
    private readonly int size;

    /// <summary>A model that holds the block's entries at an equilibrium.</summary>
    private readonly Lazy<Probe> resting;
    private readonly ConcurrentDictionary<string, Probe> cycling = new();

    /// <summary>The growth of a variant among the other populations of a model.</summary>
    public VariantGrowth(Model pair, Population[] others, Population variant)
    {
        Symbol[] states = [.. variant.States];
        (populations, trait, size) = (others, variant.Trait, states.Length);
        residents = pair.Without(states);
        (Expr, Expr)[] absent = [.. states.Select(state => ((Expr)state, (Expr)0))];
        if (states.FirstOrDefault(state => pair[state].Replace(absent) != (Expr)0) is { } immigrant)
        {
            throw new InputException($"{immigrant} grows even when the variant is absent, so the variant "
                + "has no invasion fitness. List all the variant's states, and only those.");
        }
        Block = pair.Jacobian(states).Replace(absent);
        resting = new(
            () => Build(residents.States, (i, j) => Block[i, j], 1), LazyThreadSafetyMode.PublicationOnly);
    }

    public ExprMatrix Block { get; }

    /// <summary>
    /// The dominant exponent for each variant trait. <paramref name="values"/> supplies the parameters
    /// that only the variant has.
    /// </summary>
    public double[] Rates(Point values, Solution attractor, double[] variants) => attractor is Cycle cycle
        ? [.. variants.Chunk(MostTogether).SelectMany(some => OnCycle(values, cycle, some))]
        : AtRest(values, attractor, variants);

    private static SolverException NotFinite(double variant) => new(
        $"The variant's growth rate is not a finite number at the trait {Text.Number(variant)}. "
        + "Narrow the range of traits.");

    private double[] AtRest(Point values, Solution equilibrium, double[] variants)
    {
        var probe = resting.Value;
        var model = probe.Model.With(values).With(equilibrium);
        return Array.ConvertAll(variants, variant =>
        {
            var point = model.With(probe.Traits[0], variant).Start;
            var block = Matrix<double>.Build.Dense(size, size, (i, j) => point[probe.Entries[i * size + j]]);
            if (!block.ForAll(double.IsFinite)) throw NotFinite(variant);
            return Dense.Eigenvalues(block).Max(value => value.Real);
        });
    }

    private double[] OnCycle(Point values, Cycle cycle, double[] variants)
    {
        var (states, logarithms) = (cycle.Model.States, cycle.Curve.Field.Logarithms);
        var groups = (variants.Length + LinearCollocation.LaneCount - 1) / LinearCollocation.LaneCount;
        var probe = cycling.GetOrAdd(
            $"{groups}; {string.Join(' ', logarithms)}; {string.Join(' ', states)}",
            _ => Build(states, RelativeBlock(cycle), groups * LinearCollocation.LaneCount));

        // Spare lanes repeat the last variant.
        var traits = probe.Traits
            .Select((symbol, lane) => (symbol, variants[Math.Min(lane, variants.Length - 1)]));
        var field = new Field(probe.Model.With(values).With(cycle).With([.. traits]), logarithms);
        var exponents = new FloquetPass(cycle, field, size, groups).Exponents(variants.Length);
        var lost = Array.FindIndex(exponents, exponent => !double.IsFinite(exponent));
        return lost < 0 ? exponents : throw NotFinite(variants[lost]);
    }

    /// <summary>
    /// The block for the variant's densities in units of the residents'. These units are periodic, so they
    /// change no multiplier. In them a variant like the resident stays near 1, however deep the troughs.
    /// </summary>
    private Func<int, int, Expr> RelativeBlock(Cycle cycle)
    {
        var states = cycle.Model.States;
        var names = states.Select(state => state.Name).ToHashSet();
        if (residents.States.FirstOrDefault(state => !names.Contains(state.Name)) is { } missing)
            throw new InputException($"The cycle has no state {missing}, so it is not one of the resident's.");

        var positive = cycle.Curve.Field.Logarithms.Select(i => states[i].Name).ToHashSet();
        Symbol[] Present(Func<Population, IEnumerable<Symbol>> part) =>
            [.. populations.SelectMany(part).Where(state => positive.Contains(state.Name))];
        var all = Present(population => population.States);
        if (all.Length == 0) return (i, j) => Block[i, j];

        // A compartment that the residents leave empty is measured against their total.
        var units = Enumerable.Range(0, size)
            .Select(i => Present(population => population.States.Skip(i).Take(1)))
            .Select(compartment => compartment.Length > 0 ? compartment : all).ToArray();
        return (i, j) => i == j
            ? Block[i, i] - Total(units[i].Select(state => residents[state])) / Total(units[i])
            : Block[i, j] * (Total(units[j]) / Total(units[i]));
    }

    /// <summary>A block's entries for so many variants, as the rates of states that stand for nothing.</summary>
    private Probe Build(IReadOnlyList<Symbol> states, Func<int, int, Expr> entry, int count)
    {
        var block = Enumerable.Range(0, size * size).Select(k => entry(k / size, k % size)).ToArray();
        var traits = Enumerable.Range(0, count).Select(lane => Parameter($"variant {lane}")).ToArray();
        var copies = Array.ConvertAll(traits, own => Graph.Replace(block, [(trait, own)]));
        var entries = Enumerable.Range(0, block.Length * count)
            .Select(k => copies[k % count][k / count]).ToArray();
        var model = new Model(
        [
            .. states.Select(state => (state, (Expr)0)),
            .. entries.Select((rate, k) => (State($"entry {k}"), rate)),
        ]);
        return model.Has(traits[0].Name) ? new(model, traits, entries)
            : throw new InputException($"A rare variant's growth doesn't depend on its trait {trait}.");
    }

    /// <summary>The entries go row by row, and each is listed for every variant before the next.</summary>
    private sealed record Probe(Model Model, Symbol[] Traits, Expr[] Entries);
}
