namespace HawkDove.Models;

/// <summary>
/// Many values of an expensive function from few: interpolation in Chebyshev points, used only where its
/// coefficients show that it has converged.
/// </summary>
internal static class Chebyshev
{
    /// <summary>
    /// The last two coefficients must be below this share of the largest, or below the noise.
    /// </summary>
    private const double Accuracy = 1e-8, Noise = 1e-13;

    /// <summary>The error at a point may be this many times those coefficients.</summary>
    private const double Leeway = 10;

    /// <summary>The first nodes fill one pass round a cycle. Each doubling keeps the nodes before.</summary>
    private const int FirstDegree = VariantGrowth.MostTogether - 1, LastDegree = 8 * FirstDegree;

    /// <summary>With more nodes than this for each point, a success would save too little.</summary>
    private const double MostNodesPerPoint = 0.75;

    /// <summary>
    /// The function at each point. If the nodes don't resolve it, as at a kink, every point is computed.
    /// A narrow feature could lie between all the nodes, so the result must also be right at the point
    /// nearest to <paramref name="suspect"/>.
    /// </summary>
    public static double[] Sample(Func<double[], double[]> f, double[] points, double suspect)
    {
        bool Pays(int degree) => degree <= LastDegree && degree + 1 <= MostNodesPerPoint * points.Length;
        if (!Pays(FirstDegree)) return f(points);
        var (low, high) = (points.Min(), points.Max());
        if (!(low < high)) return f(points);

        // Rounding must not carry a node beyond the points, where the function may have no value.
        var (middle, half) = ((high + low) / 2, (high - low) / 2);
        double Node(int k, int degree) => Math.Clamp(middle + half * Math.Cos(Math.PI * k / degree), low, high);

        var values = f([.. Enumerable.Range(0, FirstDegree + 1).Select(k => Node(k, FirstDegree))]);
        for (var degree = FirstDegree; ; degree *= 2)
        {
            var c = Coefficients(values);
            var allowed = Accuracy * c.Max(Math.Abs) + Noise;
            double Interpolated(double x) => Clenshaw(c, (x - middle) / half);
            if (c[^2..].Max(Math.Abs) <= allowed)
            {
                var witness = points.MinBy(x => Math.Abs(x - suspect));
                var isRight = Math.Abs(f([witness])[0] - Interpolated(witness)) <= Leeway * allowed;
                return isRight ? Array.ConvertAll(points, Interpolated) : f(points);
            }
            if (!Pays(2 * degree)) return f(points);

            var known = values;
            var between = f([.. Enumerable.Range(0, degree).Select(k => Node(2 * k + 1, 2 * degree))]);
            values = [.. Enumerable.Range(0, 2 * degree + 1)
                .Select(k => (k % 2 == 0 ? known : between)[k / 2])];
        }
    }

    /// <summary>The discrete cosine transform of the values at the nodes.</summary>
    private static double[] Coefficients(double[] values)
    {
        var degree = values.Length - 1;
        var cosines = Enumerable.Range(0, 2 * degree).Select(k => Math.Cos(Math.PI * k / degree)).ToArray();
        double Weight(int k) => k == 0 || k == degree ? 0.5 : 1;

        var c = new double[values.Length];
        for (var j = 0; j <= degree; j++)
        {
            for (var k = 0; k <= degree; k++) c[j] += Weight(k) * values[k] * cosines[j * k % (2 * degree)];
            c[j] *= 2 * Weight(j) / degree;
        }
        return c;
    }

    private static double Clenshaw(double[] c, double x)
    {
        double next = 0, afterNext = 0;
        for (var j = c.Length - 1; j > 0; j--) (next, afterNext) = (c[j] + 2 * x * next - afterNext, next);
        return c[0] + x * next - afterNext;
    }
}
