using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// A cycle's multipliers without the trivial 1, largest first, and an estimate of the error of each.
/// </summary>
/// <remarks>
/// They are the eigenvalues of the product of the segments' derivatives, with the direction of the
/// flow projected out at each node; left in, it would blur a second multiplier near 1 and swamp small
/// ones. A segment that contracts below the integrator's error leaves only that error, which a later
/// segment may magnify, as on a canard. So such segments are split until each keeps some digits.
/// </remarks>
internal sealed record Floquet(Complex[] Values, double[] Errors)
{
    /// <summary>The error of a segment's derivatives, as a share of the largest or of 1.</summary>
    private const double IntegrationError = 1e-9;

    private const double RoundingError = 1e-16;

    /// <summary>
    /// A segment that leaves less than this share of its derivatives across the flow is split.
    /// </summary>
    private const double LeastShare = 1e-3;

    /// <summary>Enough for a contraction by more than a number can hold.</summary>
    private const int MostSegments = 400, MostSplittings = 12;

    /// <summary>
    /// A bound above this is worth replacing by an experiment, as it may be far too cautious.
    /// </summary>
    private const double LooseBound = 1e-4;

    /// <summary>The experiments, and the factor by which the error may exceed what they show.</summary>
    private const int Trials = 2, Safety = 10;

    /// <summary>The modulus of the largest multiplier, and its error.</summary>
    public double Largest => Values[0].Magnitude;
    public double Error => Errors[0];

    /// <summary>
    /// Whether the largest is further than its error and a margin from the unit circle.
    /// </summary>
    public bool IsDecisive(double margin = 0) => Math.Abs(Largest - 1) > Error + margin;

    /// <summary>From the segments as they are.</summary>
    public static Floquet Of(Shot[] shots, double[] scales)
    {
        var n = scales.Length;
        var factors = Array.ConvertAll(shots, shot => new Factor(shot, scales));

        // The logarithms of the sizes of the products before and after each segment.
        var before = new double[shots.Length + 1];
        var after = new double[shots.Length + 1];
        var product = Identity(n);
        var reversed = Identity(n);
        for (var k = 0; k < shots.Length; k++)
        {
            product = Multiply(factors[k].Across, product, n);
            before[k + 1] = before[k] + Normalise(product);
            reversed = Multiply(reversed, factors[^(k + 1)].Across, n);
            after[^(k + 2)] = after[^(k + 1)] + Normalise(reversed);
        }

        var errors = new double[shots.Length];
        var bound = 0.0;
        for (var k = 0; k < shots.Length; k++)
        {
            var mismatch = Mismatch(shots[k], shots[(k + 1) % shots.Length], scales);
            errors[k] = IntegrationError * factors[k].WholeSize + mismatch * factors[k].Size;
            bound += Math.Exp(before[k] + Math.Log(errors[k]) + after[k + 1]);
        }
        var size = Math.Exp(before[^1]);
        var values = Eigenvalues(product, n, size);
        // Where the product is far larger than its eigenvalues, they come from a cancellation.
        var rounding = RoundingError * size * Math.Max(1, size / Math.Max(1, values[0].Magnitude));
        var shifts = bound > LooseBound ? Shifts(values, factors, errors) : null;
        return new(values, [.. values.Select((_, i) => Math.Min(bound, shifts?[i] ?? bound) + rounding)]);
    }

    /// <summary>
    /// From segments that are split until the multipliers are good enough, or it is no use.
    /// </summary>
    public static Floquet Resolved(
        Shot[] shots, double[] scales, Func<Shot, Shot[]?> halve, Func<Floquet, bool> isEnough)
    {
        Shot[] Parts(Shot shot) => (new Factor(shot, scales).IsLossy ? halve(shot) : null) ?? [shot];
        var floquet = Of(shots, scales);
        for (var pass = 0; pass < MostSplittings && shots.Length < MostSegments && !isEnough(floquet); pass++)
        {
            Shot[] finer = [.. shots.SelectMany(Parts)];
            if (finer.Length == shots.Length) break;
            shots = finer;
            floquet = Of(shots, scales);
        }
        return floquet;
    }

    /// <summary>
    /// The product in the scales, a column at a time. The trivial multiplier is 0 in it.
    /// </summary>
    public static double[] Monodromy(Shot[] shots, double[] scales) => shots.Aggregate(
        Identity(scales.Length),
        (product, shot) => Multiply(new Factor(shot, scales).Across, product, scales.Length));

    /// <summary>
    /// A disturbance, in the scales, carried over one segment, less its part along the orbit.
    /// </summary>
    public static double[] Carry(Shot shot, double[] v, double[] scales) =>
        Multiply(new Factor(shot, scales).Across, v, scales.Length);

    /// <summary>
    /// The eigenvalues, but for the least, of a product that has been divided by its size.
    /// </summary>
    private static Complex[] Eigenvalues(double[] product, int n, double size)
    {
        if (Dense.TryEigenvalues(Dense.Square(product, n)) is not { } values)
            return [double.NaN, .. new Complex[n - 2]];
        Array.Sort(values, (a, b) => (b.Magnitude, b.Imaginary).CompareTo((a.Magnitude, a.Imaginary)));
        size = Math.Min(size, double.MaxValue / (2 * n));
        return Array.ConvertAll(values[..^1], value => value * size);
    }

    /// <summary>
    /// How far each multiplier may move when each segment is disturbed by as much as its error.
    /// </summary>
    private static double[] Shifts(Complex[] values, Factor[] factors, double[] errors)
    {
        var n = values.Length + 1;
        var shifts = new double[values.Length];
        var draws = 0.0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var product = Identity(n);
            var logarithm = 0.0;
            for (var k = 0; k < factors.Length; k++)
            {
                // The sines of squares have no pattern, and are the same on every run.
                var disturbed = Array.ConvertAll(
                    factors[k].Across, x => x + errors[k] * Math.Sin(++draws * draws));
                product = Multiply(disturbed, product, n);
                logarithm += Normalise(product);
            }
            var moved = Eigenvalues(product, n, Math.Exp(logarithm));
            for (var i = 0; i < shifts.Length; i++)
            {
                var shift = i == 0
                    ? Math.Abs(moved[0].Magnitude - values[0].Magnitude)
                    : moved.Min(other => (other - values[i]).Magnitude);
                shifts[i] = Math.Max(shifts[i], Safety * shift);
            }
        }
        return shifts;
    }

    /// <summary>
    /// The relative change of velocity across the gap at a node. It is large beside a saddle.
    /// </summary>
    private static double Mismatch(Shot shot, Shot next, double[] scales)
    {
        double change = 0, speed = 0;
        for (var i = 0; i < scales.Length; i++)
        {
            change = Math.Max(change, Math.Abs(shot.Rates[i] - next.StartRates[i]) / scales[i]);
            speed = Math.Max(speed, Math.Abs(shot.Rates[i]) / scales[i]);
        }
        return Math.Min(1, change / (speed + double.Epsilon));
    }

    private static double[] Identity(int n)
    {
        var identity = new double[n * n];
        for (var i = 0; i < n; i++) identity[i * n + i] = 1;
        return identity;
    }

    /// <summary>A square matrix times some columns.</summary>
    private static double[] Multiply(double[] a, double[] b, int n)
    {
        var product = new double[b.Length];
        for (var column = 0; column < b.Length; column += n)
        {
            for (var k = 0; k < n; k++)
            {
                for (var i = 0; i < n; i++) product[column + i] += a[k * n + i] * b[column + k];
            }
        }
        return product;
    }

    /// <summary>
    /// Scales a matrix to size 1, so that a long product can't overflow; returns the size's
    /// logarithm.
    /// </summary>
    private static double Normalise(double[] matrix)
    {
        var size = Dense.Largest(matrix);
        for (var i = 0; i < matrix.Length && size > 0; i++) matrix[i] /= size;
        return Math.Log(size);
    }

    /// <summary>One segment's derivatives, in the scales.</summary>
    private readonly struct Factor
    {
        public Factor(Shot shot, double[] scales)
        {
            var n = scales.Length;
            Span<double> flow = stackalloc double[n];
            for (var i = 0; i < n; i++) flow[i] = shot.Rates[i] / scales[i];
            var squaredSpeed = Dense.Dot(flow, flow);
            Across = new double[n * n];
            WholeSize = 1;
            for (var j = 0; j < n; j++)
            {
                var column = Across.AsSpan(j * n, n);
                for (var i = 0; i < n; i++) column[i] = shot.Derivatives[j * n + i] * scales[j] / scales[i];
                WholeSize = Math.Max(WholeSize, Dense.Largest(column));
                var along = squaredSpeed > 0 ? Dense.Dot(column, flow) / squaredSpeed : 0;
                for (var i = 0; i < n; i++) column[i] -= along * flow[i];
            }
            Size = Dense.Largest(Across);
        }

        /// <summary>Their part across the flow, a column at a time.</summary>
        public double[] Across { get; }

        /// <summary>The largest entry of that part, and of the whole if that exceeds 1.</summary>
        public double Size { get; }
        public double WholeSize { get; }

        public bool IsLossy => Size < LeastShare * WholeSize;
    }
}
