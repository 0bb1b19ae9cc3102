using HawkDove.Dynamics;
using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Models;

/// <summary>Residents at an equilibrium, where fitness is an eigenvalue of the variant's block.</summary>
/// <param name="lineage">The variant.</param>
/// <param name="resident">The equilibrium.</param>
/// <param name="valueOf">The value of each state and parameter.</param>
/// <param name="trial">0, or which disturbance to make.</param>
internal sealed class RestingSurroundings(
    Lineage lineage, Equilibrium resident, Func<Symbol, double> valueOf, int trial)
    : Surroundings(lineage, trial)
{
    /// <summary>The share of the resident's fastest rate that is left where births and deaths cancel.</summary>
    private const double Rounding = 1e-14;

    private readonly Compiled compiled = lineage.Residents.Equations.Cached(lineage, () => Compile(lineage));

    protected override TraitJets Jets => compiled.Jets;
    protected override int Moments => 1;

    /// <summary>Rounding error, magnified by a poorly conditioned equilibrium.</summary>
    protected override double Uncertainty => 1e-12;

    protected override double[][] Sample(double[][] moves)
    {
        var values = compiled.Tape.Values(symbol => Array.IndexOf(Jets.Moves, symbol) is >= 0 and var k
            ? moves[0][k]
            : valueOf(symbol) * (1 + Disturbance(symbol)));
        return [Array.ConvertAll(compiled.Tape.Outputs, output => values[output])];
    }

    protected override double[][]? Response(double[][] samples, int forcing)
    {
        var relaxation = Square(samples[0], Jets.Relaxation, Jets.OwnCount);
        if (Dense.TryEigenvalues(relaxation) is not { } rates) return null;
        if (!Relaxes(rates.Max(rate => rate.Real), resident.Noise)) return null;
        var push = CreateVector.Dense(samples[0][forcing..(forcing + Jets.OwnCount)]);
        return [relaxation.Solve(-push).ToArray()];
    }

    protected override Jet? Growth(double[][] samples, int order)
    {
        Matrix<double> Block(int k) => Square(samples[0], Jets.Block(k), Jets.Size);
        var noise = Rounding * resident.Eigenvalues.Max(value => value.Magnitude);
        return DominantEigenvalue.Of(Block(0), Block(1), Block(2), value => value.Real, noise);
    }

    private static Compiled Compile(Lineage lineage)
    {
        var jets = new TraitJets(lineage, lineage.Entries, _ => false);
        return new(jets, new Tape(jets.Outputs));
    }

    private sealed record Compiled(TraitJets Jets, Tape Tape);
}
