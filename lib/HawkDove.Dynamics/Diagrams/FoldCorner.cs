namespace HawkDove.Dynamics;

/// <summary>
/// Carries a fold of cycles past a grazing curve. A cycle that crosses a switch by d gains a term √d in its multipliers, so on that side
/// the fold is tangent to the grazing curve, and may run along it, too close to be followed, for a long way.
/// </summary>
internal static class FoldCorner
{
    /// <summary>The stretch of the grazing curve that stands for the fold after its last two cycles, and the place where the fold leaves it.</summary>
    public static (Branch Along, SpecialPoint? Onward)? Turn(Cycle before, Cycle end, Interval[] ranges)
    {
        var contact = Contact.Nearest(end)!;
        if (CycleStart.AtGrazing(end, ranges) is not { } touching
            || CycleStart.AtGrazing(end, ranges, -Math.CopySign(2 * CycleFoldCurve.LeastDepth, contact.Share)) is not { } beyond) return null;

        double[] heading = [.. ranges.Select(range => end[range.Symbol] - before[range.Symbol])];
        if (contact.Share * contact.Side > 0)
        {
            // The fold has just met the switch. It goes on in the direction in which the √d term has a change of multiplier to undo.
            var normal = Corrector.Normal(touching.Tangent, touching.Curve.Weights(touching.Z));
            if (new Corrector().Correct(touching.Curve, Dense.Add(touching.Z, 0.01, touching.Tangent), normal, precise: true) is not { } next) return null;
            heading = Dense.Times(-Math.Sign((Critical(next) - Critical(touching)) * (Critical(beyond) - Critical(touching))), touching.Tangent[^2..]);
        }
        Node Headed(Node node) => Corrector.Inner(node.Tangent[^2..], heading, node.Curve.Weights(node.Z)[^2..]) < 0 ? node.Reversed : node;

        var onward = new Branch(BranchKind.Grazing, Headed(beyond), StopReason.Merged).SpecialPoints.FirstOrDefault(point => point.Kind == PointKind.CycleFold);
        var along = touching with { Curve = (GrazingCurve)touching.Curve with { Goal = onward?.Node?.Z[^2..] } };
        return (new Branch(BranchKind.Grazing, Headed(along), StopReason.Grazing), onward);
    }

    private static double Critical(Node node) => ((Cycle)node.Solution!).Rough.MinBy(value => (value - 1).Magnitude).Real;
}
