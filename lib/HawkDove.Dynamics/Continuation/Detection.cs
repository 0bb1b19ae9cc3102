namespace HawkDove.Dynamics;

/// <summary>A special point within a step, and the share of the step that lies before it.</summary>
internal sealed record Detection(double Fraction, Node Node, PointKind Kind)
{
    /// <summary>Zeros of two tests that are nearer than this share of a step are one point.</summary>
    private const double Coincident = 1e-6;

    /// <summary>
    /// The special points of a step, in order: the zeros of its curve's test functions.
    /// </summary>
    public static List<Detection> Within(Segment step, Corrector corrector)
    {
        var (a, b) = step;
        var curve = a.Curve;
        var found = new List<Detection>();
        var previous = (Before: double.NaN, After: double.NaN);
        for (var k = 0; k < curve.TestCount; k++)
        {
            var before = curve.Test(a, k);
            var after = curve.Test(b, k);
            // A complex pair is one event.
            if (before == previous.Before && after == previous.After) continue;
            previous = (before, after);
            if (before > 0 == after > 0) continue;
            if (!(Math.Max(Math.Abs(before), Math.Abs(after)) > curve.Noise(b))) continue;

            var (fraction, node) = corrector.Locate(step, point => curve.Test(point, k), before, after);
            if (curve.Classify(k, a, node, b) is not { } kind) continue;
            if (!found.Exists(other => other.Kind == kind && Math.Abs(other.Fraction - fraction) < Coincident))
                found.Add(new(fraction, node, kind));
        }
        return found.Count < 2 ? found : [.. found.OrderBy(point => point.Fraction)];
    }
}
