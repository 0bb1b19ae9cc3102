using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>The evidence that two expressions are, or are not, the same function.</summary>
/// <param name="Gap">The largest difference found, relative to the size of the terms.</param>
/// <param name="Points">How many seeded random points were compared.</param>
/// <param name="Worst">The point with the largest difference.</param>
public sealed record Identity(double Gap, int Points, string Worst)
{
    private const int Wanted = 200;

    /// <summary>A condition may reject all but one point in 200.</summary>
    private const int MostAttempts = 200 * Wanted;

    /// <summary>
    /// Above what some thousands of roundings add up to, and far below any slip in algebra.
    /// </summary>
    private const double Rounding = 1e-11;

    /// <summary>
    /// Symbols are drawn evenly in the logarithm, from 0.2 to 5: no term then hides another.
    /// </summary>
    private const double Least = 0.2, Spread = 25;

    /// <summary>Whether the two sides agree to rounding error (1e-11) at every point.</summary>
    public bool Holds => Gap < Rounding;

    /// <summary>
    /// Compares two expressions at 200 seeded points. Each symbol is drawn between 0.2 and 5,
    /// unless a range is given for it.
    /// </summary>
    /// <param name="left">One side.</param>
    /// <param name="right">The other.</param>
    /// <param name="where">Restricts the points, as in <c>G &lt; C</c>.</param>
    /// <param name="ranges">Other ranges, as in <c>x.Between(0, 1)</c>.</param>
    /// <exception cref="InputException">
    /// Too few points satisfy the condition and give finite values.
    /// </exception>
    public static Identity Test(
        Expr left, Expr right, Condition? where = null, params Interval[] ranges)
    {
        var tape = new Tape([left, right, where?.Select(1, 0) ?? 1]);
        var names = tape.Nodes.OfType<Symbol>().Select(symbol => symbol.Name)
            .Distinct().Order(StringComparer.Ordinal).ToArray();
        var random = new MersenneTwister(2002);
        double Draw(string name) => Array.Find(ranges, range => range.Symbol.Name == name) is { } given
            ? given.Low + given.Width * random.NextDouble()
            : Least * Math.Pow(Spread, random.NextDouble());

        var gap = 0.0;
        var points = 0;
        var worst = new Dictionary<string, double>();
        for (var attempt = 0; attempt < MostAttempts && points < Wanted; attempt++)
        {
            Work.Check();
            var point = names.ToDictionary(name => name, Draw);
            if (GapAt(tape, point) is not { } here) continue;
            points++;
            if (here <= gap) continue;
            gap = here;
            worst = point;
        }
        if (points < Wanted)
        {
            throw new InputException($"Only {points} random points satisfy the condition and give "
                + "finite values. Give ranges for the symbols.");
        }
        var values = worst.Select(pair => $"{pair.Key} = {Text.Number(pair.Value)}");
        return new Identity(gap, points, string.Join(", ", values));
    }

    /// <summary>
    /// The relative difference; null where the condition fails or neither side has a value.
    /// </summary>
    private static double? GapAt(Tape tape, Dictionary<string, double> point)
    {
        var values = tape.Values(symbol => point[symbol.Name]);
        var (left, right) = (tape.Outputs[0], tape.Outputs[1]);
        if (values[tape.Outputs[2]] == 0) return null;
        if (!double.IsFinite(values[left]) && !double.IsFinite(values[right])) return null;
        if (values[left] == values[right]) return 0;
        var sizes = Sizes(tape, values);
        var gap = Math.Abs(values[left] - values[right]) / Math.Max(sizes[left], sizes[right]);
        return double.IsNaN(gap) ? double.PositiveInfinity : gap;
    }

    /// <summary>
    /// What each value would be if nothing cancelled: the scale of its rounding error.
    /// </summary>
    private static double[] Sizes(Tape tape, double[] values)
    {
        var sizes = new double[values.Length];
        for (var i = 0; i < sizes.Length; i++)
        {
            var (a, b, c, d) = tape.Operands[i];
            sizes[i] = tape.Nodes[i].Op switch
            {
                Op.Add or Op.Subtract => sizes[a] + sizes[b],
                Op.Multiply => sizes[a] * sizes[b],
                Op.Negate => sizes[a],
                Op.Divide or Op.Ratio when values[b] != 0 => sizes[a] / Math.Abs(values[b]),
                Op.If => sizes[values[a] > values[b] ? c : d],
                _ => Math.Abs(values[i]),
            };
        }
        return sizes;
    }
}
