using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>The evidence that two expressions are, or are not, the same function.</summary>
/// <param name="Gap">The largest difference found, relative to the size of the terms.</param>
/// <param name="Points">How many seeded random points were compared.</param>
/// <param name="Worst">The point with the largest difference.</param>
public sealed record Identity(double Gap, int Points, string Worst)
{
    private const int Wanted = 200;

    /// <summary>Whether the two sides agree to rounding error (1e-11) at every point.</summary>
    public bool Holds => Gap < 1e-11;

    /// <summary>Compares two expressions at 200 seeded points. Each symbol is drawn between 0.2 and 5, unless a range is given for it.</summary>
    /// <param name="left">One side.</param>
    /// <param name="right">The other.</param>
    /// <param name="where">Restricts the points, as in <c>G &lt; C</c>.</param>
    /// <param name="ranges">Other ranges, as in <c>x.Between(0, 1)</c>.</param>
    /// <exception cref="InputException">Too few points satisfy the condition and give finite values.</exception>
    public static Identity Test(Expr left, Expr right, Condition? where = null, params Interval[] ranges)
    {
        var tape = new Tape([left, right, where?.Select(1, 0) ?? 1]);
        var names = tape.Nodes.OfType<Symbol>().Select(symbol => symbol.Name).Distinct().Order(StringComparer.Ordinal).ToArray();
        var random = new MersenneTwister(2002);
        double Draw(string name) => Array.Find(ranges, range => range.Symbol.Name == name) is { } given
            ? given.Low + given.Width * random.NextDouble() : 0.2 * Math.Pow(25, random.NextDouble());

        var (gap, points, worst) = (0.0, 0, new Dictionary<string, double>());
        for (var attempt = 0; attempt < 200 * Wanted && points < Wanted; attempt++)
        {
            var point = names.ToDictionary(name => name, Draw);
            var values = tape.Values(symbol => point[symbol.Name]);
            var (l, r) = (tape.Outputs[0], tape.Outputs[1]);
            if (values[tape.Outputs[2]] == 0 || (!double.IsFinite(values[l]) && !double.IsFinite(values[r]))) continue;
            points++;
            var sizes = Sizes(tape, values);
            var here = values[l] == values[r] ? 0 : Math.Abs(values[l] - values[r]) / Math.Max(sizes[l], sizes[r]);
            if (double.IsNaN(here)) here = double.PositiveInfinity;
            if (here > gap) (gap, worst) = (here, point);
        }
        return points < Wanted
            ? throw new InputException($"Only {points} random points satisfy the condition and give finite values. Give ranges for the symbols.")
            : new Identity(gap, points, string.Join(", ", worst.Select(pair => $"{pair.Key} = {Text.Number(pair.Value)}")));
    }

    /// <summary>What each value would be if nothing cancelled: the scale of its rounding error.</summary>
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
