using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>
/// A model in XPPAUT's .ode format, read from a file or from text. The limits are 256 KiB, 100 states, 64 nested brackets,
/// 256 nested formulas and definitions, and 50,000 terms once functions are written out.
/// </summary>
/// <remarks>
/// The format doesn't say which states are densities. A comment such as <c># densities: n, p</c> or <c># densities: none</c> does.
/// Without one, all are if the equations look like those of populations or concentrations: none can turn negative,
/// and negative values don't mirror positive ones.
/// </remarks>
public sealed class OdeFile : ILatex
{
    internal const int MostCharacters = 256 << 10, MostStates = 100;
    private const double DefaultDuration = 20;

    private readonly Translator translator;
    private readonly string source;
    private readonly bool guessedDensities;

    private OdeFile(string text, string source)
    {
        if (text.Length > MostCharacters) throw new InputException($"{source} is larger than the limit of {MostCharacters >> 10} KiB.");
        var statements = new Statements(text, source);
        var notes = new List<string>();
        List<Declaration> Declared(Role role) => statements.Declarations.FindAll(declaration => declaration.Role == role);
        var equations = Declared(Role.State);
        if (equations.Count == 0) throw new InputException($"{source} has no differential equation, such as x' = -x or dx/dt = -x.");
        if (equations.Count > MostStates) throw equations[MostStates].Error($"the model has more than the limit of {MostStates} states.");

        (this.source, translator) = (source, new Translator(statements.Declarations));
        var starts = Starts(Declared(Role.Start), notes);
        var rates = equations.ConvertAll(translator.Translate);
        var plain = new Model(equations.Zip(rates, (equation, rate) => (State(equation.Name, starts.GetValueOrDefault(equation.Name)), rate)));

        var listed = ListedDensities(plain, statements.Densities, equations);
        guessedDensities = listed is null && Densities.Likely(plain);
        var densities = listed ?? [.. plain.States.Where(_ => guessedDensities).Select(state => state.Name)];
        Symbol[] states = [.. plain.States.Select(state => densities.Contains(state.Name) ? Positive(state.Name, state.Default) : state)];
        var changes = states.Select(state => ((Expr)state, (Expr)state)).ToList();
        if (statements.Option("t0") is { } origin and not 0)
        {
            changes.Add((Time, Time + origin));
            notes.Add($"The file starts its clock at {Text.Number(origin)}. Here t is the time since then.");
        }
        Model = new Model(states.Zip(Graph.Replace(rates, changes)));

        // The model has only the parameters of its rates, so any other enters an auxiliary quantity by its value.
        var shown = Declared(Role.Auxiliary).DistinctBy(auxiliary => auxiliary.Name).ToList();
        var formulas = shown.ConvertAll(translator.Translate);
        changes.AddRange(Graph.Nodes(formulas).OfType<Symbol>().Where(symbol => symbol != Time && !Model.Has(symbol.Name)).Select(symbol => ((Expr)symbol, (Expr)symbol.Default)));
        Auxiliaries = new OrderedDictionary<string, Expr>(shown.Zip(Graph.Replace(formulas, changes), (auxiliary, formula) => KeyValuePair.Create(auxiliary.Name, formula)));

        if (equations.FindAll(equation => !starts.ContainsKey(equation.Name)) is [_, ..] unset)
            notes.Add($"No initial value is given for {string.Join(", ", unset.Select(equation => equation.Name))}, so it is 0.");
        (Duration, Notes) = (Math.Abs(statements.Option("total") ?? DefaultDuration), notes);
    }

    /// <summary>The equations, at the file's parameter values and initial state. Names are spelled as they were declared.</summary>
    public Model Model { get; }

    /// <summary>The <c>aux</c> quantities, in the file's order.</summary>
    public IReadOnlyDictionary<string, Expr> Auxiliaries { get; }

    /// <summary>How long the file asks to simulate: its option <c>total</c>, or XPPAUT's default of 20.</summary>
    public double Duration { get; }

    /// <summary>What was assumed in reading it, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The state or parameter with this name, in any letter case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Symbol this[string name] => Model.Find(translator.Find(name.Trim())?.Name ?? name);

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">It can't be read, has a mistake, or uses more than ordinary differential equations. The message gives line and column.</exception>
    public static OdeFile Read(string path) => new(TextFile.Read(path, MostCharacters), Path.GetFileName(path));

    /// <summary>Reads equations typed as text, such as <c>"x' = r*x*(1 - x) \n par r=2 \n init x=0.1"</c>.</summary>
    /// <exception cref="InputException">As for <see cref="Read"/>.</exception>
    public static OdeFile Parse(string text) => new(text, "The text");

    /// <summary>
    /// The text of an .ode file that XPPAUT runs. A name that XPPAUT can't take (too long, reserved, or another's but for its case)
    /// is changed, and a comment says how.
    /// </summary>
    /// <param name="model">The equations, parameter values and initial state.</param>
    /// <param name="comment">Lines for the head of the file, such as the model's source.</param>
    /// <param name="duration">How long XPPAUT is to simulate.</param>
    /// <param name="auxiliaries">Further quantities for XPPAUT to tabulate.</param>
    public static string Write(Model model, string comment = "", double duration = 100, IReadOnlyDictionary<string, Expr>? auxiliaries = null) =>
        Text.Finite(duration, "The duration") > 0 ? new OdeWriter(model).Write(comment, duration, auxiliaries ?? new Dictionary<string, Expr>())
            : throw new InputException($"The duration must be positive, not {Text.Number(duration)}.");

    /// <summary>The parameter with this name, in any letter case.</summary>
    /// <exception cref="InputException">The rates have no such parameter; the message says what the name is, and lists those they have.</exception>
    public Symbol FindParameter(string name)
    {
        var declaration = translator.Find(name.Trim());
        if (declaration?.Role == Role.Parameter && Model.Has(declaration.Name)) return Model.Find(declaration.Name);
        var why = declaration?.Role switch
        {
            null => $"{source} has no parameter '{name.ReplaceLineEndings(" ")}'",
            Role.Parameter => $"No rate in {source} depends on {declaration.Name}",
            Role.State => $"{declaration.Name} is a state of {source}, not a parameter",
            _ => $"{declaration.Name} is not declared with par in {source} (see line {declaration.Line.Number}), so it can't vary",
        };
        throw new InputException($"{why}. {(Model.Parameters.Count == 0 ? "Its rates have no parameters" : $"Its parameters are {string.Join(", ", Model.Parameters)}")}.");
    }

    /// <summary>
    /// The model to use over a range of a parameter. States that only looked like densities at the file's values may take either sign in it,
    /// if at an end of the range they can turn negative.
    /// </summary>
    public Model ModelOver(Interval range)
    {
        if (!guessedDensities || new[] { range.Low, range.High }.All(value => Densities.StayPositive(Model.With(range.Symbol, value)))) return Model;
        var signed = Model.States.Select(state => State(state.Name, state.Default)).ToList();
        return new Model(signed.Zip(Graph.Replace(Model.Equations.Rates, signed.Select(state => ((Expr)state, (Expr)state)))));
    }

    /// <inheritdoc/>
    public string ToLatex() => Model.ToLatex();

    private static HashSet<string>? ListedDensities(Model model, List<string[]> comments, List<Declaration> equations)
    {
        var states = model.States.Select(state => state.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        // A comment that lists anything but states is only prose.
        var lists = comments.FindAll(names => names is ["none"] || (names.Length > 0 && names.All(states.Contains)));
        if (lists.Count == 0) return null;
        states.IntersectWith(lists.SelectMany(names => names));
        return equations.Find(equation => states.Contains(equation.Name) && model.Start[equation.Name] < 0) is { } negative
            ? throw negative.Error($"{negative.Name} is listed as a density, but starts below zero.") : states;
    }

    private Dictionary<string, double> Starts(List<Declaration> declarations, List<string> notes)
    {
        var starts = new Dictionary<string, double>();
        foreach (var start in declarations)
        {
            if (translator.Find(start.Name) is not { Role: Role.State } state)
                throw start.Error($"{start.Name} has an initial value, but no differential equation.");
            var formula = translator.Translate(start);
            if (translator.Varying(formula) is { } varying)
                throw start.Error(varying == Time ? "initial values that are functions of t belong to delays, which are not supported." : $"an initial value can't depend on the state {varying}.");
            if (!double.IsFinite(starts[state.Name] = formula.Evaluate())) throw start.Error($"the initial value of {start.Name} is not a finite number.");
            if (start.Formula is not (Syntax.Number or Syntax.Minus { Operand: Syntax.Number }))
                notes.Add($"Line {start.Line.Number}: {state.Name} starts at {Text.Number(starts[state.Name])}, the value of its formula. XPPAUT 6 reads only the number that such a formula begins with.");
        }
        return starts;
    }
}
