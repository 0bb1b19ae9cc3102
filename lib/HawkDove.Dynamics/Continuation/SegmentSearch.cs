namespace HawkDove.Dynamics;

/// <summary>Finds the point of a step at which something holds.</summary>
internal static class SegmentSearch
{
    /// <summary>In a narrower share of the step, a straight line is as good a guess as a cubic.</summary>
    private const double StraightBelow = 0.01;

    /// <summary>A tangent less aligned than this, against the step's end, is another branch's.</summary>
    private const double LeastAlignment = 0.7;

    /// <summary>
    /// The share of a step to which a zero is located: on an exact curve, and a coarse one.
    /// </summary>
    private const double ExactAccuracy = 1e-12, CoarseAccuracy = 1e-8;

    /// <summary>The share of a step to which a guess is read from the cubic.</summary>
    private const double GuessAccuracy = 1e-10;

    /// <summary>
    /// How far Newton's method may move a guess, and a located point, on the same branch.
    /// </summary>
    private const double GuessReach = 1e-3, LocatedReach = 1e-5;

    /// <summary>The point at which f is zero, given its values of opposite sign at the ends.</summary>
    public static (double Fraction, Node Node) Locate(
        this Corrector corrector, Segment segment, Func<Node, double> f, double atStart, double atEnd)
    {
        var (a, b) = segment;
        var normal = Arclength.Normal(a.Tangent, a.Curve.Weights(a.Z));
        var low = (At: 0.0, Node: a);
        var high = (At: 1.0, Node: b);
        var best = Math.Abs(atStart) < Math.Abs(atEnd) ? low : high;
        var least = Math.Min(Math.Abs(atStart), Math.Abs(atEnd));

        double Value(double fraction)
        {
            // The bracket's own ends give ever better guesses.
            var within = (fraction - low.At) / (high.At - low.At);
            var guess = high.At - low.At > StraightBelow
                ? Cubic(low.Node, high.Node, normal, within)
                : Dense.Add(low.Node.Z, within, Dense.Add(high.Node.Z, -1, low.Node.Z));
            if (OnBranch(corrector, segment, guess, normal) is not { } node) return 0;
            var value = f(node);
            if (!double.IsFinite(value)) return 0;

            if (Math.Abs(value) <= least)
            {
                best = (fraction, node);
                least = Math.Abs(value);
            }
            if (value > 0 == atStart > 0) low = (fraction, node);
            else high = (fraction, node);
            return value;
        }

        Scalar.Root(Value, 0, atStart, 1, atEnd, a.Curve.IsCoarse ? CoarseAccuracy : ExactAccuracy);
        return best;
    }

    /// <summary>The point of a segment at which one unknown has exactly this value.</summary>
    public static Node Fix(this Corrector corrector, Segment segment, int index, double value)
    {
        var (a, b) = segment;
        if (a.Z[index] == value) return a;
        if (b.Z[index] == value) return b;
        var weights = a.Curve.Weights(a.Z);
        var normal = Arclength.Normal(a.Tangent, weights);
        var axis = Dense.Axis(a.Curve.Size, index, Math.Sign(b.Z[index] - a.Z[index]));

        Node? From(double[] guess, double reach, bool precise)
        {
            guess[index] = value;
            if (corrector.Correct(a.Curve, guess, axis, precise).Node is not { } node) return null;
            node.Z[index] = value;
            return Arclength.Distance(node.Z, guess, weights) < reach ? node : null;
        }

        var before = a.Z[index] - value;
        var after = b.Z[index] - value;
        var fraction = Scalar.Root(
            s => Cubic(a, b, normal, s)[index] - value, 0, before, 1, after, GuessAccuracy);
        if (From(Cubic(a, b, normal, fraction), GuessReach, precise: false) is { } direct) return direct;

        // Near a fold the parameter is a poor coordinate.
        var located = corrector.Locate(segment, node => node.Z[index] - value, before, after).Node;
        return From([.. located.Z], LocatedReach, precise: true) ?? located;
    }

    /// <summary>
    /// The segment's own point near a guess. At a branch point Newton's method is singular, or
    /// finds the other branch, and there the guess has to do.
    /// </summary>
    private static Node? OnBranch(Corrector corrector, Segment segment, double[] guess, double[] normal)
    {
        var curve = segment.From.Curve;
        var node = corrector.Correct(curve, guess, normal, precise: true).Node;
        var leastAlong = LeastAlignment * Dense.Dot(segment.To.Tangent, normal);
        if (node is not null && Dense.Dot(node.Tangent, normal) >= leastAlong) return node;

        var isComputable = curve.Evaluate(guess, new double[curve.Size], new double[curve.Size * curve.Size]);
        return isComputable ? curve.NodeAt(guess, segment.From.Tangent) : null;
    }

    /// <summary>Hermite's cubic through two nodes, against the distance along the normal.</summary>
    private static double[] Cubic(Node a, Node b, double[] normal, double s)
    {
        var chord = Dense.Add(b.Z, -1, a.Z);
        var span = Dense.Dot(chord, normal);
        var first = span / Dense.Dot(a.Tangent, normal);
        var second = span / Dense.Dot(b.Tangent, normal);
        var z = new double[chord.Length];
        for (var i = 0; i < z.Length; i++)
        {
            var bend = (1 - s) * (first * a.Tangent[i] - chord[i]) - s * (second * b.Tangent[i] - chord[i]);
            z[i] = a.Z[i] + s * chord[i] + s * (1 - s) * bend;
        }
        return z;
    }
}
