using System.Numerics;
using HawkDove.Dynamics;
using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Models;

/// <summary>A number, and its first two derivatives in the variant's trait.</summary>
internal readonly record struct Jet(double Value, double Slope, double Curvature);

/// <summary>
/// The derivatives of an eigenvalue λ of a matrix M. With the eigenvector v, and the adjoint's w scaled
/// to w·v = 1, they are λ' = w·M'v and λ'' = w·M''v + 2 w·(M' − λ')v'.
/// </summary>
internal static class DominantEigenvalue
{
    /// <summary>Eigenvalues nearer than this share of the largest can't be told apart.</summary>
    private const double Distinct = 1e-9;

    /// <summary>
    /// The eigenvalue that ranks highest. Null if it is complex or repeated, and so may have no derivative.
    /// Two count as repeated if they differ by no more than the noise in the entries.
    /// </summary>
    public static Jet? Of(
        Matrix<double> matrix, Matrix<double> first, Matrix<double> second, Func<Complex, double> rank,
        double noise = 0)
    {
        var n = matrix.RowCount;
        if (n == 1) return new(matrix[0, 0], first[0, 0], second[0, 0]);
        if (Dense.TryEigenvalues(matrix)?.OrderByDescending(rank).ToArray() is not { } values) return null;
        var gap = rank(values[0]) - rank(values[1]);
        if (gap <= noise + Distinct * values.Max(value => value.Magnitude)) return null;

        // The vectors of a population's matrix have no negative entry, so a border of ones is regular.
        var eigenvalue = values[0].Real;
        var bordered = new Lu<double>(n + 1);
        Array.Fill(bordered.Matrix, 1, 0, bordered.Matrix.Length - 1);
        foreach (var (i, j, entry) in matrix.EnumerateIndexed())
            bordered.Matrix[i * (n + 1) + j] = i == j ? entry - eigenvalue : entry;
        if (!bordered.Factor()) return null;

        var (right, left) = (Dense.Axis(n + 1, n), Dense.Axis(n + 1, n));
        bordered.Solve(right);
        bordered.SolveTransposed(left);
        var v = CreateVector.Dense(right[..n]);
        var w = CreateVector.Dense(left[..n]) / Dense.Dot(left.AsSpan(0, n), right);
        var slope = w * (first * v);

        double[] turn = [.. slope * v - first * v, 0];
        bordered.Solve(turn);
        var moved = CreateVector.Dense(turn[..n]);
        return new(eigenvalue, slope, w * (second * v) + 2 * w * (first * moved - slope * moved));
    }
}
