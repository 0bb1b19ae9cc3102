using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>A value for every state, parameter and total of a complete model, and for time.</summary>
internal sealed class Sample(Dictionary<string, double> values)
{
    public double this[Expr formula] =>
        formula is Symbol symbol ? values[symbol.Name] : formula.Tape.Evaluate(each => values[each.Name]);

    public double[] Outputs(Tape tape)
    {
        var all = tape.Values(symbol => values[symbol.Name]);
        return Array.ConvertAll(tape.Outputs, output => all[output]);
    }

    public Sample With(IEnumerable<(Symbol Symbol, double Value)> changes)
    {
        var changed = new Dictionary<string, double>(values);
        foreach (var (symbol, value) in changes) changed[symbol.Name] = value;
        return new(changed);
    }

    public string Describe(IEnumerable<Symbol> symbols) =>
        string.Join(", ", symbols.Select(symbol => $"{symbol} = {Samples.Rough(this[symbol])}"));
}

/// <summary>
/// The seeded points at which a reduction is examined. They are states of the complete model, so
/// that their totals are ones that can occur. A parameter keeps its sign, unless it is zero.
/// </summary>
internal sealed class Samples
{
    /// <summary>The factors by which a slow density and a parameter are varied, up and down.</summary>
    public const double SlowSpread = 100, ParameterSpread = 10;

    /// <summary>A state that has no sign is varied by up to sinh 3, or ten, times its size.</summary>
    private const double SignedSpread = 3;

    /// <summary>Time is examined from 0 to this, since nothing says how long the model is run.</summary>
    private const double LastTime = 100;

    /// <summary>Remote points go this many times as many decades along one axis.</summary>
    private const double Stretch = 4;

    private const int NearCount = 40, OwnCount = 150, VariedCount = 400, RemoteCount = 400;

    /// <summary>A sum is zero if it is below this share of its terms, whose atoms are rounded too.</summary>
    private const double Rounding = 1e-9;

    private readonly TimeScales scales;
    private readonly SlowTotal[] totals;
    private readonly Dictionary<string, double> start;
    private readonly double ordinary;

    public Samples(TimeScales scales, SlowTotal[] totals)
    {
        this.scales = scales;
        this.totals = totals;
        var model = scales.Model;
        ordinary = Dense.Largest(model.State) is > 0 and var largest ? largest : 1;
        start = model.States.Concat(model.Parameters).Append(Algebra.Time)
            .ToDictionary(symbol => symbol.Name, symbol => model.Start[symbol]);

        // An absent population has no fast equilibrium to examine.
        var absent = totals.Where(total => model.Start[total.Formula] == 0).SelectMany(Members);
        foreach (var state in scales.Frozen.Concat(absent).Where(state => state.IsPositive && start[state.Name] == 0))
            start[state.Name] = ordinary;

        var inFast = Graph.Nodes(scales.Moving.Select(scales.Fast)).OfType<Symbol>().Select(symbol => symbol.Name).ToHashSet();
        SlowAxes = [.. scales.Frozen.Append(Algebra.Time).Where(each => inFast.Contains(each.Name)), .. totals.Select(total => total.Name)];
        ParameterAxes = [.. model.Parameters.Where(each => inFast.Contains(each.Name))];
    }

    /// <summary>The slow variables and the parameters on which the fast equilibrium can depend.</summary>
    public Symbol[] SlowAxes { get; }
    public Symbol[] ParameterAxes { get; }
    public Symbol[] Axes => [.. SlowAxes, .. ParameterAxes];

    /// <summary>The initial state and the model's own parameter values.</summary>
    public Sample Start => Completed(new(start));

    /// <summary>The start, with every total far below its range.</summary>
    public Sample Scarce
    {
        get
        {
            var values = new Dictionary<string, double>(start);
            foreach (var total in totals.Where(total => total.Name.IsPositive)) Move(values, total.Name, -Stretch);
            return Completed(values);
        }
    }

    /// <summary>Points at which every symbol differs from the start, and no term hides another.</summary>
    public Sample[] Near => field ??= Draw(NearCount, random => Everything().Select(each => (each, Either(random) / 3)));

    /// <summary>Points over the whole range of the slow variables, at the model's own parameter values.</summary>
    public Sample[] Own => field ??= Draw(OwnCount, random => SlowAxes.Select(axis => (axis, Either(random))));

    /// <summary>Points at other parameter values too.</summary>
    public Sample[] Varied => field ??= Draw(VariedCount, random => Axes.Select(axis => (axis, Either(random) / 2)));

    /// <summary>All of those, and points far beyond them, where another formula may take over.</summary>
    public Sample[] All => field ??=
    [
        Start, .. Own, .. Varied,
        .. Draw(Axes.Length == 0 ? 0 : RemoteCount, random => Axes.Select(axis => (axis, Either(random)))
            .Append((Axes[random.Next(Axes.Length)], Stretch * Either(random)))),
    ];

    /// <summary>
    /// Points at which to test an identity. The fast states do not add up to their totals here, or
    /// the equation that says so would pass for one.
    /// </summary>
    public Sample[] Generic => field ??= Unrelated([.. Near, .. Varied, .. Own]);

    /// <summary>A number to three digits, as a note gives it.</summary>
    public static string Rough(double value) => Text.Number(value == 0 ? 0 : Scalar.Rounded(value, 3));

    /// <summary>A point at which a polynomial is more than rounding error; null if there is none.</summary>
    public Sample? WhereNotZero(Polynomial sum, Ring ring)
    {
        if (sum.IsZero) return null;
        var isEverDefined = false;
        foreach (var (point, share) in Shares(sum, ring))
        {
            if (share > Rounding) return point;
            isEverDefined |= !double.IsNaN(share);
        }
        return isEverDefined ? null : Generic[0];
    }

    /// <summary>Whether it is zero over some region, as only a switch can make it.</summary>
    public bool IsZeroInPart(Polynomial sum, Ring ring) =>
        sum.Atoms.Any(atom => Choices.AreIn(ring[atom])) && Shares(sum, ring).Any(each => each.Share <= Rounding);

    /// <summary>The start, moved along one axis: from −1 to 1 is its whole range.</summary>
    public Sample Along(Symbol axis, double place)
    {
        var values = new Dictionary<string, double>(start);
        Move(values, axis, place);
        return Completed(values);
    }

    /// <summary>The sign that a symbol or a function has at every point; 0 if it may have either.</summary>
    public int Sign(Expr atom) => atom switch
    {
        { Op: Op.Call, Label: "exp" } => 1,
        { Op: Op.Power, Arguments: [var root, _] } when Sign(root) > 0 => 1,
        Symbol { IsPositive: true } => 1,
        Symbol symbol when scales.Model.Parameters.Contains(symbol) => Math.Sign(start[symbol.Name]),
        _ => 0,
    };

    /// <summary>Whether the complete model can be in this state.</summary>
    public bool IsPossible(Sample point) => FastEquilibria.Bounds(scales.Model).All(bound => point[bound] >= 0);

    /// <summary>At each generic point, the size of a sum as a share of the sizes of its terms.</summary>
    private IEnumerable<(Sample Point, double Share)> Shares(Polynomial sum, Ring ring)
    {
        var tape = new Tape([.. sum.Atoms.Select(atom => ring[atom])]);
        var unit = sum.Leading.Coefficient;
        var terms = sum.Terms.Select(term => (
            Number: Fraction.Quotient(term.Coefficient, unit),
            Powers: Array.ConvertAll(sum.Atoms, atom => term.Powers[atom]))).ToArray();
        foreach (var point in Generic)
        {
            var atoms = point.Outputs(tape);
            double total = 0, size = 0;
            foreach (var (number, powers) in terms)
            {
                var term = number;
                for (var i = 0; i < atoms.Length; i++)
                    for (var k = 0; k < powers[i]; k++) term *= atoms[i];
                total += term;
                size += Math.Abs(term);
            }
            yield return (point, size == 0 ? 0 : Math.Abs(total) / size);
        }
    }

    private static double Either(Random random) => 2 * random.NextDouble() - 1;

    private IEnumerable<Symbol> Everything() => [.. scales.Frozen, .. scales.Model.Parameters, Algebra.Time];

    private IEnumerable<Symbol> Members(SlowTotal total) =>
        scales.Moving.Where(state => total.Formula.Symbols.Any(symbol => symbol.Name == state.Name));

    private Sample[] Draw(int count, Func<Random, IEnumerable<(Symbol Axis, double Place)>> moves)
    {
        var random = new MersenneTwister(count);
        Sample Next()
        {
            var values = new Dictionary<string, double>(start);
            foreach (var state in scales.Moving)
            {
                if (state.IsPositive && values[state.Name] == 0) values[state.Name] = ordinary;
                Move(values, state, Either(random) / 2);
            }
            foreach (var (axis, place) in moves(random)) Move(values, axis, place);
            return Completed(values);
        }
        const int attempts = 20;
        return [.. Enumerable.Range(0, attempts * count).Select(_ => Next()).Where(IsPossible).Take(count)];
    }

    private Sample[] Unrelated(Sample[] points)
    {
        var random = new MersenneTwister(points.Length);
        return Array.ConvertAll(points, point => point.With(
            scales.Moving.Select(state => (state, point[state] * (0.5 + random.NextDouble())))));
    }

    private void Move(Dictionary<string, double> values, Symbol axis, double place)
    {
        if (Array.Find(totals, total => total.Name == axis) is { } whole)
        {
            foreach (var member in Members(whole)) Move(values, member, place);
            return;
        }
        var value = values[axis.Name];
        var isState = scales.Model.States.Contains(axis);
        values[axis.Name] = axis switch
        {
            _ when axis == Algebra.Time => LastTime * (place + 1) / 2,
            _ when isState && axis.IsPositive => value * Math.Pow(SlowSpread, place),
            _ when !isState && value != 0 => value * Math.Pow(ParameterSpread, place),
            _ => value + (value == 0 ? 1 : Math.Abs(value)) * Math.Sinh(SignedSpread * place),
        };
    }

    private Sample Completed(Dictionary<string, double> values)
    {
        var point = new Sample(values);
        foreach (var total in totals) values[total.Name.Name] = point[total.Formula];
        return point;
    }
}
