using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>
/// Judges from its equations whether a model describes populations or concentrations, for which a
/// negative value means nothing.
/// </summary>
internal sealed class Densities
{
    private const int Samples = 48;

    /// <summary>Samples lie within this many decades of 1.</summary>
    private const double Decades = 3;

    /// <summary>Two rates that differ by this share differ only by rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly Model model;
    private readonly Tape field;

    /// <summary>Each has the states, the parameters and a time.</summary>
    private readonly double[][] points;

    private Densities(Model model)
    {
        this.model = model;
        field = new Tape(model.Equations.Rates);
        var random = new MersenneTwister(1);
        double Draw() => Math.Pow(10, 2 * Decades * random.NextDouble() - Decades);

        // A parameter that is zero is tried above zero, as a harvest would be.
        double[] Point() =>
        [
            .. model.State.Select(_ => Draw()),
            .. model.Values.Select(value => value == 0 ? Draw() : value),
            Draw(),
        ];
        points = [.. Enumerable.Range(0, Samples).Select(_ => Point())];
        foreach (var shares in model.Domain.Simplices)
        {
            foreach (var point in points) shares.Normalise(point, shares.IsClosed ? 0 : Draw());
        }
    }

    private IEnumerable<int> States => Enumerable.Range(0, model.State.Length);

    /// <summary>
    /// It does if no state starts below zero or can be driven there, and the negative side is not a
    /// mirror image of the positive, as it is at a pitchfork. A lone equation passes that by the
    /// sign
    /// of one term, so it must also keep zero at zero.
    /// </summary>
    public static bool Likely(Model model)
    {
        if (model.State.Any(start => start < 0) || !StayPositive(model)) return false;
        var trial = new Densities(model);
        if (model.State.Length == 1 && trial.AtZero(0).Any(rate => rate != 0)) return false;
        if (trial.Mirrors(_ => -1)) return false;
        return !trial.States.Any(i => trial.Mirrors(j => j == i ? -1 : 1));
    }

    /// <summary>Whether no state falls when it is zero and the others are positive.</summary>
    public static bool StayPositive(Model model)
    {
        var trial = new Densities(model);
        return !trial.States.SelectMany(trial.AtZero).Any(rate => rate < 0);
    }

    /// <summary>
    /// The states that the file's comments list as densities; null if none has such a list.
    /// </summary>
    public static HashSet<string>? Listed(Model model, Statements statements)
    {
        var states = model.States.Select(state => state.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        // A comment that lists anything but states is only prose.
        var lists = statements.Densities
            .FindAll(names => names is ["none"] || (names.Length > 0 && names.All(states.Contains)));
        if (lists.Count == 0) return null;
        states.IntersectWith(lists.SelectMany(names => names));
        var negative = statements.Declared(Role.State)
            .Find(equation => states.Contains(equation.Name) && model.Start[equation.Name] < 0);
        return negative is null
            ? states
            : throw negative.Error($"{negative.Name} is listed as a density, but starts below zero.");
    }

    /// <summary>
    /// The model with the shares that the file's comments list. Without a list they are inferred, unless
    /// the file says that no state is a density.
    /// </summary>
    public static Model WithListedShares(Model model, Statements statements)
    {
        var states = model.States.ToDictionary(state => state.Name, StringComparer.OrdinalIgnoreCase);
        var isSigned = statements.Densities.Exists(names => names is ["none"]);
        if (isSigned || statements.Shares.Exists(list => list.Names is ["none"])) model = model.WithoutShares();
        // A comment that lists anything but states is only prose.
        var lists = statements.Shares.Where(list => list.Names.Length > 0 && list.Names.All(states.ContainsKey));
        foreach (var (names, line) in lists)
        {
            try
            {
                model = model.WithShares([.. names.Select(name => states[name])]);
            }
            catch (InputException mistake)
            {
                throw line.Error(0, mistake.Message);
            }
        }
        return model;
    }

    private static bool Same(double a, double b) =>
        a.Equals(b) || Math.Abs(a - b) <= Rounding * Math.Abs(a);

    private IEnumerable<double> AtZero(int state) =>
        points.Select(point => Rates(point, j => j == state ? 0 : 1)[state]);

    private bool Mirrors(Func<int, double> sign) => points.All(point =>
    {
        var plain = Rates(point, _ => 1);
        var mirrored = Rates(point, sign);
        return States.All(i => Same(plain[i], sign(i) * mirrored[i]));
    });

    /// <summary>The rates at a point, with each state multiplied by its factor.</summary>
    private double[] Rates(double[] point, Func<int, double> factor)
    {
        Work.Check();
        var values = field.Values(symbol =>
        {
            if (!model.Equations.Slots.TryGetValue(symbol.Name, out var i)) return point[^1];
            return i < model.State.Length ? factor(i) * point[i] : point[i];
        });
        return Array.ConvertAll(field.Outputs, output => values[output]);
    }
}
