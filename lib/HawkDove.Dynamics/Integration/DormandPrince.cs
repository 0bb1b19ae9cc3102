using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HawkDove.Dynamics;

/// <summary>The explicit method, of order 8. Its stages are combined a SIMD vector at a time.</summary>
internal sealed class DormandPrince : Stepper
{
    private static readonly double[] Times = [.. DormandPrinceTableau.Stages.Select(row => row.Sum())];
    private static readonly double[] Nodes = [0, 1, 0, 1, 0, 1, 0];
    private static readonly (int Stage, double Weight)[][] Stages = Sparse(DormandPrinceTableau.Stages),
        Errors = Sparse(DormandPrinceTableau.Errors), Interpolant = Sparse(DormandPrinceTableau.Dense);

    private readonly double[] k, stage, scratch, weights, zero;
    private readonly int length;
    private double step;

    public DormandPrince(Flow flow) : base(flow)
    {
        (stage, scratch, weights, zero, length) = (flow.NewVector(), flow.NewVector(), flow.NewVector(), flow.NewVector(), Next.Length);
        k = new double[Stages.Length * length];
    }

    public override int ErrorOrder => 8;

    /// <summary>
    /// From the last stage and the new point, which share a time (Hairer and Wanner II, section
    /// IV.2).
    /// </summary>
    public override double Stiffness
    {
        get
        {
            double above = 0, below = 0;
            for (var i = 0; i < Flow.Field.Size; i++)
            {
                var (rate, state) = ((k[12 * length + i] - k[11 * length + i]) * weights[i], (Next[i] - stage[i]) * weights[i]);
                (above, below) = (above + rate * rate, below + state * state);
            }
            return below > 0 ? Math.Abs(step) * Math.Sqrt(above / below) : 0;
        }
    }

    [MethodImpl(Jit.AtOnce)]
    public override double Try(double t, double[] y, double[] rates, double h)
    {
        step = h;
        rates.CopyTo(k, 0);
        for (var s = 1; s < 12; s++) Evaluate(s, t, y, stage);
        Combine(Stages[12], y, h, Next);
        Flow.Weights(y, Next, weights);
        var (fifth, third) = (SquaredError(Errors[0]), SquaredError(Errors[1]));
        if (!double.IsFinite(fifth + third)) return double.NaN;
        var error = fifth == 0 ? 0 : fifth / Math.Sqrt((fifth + 0.01 * third) * Flow.Size);
        if (error <= 1) Flow.Rates(t + h, Next, k.AsSpan(12 * length, length));
        return error;
    }

    public override void NextRates(double t, double[] rates) =>
        k.AsSpan(12 * length, length).CopyTo(rates);

    [MethodImpl(Jit.AtOnce)]
    public override Piece Interpolate(double t, double[] y, int count)
    {
        for (var s = 13; s < 16; s++) Evaluate(s, t, y, scratch);
        var c = new double[8 * count];
        for (var i = 0; i < count; i++)
        {
            var change = Next[i] - y[i];
            (c[8 * i], c[8 * i + 1], c[8 * i + 2], c[8 * i + 3]) = (y[i], change, change - step * k[i], step * (k[i] + k[12 * length + i]) - 2 * change);
        }
        for (var term = 0; term < 4; term++)
        {
            // The published form has factors 1 - s where Newton's has s - 1.
            Combine(Interpolant[term], zero, term < 2 ? step : -step, scratch);
            for (var i = 0; i < count; i++) c[8 * i + 4 + term] = scratch[i];
        }
        return new Piece(t, step, Nodes, c);
    }

    private static (int, double)[][] Sparse(double[][] rows) =>
        [.. rows.Select(row => row.Index().Where(entry => entry.Item != 0).ToArray())];

    [MethodImpl(Jit.AtOnce)]
    private void Evaluate(int s, double t, double[] y, double[] at)
    {
        Combine(Stages[s], y, step, at);
        Flow.Rates(t + Times[s] * step, at, k.AsSpan(s * length, length));
    }

    private double SquaredError((int, double)[] row)
    {
        Combine(row, zero, step, scratch);
        return Flow.SquaredNorm(scratch, weights);
    }

    /// <summary>result = y + h Σ weight k. Every array here has the padded length.</summary>
    [MethodImpl(Jit.AtOnce)]
    private void Combine((int Stage, double Weight)[] row, double[] y, double h, double[] result)
    {
        ref var rates = ref MemoryMarshal.GetArrayDataReference(k);
        var (i, lanes) = (0, Vector<double>.Count);
        // Three sums at a time hide each other's latency.
        for (; i + 3 * lanes <= length; i += 3 * lanes)
        {
            Vector<double> a = default, b = default, c = default;
            foreach (var (s, weight) in row)
            {
                ref var from = ref Unsafe.Add(ref rates, s * length + i);
                a = Vector.MultiplyAddEstimate(new(weight), Vector.LoadUnsafe(ref from), a);
                b = Vector.MultiplyAddEstimate(new(weight), Vector.LoadUnsafe(ref from, (nuint)lanes), b);
                c = Vector.MultiplyAddEstimate(new(weight), Vector.LoadUnsafe(ref from, (nuint)(2 * lanes)), c);
            }
            Store(a, i, y, h, result);
            Store(b, i + lanes, y, h, result);
            Store(c, i + 2 * lanes, y, h, result);
        }
        for (; i < length; i += lanes)
        {
            var sum = Vector<double>.Zero;
            foreach (var (s, weight) in row) sum = Vector.MultiplyAddEstimate(new(weight), Vector.LoadUnsafe(ref rates, (nuint)(s * length + i)), sum);
            Store(sum, i, y, h, result);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Store(Vector<double> sum, int i, double[] y, double h, double[] result) =>
            Vector.MultiplyAddEstimate(new(h), sum, Vector.LoadUnsafe(ref y[i])).StoreUnsafe(ref result[i]);
    }
}
