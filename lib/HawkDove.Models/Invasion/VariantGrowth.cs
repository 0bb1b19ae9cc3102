using System.Collections.Concurrent;
using HawkDove.Dynamics;
using MathNet.Numerics.LinearAlgebra;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Models;

/// <summary>
/// The growth rate of a rare variant, from its block of the Jacobian along the residents' attractor.
/// Any states of its own are first carried along that attractor, until they repeat.
/// </summary>
internal sealed class VariantGrowth(Lineage lineage)
{
    /// <summary>
    /// How many variants share one pass round a cycle. They share its steps too, so differences between
    /// them are as accurate as the rates themselves.
    /// </summary>
    public const int MostTogether = 3 * LinearCollocation.LaneCount;

    /// <summary>The steps in which a variant's own states must settle: some thousands of turns.</summary>
    private const int MostCarryingSteps = 200_000;

    /// <summary>
    /// The share by which a carried cycle's period may differ from whole turns of the resident's.
    /// </summary>
    private const double SamePeriod = 1e-4;

    /// <summary>
    /// At rest, the error of a rate as a share of the fastest; on a cycle, its error in a turn.
    /// </summary>
    private const double RestingError = 1e-13, CyclingError = 1e-10;

    private readonly Tape block = new(lineage.Entries);
    private readonly ConcurrentDictionary<string, Probe> probes = new();

    /// <summary>
    /// The dominant exponent for each variant trait. <paramref name="values"/> supplies the parameters
    /// that only the variant has.
    /// </summary>
    public double[] Rates(Point values, Solution attractor, double[] variants)
    {
        if (!lineage.HasTrait)
            throw new InputException($"A rare variant's growth doesn't depend on its trait {lineage.Trait}.");
        foreach (var variant in variants) Text.Finite(variant, lineage.Trait.Name);
        if (lineage.Own.Length > 0) return Array.ConvertAll(variants, variant => Carried(values, attractor, variant));
        return attractor is Cycle cycle
            ? [.. variants.Chunk(MostTogether).SelectMany(some => OnCycle(values, cycle, some))]
            : Array.ConvertAll(variants, variant => AtRest(variant, attractor, values));
    }

    /// <summary>The error to expect in the rate of a variant much like the resident.</summary>
    public static double Error(Solution attractor) => attractor is Equilibrium rest
        ? RestingError * rest.Eigenvalues.Max(value => value.Magnitude)
        : CyclingError / attractor.Turn;

    /// <summary>
    /// The attractor of the variant's own states, from those of its parent. If the residents cycle, it
    /// has their states too.
    /// </summary>
    /// <exception cref="SolverException">They don't settle.</exception>
    public Solution Carry(Point values, Solution attractor, double variant)
    {
        var (model, start) = attractor is Cycle cycle
            ? (lineage.Carrier, Abundant(cycle))
            : (lineage.Solitary, attractor);
        model = lineage.Inheriting(model.With(values).With(start), start);
        if (model.Has(lineage.Trait.Name)) model = model.With(lineage.Trait, variant);

        var carried = attractor is Equilibrium rest
            ? Frozen(model, rest) ?? ResidentSearch.Briefly(model)
            : Attraction.Settle(model, MostCarryingSteps);
        if (carried is not null && (attractor is Equilibrium || IsWhole(carried.Turn / attractor.Turn))) return carried;
        throw new SolverException(
            $"The variant's own {lineage.OwnName} did not settle at the trait "
            + $"{Text.Number(variant)}, so it has no fitness there. "
            + "It may keep any value that it starts with. Try a narrower range of traits.");

        static bool IsWhole(double turns) => turns > 0.5 && Math.Abs(turns - Math.Round(turns)) < SamePeriod;
    }

    /// <summary>The value of a symbol at the first of these points that has one.</summary>
    public static double Lookup(Symbol symbol, params ReadOnlySpan<Point> points)
    {
        foreach (var point in points)
        {
            if (point.Model.Value(symbol.Name) is { } value) return value;
        }
        return symbol.Default;
    }

    /// <summary>
    /// Own states that nothing moves, as at a rate of learning of zero, stay as they were inherited.
    /// </summary>
    private static Equilibrium? Frozen(Model model, Equilibrium resident)
    {
        var field = new Field(model, []);
        field.Settle(model.State);
        var start = Equilibrium.At(field, model.State);
        return start?.Residual <= resident.Noise * Dense.Largest(model.State)
            && start.Eigenvalues.All(value => value.Magnitude <= resident.Noise) ? start : null;
    }

    /// <summary>The point of a cycle at which its densities are furthest from underflow.</summary>
    private static Point Abundant(Cycle cycle)
    {
        double Least(Piece piece) => cycle.Curve.Field.Logarithms
            .Select(i => piece.Value(piece.Start, i)).DefaultIfEmpty().Min();
        return cycle.Orbit.At(cycle.Orbit.Pieces.MaxBy(Least)!.Start);
    }

    private static SolverException NotFinite(double variant) => new(
        $"The variant's growth rate is not a finite number at the trait {Text.Number(variant)}. "
        + "Narrow the range of traits.");

    private double Carried(Point values, Solution attractor, double variant)
    {
        var carried = Carry(values, attractor, variant);
        if (carried is not Cycle cycle) return AtRest(variant, carried, attractor, values);
        return attractor is Cycle ? OnCycle(values, cycle, [variant])[0] : throw new SolverException(
            $"The variant's own states oscillate at the trait {Text.Number(variant)}, though the resident "
            + "rests. Its fitness can only be measured by simulation.");
    }

    private double AtRest(double variant, params Point[] points)
    {
        var values = block.Values(symbol => symbol.Name == lineage.Trait.Name ? variant : Lookup(symbol, points));
        var entries = Array.ConvertAll(block.Outputs, output => values[output]);
        if (!Array.TrueForAll(entries, double.IsFinite)) throw NotFinite(variant);
        var matrix = Matrix<double>.Build.DenseOfRowMajor(lineage.Size, lineage.Size, entries);
        return Dense.Eigenvalues(matrix).Max(value => value.Real);
    }

    private double[] OnCycle(Point values, Cycle cycle, double[] variants)
    {
        var coordinates = cycle.Curve.Field.Coordinates;
        var groups = (variants.Length + LinearCollocation.LaneCount - 1) / LinearCollocation.LaneCount;
        var probe = probes.GetOrAdd(
            $"{groups}; {coordinates.Key}; {string.Join(' ', cycle.Model.States)}",
            _ => Build(cycle, groups * LinearCollocation.LaneCount));

        // Spare lanes repeat the last variant.
        var traits = probe.Traits
            .Select((symbol, lane) => (symbol, variants[Math.Min(lane, variants.Length - 1)]))
            .Where(lane => probe.Model.Has(lane.symbol.Name));
        var field = new Field(probe.Model.With(values).With(cycle).With([.. traits]), coordinates);
        var exponents = new FloquetPass(cycle, field, lineage.Size, groups).Exponents(variants.Length);
        var lost = Array.FindIndex(exponents, exponent => !double.IsFinite(exponent));
        return lost < 0 ? exponents : throw NotFinite(variants[lost]);
    }

    /// <summary>
    /// The block's entries for so many variants, as the rates of states that stand for nothing. They go
    /// row by row, and each is listed for every variant before the next.
    /// </summary>
    private Probe Build(Cycle cycle, int count)
    {
        var relative = lineage.RelativeEntries(cycle);
        var traits = Enumerable.Range(0, count).Select(lane => Parameter($"variant {lane}")).ToArray();
        var copies = Array.ConvertAll(traits, own => Graph.Replace(relative, [(lineage.Trait, own)]));
        var entries = Enumerable.Range(0, relative.Length * count)
            .Select(k => (State($"entry {k}"), copies[k % count][k / count]));
        return new(new([.. cycle.Model.States.Select(state => (state, (Expr)0)), .. entries]), traits);
    }

    private sealed record Probe(Model Model, Symbol[] Traits);
}
