namespace HawkDove.Dynamics;

/// <summary>
/// The geometry in which curves are followed. Each unknown is multiplied by its weight, so that
/// lengths and angles have no units.
/// </summary>
internal static class Arclength
{
    public static double Length(double[] v, double[] weights) => Math.Sqrt(Inner(v, v, weights));

    public static double Distance(double[] a, double[] b, double[] weights) =>
        Length(Dense.Add(a, -1, b), weights);

    public static double Inner(double[] a, double[] b, double[] weights)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++) sum += a[i] * b[i] * weights[i] * weights[i];
        return sum;
    }

    /// <summary>The normal of the planes that are perpendicular to a direction.</summary>
    public static double[] Normal(double[] direction, double[] weights)
    {
        var normal = new double[direction.Length];
        for (var i = 0; i < normal.Length; i++) normal[i] = direction[i] * weights[i] * weights[i];
        return normal;
    }
}
