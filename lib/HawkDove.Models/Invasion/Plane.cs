namespace HawkDove.Models;

/// <summary>Geometry for curves of two variables.</summary>
internal static class Plane
{
    /// <summary>The distance of the point (x, y) from the straight segment between a and b.</summary>
    public static double DistanceToSegment((double X, double Y) a, (double X, double Y) b, double x, double y)
    {
        var (dx, dy) = (b.X - a.X, b.Y - a.Y);
        var along = Math.Clamp(((x - a.X) * dx + (y - a.Y) * dy) / (dx * dx + dy * dy + double.Epsilon), 0, 1);
        return double.Hypot(a.X + along * dx - x, a.Y + along * dy - y);
    }
}
