using HawkDove.Dynamics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Models;

/// <summary>The growth rate of a rare variant, from its block of the Jacobian along the residents' attractor.</summary>
internal sealed class VariantGrowth
{
    /// <summary>How many variants ride along one integration of the residents' cycle. They share its work and its step sizes.</summary>
    private const int Lanes = 9;

    private static readonly SolverOptions Options = new() { Tolerance = 1e-9 };

    private readonly Model residents;
    private readonly Symbol trait;
    private readonly int size;
    private readonly Lazy<Probe> single, pair, batch;

    public VariantGrowth(Model model, Population variant)
    {
        Symbol[] states = [.. variant.States];
        (residents, trait, size) = (model.Without(states), variant.Trait, states.Length);
        (Expr, Expr)[] absent = [.. states.Select(state => ((Expr)state, (Expr)0))];
        if (states.FirstOrDefault(state => model[state].Replace(absent) != (Expr)0) is { } immigrant)
            throw new InputException($"{immigrant} grows even when the variant is absent, so the variant has no invasion fitness. List all the variant's states, and only those.");
        Block = model.Jacobian(states).Replace(absent);
        (single, pair, batch) = (new(() => Build(1)), new(() => Build(2)), new(() => Build(Lanes)));
    }

    public ExprMatrix Block { get; }

    /// <summary>The dominant exponent for each variant trait. <paramref name="values"/> supplies the parameters that only the variant has.</summary>
    public double[] Rates(Point values, Solution resident, double[] variants)
    {
        if (resident is not Cycle cycle)
        {
            var (probe, at) = (single.Value, single.Value.Model.With(values).With(resident));
            return Array.ConvertAll(variants, variant =>
            {
                var point = at.With(probe.Traits[0], variant).Start;
                return Checked(Matrix<double>.Build.Dense(size, size, (i, j) => point[probe.Blocks[0][i, j]]), variant).Evd().EigenValues.Max(value => value.Real);
            });
        }
        try
        {
            return [.. variants.Chunk(Lanes).SelectMany(chunk => Floquet((chunk.Length > 2 ? batch : pair).Value, values, cycle, chunk, Options with { Method = Method.Explicit, MaxSteps = 30_000 }))];
        }
        catch (SolverException)
        {
            // A stiff cycle. The stiff method's cost is cubic in the number of states, so it takes one variant at a time.
            return [.. variants.SelectMany(variant => Floquet(single.Value, values, cycle, [variant], Options))];
        }
    }

    private IEnumerable<double> Floquet(Probe probe, Point values, Cycle cycle, double[] variants, SolverOptions options)
    {
        var model = probe.Model.With(values).With(cycle).With([.. probe.Traits.Select((symbol, lane) => (symbol, variants[Math.Min(lane, variants.Length - 1)]))]);
        var end = model.Advance(cycle.Period, options).State.Skip(residents.States.Count).Select(x => x / options.Negligible).Chunk(size * size + 1);
        return [.. end.Take(variants.Length).Select(lane => (lane[^1] + Math.Log(SpectralRadius(lane[..^1]))) / cycle.Period)];
    }

    /// <summary>Power iteration, which takes two or three rounds when one multiplier dominates, as it nearly always does.</summary>
    private double SpectralRadius(double[] columns)
    {
        var matrix = new DenseMatrix(size, size, columns);
        var (v, last) = (matrix.RowAbsoluteSums(), 0.0);
        for (var round = 0; round < 6; round++)
        {
            v = matrix * v.Normalize(1);
            if (Math.Abs(v.L1Norm() - last) < 1e-15 * last) return last;
            last = v.L1Norm();
        }
        return matrix.Evd().EigenValues.Max(value => value.Magnitude);
    }

    private static Matrix<double> Checked(Matrix<double> block, double variant) => block.ForAll(double.IsFinite) ? block
        : throw new SolverException(FormattableString.Invariant($"The variant's growth rate is not a finite number at the trait {variant:G6}. Narrow the range of traits."));

    /// <summary>
    /// The residents, with a fundamental matrix Φ' = (A - λ)Φ and a logarithm L' = λ for each lane. λ keeps the size of Φ constant, so
    /// that exp(L) Φ neither overflows nor sinks below the tolerance. Both are in units of the solver's negligible size, which makes their error absolute.
    /// </summary>
    private Probe Build(int lanes)
    {
        var (rates, traits, blocks) = (residents.States.Select(state => (state, residents[state])).ToList(), new Symbol[lanes], new ExprMatrix[lanes]);
        var indices = (from j in Enumerable.Range(0, size) from i in Enumerable.Range(0, size) select (i, j)).ToArray();
        for (var lane = 0; lane < lanes; lane++)
        {
            var block = blocks[lane] = Block.Replace((trait, traits[lane] = Parameter($"variant {lane}")));
            var phi = Array.ConvertAll(indices, at => State($"phi {lane} {at.i} {at.j}", at.i == at.j ? Options.Negligible : 0));
            var image = Array.ConvertAll(indices, at => Total(Enumerable.Range(0, size).Select(k => block[at.i, k] * phi[at.j * size + k])));
            var growth = Total(phi.Zip(image, (x, y) => x * y)) / Total(phi.Select(x => x * x));
            rates.AddRange(phi.Zip(image, (x, y) => (x, y - growth * x)));
            rates.Add((State($"growth {lane}"), Options.Negligible * growth));
        }
        var model = new Model(rates);
        return model.Has(traits[0].Name) ? new(model, traits, blocks) : throw new InputException($"A rare variant's growth doesn't depend on its trait {trait}.");
    }

    private sealed record Probe(Model Model, Symbol[] Traits, ExprMatrix[] Blocks);
}
