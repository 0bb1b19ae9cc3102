using System.Runtime.CompilerServices;
using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// One step of Radau IIA collocation for y' = A(t) y + f(t). It is factored once, and then serves any
/// start and any f. Vectors hold a value of y, or of f, for each stage in turn; the last is the step's end.
/// </summary>
internal sealed class CollocationStep(int n)
{
    private const int Stages = RadauTableau.Stages;

    /// <summary>The weight of the step's start in the polynomial's slope at each stage, negated.</summary>
    private static readonly double[] StartWeights =
        [.. LinearCollocation.Slopes.Chunk(Stages).Select(row => row.Sum())];

    private readonly Lu<double> lu = new(Stages * n);
    private double length;

    /// <summary>Reads A from a place in each stage's sample, row by row. False if it is not finite.</summary>
    [MethodImpl(Jit.AtOnce)]
    public bool Factor(double h, ReadOnlySpan<double[]> samples, int place)
    {
        length = h;
        Array.Clear(lu.Matrix);
        for (var stage = 0; stage < Stages; stage++)
        {
            for (var i = 0; i < n; i++)
            {
                var row = lu.Matrix.AsSpan((stage * n + i) * Stages * n, Stages * n);
                for (var other = 0; other < Stages; other++)
                    row[other * n + i] = LinearCollocation.Slopes[stage * Stages + other];
                for (var j = 0; j < n; j++) row[stage * n + j] -= h * samples[stage][place + i * n + j];
            }
        }
        return lu.Factor();
    }

    /// <summary>Replaces f by y, given y at the start.</summary>
    [MethodImpl(Jit.AtOnce)]
    public void Solve(ReadOnlySpan<double> start, Span<double> stages)
    {
        for (var stage = 0; stage < Stages; stage++)
        {
            for (var i = 0; i < n; i++)
                stages[stage * n + i] = length * stages[stage * n + i] + StartWeights[stage] * start[i];
        }
        lu.Solve(stages);
    }

    /// <summary>Adds to f a multiple of the matrix at a place in the samples, times y.</summary>
    [MethodImpl(Jit.AtOnce)]
    public void AddProduct(Span<double> f, double factor, ReadOnlySpan<double[]> samples, int place, double[] y)
    {
        for (var stage = 0; stage < Stages; stage++)
        {
            for (var i = 0; i < n; i++)
                f[stage * n + i] += factor * Dense.Dot(samples[stage].AsSpan(place + i * n, n), y.AsSpan(stage * n));
        }
    }
}
