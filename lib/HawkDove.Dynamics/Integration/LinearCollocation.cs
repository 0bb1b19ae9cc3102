using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static HawkDove.Dynamics.RadauTableau;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace HawkDove.Dynamics;

/// <summary>
/// Steps of Radau IIA collocation for the fundamental matrices of four linear systems w' = A(t) w, one
/// in each SIMD lane. A step is one linear solve with no iteration, however stiff A is.
/// </summary>
/// <remarks>
/// The first column starts as a vector of ones, and the others as unit vectors. The caller should scale
/// w so that the ones are nearly a solution. The first column's error is then held to a share of how far
/// it has moved, which makes a tiny growth rate as accurate, relatively, as a large one.
/// Growth is taken out as it happens and kept as a logarithm, so nothing overflows.
/// </remarks>
internal sealed class LinearCollocation
{
    public const int LaneCount = 4;

    /// <summary>The power of the step size to which the result of <see cref="Try"/> is proportional.</summary>
    public const int ErrorOrder = Stages;

    /// <summary>On the interval from 0 to 1, Chebyshev's polynomial of degree 5 begins with 512 s⁵.</summary>
    public const double Leading = 1 << (2 * Stages - 1);

    /// <summary>The relative error allowed in a step.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>The rounding error in a step, for each unit of the step times the largest rate.</summary>
    private const double Rounding = 1e-16;

    /// <summary>The start of the step, then the stages, as fractions of it.</summary>
    private static readonly double[] Nodes = [0, .. Times];

    /// <summary>The barycentric weights, which also give the polynomial's leading coefficient.</summary>
    public static readonly double[] Weights = Array.ConvertAll(Nodes, node =>
        1 / Nodes.Where(other => other != node).Aggregate(1.0, (product, other) => product * (node - other)));

    /// <summary>For each stage, the weights of the stages' increments in the polynomial's slope there.</summary>
    public static readonly double[] Slopes =
        [.. Enumerable.Range(0, Stages * Stages).Select(k => Slope(1 + k / Stages, 1 + k % Stages))];

    private readonly int n;
    private readonly LaneSystem system;

    /// <summary>The matrix, row by row, without the factor exp(<see cref="logarithm"/>).</summary>
    private readonly Lanes[] matrix;
    private Lanes logarithm;

    /// <summary>The last step's growth rate. It is subtracted from A, so steady growth costs no steps.</summary>
    private Lanes shift;

    /// <summary>How far the first column has moved in all, before and after the step last tried.</summary>
    private double moved, movedAfter;

    /// <summary>Systems of <paramref name="size"/> equations each.</summary>
    public LinearCollocation(int size)
    {
        n = size;
        system = new(Stages * n, n);
        Rates = new Lanes[Stages * n * n];
        matrix = new Lanes[n * n];
        for (var i = 0; i < n; i++) matrix[i * n] = matrix[i * n + i] = Lanes.One;
    }

    /// <summary>A at each stage's time, row by row. Fill it before each <see cref="Try"/>.</summary>
    public Lanes[] Rates { get; }

    /// <summary>Tries a step. Returns the worst lane's error, scaled to 1 at the tolerance; or NaN.</summary>
    public double Try(double h)
    {
        var fastest = Assemble(h);
        system.Solve();
        movedAfter = moved + Largest(Movement(h));
        return Largest(Errors(Rounding * (Lanes.One + fastest)));
    }

    /// <summary>Takes the step last tried.</summary>
    [MethodImpl(Jit.AtOnce)]
    public void Accept(double h)
    {
        var squares = Lanes.Zero;
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++) matrix[i * n + j] += Increment(Stages - 1, i, j);
            squares += matrix[i * n] * matrix[i * n];
        }
        var size = Vector256.Sqrt(squares / n);
        foreach (ref var entry in matrix.AsSpan()) entry /= size;
        var growth = h * shift + Vector256.Log(size);
        logarithm += growth;
        shift = growth / h;
        moved = movedAfter;
    }

    /// <summary>The logarithm of the spectral radius of one lane's fundamental matrix.</summary>
    public double LogSpectralRadius(int lane)
    {
        // The image of the first unit vector is that of the ones, less those of the other unit vectors.
        var columns = new double[n * n];
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++) columns[j * n + i] = matrix[i * n + j][lane];
            for (var j = 1; j < n; j++) columns[i] -= columns[j * n + i];
        }
        var radius = Dense.Eigenvalues(Dense.Square(columns, n)).Max(value => value.Magnitude);
        return logarithm[lane] + Math.Log(radius);
    }

    private static double Slope(int at, int of) => at == of
        ? Nodes.Where(other => other != Nodes[at]).Sum(other => 1 / (Nodes[at] - other))
        : Weights[of] / Weights[at] / (Nodes[at] - Nodes[of]);

    private static double Largest(Lanes x) => Math.Max(Math.Max(x[0], x[1]), Math.Max(x[2], x[3]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Increment(int stage, int i, int j) => system.Rows[stage * n + i][Stages * n + j];

    /// <summary>
    /// Writes the equations for the stages' increments Z: at each stage the polynomial's slope is
    /// h (A - shift)(matrix + Z). Returns h times the largest rate.
    /// </summary>
    [MethodImpl(Jit.AtOnce)]
    private Lanes Assemble(double h)
    {
        var fastest = Lanes.Zero;
        for (var stage = 0; stage < Stages; stage++)
        {
            for (var i = 0; i < n; i++)
            {
                var row = system.Rows[stage * n + i];
                row.AsSpan().Clear();
                for (var other = 0; other < Stages; other++)
                    row[other * n + i] = Vector256.Create(Slopes[stage * Stages + other]);
                for (var k = 0; k < n; k++)
                {
                    var rate = h * (Rates[(stage * n + i) * n + k] - (i == k ? shift : Lanes.Zero));
                    fastest = Vector256.MaxNative(fastest, Vector256.Abs(rate));
                    row[stage * n + k] -= rate;
                    for (var j = 0; j < n; j++) row[Stages * n + j] += rate * matrix[k * n + j];
                }
            }
        }
        return fastest;
    }

    /// <summary>How far the first column moves in this step, its growth included.</summary>
    [MethodImpl(Jit.AtOnce)]
    private Lanes Movement(double h)
    {
        var furthest = Lanes.Zero;
        for (var i = 0; i < n; i++)
            furthest = Vector256.MaxNative(furthest, Vector256.Abs(Increment(Stages - 1, i, 0)));
        return furthest + Vector256.Abs(h * shift);
    }

    /// <summary>
    /// The square root of the largest ratio of an entry's error to what its row's size allows. The last
    /// Chebyshev coefficient of the step's polynomial, c, is of order 5. Against the entry's change d it
    /// shows how fast the series falls, which puts the error, of order 10, at c² / d.
    /// </summary>
    [MethodImpl(Jit.AtOnce)]
    private Lanes Errors(Lanes noise)
    {
        var worst = Lanes.Zero;
        for (var i = 0; i < n; i++)
        {
            var size = Lanes.Zero;
            for (var j = 0; j < n; j++)
            {
                var entry = Vector256.Abs(matrix[i * n + j]) + Vector256.Abs(Increment(Stages - 1, i, j));
                size = Vector256.MaxNative(size, entry);
            }
            for (var j = 0; j < n; j++)
            {
                Lanes coefficient = default, change = default;
                for (var stage = 0; stage < Stages; stage++)
                {
                    var increment = Increment(stage, i, j);
                    coefficient += Weights[1 + stage] * increment;
                    change = Vector256.MaxNative(change, Vector256.Abs(increment));
                }
                var scale = j == 0 ? Math.Min(1, movedAfter) * size : size;
                var allowed = Vector256.Sqrt(Tolerance * scale * change) + noise;
                worst = Vector256.Max(worst, Vector256.Abs(coefficient) / (Leading * allowed));
            }
        }
        return worst;
    }
}
