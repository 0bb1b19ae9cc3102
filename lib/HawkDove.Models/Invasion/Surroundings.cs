using HawkDove.Dynamics;
using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Models;

/// <summary>
/// The residents' attractor as a rare variant meets it: a series of moments, which at rest is just one.
/// It gives the exact derivatives of the variant's fitness in its trait.
/// </summary>
/// <remarks>
/// In a trial other than 0, every state and parameter is disturbed by more than its error. What that
/// does to a derivative bounds the derivative's own error, whatever cancels in it.
/// </remarks>
internal abstract class Surroundings(Lineage lineage, int trial)
{
    protected abstract TraitJets Jets { get; }
    protected abstract int Moments { get; }

    /// <summary>The relative size of a disturbance.</summary>
    protected abstract double Uncertainty { get; }

    /// <summary>Fitness and its derivatives up to this order, 1 or 2. Null if there are none.</summary>
    /// <exception cref="SolverException">The variant's own states neither settle nor move away.</exception>
    public Jet? Fitness(int order)
    {
        var count = Jets.OwnCount;
        var moves = Enumerable.Range(0, Moments).Select(_ => new double[2 * count]).ToArray();
        var samples = Sample(moves);
        for (var k = 1; k <= order && count > 0; k++)
        {
            if (Response(samples, Jets.Forcing(k)) is not { } response) return null;
            for (var i = 0; i < Moments; i++) response[i].CopyTo(moves[i], (k - 1) * count);
            samples = Sample(moves);
        }
        return Growth(samples, order);
    }

    /// <summary>The jets' outputs at each moment, given the derivatives of the own states there.</summary>
    protected abstract double[][] Sample(double[][] moves);

    /// <summary>The lasting solution of z' = J z + f at each moment. Null if others run away from it.</summary>
    protected abstract double[][]? Response(double[][] samples, int forcing);

    protected abstract Jet? Growth(double[][] samples, int order);

    protected static Matrix<double> Square(double[] sample, int start, int size) =>
        Matrix<double>.Build.Dense(size, size, (i, j) => sample[start + i * size + j]);

    /// <summary>The relative disturbance of a symbol. The two traits move together.</summary>
    protected double Disturbance(Symbol symbol)
    {
        if (trial == 0) return 0;
        var name = symbol.Name == lineage.Trait.Name ? lineage.Populations[0].Trait.Name : symbol.Name;
        return Uncertainty * Math.Sin(trial * name.Aggregate(0.0, (sum, letter) => Math.E * sum + letter));
    }

    /// <summary>Whether the own states return after a push, given the rate at which a push grows.</summary>
    protected bool Relaxes(double rate, double error) => Math.Abs(rate) > error ? rate < 0
        : throw new SolverException(
            $"The variant's own {lineage.OwnName} keeps any value that it "
            + "starts with, so fitness depends on that start. Its equation needs a term that makes it forget.");
}
