namespace HawkDove.Dynamics;

/// <summary>
/// Carries a fold of cycles past a grazing curve. A cycle that crosses a switch by d gains a term √d
/// in its multipliers, so on that side the fold is tangent to the grazing curve, and may run along it,
/// too close to be followed, for a long way.
/// </summary>
internal static class FoldCorner
{
    /// <summary>
    /// The arclength over which the multiplier's trend along the grazing curve is measured.
    /// </summary>
    private const double Trial = 0.01;

    /// <summary>
    /// The stretch of the grazing curve that stands for the fold after its last two cycles, and the
    /// place where the fold leaves it.
    /// </summary>
    public static (Branch Along, SpecialPoint? Onward)? Turn(Cycle before, Cycle end, Interval[] ranges)
    {
        var contact = Contact.Nearest(end)!;
        var otherSide = -Math.CopySign(2 * CycleFoldCurve.LeastDepth, contact.Share);
        if (GrazingCurve.Start(end, ranges) is not { } touching) return null;
        if (GrazingCurve.Start(end, ranges, otherSide) is not { } beyond) return null;

        var hasJustMet = contact.Share * contact.Side > 0;
        var heading = hasJustMet
            ? Undoing(touching, beyond)
            : [.. ranges.Select(range => end[range.Symbol] - before[range.Symbol])];
        if (heading is null) return null;
        Node Headed(Node node) =>
            Arclength.Inner(node.Tangent[^2..], heading, node.Curve.Weights(node.Z)[^2..]) < 0
                ? node.Reversed : node;

        var search = TracedCurve.From(Headed(beyond), StopReason.Merged);
        var onward = search.Specials.Find(point => point.Kind == PointKind.CycleFold);
        var along = touching with { Curve = (GrazingCurve)touching.Curve with { Goal = onward?.Node?.Z[^2..] } };
        return (new Branch(BranchKind.Grazing, TracedCurve.From(Headed(along), StopReason.Grazing)), onward);
    }

    /// <summary>
    /// The direction along the grazing curve in which the √d term has a change of multiplier to
    /// undo.
    /// </summary>
    private static double[]? Undoing(Node touching, Node beyond)
    {
        var normal = Arclength.Normal(touching.Tangent, touching.Curve.Weights(touching.Z));
        var guess = Dense.Add(touching.Z, Trial, touching.Tangent);
        if (new Corrector().Correct(touching.Curve, guess, normal, precise: true).Node is not { } next)
            return null;
        var trend = Critical(next) - Critical(touching);
        var gain = Critical(beyond) - Critical(touching);
        return Dense.Times(-Math.Sign(trend * gain), touching.Tangent[^2..]);
    }

    private static double Critical(Node node) =>
        ((Cycle)node.Solution!).Rough.MinBy(value => (value - 1).Magnitude).Real;
}
