namespace HawkDove.Dynamics;

/// <summary>One step of a curve. Both nodes are in the same description.</summary>
internal sealed record Segment(Node From, Node To);

/// <summary>Newton's method onto a curve, and the location of zeros along it.</summary>
internal sealed class Corrector
{
    private const int MostIterations = 12;

    /// <summary>After a Newton step this short, the next is likely to be the last.</summary>
    private const double Near = 1e-3;
    private Lu<double> lu = new(0);

    public int Iterations { get; private set; }

    public static double Length(double[] v, double[] weights) => Math.Sqrt(Inner(v, v, weights));

    public static double Inner(double[] a, double[] b, double[] weights)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++) sum += a[i] * b[i] * weights[i] * weights[i];
        return sum;
    }

    /// <summary>The normal of the planes that are perpendicular to a direction in the weighted norm.</summary>
    public static double[] Normal(double[] direction, double[] weights)
    {
        var normal = new double[direction.Length];
        for (var i = 0; i < normal.Length; i++) normal[i] = direction[i] * weights[i] * weights[i];
        return normal;
    }

    public static double[] Axis(int size, int index, double sign = 1)
    {
        var axis = new double[size];
        axis[index] = sign;
        return axis;
    }

    /// <summary>
    /// The point of the curve on the plane through the guess with this normal, its tangent pointing along the normal; null if
    /// Newton's method fails. Without a normal the system is square, and there is no tangent. From a guess that is far off, the first steps use estimates.
    /// </summary>
    public Node? Correct(Curve curve, double[] guess, double[]? normal, bool precise = false, bool far = false)
    {
        var (size, z, step, weights) = (curve.Size, (double[])guess.Clone(), new double[curve.Size], curve.Weights(guess));
        var (tolerance, last, beforeLast) = (precise ? Math.Min(1e-9, curve.Tolerance) : curve.Tolerance, double.PositiveInfinity, double.PositiveInfinity);
        if (lu.Matrix.Length != size * size) lu = new(size);
        curve.Project(z);
        far &= curve.CanEstimate;
        for (Iterations = 1; Iterations <= MostIterations; Iterations++)
        {
            Array.Clear(lu.Matrix);
            Array.Clear(step);
            if (!(far ? curve.Estimate(z, step, lu.Matrix) : curve.Evaluate(z, step, lu.Matrix))) return null;
            normal?.CopyTo(lu.Matrix, size * (size - 1));
            if (!lu.Factor()) return null;
            lu.Solve(step);
            curve.Project(step);
            var length = Length(step, weights);
            if (!(length < 2) || !double.IsFinite(Dense.Largest(step))) return null;
            // An ill-conditioned system stalls at its noise, and further steps only wander.
            var stalled = !far && length > 0.5 * last && length < Math.Max(10 * curve.Tolerance, 1e-6);
            // In a curved valley the steps alternate between long and short.
            if (!stalled && length > Math.Max(last, beforeLast)) return null;
            for (var i = 0; i < size && !stalled; i++) z[i] -= step[i];
            if (!far && (stalled || length < tolerance)) return Finish(curve, z, normal, weights);
            (beforeLast, last, far) = (last, far ? Math.Max(length, Near) : length, far && length > Near);
        }
        return null;
    }

    /// <summary>The point at which f is zero, given its values of opposite sign at the segment's ends.</summary>
    public (double Fraction, Node Node) Locate(Segment segment, Func<Node, double> f, double atStart, double atEnd)
    {
        var (a, b, curve) = (segment.From, segment.To, segment.From.Curve);
        var normal = Normal(a.Tangent, curve.Weights(a.Z));
        var (best, least) = Math.Abs(atStart) < Math.Abs(atEnd) ? ((0.0, a), Math.Abs(atStart)) : ((1.0, b), Math.Abs(atEnd));
        var (low, high) = ((At: 0.0, Node: a), (At: 1.0, Node: b));
        Scalar.Root(s =>
        {
            // The bracket's own ends give ever better guesses. At a branch point, where Newton's method is singular, the guess has to do.
            var within = (s - low.At) / (high.At - low.At);
            var guess = high.At - low.At > 0.01 ? Between(low.Node, high.Node, normal, within) : Dense.Add(low.Node.Z, within, Dense.Add(high.Node.Z, -1, low.Node.Z));
            var node = Correct(curve, guess, normal, precise: true);
            if (node is null || Dense.Dot(node.Tangent, normal) < 0.7 * Dense.Dot(b.Tangent, normal))
                node = curve.Evaluate(guess, new double[curve.Size], new double[curve.Size * curve.Size]) ? new Node(curve, guess, a.Tangent, curve.Describe(guess)) : null;
            var value = node is null ? double.NaN : f(node);
            if (!double.IsFinite(value)) return 0;
            if (Math.Abs(value) <= least) (best, least) = ((s, node!), Math.Abs(value));
            if (value > 0 == atStart > 0) low = (s, node!);
            else high = (s, node!);
            return value;
        }, 0, atStart, 1, atEnd, curve.Tolerance > 1e-7 ? 1e-8 : 1e-12);
        return best;
    }

    /// <summary>The point of a segment at which one unknown has exactly this value.</summary>
    public Node Fix(Segment segment, int index, double value)
    {
        var (a, b) = (segment.From, segment.To);
        if (a.Z[index] == value || b.Z[index] == value) return a.Z[index] == value ? a : b;
        var (curve, weights) = (a.Curve, a.Curve.Weights(a.Z));
        var (normal, axis) = (Normal(a.Tangent, weights), Axis(curve.Size, index, Math.Sign(b.Z[index] - a.Z[index])));
        Node? From(double[] guess, double reach, bool precise)
        {
            guess[index] = value;
            var node = Correct(curve, guess, axis, precise);
            node?.Z[index] = value;
            return node is not null && Length(Dense.Add(node.Z, -1, guess), weights) < reach ? node : null;
        }
        var fraction = Scalar.Root(s => Between(a, b, normal, s)[index] - value, 0, a.Z[index] - value, 1, b.Z[index] - value, 1e-10);
        if (From(Between(a, b, normal, fraction), 1e-3, precise: false) is { } direct) return direct;
        // Near a fold the parameter is a poor coordinate.
        var located = Locate(segment, node => node.Z[index] - value, a.Z[index] - value, b.Z[index] - value).Node;
        return From((double[])located.Z.Clone(), 1e-5, precise: true) ?? located;
    }

    /// <summary>Hermite's cubic through two nodes, with the distance along the normal as its parameter.</summary>
    private static double[] Between(Node a, Node b, double[] normal, double s)
    {
        var chord = Dense.Add(b.Z, -1, a.Z);
        var span = Dense.Dot(chord, normal);
        var (first, second) = (span / Dense.Dot(a.Tangent, normal), span / Dense.Dot(b.Tangent, normal));
        var z = new double[chord.Length];
        for (var i = 0; i < z.Length; i++)
            z[i] = a.Z[i] + s * chord[i] + s * (1 - s) * ((1 - s) * (first * a.Tangent[i] - chord[i]) - s * (second * b.Tangent[i] - chord[i]));
        return z;
    }

    private Node? Finish(Curve curve, double[] z, double[]? normal, double[] weights)
    {
        var tangent = Axis(z.Length, z.Length - 1);
        lu.Solve(tangent);
        curve.Project(tangent);
        var length = Length(tangent, weights);
        return normal is null || (length > 0 && double.IsFinite(length)) ? new Node(curve, z, Dense.Times(1 / length, tangent), curve.Describe(z)) : null;
    }
}
