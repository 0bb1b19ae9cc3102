namespace HawkDove.Dynamics;

/// <summary>Pseudo-arclength continuation in one direction, with step control, located special points, and a reason for stopping.</summary>
internal sealed class Tracer
{
    private const double FirstStep = 0.02, LongestStep = 0.1, ShortestStep = 1e-8, WantedTurn = 0.08, MostTurn = 0.2;

    /// <summary>A curve this near an edge on which the model is singular, such as K = 0, has covered its range.</summary>
    private const double NearEdge = 1e-3;

    /// <summary>A step with more unknowns than this counts as several.</summary>
    private const double UsualSize = 40;
    private const int MostSteps = 3000;

    private readonly Corrector corrector = new();
    private readonly List<Node> nodes;
    private double step = FirstStep, taken;
    private double[]? curvature;

    /// <summary>Follows the curve from a node in the direction of its tangent.</summary>
    public Tracer(Node start)
    {
        nodes = [start];
        Reason = Run(start.Curve.Anchor(start, corrector));
    }

    public List<Segment> Segments { get; } = [];
    public List<SpecialPoint> Specials { get; } = [];
    public StopReason Reason { get; }

    private StopReason Run(Node a)
    {
        var corners = 0;
        for (var (count, work) = (0, 0.0); work < MostSteps; count++, work += Math.Max(1, a.Curve.Size / UsualSize))
        {
            if (count % 16 == 15) Work.Report($"Following a curve: {a.Curve.Ranges[0].Symbol} = {Text.Number(a.Z[a.Curve.FirstParameter])}");
            if (Room(a).Distance < 1e-7) return StopReason.RangeEnd;
            if (Advance(ref a) is not { } b) return Room(a).Distance < NearEdge ? StopReason.RangeEnd : StopReason.Stalled;
            var curve = a.Curve;

            StopReason? stop = null;
            for (var k = 0; k < curve.Ranges.Length; k++)
            {
                var (index, range) = (curve.FirstParameter + k, curve.Ranges[k]);
                if (range.Contains(b.Z[index])) continue;
                if (!(range.Low < a.Z[index] && a.Z[index] < range.High)) return StopReason.RangeEnd;
                (b, stop) = (corrector.Fix(new(a, b), index, Math.Clamp(b.Z[index], range.Low, range.High)), StopReason.RangeEnd);
            }
            var limit = -1;
            for (var k = 0; k < curve.LimitCount; k++)
                if (curve.Limit(b, k) is > 0 and var beyond)
                    (b, limit, stop) = (corrector.Locate(new(a, b), node => curve.Limit(node, k), Math.Min(0, curve.Limit(a, k)), beyond).Node, k, null);
            if (Closing(a, b) is { } start) (b, limit, stop) = (start, -1, StopReason.Closed);

            nodes.Add(b);
            stop ??= curve.Ends(nodes);
            if (stop == StopReason.Merged)
            {
                // The step that passes the junction is not kept, so it must be too short to hide a special point.
                if (taken < FirstStep / 4) return StopReason.Merged;
                nodes.RemoveAt(nodes.Count - 1);
                (step, curvature) = (taken / 3, null);
                continue;
            }
            if (!ReferenceEquals(a, b)) Record(a, b);
            if (stop is { } reason) return reason;

            if (limit >= 0)
            {
                var (kind, beyond, why) = curve.Cross(b, limit, corrector);
                corners = ReferenceEquals(a, b) ? corners + 1 : 0;
                if (kind is { } special && corners < 2) Specials.Add(new(special, b.Solution!));
                if (beyond is null || corners > 2) return beyond is null ? why : StopReason.Switch;
                (b, curvature, step) = (beyond, null, Math.Min(step, FirstStep));
            }
            a = b.Curve.Anchor(b, corrector);
            if (!ReferenceEquals(a.Z, b.Z)) curvature = null;
        }
        return StopReason.StepLimit;
    }

    /// <summary>Takes one step, shortening it until the corrector converges and the curve turns little.</summary>
    private Node? Advance(ref Node a)
    {
        for (var failures = 0; step >= ShortestStep; failures++, step /= 2, curvature = null)
        {
            if (failures == 5 && a.Curve.Refine(a, corrector) is { } refined) (a, step) = (refined, 8 * step);
            var (curve, weights) = (a.Curve, a.Curve.Weights(a.Z));
            var tangent = Dense.Times(1 / Corrector.Length(a.Tangent, weights), a.Tangent);
            var (room, index, edge) = Room(a);
            var h = step = Math.Min(step, curve.LongestStep(a));
            var lands = room < 1.2 * h;
            if (lands) h = step = room;
            var guess = Dense.Add(a.Z, h, tangent);
            if (curvature is not null && !lands) guess = Dense.Add(guess, h * h / 2, curvature);
            // The model may have no meaning beyond the range, so the last step aims at its edge.
            if (lands) guess[index] = edge;
            var normal = lands ? Corrector.Axis(curve.Size, index, Math.Sign(tangent[index])) : Corrector.Normal(tangent, weights);
            if (corrector.Correct(curve, guess, normal, precise: lands, far: failures == 0 && h > FirstStep / 2) is not { } b)
            {
                if (lands && room < NearEdge) return null;
                continue;
            }
            if (lands) b.Z[index] = edge;

            var change = Dense.Add(b.Tangent, -1 / Corrector.Length(b.Tangent, weights) * Corrector.Length(a.Tangent, weights), a.Tangent);
            var turn = Math.Max(Corrector.Length(change, weights), Corrector.Length(Dense.Add(b.Z, -1, Dense.Add(a.Z, h, tangent)), weights) / h);
            // A turn that no shorter step removes is a corner, as where a cycle starts to cross a switch.
            if (turn > (h > 1e-4 ? MostTurn : 1.2)) continue;
            var effort = corrector.Iterations;
            taken = h;
            if (curve.Tolerance > 1e-7 && Enumerable.Range(0, curve.TestCount).Any(k => Math.Abs(curve.Test(b, k)) < 1e-4))
                b = corrector.Correct(curve, b.Z, normal, precise: true) ?? b;
            curvature = turn < MostTurn ? Dense.Times(1 / h, change) : null;
            step = Math.Min(LongestStep, h * Math.Min(Math.Max(WantedTurn / turn, h > 1e-3 ? 0.5 : 1.2), effort > 5 ? 0.8 : 2.5));

            // Two crossings within one step would cancel, so steps shorten as a test closes in on zero.
            for (var k = 0; k < curve.TestCount; k++)
                if (curve.Test(a, k) / curve.Test(b, k) is > 1 and var ratio) step = Math.Min(step, Math.Max(1.5 * h / (ratio - 1), LongestStep / 20));
            return b;
        }
        return null;
    }

    /// <summary>The arclength along the tangent to the nearest edge of a range, the unknown that reaches it, and its value there.</summary>
    private static (double Distance, int Index, double Edge) Room(Node a)
    {
        var nearest = (Distance: double.PositiveInfinity, 0, 0.0);
        for (var k = 0; k < a.Curve.Ranges.Length; k++)
        {
            var (index, range) = (a.Curve.FirstParameter + k, a.Curve.Ranges[k]);
            if (Math.Abs(a.Tangent[index]) < 1e-10 * range.Width) continue;
            var edge = a.Tangent[index] > 0 ? range.High : range.Low;
            if ((edge - a.Z[index]) / a.Tangent[index] is var distance && distance < nearest.Distance) nearest = (distance, index, edge);
        }
        return nearest;
    }

    /// <summary>Keeps a step, cut at each special point within it.</summary>
    private void Record(Node a, Node b)
    {
        var (curve, found) = (a.Curve, new List<(double Fraction, Node Node, PointKind Kind)>());
        var (lastBefore, lastAfter) = (double.NaN, double.NaN);
        for (var k = 0; k < curve.TestCount; k++)
        {
            var (before, after) = (curve.Test(a, k), curve.Test(b, k));
            // A complex pair is one event.
            if (before == lastBefore && after == lastAfter) continue;
            (lastBefore, lastAfter) = (before, after);
            if (before > 0 == after > 0 || !(Math.Max(Math.Abs(before), Math.Abs(after)) > curve.Noise(b))) continue;
            var (fraction, node) = corrector.Locate(new(a, b), point => curve.Test(point, k), before, after);
            if (curve.Classify(k, a, node, b) is { } kind && !found.Exists(other => other.Kind == kind && Math.Abs(other.Fraction - fraction) < 1e-6))
                found.Add((fraction, node, kind));
        }
        foreach (var (_, node, kind) in found.OrderBy(point => point.Fraction))
        {
            Specials.Add(new(kind, node.Solution!) { Node = node with { Tangent = a.Tangent } });
            if (!ReferenceEquals(a, node)) Segments.Add(new(a, a = node));
        }
        if (!ReferenceEquals(a, b)) Segments.Add(new(a, b));
    }

    /// <summary>The starting point, if this step passes through it again.</summary>
    private Node? Closing(Node a, Node b)
    {
        if (nodes.Count < 8) return null;
        // The parameters are free to compare, and the rest of a signature is not.
        double Parameter(Node node, int k) => node.Z[node.Curve.FirstParameter + k] / node.Curve.Ranges[k].Width;
        for (var k = 0; k < a.Curve.Ranges.Length; k++)
            if (Math.Abs(Parameter(a, k) - Parameter(nodes[0], k)) > 2 * Math.Abs(Parameter(b, k) - Parameter(a, k)) + 0.01) return null;
        var start = nodes[0].Curve.Signature(nodes[0]);
        double[] Offset(Node node) => Dense.Add(node.Curve.Signature(node), -1, start);
        var (from, to) = (Offset(a), Offset(b));
        var chord = Dense.Add(to, -1, from);
        var (before, after) = (Dense.Dot(from, chord), Dense.Dot(to, chord));
        if (!(before < 0 && after >= 0 && Dense.Dot(from, from) < 2 * Dense.Dot(chord, chord) && Dense.Dot(chord, Offset(nodes[1])) > 0)) return null;
        var node = corrector.Locate(new(a, b), point => Dense.Dot(Offset(point), chord), before, after).Node;
        return Dense.Largest(Offset(node)) < 1e-6 ? node : null;
    }
}
