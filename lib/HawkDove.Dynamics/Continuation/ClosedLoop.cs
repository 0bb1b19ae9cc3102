namespace HawkDove.Dynamics;

/// <summary>Recognises that a curve has come back to its start.</summary>
internal static class ClosedLoop
{
    /// <summary>Steps turn so little that no loop has fewer.</summary>
    private const int FewestNodes = 8;

    /// <summary>The share of its range by which a parameter may bulge beyond a step's ends.</summary>
    private const double Bulge = 0.01;

    /// <summary>The difference of signatures within which two points are one.</summary>
    private const double Coincident = 1e-6;

    /// <summary>The first of the nodes, located afresh, if this step passes through it.</summary>
    public static Node? Find(IReadOnlyList<Node> nodes, Segment step, Corrector corrector)
    {
        // The parameters are free to compare, and the rest of a signature is not.
        if (nodes.Count < FewestNodes || !IsWithinReach(nodes[0], step)) return null;
        var start = nodes[0].Curve.Signature(nodes[0]);
        double[] Offset(Node node) => Dense.Add(node.Curve.Signature(node), -1, start);

        var from = Offset(step.From);
        var to = Offset(step.To);
        var chord = Dense.Add(to, -1, from);
        var before = Dense.Dot(from, chord);
        var after = Dense.Dot(to, chord);
        var passes = before < 0 && after >= 0;
        var isClose = Dense.Dot(from, from) < 2 * Dense.Dot(chord, chord);
        if (!passes || !isClose) return null;
        var headsAlike = Dense.Dot(chord, Offset(nodes[1])) > 0;
        if (!headsAlike) return null;

        var nearest = corrector.Locate(step, point => Dense.Dot(Offset(point), chord), before, after).Node;
        return Dense.Largest(Offset(nearest)) < Coincident ? nearest : null;
    }

    private static bool IsWithinReach(Node start, Segment step)
    {
        for (var k = 0; k < start.Curve.Ranges.Length; k++)
        {
            var distance = Math.Abs(step.From.Parameter(k) - start.Parameter(k));
            var stride = Math.Abs(step.To.Parameter(k) - step.From.Parameter(k));
            if (distance > 2 * stride + Bulge * start.Curve.Ranges[k].Width) return false;
        }
        return true;
    }
}
