namespace HawkDove.Dynamics;

/// <summary>
/// Ordinary differential equations with their parameter values and initial state. Write one as
/// <c>new Model { [n] = r * n * (1 - n / K) }</c>. It is immutable: each change gives a new model.
/// </summary>
public sealed class Model : ILatex
{
    private readonly List<(Symbol State, Expr Rate)> written = [];
    private Equations? equations;
    private double[]? start, values;

    /// <summary>An empty model, to be filled by an initializer.</summary>
    public Model() { }

    /// <summary>A model from its states and their rates.</summary>
    public Model(IEnumerable<(Symbol State, Expr Rate)> rates) => written.AddRange(rates);

    private Model(Equations equations, double[] start, double[] values, Edit[] edits, Remainder[] remainders)
    {
        this.equations = equations;
        this.start = start;
        this.values = values;
        Edits = edits;
        Remainders = remainders;
    }

    /// <summary>The rate of change of a state.</summary>
    public Expr this[Symbol state]
    {
        get => Equations.Rates[Equations.StateIndex(state)];
        init => written.Add((state, value));
    }

    /// <summary>The states, in the order of their equations.</summary>
    public IReadOnlyList<Symbol> States => Equations.States;

    /// <summary>Every other symbol but time, in order of appearance.</summary>
    public IReadOnlyList<Symbol> Parameters => Equations.Parameters;

    /// <summary>For each Min, Max, Abs or If, the expression that is zero where it switches.</summary>
    public IReadOnlyList<Expr> Switches => Equations.Guards;

    /// <summary>Whether no rate depends on time, as equilibria and cycles require.</summary>
    public bool IsAutonomous => Equations.IsAutonomous;

    /// <summary>
    /// The initial state and the parameter values: <c>model.Start[K]</c> is the value of K.
    /// </summary>
    public Point Start => new(this);

    /// <summary>What has been changed in its equations since they were first written.</summary>
    internal Edit[] Edits { get; } = [];

    /// <summary>The densities that conserved totals have eliminated.</summary>
    internal Remainder[] Remainders { get; } = [];

    internal Equations Equations =>
        equations ?? Interlocked.CompareExchange(ref equations, Equations.Of(written), null) ?? equations;
    internal double[] State => start ??= Equations.Defaults(States);
    internal double[] Values => values ??= Equations.Defaults(Parameters);

    /// <summary>The state or parameter with this name.</summary>
    /// <exception cref="InputException">There is none; the message lists the names.</exception>
    public Symbol Find(string name) => Equations.Slots.TryGetValue(name, out var slot) ? slot < States.Count ? States[slot] : Parameters[slot - States.Count]
        : throw new InputException($"The model has no symbol {name}. Its states are {string.Join(", ", States)}; its parameters are {string.Join(", ", Parameters)}.");

    /// <summary>Whether a state or parameter has this name.</summary>
    public bool Has(string name) => Equations.Slots.ContainsKey(name);

    /// <summary>
    /// The model with another value of a parameter, or another initial value of a state. Compiles
    /// nothing.
    /// </summary>
    public Model With(Symbol symbol, double value) => With(symbol.Name, value);

    /// <summary>The model with several other values.</summary>
    public Model With(params (Symbol Symbol, double Value)[] changes) =>
        Changed(Array.ConvertAll(changes, change => (change.Symbol.Name, change.Value)));

    /// <summary>The model with another value of the symbol that has this name.</summary>
    public Model With(string name, double value) => Changed([(name, value)]);

    /// <summary>
    /// The model with the values that <paramref name="point"/> has for the states and parameters
    /// they share.
    /// </summary>
    public Model With(Point point) =>
        new(Equations, Carry(States, State, point.Model), Carry(Parameters, Values, point.Model), Edits, Remainders);

    /// <summary>
    /// The model with another term in place of a symbol, a named quantity, or a part exactly as it
    /// was written.
    /// </summary>
    /// <exception cref="InputException">No equation contains the part.</exception>
    public Model Replace(Expr part, Expr replacement) => Replace((part, replacement));

    /// <summary>The model with several substitutions made at once.</summary>
    public Model Replace(params (Expr Part, Expr Replacement)[] changes)
    {
        var present = Graph.Nodes(Equations.Rates).Select(Graph.Identify).ToHashSet();
        foreach (var (part, _) in changes)
            if (!present.Contains(Graph.Identify(part)))
                throw new InputException($"No equation contains {part} as a part. Use the variable that the model was built from, or a single symbol.");
        var edits = changes.Select(change => new Edit(change.Part, change.Replacement));
        return Rebuilt(States.Zip(Graph.Replace(Equations.Rates, changes)), edits);
    }

    /// <summary>The model with another rate for a state, or with one more state.</summary>
    public Model WithRate(Symbol state, Expr rate)
    {
        var rates = States.Zip(Equations.Rates).ToList();
        var index = rates.FindIndex(pair => pair.First.Name == state.Name);
        if (index < 0) return Rebuilt([.. rates, (state, rate)]);
        rates[index] = (state, rate);
        return Rebuilt(rates, new Edit(state, rate, IsRate: true));
    }

    /// <summary>The model in which these states are identically zero, without their equations.</summary>
    public Model Without(params Symbol[] states)
    {
        var gone = states.Select(Equations.StateIndex).ToHashSet();
        return Rebuilt(States.Zip(Graph.Replace(Equations.Rates, states.Select(state => ((Expr)state, (Expr)0)))).Where((_, i) => !gone.Contains(i)));
    }

    /// <summary>The exact Jacobian, or its block for the states listed.</summary>
    public ExprMatrix Jacobian(params Symbol[] states)
    {
        var block = states.Length > 0 ? states : [.. States];
        return new([.. block.Select(row => block.Select(this[row].Derivative).ToArray())]);
    }

    /// <summary>The equations, followed by the definitions of their named parts.</summary>
    public string ToLatex() => ToLatex("t");

    /// <summary>The equations with another name for time, such as <c>\tau</c>.</summary>
    public string ToLatex(string time)
    {
        var rates = States.Zip(Equations.Rates, (state, rate) => $@"\frac{{d{state.ToLatex()}}}{{d{time}}} &= {rate.ToLatex()}");
        var definitions = Latex.Definitions(Equations.Rates).Select((line, i) => i == 0 ? @"\text{where}\quad " + line : line);
        return @"\begin{aligned} " + string.Join(@" \\[0.6ex] ", rates.Concat(definitions)) + @" \end{aligned}";
    }

    /// <summary>The same equations at another state and, if given, other parameter values.</summary>
    internal Model At(double[] state, double[]? parameters = null) => new(Equations, state, parameters ?? Values, Edits, Remainders);

    /// <summary>The same model, which is infeasible also where one of these is negative.</summary>
    internal Model Leaving(Remainder[] remainders) => new(Equations, State, Values, Edits, remainders);

    internal double? Value(string name) => Equations.Slots.TryGetValue(name, out var slot) ? slot < State.Length ? State[slot] : Values[slot - State.Length] : null;

    private Model Changed((string Name, double Value)[] changes)
    {
        double[] all = [.. State, .. Values];
        foreach (var (name, value) in changes)
        {
            var symbol = Find(name);
            if (Text.Finite(value, name) < 0 && symbol.IsPositive)
                throw new InputException($"{name} is a density, so it can't be {Text.Number(value)}.");
            all[Equations.Slots[name]] = value;
        }
        return new Model(Equations, all[..State.Length], all[State.Length..], Edits, Remainders);
    }

    private Model Rebuilt(IEnumerable<(Symbol, Expr)> rates, params IEnumerable<Edit> edits)
    {
        var changed = Equations.Of([.. rates]);
        double[] Kept(IReadOnlyList<Symbol> symbols) =>
            [.. symbols.Select(symbol => Value(symbol.Name) ?? changed.Defaults([symbol])[0])];
        var remainders = Array.FindAll(
            Remainders, density => density.Value.Symbols.All(symbol => changed.Slots.ContainsKey(symbol.Name)));
        return new Model(changed, Kept(changed.States), Kept(changed.Parameters), [.. Edits, .. edits], remainders);
    }

    private static double[] Carry(IReadOnlyList<Symbol> symbols, double[] own, Model from) =>
        [.. symbols.Select((symbol, i) => from.Value(symbol.Name) ?? own[i])];
}
