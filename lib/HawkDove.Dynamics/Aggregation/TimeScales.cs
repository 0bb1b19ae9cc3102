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
        Sides = [.. Split(Graph.Lower([.. Moving.Select(Fast)]), []).Take(MostSides + 1)];
        if (Sides.Length > MostSides)
            throw new InputException("The fast system has too many switches for its equilibrium to be derived.");
    }

    public Model Model { get; }
    public Symbol Small { get; }
    public bool IsInFastTime => fastest == 0;

    /// <summary>The states that the fast system changes, and those that it doesn't.</summary>
    public Symbol[] Moving { get; }
    public Symbol[] Frozen { get; }

    /// <summary>The fast system on each side of the switches that involve its states.</summary>
    public Side[] Sides { get; }

    public Expr Fast(Symbol state) => series[state.Name][fastest];

    public Expr Slow(Symbol state) => series[state.Name][fastest + 1];

    public Expr Slower(Symbol state) => series[state.Name][fastest + 2];

    /// <summary>Whether the fast system changes a symbol of this formula.</summary>
    public bool Moves(Expr formula) =>
        formula.Symbols.Any(symbol => Array.Exists(Moving, state => state.Name == symbol.Name));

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
            throw new InputException($"Every rate vanishes with {Small}, so nothing in the model is fast.");
        if (IsInFastTime && !Model.IsAutonomous)
        {
            throw new InputException("The rates depend on t, which here is the fast time. Write the "
                + $"model in the slow time, with its fast terms divided by {Small}.");
        }
    }

    private IEnumerable<Side> Split(Expr[] rates, Expr[] guards)
    {
        if (Graph.Nodes(rates).Find(node => node.Op == Op.If && Moves(node)) is not { } choice)
            return [new(rates, guards)];
        var (left, right) = (choice.Arguments[0], choice.Arguments[1]);
        return new[] { (IsAbove: true, Guard: left - right), (IsAbove: false, Guard: right - left) }
            .SelectMany(side => Split(Choices.Made(rates, choice, side.IsAbove), [.. guards, side.Guard]));
    }

    /// <summary>The moving states' fast rates, where none of the guards is negative.</summary>
    internal sealed record Side(Expr[] Rates, Expr[] Guards);
}
