using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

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

    /// <summary>
    /// Time is examined from 0 to this, since nothing says how long the model is run.
    /// </summary>
    private const double LastTime = 100;

    /// <summary>Remote points go this many times as many decades along one axis.</summary>
    private const double Stretch = 4;

    /// <summary>
    /// Shares that start on a face of their simplex are moved this far towards its centre.
    /// </summary>
    private const double Inwards = 0.1;

    private const int NearCount = 40, OwnCount = 150, VariedCount = 400, RemoteCount = 400;

    /// <summary>Draws for each point that is wanted, since some are infeasible.</summary>
    private const int Attempts = 20;

    private readonly TimeScales scales;
    private readonly Model model;
    private readonly SlowTotal[] totals;
    private readonly Dictionary<string, double> start;

    public Samples(TimeScales scales, SlowTotal[] totals)
    {
        this.scales = scales;
        this.totals = totals;
        model = scales.Model;
        start = model.States.Concat(model.Parameters).Append(Algebra.Time)
            .ToDictionary(symbol => symbol.Name, symbol => model.Start[symbol]);

        // An absent population has no fast equilibrium to examine.
        var absent = totals.Where(total => model.Start[total.Formula] == 0).SelectMany(Members);
        Seed(start, [.. scales.Frozen, .. absent]);

        var inFast = Graph.Nodes(scales.Moving.Select(scales.Fast)).OfType<Symbol>()
            .Select(symbol => symbol.Name).ToHashSet();
        var frozen = scales.Frozen.Append(Algebra.Time).Where(each => inFast.Contains(each.Name));
        SlowAxes = [.. frozen, .. totals.Select(total => total.Name)];
        ParameterAxes = [.. model.Parameters.Where(each => inFast.Contains(each.Name))];
    }

    /// <summary>
    /// The slow variables and the parameters on which the fast equilibrium can depend.
    /// </summary>
    public Symbol[] SlowAxes { get; }
    public Symbol[] ParameterAxes { get; }
    public Symbol[] Axes => [.. SlowAxes, .. ParameterAxes];

    /// <summary>The initial state and the model's own parameter values.</summary>
    public Sample Start => field ??= Moved([]);

    /// <summary>The start, with every total far below its range.</summary>
    public Sample Scarce =>
        Moved(totals.Where(total => total.Name.IsPositive).Select(total => (total.Name, -Stretch)));

    /// <summary>
    /// Points at which every symbol differs from the start, and no term hides another.
    /// </summary>
    public Sample[] Near => field ??=
        Draw(NearCount, [.. scales.Frozen, .. model.Parameters, Algebra.Time], reach: 0.3);

    /// <summary>
    /// Points over the range of the slow variables, at the model's own parameter values.
    /// </summary>
    public Sample[] Own => field ??= Draw(OwnCount, SlowAxes, reach: 1);

    /// <summary>Points at other parameter values too.</summary>
    public Sample[] Varied => field ??= Draw(VariedCount, Axes, reach: 0.5);

    /// <summary>Those, and points far beyond them, where another formula may take over.</summary>
    public Sample[] All => field ??=
        [Start, .. Own, .. Varied, .. Draw(RemoteCount, Axes, reach: 1, isRemote: true)];

    /// <summary>The start, moved along one axis: from −1 to 1 is its whole range.</summary>
    public Sample Along(Symbol axis, double place) => Moved([(axis, place)]);

    /// <summary>
    /// The straight way, from 0 to 1, from one point to the state and time of another. The
    /// parameters stay those of the first, as they do along an orbit.
    /// </summary>
    public Func<double, Sample> Path(Sample from, Sample to) => share =>
    {
        var values = model.Parameters.ToDictionary(each => each.Name, each => from[each]);
        foreach (var each in model.States.Append(Algebra.Time))
            values[each.Name] = double.Lerp(from[each], to[each], share);
        return Completed(values);
    };

    /// <summary>The sign that a formula has at every point; 0 if it may have either.</summary>
    public int Sign(Expr formula) => Graph.Fold<int>([formula], (node, signs) => node switch
    {
        Symbol symbol when symbol.IsPositive || scales.IsDensity(symbol) => 1,
        Symbol symbol when model.Parameters.Contains(symbol) => Math.Sign(start[symbol.Name]),
        { Op: Op.Constant } => Math.Sign(node.Value),
        { Op: Op.Named } => signs[0],
        { Op: Op.Multiply or Op.Divide or Op.Ratio } => signs[0] * signs[1],
        { Op: Op.Add } when signs[0] == signs[1] => signs[0],
        { Op: Op.Power } when signs[0] > 0 => 1,
        { Op: Op.Call, Label: "exp" } => 1,
        _ => 0,
    })[0];

    /// <summary>Whether the complete model can be in this state.</summary>
    public bool IsPossible(Sample point) => scales.Remainders.All(rest => point[rest] >= 0);

    private IEnumerable<Symbol> Members(SlowTotal total) =>
        scales.Moving.Where(state => total.Formula.Symbols.Any(symbol => symbol.Name == state.Name));

    private Sample[] Draw(int count, Symbol[] axes, double reach, bool isRemote = false)
    {
        var random = new MersenneTwister(count);
        double Either() => 2 * random.NextDouble() - 1;
        Sample Next()
        {
            var values = new Dictionary<string, double>(start);
            Seed(values, scales.Moving);
            foreach (var state in scales.Moving) Move(values, state, Either() / 2);
            foreach (var axis in axes) Move(values, axis, reach * Either());
            if (isRemote && axes.Length > 0) Move(
                values, axes[random.Next(axes.Length)], Stretch * Either());
            return Completed(values);
        }
        return [.. Enumerable.Range(0, Attempts * count).Select(_ => Next()).Where(IsPossible)
            .Take(count)];
    }

    /// <summary>Makes absent densities and shares present, since no factor would.</summary>
    private void Seed(Dictionary<string, double> values, Symbol[] states)
    {
        foreach (var simplex in model.Domain.Simplices.Where(each => each.Members.Any(states.Contains)))
        {
            var isFull = !simplex.IsClosed && simplex.At(model.State) == 0;
            if (!isFull && simplex.Members.All(member => values[member.Name] > 0)) continue;
            var parts = simplex.Members.Length + (simplex.IsClosed ? 0 : 1);
            foreach (var (member, weight) in simplex.Members.Zip(simplex.Weights))
            {
                var centre = simplex.Total / (weight * parts);
                values[member.Name] += Inwards * (centre - values[member.Name]);
            }
        }
        var ordinary = Dense.Largest(model.State) is > 0 and var largest ? largest : 1;
        foreach (var state in states.Where(state => state.IsPositive && values[state.Name] == 0))
            values[state.Name] = ordinary;
    }

    private Sample Moved(IEnumerable<(Symbol Axis, double Place)> moves)
    {
        var values = new Dictionary<string, double>(start);
        foreach (var (axis, place) in moves) Move(values, axis, place);
        return Completed(values);
    }

    private void Move(Dictionary<string, double> values, Symbol axis, double place)
    {
        if (Array.Find(totals, total => total.Name == axis) is { } whole)
        {
            foreach (var member in Members(whole)) Move(values, member, place);
            return;
        }
        var value = values[axis.Name];
        values[axis.Name] = axis switch
        {
            _ when axis == Algebra.Time => LastTime * (place + 1) / 2,
            _ when scales.IsDensity(axis) => value * Math.Pow(SlowSpread, place),
            _ when value != 0 && model.Parameters.Contains(axis) =>
                value * Math.Pow(ParameterSpread, place),
            _ => value + (value == 0 ? 1 : Math.Abs(value)) * Math.Sinh(SignedSpread * place),
        };

        // For a share it is the odds that change by that factor.
        if (Array.Find(model.Domain.Simplices, each => each.Members.Contains(axis)) is not { } simplex)
            return;
        var gain = simplex.WeightOf(model.Equations.StateIndex(axis)) * (values[axis.Name] - value);
        foreach (var member in simplex.Members) values[member.Name] /= 1 + gain / simplex.Total;
    }

    private Sample Completed(Dictionary<string, double> values)
    {
        var point = new Sample(values);
        foreach (var total in totals) values[total.Name.Name] = point[total.Formula];
        return point;
    }
}
