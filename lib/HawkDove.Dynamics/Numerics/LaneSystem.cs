using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace HawkDove.Dynamics;

/// <summary>
/// Four similar linear systems, solved at once by Gaussian elimination, one in each SIMD lane. They
/// share the first one's pivots, so the caller must judge the solutions; a singular one gives NaN.
/// </summary>
/// <param name="size">The number of unknowns.</param>
/// <param name="sides">The number of right-hand sides.</param>
internal sealed class LaneSystem(int size, int sides)
{
    /// <summary>Each equation's coefficients, then its right-hand sides.</summary>
    public Lanes[][] Rows { get; } = [.. Enumerable.Range(0, size).Select(_ => new Lanes[size + sides])];

    /// <summary>Leaves each unknown in place of its row's right-hand sides.</summary>
    [MethodImpl(Jit.AtOnce)]
    public void Solve()
    {
        var rows = Rows;
        for (var k = 0; k < rows.Length; k++)
        {
            Pivot(k);
            var inverse = Lanes.One / rows[k][k];
            var top = rows[k].AsSpan(k + 1);
            foreach (ref var entry in top) entry *= inverse;
            for (var i = k + 1; i < rows.Length; i++) Subtract(rows[i][k], top, rows[i].AsSpan(k + 1));
        }

        for (var side = size; side < size + sides; side++)
        {
            for (var i = rows.Length - 2; i >= 0; i--)
            {
                var (row, sum) = (rows[i], Lanes.Zero);
                for (var k = rows.Length - 1; k > i; k--)
                    sum = Vector256.MultiplyAddEstimate(row[k], rows[k][side], sum);
                row[side] -= sum;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pivot(int k)
    {
        var (rows, best, largest) = (Rows, k, 0.0);
        for (var i = k; i < rows.Length; i++)
        {
            var magnitude = Math.Abs(rows[i][k].ToScalar());
            if (magnitude > largest) (best, largest) = (i, magnitude);
        }
        if (best != k) (rows[k], rows[best]) = (rows[best], rows[k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(Lanes factor, ReadOnlySpan<Lanes> top, Span<Lanes> row)
    {
        if (factor == Lanes.Zero) return;
        var negative = -factor;
        row = row[..top.Length];
        for (var j = 0; j < row.Length; j++) row[j] = Vector256.MultiplyAddEstimate(negative, top[j], row[j]);
    }
}
