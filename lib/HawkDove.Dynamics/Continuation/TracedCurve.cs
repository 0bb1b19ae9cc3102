namespace HawkDove.Dynamics;

/// <summary>Why a curve ends on one side and, if it stalled, why its last step failed.</summary>
internal readonly record struct Ending(StopReason Reason, StepFailure Failure = StepFailure.None);

/// <summary>A whole curve, in order from one end to the other.</summary>
/// <param name="Nodes">Its points.</param>
/// <param name="Segments">The steps between them, each in the direction in which it was taken.</param>
/// <param name="Specials">Its special points.</param>
/// <param name="Start">Why it goes no further back.</param>
/// <param name="End">Why it goes no further on.</param>
internal sealed record TracedCurve(
    List<Node> Nodes, List<Segment> Segments, List<SpecialPoint> Specials, Ending Start, Ending End)
{
    /// <summary>
    /// Follows a curve both ways from a node; or, given why it starts there, only onwards.
    /// </summary>
    public static TracedCurve From(Node start, StopReason? startsBecause = null)
    {
        var forward = new Tracer(start, canClose: startsBecause is null);
        var isOneWay = startsBecause is not null || forward.Reason == StopReason.Closed;
        var backward = isOneWay ? null : new Tracer(start.Reversed);
        List<Segment> behind = [.. Enumerable.Reverse(backward?.Segments ?? [])];
        return new(
            [.. behind.Select(step => step.To), start, .. forward.Segments.Select(step => step.To)],
            [.. behind, .. forward.Segments],
            [.. Enumerable.Reverse(backward?.Specials ?? []), .. forward.Specials],
            backward is null ? new(startsBecause ?? StopReason.Closed) : new(backward.Reason, backward.Failure),
            new(forward.Reason, forward.Failure));
    }

    /// <summary>
    /// The part around its start that ends, on each side, where it starts to retrace something
    /// known.
    /// </summary>
    public TracedCurve UpTo(Node start, Func<Node, bool> isKnown)
    {
        var origin = Nodes.FindIndex(node => ReferenceEquals(node, start));
        // Another curve may cross this one at a special point.
        bool Retraces(int k) =>
            !Specials.Exists(point => point.Solution == Nodes[k].Solution) && isKnown(Nodes[k]);
        int Cut(int end)
        {
            // The end itself may be a point that two curves share, so the node before it decides.
            var known = end - Math.Sign(end - origin);
            if (known == origin || !Retraces(known)) return end;
            for (var fresh = origin; Math.Abs(known - fresh) > 1;)
            {
                var middle = (fresh + known) / 2;
                if (Retraces(middle)) known = middle;
                else fresh = middle;
            }
            return known;
        }

        var first = Cut(0);
        var last = Cut(Nodes.Count - 1);
        var kept = Nodes[first..(last + 1)];
        if (kept.Count == Nodes.Count) return this;
        return new(
            kept,
            Segments[first..last],
            Specials.FindAll(point => kept.Exists(node => node.Solution == point.Solution)),
            first > 0 ? new(StopReason.Merged) : Start,
            last < Nodes.Count - 1 ? new(StopReason.Merged) : End);
    }
}
