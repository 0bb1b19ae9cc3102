using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>The seeded points at which <see cref="Identity"/> compares two expressions.</summary>
internal sealed class TrialPoints
{
    /// <summary>
    /// A symbol is drawn evenly in the logarithm, from 0.2 to 5 times a centre. Round 1, no term
    /// then hides another.
    /// </summary>
    private const double Least = 0.2, Spread = 25;

    /// <summary>A switch is sought up to this many decades from where a symbol was drawn.</summary>
    private const int Decades = 12;

    /// <summary>The ends of a range are kept at this share of its width, since many are poles.</summary>
    private const double Inside = 1e-6;

    /// <summary>Each switch is approached along at least so many lines.</summary>
    private const int Lines = 8;

    /// <summary>So many halvings place a switch to within a relative 1e-5.</summary>
    private const int Halvings = 22;

    /// <summary>
    /// Relative distances from a switch. The nearer ones fall into a narrow window between two
    /// switches.
    /// </summary>
    private static readonly double[] Offsets = [-0.3, -1e-3, 1e-3, 0.3];

    private readonly Dictionary<string, Symbol> symbols;
    private readonly Interval[] ranges;
    private readonly MersenneTwister random = new(2002);

    public TrialPoints(Tape tape, Interval[] ranges)
    {
        symbols = tape.Nodes.OfType<Symbol>().DistinctBy(symbol => symbol.Name)
            .OrderBy(symbol => symbol.Name, StringComparer.Ordinal)
            .ToDictionary(symbol => symbol.Name);
        this.ranges = ranges;
    }

    /// <summary>Each symbol is of order 1.</summary>
    public Dictionary<string, double> NearOne() => Draw(_ => 1);

    /// <summary>Each symbol is of the order, and has the sign, of its own value.</summary>
    public Dictionary<string, double> NearOwnValues() =>
        Draw(symbol => symbol.Default == 0 ? 1 : symbol.Default);

    /// <summary>Points on both sides of the surface where <paramref name="level"/> is zero.</summary>
    public IEnumerable<Dictionary<string, double>> AcrossSwitch(Expr level)
    {
        var movers = level.Symbols.DistinctBy(symbol => symbol.Name).ToArray();
        var lines = movers.Length == 0 ? 0 : Math.Max(Lines, 2 * movers.Length);
        for (var line = 0; line < lines; line++)
        {
            Work.Check();
            var mover = movers[line / 2 % movers.Length];
            var start = line % 2 == 0 ? NearOwnValues() : NearOne();
            var from = start[mover.Name];
            bool IsAbove(double value) =>
                level.Tape.Evaluate(each => each.Name == mover.Name ? value : start[each.Name]) > 0;

            var values = Beside(from, Probes(mover, from, isAlone: movers.Length == 1), IsAbove);
            foreach (var value in values.Where(value => RangeOf(mover)?.Contains(value) ?? true))
            {
                yield return new(start) { [mover.Name] = value };
            }
        }
    }

    /// <summary>Values on each side of the first change of side that the probes show.</summary>
    private static IEnumerable<double> Beside(
        double from, IEnumerable<double> probes, Func<double, bool> isAbove)
    {
        var side = isAbove(from);
        var beyond = probes.FirstOrDefault(probe => isAbove(probe) != side, double.NaN);
        if (double.IsNaN(beyond)) return [];
        if (from * beyond <= 0) return [beyond];

        var near = from;
        var far = beyond;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = near * Math.Sqrt(far / near);
            if (isAbove(middle) == side) near = middle;
            else far = middle;
        }

        return Offsets.Select(offset => far * (1 + offset));
    }

    /// <summary>Ever more distant values, up and down in turn.</summary>
    private IEnumerable<double> Probes(Symbol symbol, double from, bool isAlone)
    {
        if (RangeOf(symbol) is { } range)
        {
            yield return range.Low + Inside * range.Width;
            yield return range.High - Inside * range.Width;
            yield break;
        }

        for (var decade = 1; decade <= Decades; decade++)
        {
            yield return from * Math.Pow(10, decade);
            yield return from / Math.Pow(10, decade);
        }

        // Gains and costs keep their sign, but Abs(x) would not be written for an x that does.
        if (!isAlone || symbol.IsPositive) yield break;
        for (var decade = 0; decade <= Decades; decade++)
        {
            yield return -from * Math.Pow(10, decade);
        }
    }

    private Interval? RangeOf(Symbol symbol) =>
        Array.Find(ranges, range => range.Symbol.Name == symbol.Name);

    private Dictionary<string, double> Draw(Func<Symbol, double> centre) =>
        symbols.ToDictionary(pair => pair.Key, pair => RangeOf(pair.Value) is { } given
            ? given.Low + given.Width * random.NextDouble()
            : centre(pair.Value) * Least * Math.Pow(Spread, random.NextDouble()));
}
