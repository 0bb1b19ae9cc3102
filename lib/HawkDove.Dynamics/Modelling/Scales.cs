namespace HawkDove.Dynamics;

/// <summary>
/// The size of each state, in its own units. Every floor, step and test of sameness in the solvers is
/// a share of one of these, so that the choice of units does not matter.
/// </summary>
internal static class Scales
{
    /// <summary>A value below this share of its state's size is zero, but for rounding error.</summary>
    public const double Negligible = 1e-9;

    /// <summary>
    /// A state matters if doubling it changes a squared rate by this share of the largest.
    /// </summary>
    private const double Noticeable = 0.01;

    /// <summary>
    /// A value is rare, and no guide, below this share of the size at which its state matters.
    /// </summary>
    private const double Rare = 1e-6;

    /// <summary>The decades searched, and how many of them lie below the largest state.</summary>
    private const int Decades = 60, DecadesBelow = 30;

    /// <summary>The sizes that the model's initial state suggests.</summary>
    public static double[] Of(Model model) => Of(model, model.State);

    /// <summary>
    /// The sizes that some values of the states suggest. A state that is zero, or far too small to
    /// affect anything, gets the size at which it starts to affect the rates.
    /// </summary>
    public static double[] Of(Model model, double[] seen)
    {
        var field = new Field(model, []);
        var largest = Dense.Largest(seen) is > 0 and var size ? size : 1;
        var ordinary = Math.Max(largest, 1);
        double Size(double value, int state)
        {
            var own = Math.Abs(value);
            if (own > Rare * ordinary) return own;
            var start = Math.Max(own, largest * Math.Pow(10, -DecadesBelow));
            var matters = SizeThatMatters(field, seen, state, start);
            // The equations may be linear in it, or singular at zero, and then tell nothing.
            if (matters is null) return own > Negligible * largest ? own : largest;
            if (matters * Rare <= start) return own == start ? own : largest;
            // It may fail to matter only because another state is rare.
            return Math.Min(matters.Value, own > 0 ? ordinary : ordinary / Rare);
        }
        return [.. seen.Select(Size)];
    }

    /// <summary>
    /// The median size of each state where it is not zero; failing that, the size given.
    /// </summary>
    public static double[] Typical(IReadOnlyList<double[]> states, double[] sizes) =>
    [
        .. sizes.Select((size, i) =>
        {
            double[] sorted = [.. states.Select(x => Math.Abs(x[i])).Where(x => x > Negligible * size).Order()];
            return sorted.Length > 0 ? sorted[sorted.Length / 2] : size;
        }),
    ];

    private static double? SizeThatMatters(Field field, double[] seen, int state, double start)
    {
        var n = field.Size;
        double[] x = [.. seen];
        var once = new double[field.LinearSize];
        var twice = new double[field.LinearSize];
        for (var decades = 0; decades < Decades; decades++)
        {
            x[state] = Math.CopySign(start * Math.Pow(10, decades), seen[state]);
            field.Settle(x);
            field.Linearize(x, once);
            x[state] *= 2;
            field.Linearize(x, twice);

            // The product of two opposite entries of the Jacobian does not depend on the states' units.
            double change = 0, most = 0;
            for (var i = 0; i < n; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    var before = once[(1 + i) * n + j] * once[(1 + j) * n + i];
                    var after = twice[(1 + i) * n + j] * twice[(1 + j) * n + i];
                    change = Math.Max(change, Math.Abs(after - before));
                    most = Math.Max(most, Math.Abs(before));
                }
            }
            if (change > Noticeable * most) return Math.Abs(x[state]) / 2;
        }
        return null;
    }
}
