namespace HawkDove.Models;

/// <summary>Many values of an expensive function from few: interpolation in Chebyshev points, used only where its coefficients show that it has converged.</summary>
internal static class Chebyshev
{
    private const double Accuracy = 1e-8;

    /// <summary>The function at each point. If 65 nodes don't resolve it, as at a kink, every point is computed directly.</summary>
    public static double[] Sample(Func<double[], double[]> f, double[] points)
    {
        if (points.Length < 34 || points.Min() == points.Max()) return f(points);
        var (middle, half) = ((points.Max() + points.Min()) / 2, (points.Max() - points.Min()) / 2);
        double Node(int k, int degree) => middle + half * Math.Cos(Math.PI * k / degree);
        var values = f([.. Enumerable.Range(0, 9).Select(k => Node(k, 8))]);
        for (var degree = 8; ; degree *= 2)
        {
            var c = Coefficients(values);
            if (c[^2..].Max(Math.Abs) <= Accuracy * c.Max(Math.Abs) + 1e-13) return Array.ConvertAll(points, x => Clenshaw(c, (x - middle) / half));
            if (degree == 64 || 4 * degree > points.Length) return f(points);
            var (known, between) = (values, f([.. Enumerable.Range(0, degree).Select(k => Node(2 * k + 1, 2 * degree))]));
            values = [.. Enumerable.Range(0, 2 * degree + 1).Select(k => k % 2 == 0 ? known[k / 2] : between[k / 2])];
        }
    }

    private static double[] Coefficients(double[] values)
    {
        var (degree, c) = (values.Length - 1, new double[values.Length]);
        var cosines = Enumerable.Range(0, 2 * degree).Select(k => Math.Cos(Math.PI * k / degree)).ToArray();
        double Weight(int k) => k == 0 || k == degree ? 0.5 : 1;
        for (var j = 0; j <= degree; j++)
            for (var k = 0; k <= degree; k++) c[j] += 2 * Weight(j) * Weight(k) * values[k] * cosines[j * k % (2 * degree)] / degree;
        return c;
    }

    private static double Clenshaw(double[] c, double x)
    {
        double next = 0, afterNext = 0;
        for (var j = c.Length - 1; j > 0; j--) (next, afterNext) = (c[j] + 2 * x * next - afterNext, next);
        return c[0] + x * next - afterNext;
    }
}
