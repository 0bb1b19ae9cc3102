using Vertex = (double X, double Y);

namespace HawkDove.Models;

/// <summary>Geometry for curves of two variables.</summary>
internal static class Plane
{
    /// <summary>The distance of a point from the straight segment between two others.</summary>
    public static double DistanceToSegment(Vertex from, Vertex to, Vertex point)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var projection = (point.X - from.X) * dx + (point.Y - from.Y) * dy;
        var along = Math.Clamp(projection / (dx * dx + dy * dy + double.Epsilon), 0, 1);
        return double.Hypot(from.X + along * dx - point.X, from.Y + along * dy - point.Y);
    }
}
