namespace HawkDove.Dynamics;

/// <summary>Something that can be typeset.</summary>
public interface ILatex
{
    /// <summary>LaTeX for mathematics mode, without delimiters.</summary>
    string ToLatex();
}

/// <summary>
/// Kinds of node. If(l, r, a, b) is a where l > r and b elsewhere; Ratio(a, b, c) is a / b, and c
/// where b = 0.
/// </summary>
internal enum Op
{
    Constant, Symbol, Named,
    Add, Subtract, Multiply, Divide, Negate, Power, Call,
    Min, Max, Abs, If, Ratio,
}

/// <summary>
/// An immutable expression. Expressions that are written alike are one object, so a formula is a
/// graph with shared parts. Only trivial simplifications are made, which keeps the form in which
/// it was written.
/// </summary>
public class Expr : ILatex
{
    private static long count;
    private Tape? tape;

    internal Expr(Op op, Expr[] arguments, double value = 0, string label = "")
    {
        Op = op;
        Arguments = arguments;
        Value = value;
        Label = label;
    }

    internal long Id { get; } = Interlocked.Increment(ref count);
    internal Op Op { get; }
    internal Expr[] Arguments { get; }
    internal double Value { get; }

    /// <summary>The LaTeX of a symbol or a named part, or the name of a function.</summary>
    internal string Label { get; }
    internal Tape Tape => tape ??= new Tape([this]);
    internal bool Is(double value) => Op == Op.Constant && Value == value;

    /// <summary>The symbols that it depends on, in order of appearance.</summary>
    public IReadOnlyList<Symbol> Symbols => [.. Graph.Nodes([this]).OfType<Symbol>()];

    /// <summary>A constant.</summary>
    public static implicit operator Expr(double value) =>
        Graph.Constant(Text.Finite(value, "A constant in an expression"));

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr a, Expr b) => Graph.Make(Op.Add, a, b);

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr a, Expr b) => Graph.Make(Op.Subtract, a, b);

    /// <summary>The product.</summary>
    public static Expr operator *(Expr a, Expr b) => Graph.Make(Op.Multiply, a, b);

    /// <summary>The quotient.</summary>
    public static Expr operator /(Expr a, Expr b) => Graph.Make(Op.Divide, a, b);

    /// <summary>The negative.</summary>
    public static Expr operator -(Expr a) => Graph.Make(Op.Negate, a);

    /// <summary>The condition a &gt; b.</summary>
    public static Condition operator >(Expr a, Expr b) =>
        new((yes, no) => Graph.Make(Op.If, a, b, yes, no));

    /// <summary>The condition a &lt; b.</summary>
    public static Condition operator <(Expr a, Expr b) => b > a;

    /// <summary>The condition a ≥ b.</summary>
    public static Condition operator >=(Expr a, Expr b) => !(b > a);

    /// <summary>The condition a ≤ b.</summary>
    public static Condition operator <=(Expr a, Expr b) => !(a > b);

    /// <summary>
    /// The same quantity, typeset as <paramref name="latex"/> wherever it is part of something
    /// larger.
    /// </summary>
    public Expr Named(string latex) => Graph.Intern(Op.Named, [this], 0, latex);

    /// <summary>
    /// What a named quantity stands for; any other expression is its own definition.
    /// </summary>
    public Expr Definition => Op == Op.Named ? Arguments[0] : this;

    /// <summary>The same expression with every named part written out.</summary>
    public Expr Expand() =>
        Graph.Rewrite([this], (node, parts) => node.Op == Op.Named ? parts[0] : null)[0];

    /// <summary>
    /// The exact partial derivative. At a switch it is that of the side in force.
    /// </summary>
    public Expr Derivative(Symbol symbol) => Calculus.Derivative([this], symbol)[0];

    /// <summary>
    /// Substitutes <paramref name="replacement"/> for each occurrence of a symbol or of a part as
    /// it was written.
    /// </summary>
    public Expr Replace(Expr part, Expr replacement) => Replace((part, replacement));

    /// <summary>Makes several substitutions at once.</summary>
    public Expr Replace(params (Expr Part, Expr Replacement)[] changes) =>
        Graph.Replace([this], changes)[0];

    /// <summary>The value, with the symbols that are not listed at their default values.</summary>
    public double Evaluate(params (Symbol Symbol, double Value)[] values) => Tape.Evaluate(symbol =>
    {
        var given = Array.FindLastIndex(values, pair => pair.Symbol.Name == symbol.Name);
        return given < 0 ? symbol.Default : values[given].Value;
    });

    /// <summary>
    /// Folds the graph into another representation, such as a file format. <paramref name="visit"/>
    /// is called once for each distinct part, after its operands, with one of these operations:
    /// <c>number</c>, <c>symbol</c>, <c>named</c>, <c>+ - * / ^</c>, <c>negate</c>, <c>min</c>,
    /// <c>max</c>, <c>abs</c>, <c>if</c> (l, r, a, b: a where l &gt; r, else b), <c>ratio</c>
    /// (a, b, c: a / b, and c where b = 0), or a function's name, such as <c>exp</c> or <c>log</c>.
    /// </summary>
    public T Fold<T>(Func<Expr, string, IReadOnlyList<T>, T> visit) =>
        Graph.Fold<T>([this], (node, parts) => visit(node, node.Operation, parts))[0];

    /// <inheritdoc/>
    public string ToLatex() => Latex.Of(this);

    /// <summary>The LaTeX of the expression.</summary>
    public override string ToString() => ToLatex();

    private string Operation => Op switch
    {
        Op.Constant => "number",
        Op.Add => "+",
        Op.Subtract => "-",
        Op.Multiply => "*",
        Op.Divide => "/",
        Op.Power => "^",
        Op.Call => Label,
        _ => Op.ToString().ToLowerInvariant(),
    };
}

/// <summary>
/// A comparison of expressions, for <see cref="Algebra.If"/>. Each comparison is a switching
/// surface of the model that uses it.
/// </summary>
public sealed class Condition
{
    internal Condition(Func<Expr, Expr, Expr> select) => Select = select;

    internal Func<Expr, Expr, Expr> Select { get; }

    /// <summary>Both hold.</summary>
    public static Condition operator &(Condition a, Condition b) =>
        new((yes, no) => a.Select(b.Select(yes, no), no));

    /// <summary>At least one holds.</summary>
    public static Condition operator |(Condition a, Condition b) =>
        new((yes, no) => a.Select(yes, b.Select(yes, no)));

    /// <summary>It does not hold.</summary>
    public static Condition operator !(Condition a) => new((yes, no) => a.Select(no, yes));
}
