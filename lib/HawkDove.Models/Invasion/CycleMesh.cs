using System.Runtime.CompilerServices;
using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// One step of collocation along a cycle: its length, and the working coordinates at each stage.
/// </summary>
internal sealed record MeshStep(double Length, double[][] Stages);

/// <summary>
/// Steps on which collocation resolves whatever a cycle drives. The orbit's own steps do, but stability
/// often keeps those needlessly short. So several are joined where the orbit is smooth across them.
/// </summary>
internal sealed class CycleMesh(Cycle cycle)
{
    /// <summary>
    /// The error allowed in a step, and the most that a coordinate may change, in the cycle's units.
    /// </summary>
    private const double Tolerance = 1e-11, MostChange = 1;

    private readonly IReadOnlyList<Piece> pieces = cycle.Orbit.Pieces;

    /// <summary>The steps, each cut into so many equal parts.</summary>
    public List<MeshStep> Steps(int parts)
    {
        var longest = pieces.Count < FloquetPass.FewestPiecesToSkip ? 1 : FloquetPass.LongestStride;
        var steps = new List<MeshStep>();
        for (int first = 0, stride = 1; first < pieces.Count; first += stride, stride += 1 + stride / 4)
        {
            stride = Math.Min(stride, Math.Min(longest, pieces.Count - first));
            var start = pieces[first].Start;
            var step = Read(first, start, pieces[first + stride - 1].End - start);
            while (stride > 1 && !IsSmooth(pieces[first], step))
            {
                stride = 2 * stride / 3;
                step = Read(first, start, pieces[first + stride - 1].End - start);
            }
            var length = step.Length / parts;
            for (var part = 0; part < parts; part++)
                steps.Add(parts == 1 ? step : Read(first, start + part * length, length));
        }
        return steps;
    }

    [MethodImpl(Jit.AtOnce)]
    private MeshStep Read(int piece, double start, double length)
    {
        var stages = new double[RadauTableau.Stages][];
        for (var stage = 0; stage < stages.Length; stage++)
        {
            var time = start + RadauTableau.Times[stage] * length;
            while (time > pieces[piece].End && piece + 1 < pieces.Count) piece++;
            pieces[piece].Values(time, stages[stage] = new double[cycle.State.Count]);
        }
        return new(length, stages);
    }

    /// <summary>
    /// The test of <see cref="LinearCollocation"/>: the last Chebyshev coefficient squared, over the
    /// change.
    /// </summary>
    [MethodImpl(Jit.AtOnce)]
    private bool IsSmooth(Piece first, MeshStep step)
    {
        for (var i = 0; i < cycle.State.Count; i++)
        {
            var start = first.Value(first.Start, i);
            double coefficient = 0, change = 0;
            for (var stage = 0; stage < step.Stages.Length; stage++)
            {
                var increment = (step.Stages[stage][i] - start) / cycle.Curve.Units[i];
                coefficient += LinearCollocation.Weights[1 + stage] * increment / LinearCollocation.Leading;
                change = Math.Max(change, Math.Abs(increment));
            }
            if (change > MostChange || Math.Abs(coefficient) > Math.Sqrt(Tolerance * change) + Tolerance) return false;
        }
        return true;
    }
}
