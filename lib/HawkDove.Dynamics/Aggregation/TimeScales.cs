namespace HawkDove.Dynamics;

/// <summary>
/// A model's rates in the slow time, in powers of ε: Fast/ε + Slow + ε Slower + …, whichever time
/// the model was written in.
/// </summary>
internal sealed class TimeScales
{
    /// <summary>Each side of the fast system's switches is solved for, and five give 32.</summary>
    private const int MostSides = 32;

    private readonly Dictionary<string, Series> series;
    private readonly int fastest;

    public TimeScales(Model model, Symbol small)
    {
        model.Equations.ParameterIndex(small);
        Model = model;
        Small = small;
        var rates = Series.Of(Graph.Rewrite(model.Equations.Rates, WithPlainLimit), small);
        series = model.States.Zip(rates).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        var orders = Array.ConvertAll(rates, rate => rate.LowestBelow(1) ?? 1);
        fastest = orders.Min();
        RequireTwoScales();
        Moving = [.. model.States.Where((_, i) => orders[i] == fastest)];
        Frozen = [.. model.States.Except(Moving)];
        Remainders =
            [.. model.Domain.Remainders.Where(each => each is { IsDensity: true, IsClosed: false })
            .Select(each => each.Formula)];
        SlowNames = Graph.Nodes(model.States.SelectMany(state => new[] { Fast(state), Slow(state) }))
            .Where(node => node.Op == Op.Named && !Moves(node)).ToHashSet();
        Sides = [.. Split(Opened([.. Moving.Select(Fast)]), []).Take(MostSides + 1)];
        if (Sides.Length > MostSides)
            throw new InputException(
                "The fast system has too many switches for its equilibrium to be derived.");
    }

    public Model Model { get; }
    public Symbol Small { get; }
    public bool IsInFastTime => fastest == 0;

    /// <summary>Advice for one who has passed a large parameter in place of a small one.</summary>
    public string IfASpeed =>
        $"If {Small} is a speed, aggregate model.Replace({Small}, 1 / eps) over eps.";

    /// <summary>The states that the fast system changes, and those that it doesn't.</summary>
    public Symbol[] Moving { get; }
    public Symbol[] Frozen { get; }

    /// <summary>What can't be negative besides the densities, such as 1 − x − y.</summary>
    public Expr[] Remainders { get; }

    /// <summary>The named parts that the fast system leaves alone, such as the gain G.</summary>
    public HashSet<Expr> SlowNames { get; }

    /// <summary>The fast system on each side of the switches that involve its states.</summary>
    public Side[] Sides { get; }

    public Expr Fast(Symbol state) => series[state.Name][fastest];

    public Expr Slow(Symbol state) => series[state.Name][fastest + 1];

    public Expr Slower(Symbol state) => series[state.Name][fastest + 2];

    /// <summary>Whether the fast system changes a symbol of this formula.</summary>
    public bool Moves(Expr formula) =>
        formula.Symbols.Any(symbol => Array.Exists(Moving, state => state.Name == symbol.Name));

    /// <summary>Whether a symbol is a state that can't be negative: a density or a share.</summary>
    public bool IsDensity(Symbol symbol) => Model.Equations.Slots.TryGetValue(symbol.Name, out var slot)
        && slot < Model.States.Count && Model.Domain.IsDensity(slot);

    /// <summary>
    /// The formulas with no name around a fast state, and each switch on one as an If.
    /// </summary>
    public Expr[] Opened(Expr[] formulas) =>
        Graph.Rewrite(formulas, (node, parts) => Moves(node) ? Graph.Lowered(node, parts) : null);

    /// <summary>The innermost If that involves a fast state, if there is one.</summary>
    public Expr? FirstChoice(Expr[] formulas) =>
        Graph.Nodes(formulas).Find(node => node.Op == Op.If && Moves(node));

    /// <summary>
    /// Other equations, with the complete model's values and what it was told of its shares.
    /// </summary>
    public Model Like(IEnumerable<(Symbol State, Expr Rate)> rates)
    {
        var model = new Model(rates).With(Model.Start);
        return model.Ruled(Model.Rules.In(model.Equations));
    }

    /// <summary>A quotient's value at 0/0 counts at that point alone, where ε makes no odds.</summary>
    private Expr? WithPlainLimit(Expr node, Expr[] parts) => node.Op == Op.Ratio
        ? Algebra.Ratio(parts[0], parts[1], parts[2].Replace(Small, 0))
        : null;

    private void RequireTwoScales()
    {
        if (fastest < -1)
        {
            throw new InputException($"The model has terms of order {Small}^{Text.Number(fastest)}. "
                + "Give each time scale a parameter of its own, and aggregate over the fastest first.");
        }
        if (fastest > 0)
            throw new InputException(
                $"Every rate vanishes with {Small}, so nothing in the model is fast.");
        if (IsInFastTime && !Model.IsAutonomous)
        {
            throw new InputException($"The rates depend on t, which here is the fast time. Write "
                + $"the model in the slow time, with its fast terms divided by {Small}.");
        }
    }

    private IEnumerable<Side> Split(Expr[] rates, Expr[] guards)
    {
        if (FirstChoice(rates) is not { } choice)
            return [new(rates, guards)];
        var (left, right) = (choice.Arguments[0], choice.Arguments[1]);
        return new[] { (IsAbove: true, Guard: left - right), (IsAbove: false, Guard: right - left) }
            .SelectMany(
                side => Split(Choices.Made(rates, choice, side.IsAbove), [.. guards, side.Guard]));
    }

    /// <summary>The moving states' fast rates, where none of the guards is negative.</summary>
    internal sealed record Side(Expr[] Rates, Expr[] Guards);
}
