namespace HawkDove.Dynamics;

/// <summary>The edge of a parameter's range towards which a curve is heading.</summary>
/// <param name="Distance">The arclength to it along the tangent; infinite if there is none.</param>
/// <param name="Index">The unknown that reaches it.</param>
/// <param name="Value">That unknown's value there.</param>
/// <param name="Share">The share of the range that is left.</param>
internal readonly record struct RangeEdge(double Distance, int Index, double Value, double Share)
{
    /// <summary>A parameter that moves by a smaller share of its range is standing still.</summary>
    private const double LeastSlope = 1e-10;

    /// <summary>Nearer than this, a step to the edge would be lost in the corrector's error.</summary>
    private const double Touching = 1e-7;

    /// <summary>
    /// A curve this near an edge on which the model is singular, such as K = 0, is whole.
    /// </summary>
    private const double Near = 1e-3;

    /// <summary>A step is stretched by up to this factor rather than leave a sliver.</summary>
    private const double Stretch = 1.2;

    public bool IsReached => Math.Max(Distance, Share) < Touching;
    public bool IsNear => Math.Max(Distance, Share) < Near;

    public static RangeEdge Ahead(Node node)
    {
        var nearest = new RangeEdge(double.PositiveInfinity, 0, 0, 1);
        for (var k = 0; k < node.Curve.Ranges.Length; k++)
        {
            var range = node.Curve.Ranges[k];
            var index = node.Curve.FirstParameter + k;
            var slope = node.Tangent[index];
            if (Math.Abs(slope) < LeastSlope * range.Width) continue;
            var value = slope > 0 ? range.High : range.Low;
            var distance = (value - node.Z[index]) / slope;
            var share = distance * Math.Abs(slope) / range.Width;
            if (distance < nearest.Distance) nearest = new(distance, index, value, share);
        }
        return nearest;
    }

    public bool IsWithin(double step) => Distance < Stretch * step;
}
