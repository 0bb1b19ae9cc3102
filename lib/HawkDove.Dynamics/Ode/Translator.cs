using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>Turns declarations into expressions. Names ignore case and may be used before they are defined.</summary>
internal sealed class Translator
{
    public const int MostOperations = 50_000, DeepestDefinitions = 256;

    private const int LongestCallLabel = 60;
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;
    private static readonly Dictionary<string, Expr> NoArguments = [];

    private readonly Dictionary<string, Declaration> declared = new(AnyCase);
    private readonly Dictionary<string, Expr> known = new(AnyCase) { ["t"] = Time, ["pi"] = Math.PI };
    private readonly Dictionary<string, Expr> calls = [];
    private readonly List<Declaration> open = [];
    private int operations, depth;

    public Translator(List<Declaration> declarations)
    {
        foreach (var declaration in declarations.Where(d => d.Role is not (Role.Start or Role.Auxiliary)))
        {
            var name = declaration.Name;
            if (Builtins.IsReserved(name))
                throw declaration.Error(AnyCase.Equals(name, "t") ? $"{name} is time, in either case, so it can't name anything else." : $"{name} is a reserved word.");
            if (!declared.TryAdd(name, declaration))
                throw declaration.Error($"{name} is already defined on line {declared[name].Line.Number}{(declared[name].Name == name ? "" : $", as {declared[name].Name}: names ignore case")}.");
            if (declaration.Role == Role.State) known[name] = State(name);
            if (declaration.Role == Role.Parameter) known[name] = Parameter(name, Translate(declaration).Value);
        }
        // An auxiliary quantity often repeats the name of what it shows, and then that keeps the name.
        foreach (var auxiliary in declarations.Where(d => d.Role == Role.Auxiliary)) declared.TryAdd(auxiliary.Name, auxiliary);

        // In the file's order, which keeps a long chain of definitions shallow, and finds mistakes in unused ones too.
        foreach (var declaration in declarations)
        {
            if (declaration.Role is Role.Fixed or Role.Derived or Role.Number) Quantity(declaration);
            if (declaration.Role == Role.Function) Expand(declaration, [.. declaration.Arguments.Select((_, i) => Graph.Hidden("argument", i))]);
        }
    }

    public Declaration? Find(string name) => declared.GetValueOrDefault(name);

    public Expr Translate(Declaration declaration) => Translate(declaration.Formula, declaration.Line, NoArguments);

    /// <summary>A state or time that the expression depends on, if there is one.</summary>
    public Symbol? Varying(Expr expression) => expression.Symbols.FirstOrDefault(symbol => symbol == Time || Find(symbol.Name)?.Role == Role.State);

    /// <summary>How tightly XPPAUT binds an operator: comparisons like powers, "and" like products, "or" like sums.</summary>
    private static int Binding(string mark) => mark switch { "+" or "-" or "|" => 0, "*" or "/" or "&" => 1, _ => 2 };

    private static int Binding(Syntax operand) => operand switch
    {
        Syntax.Chain chain => Binding(chain.Links[0].Operator),
        Syntax.Minus => 1,
        Syntax.Call call when AnyCase.Equals(call.Function, "not") => 1,
        _ => 3,
    };

    /// <summary>XPPAUT reads a*x&lt;b as a*(x&lt;b). Few authors mean that, so neither reading is safe.</summary>
    private static void RequireOneReading(Syntax.Chain chain, SourceLine line)
    {
        foreach (var (at, mark, operand) in chain.Links)
        {
            var right = operand is Syntax.Minus minus ? minus.Operand : operand;
            if (mark is not ("+" or "-" or "*" or "/" or "^" or "**") && (Binding(chain.First) < Binding(mark) || (right is Syntax.Chain && Binding(right) <= Binding(mark))))
                throw line.Error(at, $"put brackets round each side of {mark}. XPPAUT applies it before the arithmetic beside it, reading a+b{mark}c+d as {(mark == "|" ? "(a+b|c)+d" : $"a+(b{mark}c)+d")}.");
        }
    }

    private Expr Translate(Syntax syntax, SourceLine line, Dictionary<string, Expr> arguments)
    {
        if (++operations > MostOperations)
            throw line.Error(syntax.At, $"with its functions written out, the model has more than the limit of {MostOperations} terms.");
        if (++depth > DeepestDefinitions)
            throw line.Error(syntax.At, $"formulas and definitions are nested beyond the limit of {DeepestDefinitions}.");
        Expr Part(Syntax part) => Translate(part, line, arguments);
        if (syntax is Syntax.Chain written) RequireOneReading(written, line);
        var result = syntax switch
        {
            Syntax.Number number => Graph.Constant(number.Value),
            Syntax.Bracket bracket => Part(bracket.Inner),
            Syntax.Minus minus => -Part(minus.Operand),
            Syntax.Chain chain => chain.Links.Aggregate(Part(chain.First), (left, link) => Charged(link.Operator, left, Part(link.Operand))),
            Syntax.Name name => arguments.GetValueOrDefault(name.Text) ?? Lookup(name, line),
            _ => Apply((Syntax.Call)syntax, line, Part),
        };
        depth--;
        return result.Op != Op.Constant || double.IsFinite(result.Value) ? result : throw line.Error(syntax.At, "this is not a finite number.");
    }

    /// <summary>A logical operator copies the conditions on its two sides, so their size counts against the limit.</summary>
    private Expr Charged(string mark, Expr left, Expr right)
    {
        if (mark is "&" or "|" or "!=") operations += Graph.Nodes([left, right]).Count(node => node.Op == Op.If);
        return Builtins.Apply(mark, left, right);
    }

    private Expr Lookup(Syntax.Name name, SourceLine line) => known.GetValueOrDefault(name.Text) ?? Find(name.Text) switch
    {
        { Role: not Role.Function } declaration => Quantity(declaration),
        null when !Builtins.Functions.ContainsKey(name.Text) => throw line.Error(name.At, $"{name.Text} is not defined."),
        _ => throw line.Error(name.At, $"{name.Text} is a function, so it needs its arguments in brackets."),
    };

    private Expr Quantity(Declaration declaration)
    {
        if (known.TryGetValue(declaration.Name, out var done)) return done;
        var value = Within(declaration, NoArguments);
        if (declaration.Role == Role.Derived && Varying(value) is { } varying)
            throw declaration.Error($"the derived parameter {declaration.Name} depends on {varying}, which changes. Leave out the !.");
        return known[declaration.Name] = value.Named(Latex.Name(declaration.Name));
    }

    private Expr Apply(Syntax.Call call, SourceLine line, Func<Syntax, Expr> translate)
    {
        var (name, own) = (call.Function, Find(call.Function));
        var isBuiltin = Builtins.Functions.TryGetValue(name, out var builtin);
        if (!isBuiltin && own?.Role != Role.Function)
        {
            throw Builtins.Refused.TryGetValue(name, out var what) ? line.Error(call.At, $"{what} ({name}) are not supported.")
                : line.Error(call.At, own is null ? $"there is no function {name}." : $"{name} is not a function. Is a * missing?");
        }
        var arity = isBuiltin ? builtin.Arity : own!.Arguments.Count;
        if (call.Arguments.Count != arity)
            throw line.Error(call.At, $"{name} takes {arity} argument{(arity == 1 ? "" : "s")}, not {call.Arguments.Count}.");
        var first = translate(call.Arguments[0]);
        // The branch not taken may have no value, as when a function that guards against 0/0 is called at 0.
        if (AnyCase.Equals(name, "if") && first.Op == Op.Constant) return translate(call.Arguments[first.Is(0) ? 2 : 1]);
        Expr[] values = [first, .. call.Arguments.Skip(1).Select(translate)];
        if (name.ToLowerInvariant() is "if" or "not") operations += Graph.Nodes([first]).Count(node => node.Op == Op.If);
        return isBuiltin ? builtin.Apply(values) : Expand(own!, values);
    }

    private Expr Expand(Declaration function, Expr[] values)
    {
        var key = $"{function.Name} {string.Join(' ', values.Select(value => value.Id))}";
        if (calls.TryGetValue(key, out var done)) return done;
        var arguments = new Dictionary<string, Expr>(AnyCase);
        if (!function.Arguments.Zip(values).All(pair => arguments.TryAdd(pair.First, pair.Second)))
            throw function.Error($"two arguments of {function.Name} have the same name.");
        var body = Within(function, arguments);

        // A call on plain names is typeset as it was written, with its definition below the equations.
        var plain = values.All(value => value.Op is Op.Symbol or Op.Named or Op.Constant && value.ToLatex().Length < LongestCallLabel);
        return calls[key] = plain ? body.Named($"{Latex.Name(function.Name)}({string.Join(", ", values.Select(value => value.ToLatex()))})") : body;
    }

    private Expr Within(Declaration declaration, Dictionary<string, Expr> arguments)
    {
        if (open.FindIndex(other => ReferenceEquals(other, declaration)) is >= 0 and var first)
            throw declaration.Error($"{declaration.Name} is defined by itself: {string.Join(" uses ", open[first..].Append(declaration).Select(step => step.Name))}.");
        open.Add(declaration);
        var value = Translate(declaration.Formula, declaration.Line, arguments);
        open.RemoveAt(open.Count - 1);
        return value;
    }
}
