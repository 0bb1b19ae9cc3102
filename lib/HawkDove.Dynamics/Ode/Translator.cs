using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>
/// Turns declarations into expressions. Names ignore case and may be used before they are defined.
/// </summary>
internal sealed class Translator
{
    public const int MostOperations = 50_000, DeepestDefinitions = 256;

    /// <summary>
    /// A call with a longer argument is written out, so that labels don't nest without end.
    /// </summary>
    private const int LongestCallLabel = 60;

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;
    private static readonly Dictionary<string, Expr> NoArguments = [];

    private readonly Dictionary<string, Declaration> declared = new(AnyCase);
    private readonly Dictionary<string, Expr> known = new(AnyCase) { ["t"] = Time, ["pi"] = Math.PI };
    private readonly Dictionary<string, Expr> calls = [];
    private readonly Dictionary<Expr, Declaration> origins = [];
    private readonly List<Declaration> open = [];
    private readonly DeclaredOrder order;
    private int operations, depth;

    public Translator(List<Declaration> declarations)
    {
        order = new DeclaredOrder(declarations);
        foreach (var declaration in declarations.Where(d => d.Role is not (Role.Start or Role.Auxiliary)))
            Declare(declaration);
        // An auxiliary quantity often repeats the name of what it shows, and then that keeps the name.
        foreach (var auxiliary in declarations.Where(d => d.Role == Role.Auxiliary))
            declared.TryAdd(auxiliary.Name, auxiliary);

        // In the file's order, which keeps a long chain of definitions shallow, and finds mistakes
        // in unused ones too.
        foreach (var declaration in declarations)
        {
            if (declaration.Role is Role.Fixed or Role.Derived or Role.Number) Quantity(declaration);
            if (declaration.Role != Role.Function) continue;
            Expand(declaration, [.. declaration.Arguments.Select((_, i) => Placeholder(i))]);
        }
    }

    public Declaration? Find(string name) => declared.GetValueOrDefault(name);

    /// <summary>The statement that defines a named part.</summary>
    public Declaration? Origin(Expr part) => origins.GetValueOrDefault(part);

    public Expr Translate(Declaration declaration) =>
        Translate(declaration.Formula, new Scope(declaration.Line, NoArguments));

    /// <summary>The named part that a fixed quantity, a number or a derived parameter is.</summary>
    public Expr Quantity(Declaration declaration)
    {
        if (known.TryGetValue(declaration.Name, out var done)) return done;
        var value = Within(declaration, NoArguments);
        if (declaration.Role == Role.Derived && Varying(value) is { } varying)
        {
            throw declaration.Error($"the derived parameter {declaration.Name} depends on {varying}, "
                + "which changes. Leave out the !.");
        }
        return known[declaration.Name] = Named(value, Latex.Name(declaration.Name), declaration);
    }

    /// <summary>A state or time that the expression depends on, if there is one.</summary>
    public Symbol? Varying(Expr expression) => expression.Symbols
        .FirstOrDefault(symbol => symbol == Time || Find(symbol.Name)?.Role == Role.State);

    /// <summary>
    /// Stands for an argument while a function is checked, before any call of it.
    /// </summary>
    private static Symbol Placeholder(int index) => Graph.Hidden("argument", index);

    /// <summary>
    /// An index or a bound, cut to a whole number as XPPAUT does; null if it rests on a
    /// placeholder.
    /// </summary>
    private static int? Whole(Expr value, Syntax written, SourceLine line)
    {
        var symbols = value.Symbols;
        if (symbols.Any(symbol => symbol.Name.StartsWith('#'))) return null;
        if (symbols is [var symbol, ..])
        {
            throw line.Error(written.At, $"an index or a sum's bound can't depend on {symbol}, which "
                + "may vary. Write its value, or declare it with number.");
        }
        var number = value.Evaluate();
        return Math.Abs(number) <= MostOperations
            ? (int)number
            : throw line.Error(written.At, $"this is beyond the limit of {MostOperations} terms.");
    }

    private void Declare(Declaration declaration)
    {
        var name = declaration.Name;
        if (AnyCase.Equals(name, "t"))
            throw declaration.Error($"{name} is time, in either case, so it can't name anything else.");
        if (Builtins.IsReserved(name)) throw declaration.Error($"{name} is a reserved word.");
        if (!declared.TryAdd(name, declaration))
        {
            var first = declared[name];
            var spelling = first.Name == name ? "" : $", as {first.Name}: names ignore case";
            throw declaration.Error(
                $"{name} is already defined on line {first.Line.Number}{spelling}.");
        }
        if (declaration.Role == Role.State) known[name] = State(name);
        if (declaration.Role == Role.Parameter)
            known[name] = Parameter(name, Translate(declaration).Value);
    }

    private Expr Translate(Syntax syntax, Scope scope)
    {
        Work.Check();
        if (++operations > MostOperations)
        {
            throw scope.Line.Error(syntax.At, "with its functions written out, the model has more "
                + $"than the limit of {MostOperations} terms.");
        }
        if (++depth > DeepestDefinitions)
        {
            throw scope.Line.Error(syntax.At,
                $"formulas and definitions are nested beyond the limit of {DeepestDefinitions}.");
        }
        var result = syntax switch
        {
            Syntax.Number number => Graph.Constant(number.Value),
            Syntax.Bracket bracket => Translate(bracket.Inner, scope),
            Syntax.Minus minus => -Translate(minus.Operand, scope),
            Syntax.Chain chain => Chain(chain, scope),
            Syntax.Sum sum => Sum(sum, scope),
            Syntax.Name name =>
                scope.Arguments.GetValueOrDefault(name.Text) ?? Lookup(name, scope.Line),
            _ => Apply((Syntax.Call)syntax, scope),
        };
        depth--;
        if (result.Op == Op.Constant && !double.IsFinite(result.Value))
            throw scope.Line.Error(syntax.At, "this is not a finite number.");
        return result;
    }

    private Expr Chain(Syntax.Chain chain, Scope scope)
    {
        Precedence.RequireOneReading(chain, scope.Line);
        var left = Translate(chain.First, scope);
        foreach (var (_, mark, operand) in chain.Links)
        {
            var right = Translate(operand, scope);
            if (mark is "&" or "|" or "!=") ChargeConditions(left, right);
            left = Builtins.Apply(mark, left, right);
        }
        return left;
    }

    /// <summary>
    /// A logical operation copies the conditions that it tests, so they count against the limit.
    /// </summary>
    private void ChargeConditions(params Expr[] tested) =>
        operations += Graph.Nodes(tested).Count(node => node.Op == Op.If);

    private Expr Sum(Syntax.Sum sum, Scope scope)
    {
        int? Bound(Syntax bound) => Whole(Translate(bound, scope), bound, scope.Line);
        if (Bound(sum.First) is not { } first || Bound(sum.Last) is not { } last) return Placeholder(0);
        var inner = scope with { Arguments = new(scope.Arguments, AnyCase) };
        Expr total = 0;
        for (var i = first; i <= last; i++)
        {
            inner.Arguments[Syntax.Sum.Index] = i;
            total += Translate(sum.Term, inner);
        }
        return total;
    }

    /// <summary><c>shift(x1, k)</c> is what is declared k places after x1.</summary>
    private Expr Shift(Syntax.Call call, Scope scope)
    {
        if (call.Arguments is not [Syntax.Name name, var distance] || Find(name.Text) is not { } from)
            throw scope.Line.Error(call.At, "shift takes a declared name and a whole number.");
        if (Whole(Translate(distance, scope), distance, scope.Line) is not { } places)
            return Placeholder(0);
        var target = order.Shifted(from, places) ?? throw scope.Line.Error(call.At,
            $"a shift by {Text.Number(places)} leaves the run of like declarations "
            + $"that {name.Text} is in.");
        return Lookup(name with { Text = target.Name }, scope.Line);
    }

    private Expr Lookup(Syntax.Name name, SourceLine line)
    {
        if (known.TryGetValue(name.Text, out var value)) return value;
        var declaration = Find(name.Text);
        if (declaration is { Role: not Role.Function }) return Quantity(declaration);
        var isFunction = declaration is not null || Builtins.Functions.ContainsKey(name.Text);
        throw line.Error(name.At, isFunction
            ? $"{name.Text} is a function, so it needs its arguments in brackets."
            : $"{name.Text} is not defined.");
    }

    private Expr Apply(Syntax.Call call, Scope scope)
    {
        var name = call.Function;
        if (Builtins.Functions.TryGetValue(name, out var builtin))
        {
            RequireArguments(builtin.Arity);
            return ApplyBuiltin(call, builtin.Apply, scope);
        }
        var own = Find(name);
        if (own?.Role == Role.Function)
        {
            RequireArguments(own.Arguments.Count);
            return Expand(own, [.. call.Arguments.Select(argument => Translate(argument, scope))]);
        }
        if (AnyCase.Equals(name, "shift")) return Shift(call, scope);
        if (Builtins.Refused.TryGetValue(name, out var what))
            throw scope.Line.Error(call.At, $"{what} ({name}) are not supported.");
        throw scope.Line.Error(call.At,
            own is null ? $"there is no function {name}." : $"{name} is not a function. Is a * missing?");

        void RequireArguments(int count)
        {
            if (call.Arguments.Count == count) return;
            var wanted = count == 1 ? "1 argument" : $"{count} arguments";
            throw scope.Line.Error(call.At, $"{name} takes {wanted}, not {call.Arguments.Count}.");
        }
    }

    private Expr ApplyBuiltin(Syntax.Call call, Func<Expr[], Expr> apply, Scope scope)
    {
        var isChoice = AnyCase.Equals(call.Function, "if");
        var first = Translate(call.Arguments[0], scope);
        // The branch not taken may have no value, as when a function that guards against 0/0 is
        // called at 0.
        if (isChoice && first.Op == Op.Constant)
            return Translate(call.Arguments[first.Is(0) ? 2 : 1], scope);
        Expr[] values =
            [first, .. call.Arguments.Skip(1).Select(argument => Translate(argument, scope))];
        if (isChoice || AnyCase.Equals(call.Function, "not")) ChargeConditions(first);
        return apply(values);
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
        var isPlain = values.All(value =>
            value.Op is Op.Symbol or Op.Named or Op.Constant && value.Label.Length < LongestCallLabel);
        if (!isPlain) return calls[key] = body;
        var listed = string.Join(", ", values.Select(value => value.ToLatex()));
        return calls[key] = Named(body, $"{Latex.Name(function.Name)}({listed})", function);
    }

    private Expr Named(Expr value, string label, Declaration origin)
    {
        var part = value.Named(label);
        origins.TryAdd(part, origin);
        return part;
    }

    private Expr Within(Declaration declaration, Dictionary<string, Expr> arguments)
    {
        if (open.FindIndex(other => ReferenceEquals(other, declaration)) is >= 0 and var first)
        {
            var circle = string.Join(" uses ",
                open[first..].Append(declaration).Select(step => step.Name));
            throw declaration.Error($"{declaration.Name} is defined by itself: {circle}.");
        }
        open.Add(declaration);
        var value = Translate(declaration.Formula, new Scope(declaration.Line, arguments));
        open.RemoveAt(open.Count - 1);
        return value;
    }

    /// <summary>
    /// Where a formula stands, and the values of a function's arguments and a sum's index there.
    /// </summary>
    private sealed record Scope(SourceLine Line, Dictionary<string, Expr> Arguments);
}
