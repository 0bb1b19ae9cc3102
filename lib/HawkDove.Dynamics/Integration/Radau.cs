using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static HawkDove.Dynamics.RadauTableau;

namespace HawkDove.Dynamics;

/// <summary>
/// The stiff method: Radau IIA of order 9, L-stable, solved by simplified Newton iterations with
/// the exact Jacobian.
/// </summary>
internal sealed class Radau : Stepper
{
    private const int MostIterations = 10;

    /// <summary>A step that took this many Newton iterations does not grow: a longer one would fail.</summary>
    private const double EasyIterations = 4;
    private static readonly double[] Nodes = [0, .. Times[..^1]];

    // z holds the stages' increments, and w the same in the basis that decouples the Newton matrix.
    private readonly double[] z, w, f, update, history, stage, weights;
    private readonly Complex[] pair;
    private readonly Lu<double> real;
    private readonly Lu<Complex>[] complex;
    private readonly int n, length, width;
    private double step, lastStep, stiffness;
    private int iterations;

    /// <summary>The complex eigenvalues of the method, over the step.</summary>
    private readonly Complex[] shifts = new Complex[2];

    public Radau(Flow flow) : base(flow)
    {
        (n, length, stage, weights) = (flow.Field.Size, Next.Length, flow.NewVector(), flow.NewVector());
        (z, w, f, update) = (new double[Stages * length], new double[Stages * length], new double[Stages * length], new double[Stages * length]);
        (width, history, pair, real, complex) = (length / Vector<double>.Count, new double[Stages * length], new Complex[n], new(n), [new(n), new(n)]);
    }

    public override int ErrorOrder => Stages + 1;
    public override double Stiffness => stiffness;
    public override double MostGrowth => Math.Max(1, EasyIterations / iterations);

    public override double Try(double t, double[] y, double[] rates, double h)
    {
        step = h;
        for (var p = 0; p < shifts.Length; p++) shifts[p] = Spectrum.Pairs[p] * (1 / h);
        Predict();
        // The Jacobian in mid-step suits all the stages better than the one at the start.
        if (!Factor(Flow.Jacobian(t + Times[2] * h, Stage(y, 2, stage))) || !Converge(t, y))
            return double.NaN;
        Flow.Weights(y, Stage(y, Stages - 1, Next), weights);
        var error = Estimate(rates);
        if (error <= 1 || lastStep != 0) return error;
        // Off the slow manifold, the first estimate is too large for stiff components (H&W II, eq.
        // IV.8.20).
        for (var i = 0; i < length; i++) stage[i] += y[i];
        Flow.Rates(t, stage, f);
        return Estimate(f);
    }

    public override Piece Interpolate(double t, double[] y, int count)
    {
        Differences(f);
        var c = new double[(Stages + 1) * count];
        for (var i = 0; i < count; i++)
            for (var s = 0; s <= Stages; s++) c[(Stages + 1) * i + s] = s == 0 ? y[i] : f[(s - 1) * length + i];
        return new Piece(t, step, Nodes, c);
    }

    public override void Remember(double h)
    {
        lastStep = h;
        if (h != 0) Differences(history);
    }

    private static Span<Vector<double>> Lanes(double[] values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    /// <summary>
    /// Newton's divided differences of the increments, from the first on, laid out like the stages.
    /// </summary>
    [MethodImpl(Jit.AtOnce)]
    private void Differences(double[] result)
    {
        z.CopyTo(result, 0);
        var c = Lanes(result);
        for (var order = 1; order <= Stages; order++)
        {
            for (var s = Stages; s >= order; s--)
            {
                var inverse = 1 / (Times[s - 1] - Nodes[s - order]);
                for (var i = (s - 1) * width; i < s * width; i++) c[i] = (s == 1 ? c[i] : c[i] - c[i - width]) * inverse;
            }
        }
    }

    /// <summary>Starts the stages on the last step's polynomial, continued.</summary>
    [MethodImpl(Jit.AtOnce)]
    private void Predict()
    {
        Array.Clear(z);
        var stages = Lanes(z);
        for (var i = 0; lastStep != 0 && i < width; i++)
        {
            var end = Horner(i, 1);
            for (var s = 0; s < Stages; s++) stages[s * width + i] = Horner(i, 1 + Times[s] * step / lastStep) - end;
        }
        Transform(Spectrum.TInverse, z, w);

        Vector<double> Horner(int i, double s)
        {
            var c = Lanes(history);
            var value = Vector<double>.Zero;
            for (var k = Stages - 1; k >= 0; k--) value = (c[k * width + i] + value) * (s - Nodes[k]);
            return value;
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private double[] Stage(double[] y, int s, double[] result)
    {
        for (var i = 0; i < width; i++) Lanes(result)[i] = Lanes(y)[i] + Lanes(z)[s * width + i];
        return result;
    }

    [MethodImpl(Jit.AtOnce)]
    private bool Factor(ReadOnlySpan<double> jacobian)
    {
        var squares = 0.0;
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                complex[0].Matrix[i * n + j] = complex[1].Matrix[i * n + j] = real.Matrix[i * n + j] = -jacobian[j * n + i];
                squares += Math.Abs(jacobian[j * n + i] * jacobian[i * n + j]);
            }
            real.Matrix[i * n + i] += Spectrum.Real / step;
            for (var p = 0; p < 2; p++) complex[p].Matrix[i * n + i] += shifts[p];
        }
        // The trace of J² is the sum of the squared eigenvalues; unlike a norm, it doesn't depend
        // on the states' units.
        stiffness = Math.Abs(step) * Math.Sqrt(squares);
        return real.Factor() && complex[0].Factor() && complex[1].Factor();
    }

    [MethodImpl(Jit.AtOnce)]
    private bool Converge(double t, double[] y)
    {
        var tolerance = Flow.Options.Tolerance;
        var (wanted, last) = (Math.Max(4e-15 / tolerance, Math.Min(0.03, 10 * Math.Sqrt(tolerance))), 0.0);
        for (iterations = 1; iterations <= MostIterations; iterations++)
        {
            for (var s = 0; s < Stages; s++) Flow.Rates(t + Times[s] * step, Stage(y, s, stage), f.AsSpan(s * length, length));
            Transform(Spectrum.TInverse, f, update);
            SolveStages();
            for (var i = 0; i < Stages * width; i++) Lanes(w)[i] += Lanes(update)[i];
            Transform(Spectrum.T, w, z);
            Transform(Spectrum.T, update, f);
            if (iterations == 1) Flow.Weights(y, Stage(y, Stages - 1, stage), weights);
            var size = Math.Max(Norm(f.AsSpan(length)), Norm(f.AsSpan((Stages - 1) * length)));
            var rate = size / last;
            if (size <= wanted || (rate < 1 && rate / (1 - rate) * size <= wanted)) return true;
            // Stalling far below the tolerance is rounding error, not divergence.
            if (iterations > 2 && !(rate < 0.8)) return size < 0.1;
            if (!double.IsFinite(size)) return false;
            last = size;
        }
        return false;
    }

    /// <summary>
    /// Solves (D/h - J) update = T⁻¹f - D w / h, for the state and each variational column.
    /// </summary>
    [MethodImpl(Jit.AtOnce)]
    private void SolveStages()
    {
        for (var first = 0; first < Flow.Size; first += n)
        {
            var shift = Spectrum.Real / step;
            for (var i = first; i < first + n; i++) update[i] -= shift * w[i];
            real.Solve(update.AsSpan(first, n));
            for (var p = 0; p < 2; p++)
            {
                var re = (1 + 2 * p) * length + first;
                var im = re + length;
                for (var i = 0; i < n; i++) pair[i] = new Complex(update[re + i], update[im + i]) - shifts[p] * new Complex(w[re + i], w[im + i]);
                complex[p].Solve(pair);
                for (var i = 0; i < n; i++) (update[re + i], update[im + i]) = (pair[i].Real, pair[i].Imaginary);
            }
        }
        foreach (var i in Flow.Absent)
            for (var s = 0; s < Stages; s++) update[s * length + i] = 0;
    }

    /// <summary>
    /// The polynomial's defect at the start, filtered by the real Newton matrix (H&amp;W II, eq.
    /// IV.8.19). Leaves it in stage.
    /// </summary>
    private double Estimate(double[] rates)
    {
        for (var i = 0; i < Flow.Size; i++)
        {
            var slope = 0.0;
            for (var s = 0; s < Stages; s++) slope += StartSlope[s] * z[s * length + i];
            stage[i] = rates[i] - slope / step;
        }
        for (var first = 0; first < Flow.Size; first += n) real.Solve(stage.AsSpan(first, n));
        foreach (var i in Flow.Absent) stage[i] = 0;
        return Norm(stage);
    }

    private double Norm(ReadOnlySpan<double> change) =>
        Math.Sqrt(Flow.SquaredNorm(change, weights) / Flow.Size);

    [MethodImpl(Jit.AtOnce)]
    private void Transform(double[] matrix, double[] from, double[] to)
    {
        var source = Lanes(from);
        var target = Lanes(to);
        for (var i = 0; i < width; i++)
        {
            var (a, b, c, d, e) = (source[i], source[width + i], source[2 * width + i], source[3 * width + i], source[4 * width + i]);
            for (var s = 0; s < Stages; s++)
            {
                var row = matrix.AsSpan(s * Stages, Stages);
                target[s * width + i] = row[0] * a + row[1] * b + (row[2] * c + row[3] * d) + row[4] * e;
            }
        }
    }
}
