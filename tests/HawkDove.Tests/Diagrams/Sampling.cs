using System.Globalization;

namespace HawkDove.Tests.Diagrams;

/// <summary>What the property tests share.</summary>
internal static class Sampling
{
    /// <summary>The first few seeds; or, if HAWKDOVE_SEEDS is such as 100..400, those.</summary>
    public static TheoryData<int> Seeds(int usual)
    {
        var ends = (Environment.GetEnvironmentVariable("HAWKDOVE_SEEDS") ?? $"0..{usual}").Split("..")
            .Select(end => int.Parse(end, CultureInfo.InvariantCulture)).ToArray();
        return [.. Enumerable.Range(ends[0], ends[1] - ends[0])];
    }

    /// <summary>Evenly in the logarithm, to three digits, so that a failing case is easy to type.</summary>
    public static double Between(this Random random, double low, double high) =>
        Scalar.Rounded(low * Math.Pow(high / low, random.NextDouble()), 3);

    public static double At(this Interval range, double share) => range.Low + share * range.Width;

    /// <summary>The same model with time, each state and each varied parameter in random units.</summary>
    public static (Model Model, Interval[] Ranges, double[] Units, string Words) InOtherUnits(
        Model model, IReadOnlyList<Interval> ranges, Random random)
    {
        double Unit(int decades) => Scalar.Rounded(Math.Pow(10, decades * (2 * random.NextDouble() - 1)), 2);
        var time = Unit(3);
        var units = ranges.Select(_ => Unit(4)).ToArray();
        var sizes = model.States.Select(_ => Unit(6)).ToArray();
        (Symbol Symbol, double Unit)[] all =
            [.. ranges.Select(range => range.Symbol).Zip(units), .. model.States.Zip(sizes)];
        (Expr, Expr)[] changes = [.. all.Select(each => ((Expr)each.Symbol, each.Symbol / each.Unit))];
        var scaled = new Model(model.States.Zip(sizes, (state, size) =>
                (state, time * size * model[state].Replace(changes))))
            .With([.. all.Select(each => (each.Symbol, each.Unit * model.Start[each.Symbol]))]);
        return (
            scaled,
            [.. ranges.Zip(units, (range, unit) => range.Symbol.Between(unit * range.Low, unit * range.High))],
            units,
            $"with states × {string.Join(", ", sizes)}, rates × {time}, parameters × {string.Join(", ", units)}");
    }
}
