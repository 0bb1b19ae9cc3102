using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>
/// A model in XPPAUT's .ode format, read from a file or from text. The limits are 256 KiB with
/// arrays written out, 100 states, 64 nested brackets, 256 nested formulas and definitions, and
/// 50,000 terms once functions and sums are written out.
/// </summary>
/// <remarks>
/// The format doesn't say which states are densities. A comment such as <c># densities: n, p</c> or
/// <c># densities: none</c> does. Without one, all but a forcing's two are if the equations look
/// like those of populations or concentrations: none can turn negative, and negative values don't
/// mirror positive ones. Likewise <c># shares: x, y</c>, once for each whole, or <c># shares: none</c> says
/// which states are shares; see <see cref="Model.WithShares"/>.
/// </remarks>
public sealed class OdeFile : ILatex
{
    internal const int MostCharacters = 256 << 10, MostStates = 100;
    private const double DefaultDuration = 20;

    /// <summary>
    /// Characters of LaTeX in all the equations and definitions: a hundred pages' worth.
    /// </summary>
    private const int LongestLatex = 500_000;

    private readonly string source;
    private readonly Translator translator;
    private readonly List<Declaration> equations;
    private readonly List<Expr> rates;
    private readonly List<Clock> clocks;
    private readonly bool guessedDensities;

    private OdeFile(Statements statements, string source)
    {
        this.source = source;
        equations = statements.Declared(Role.State);
        if (equations.Count == 0)
            throw new InputException(
                $"{source} has no differential equation, such as x' = -x or dx/dt = -x.");
        if (equations.Count > MostStates)
            throw equations[MostStates]
                .Error($"the model has more than the limit of {MostStates} states.");

        translator = new Translator(statements.Declarations);
        var starts = InitialValues.Read(statements, translator);
        rates = equations.ConvertAll(translator.Translate);
        var signed = equations.ConvertAll(each =>
            State(each.Name, starts.GetValueOrDefault(each.Name)));
        var plain = new Model(signed.Zip(Graph.Replace(rates, Renaming(signed))));
        clocks = Clock.In(plain);

        var listed = Densities.Listed(plain, statements);
        var driven = Driven(Densities.WithListedShares(plain, statements));
        guessedDensities = listed is null && Densities.Likely(driven);
        var densities = listed
            ?? [.. driven.States.Where(_ => guessedDensities).Select(state => state.Name)];
        var states = signed.ConvertAll(state =>
            densities.Contains(state.Name) ? Positive(state.Name, state.Default) : state);

        var changes = Renaming(states);
        if (statements.Option("t0") is { } origin and not 0)
        {
            changes.Add((Time, Time + origin));
            statements.Notes.Add(
                $"The file starts its clock at {Text.Number(origin)}. Here t is the time since then.");
        }
        Model = Densities.WithListedShares(new Model(states.Zip(Graph.Replace(rates, changes))), statements);
        Auxiliaries = ReadAuxiliaries(statements, changes);
        Duration = Math.Abs(statements.Option("total") ?? DefaultDuration);
        if (statements.RunsBackwards)
        {
            Duration = -Duration;
            statements.Notes.Add("The option dt is negative, so the file's simulation runs backwards "
                + "in time. Stability still refers to time that runs forwards.");
        }
        Notes = [.. statements.Notes, .. OutOfOrder(statements), .. clocks.Select(Describe), .. Model.Assumptions];
    }

    /// <summary>
    /// The equations, at the file's parameter values and initial state. Names are spelled as they
    /// were declared.
    /// </summary>
    public Model Model { get; }

    /// <summary>The <c>aux</c> quantities, in the file's order.</summary>
    public IReadOnlyDictionary<string, Expr> Auxiliaries { get; }

    /// <summary>
    /// How long the file asks to simulate: its option <c>total</c>, or XPPAUT's default of 20. It
    /// is negative if <c>dt</c> is, and a simulation then runs backwards.
    /// </summary>
    public double Duration { get; }

    /// <summary>What was assumed in reading it, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The state or parameter with this name, in any letter case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Symbol this[string name] => Model.Find(translator.Find(name.Trim())?.Name ?? name);

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">
    /// It can't be read, has a mistake, or uses more than ordinary differential equations. The
    /// message gives line and column.
    /// </exception>
    public static OdeFile Read(string path) =>
        Of(TextFile.Read(path, MostCharacters), Path.GetFileName(path));

    /// <summary>
    /// Reads equations typed as text, such as <c>"x' = r*x*(1 - x) \n par r=2 \n init x=0.1"</c>.
    /// </summary>
    /// <exception cref="InputException">As for <see cref="Read"/>.</exception>
    public static OdeFile Parse(string text) => Of(text, "The text");

    /// <summary>
    /// The text of an .ode file that XPPAUT runs. A name that XPPAUT can't take (too long,
    /// reserved,
    /// or another's but for its case) is changed, and a comment says how.
    /// </summary>
    /// <param name="model">The equations, parameter values and initial state.</param>
    /// <param name="comment">Lines for the head of the file, such as the model's source.</param>
    /// <param name="duration">How long XPPAUT is to simulate.</param>
    /// <param name="auxiliaries">Further quantities for XPPAUT to tabulate.</param>
    public static string Write(
        Model model,
        string comment = "",
        double duration = 100,
        IReadOnlyDictionary<string, Expr>? auxiliaries = null)
    {
        if (Text.Finite(duration, "The duration") <= 0)
            throw new InputException($"The duration must be positive, not {Text.Number(duration)}.");
        return new OdeWriter(model)
            .Write(comment, duration, auxiliaries ?? new Dictionary<string, Expr>());
    }

    /// <summary>The parameter with this name, in any letter case.</summary>
    /// <exception cref="InputException">
    /// The rates have no such parameter; the message says what the name is, and lists those they
    /// have.
    /// </exception>
    public Symbol FindParameter(string name)
    {
        var declaration = translator.Find(name.Trim());
        if (declaration?.Role == Role.Parameter && Model.Has(declaration.Name))
            return Model.Find(declaration.Name);
        var why = declaration?.Role switch
        {
            null => $"{source} has no parameter '{name.ReplaceLineEndings(" ")}'",
            Role.Parameter => $"No rate in {source} depends on {declaration.Name}",
            Role.State => $"{declaration.Name} is a state of {source}, not a parameter",
            _ => $"{declaration.Name} is not declared with par in {source} "
                + $"(see line {declaration.Line.Number}), so it can't vary",
        };
        var choice = Model.Parameters.Count == 0
            ? "Its rates have no parameters"
            : $"Its parameters are {string.Join(", ", Model.Parameters)}";
        throw new InputException($"{why}. {choice}.");
    }

    /// <summary>
    /// The model to use over a range of a parameter. States that only looked like densities at the
    /// file's values may take either sign in it, if at an end of the range they can turn negative.
    /// Two states that stand for a periodic forcing keep their motion round their circle, but can't
    /// rest at its centre, so that a diagram holds only the forced model's solutions.
    /// </summary>
    public Model ModelOver(Interval range)
    {
        // Lazy, so that a model with nothing to adapt accepts any range.
        IEnumerable<Model> At(params double[] values) =>
            values.Select(value => Model.With(range.Symbol, value));
        var model = Model;
        if (guessedDensities && !At(range.Low, range.High).Select(Driven).All(Densities.StayPositive))
        {
            var signed = Model.States.Select(state => State(state.Name, state.Default)).ToList();
            model = new Model(signed.Zip(Graph.Replace(Model.Equations.Rates, Renaming(signed)))).Ruled(Model.Rules);
        }
        // Inside the range, because a frequency may be zero at its end.
        var inside = At(range.Low + range.Width / Math.PI, range.High - range.Width / Math.E);
        foreach (var clock in clocks.Where(clock => inside.All(clock.KeepsTime)))
            model = clock.Unstoppable(model);
        return model;
    }

    /// <inheritdoc/>
    /// <exception cref="InputException">
    /// A formula is too long to typeset. The message gives its line.
    /// </exception>
    public string ToLatex()
    {
        var definitions =
            from part in Graph.Nodes(rates)
            where part.Op == Op.Named
            select (translator.Origin(part)!, part.Definition);
        var length = 0;
        foreach (var (declaration, formula) in equations.Zip(rates).Concat(definitions))
        {
            length += Typeset(declaration, formula).Length;
            if (length > LongestLatex)
                throw declaration.Error("with this formula, the model is too long to typeset.");
        }
        return Model.ToLatex();
    }

    /// <summary>
    /// A comment ends with its line, even after a backslash. Only if that leaves no model is such a
    /// comment taken to go on, as when a # was put before the first line of a continued statement.
    /// </summary>
    private static OdeFile Of(string text, string source)
    {
        if (text.Length > MostCharacters)
            throw new InputException(
                $"{source} is larger than the limit of {MostCharacters >> 10} KiB.");
        try
        {
            return new(new Statements(text, source, commentsContinue: false), source);
        }
        catch (InputException) when (text.Contains('\\'))
        {
            if (WithContinuedComments(text, source) is { } file) return file;
            throw;
        }
    }

    private static OdeFile? WithContinuedComments(string text, string source)
    {
        try
        {
            return new(new Statements(text, source, commentsContinue: true), source);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>
    /// Substitutions that put each of these symbols in place of any other of its name.
    /// </summary>
    private static List<(Expr, Expr)> Renaming(List<Symbol> symbols) =>
        symbols.ConvertAll(symbol => ((Expr)symbol, (Expr)symbol));

    private static string Typeset(Declaration declaration, Expr formula)
    {
        try
        {
            return formula.ToLatex();
        }
        catch (InputException)
        {
            throw declaration.Error($"the formula of {declaration.Name}, with its functions written "
                + "out, is too long to typeset. Name some of its parts, each on a line of its own.");
        }
    }

    /// <summary>The equations of all states but the clocks'.</summary>
    private Model Driven(Model model) =>
        clocks.Aggregate(model, (rest, clock) => clock.AsForcing(rest));

    private string Describe(Clock clock) =>
        $"{clock.Cosine} and {clock.Sine} go evenly round a circle, with period "
        + $"{Text.Number(clock.Period(Model))}, so they are read as a periodic forcing. Unless the "
        + "varied parameter changes that circle, the diagram leaves out their rest at its centre.";

    private OrderedDictionary<string, Expr> ReadAuxiliaries(
        Statements statements, List<(Expr, Expr)> changes)
    {
        var shown = statements.Declared(Role.Auxiliary)
            .DistinctBy(auxiliary => auxiliary.Name).ToList();
        var formulas = shown.ConvertAll(translator.Translate);
        // The model has only the parameters of its rates, so any other enters by its value.
        var values = Graph.Nodes(formulas).OfType<Symbol>()
            .Where(symbol => symbol != Time && !Model.Has(symbol.Name))
            .Select(symbol => ((Expr)symbol, (Expr)symbol.Default));
        var replaced = Graph.Replace(formulas, changes.Concat(values));
        return new(shown.Select(auxiliary => auxiliary.Name).Zip(replaced, KeyValuePair.Create));
    }

    /// <summary>
    /// A note on the first fixed quantity that uses a later one, which XPPAUT has yet to compute.
    /// </summary>
    private IEnumerable<string> OutOfOrder(Statements statements)
    {
        var declarations = statements.Declared(Role.Fixed);
        var parts = declarations.ConvertAll(translator.Quantity);
        var positions = new Dictionary<Expr, int>();
        foreach (var (position, part) in parts.Index()) positions.TryAdd(part, position);
        var latest = Graph.Fold<int>(parts, (node, used) =>
            used.Append(positions.GetValueOrDefault(node, -1)).Max());
        return declarations.Zip(latest, (user, position) => (User: user, Used: declarations[position]))
            .Where((_, position) => latest[position] > position).Take(1)
            .Select(pair => $"Line {pair.User.Line.Number}: {pair.User.Name} uses {pair.Used.Name}, "
                + $"which is defined later, on line {pair.Used.Line.Number}. Here every such quantity "
                + "has its current value; XPPAUT 6 takes the one from the step before.");
    }
}
