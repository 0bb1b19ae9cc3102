using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>
/// Writes a model within XPPAUT's limits: names of ten characters that ignore case, and short
/// formulas on single lines.
/// </summary>
internal sealed partial class OdeWriter(Model model)
{
    /// <summary>XPPAUT cuts a name at this length.</summary>
    private const int LongestName = 10;

    /// <summary>These keep every line well within XPPAUT's 1,024 characters.</summary>
    private const int LongestPart = 100, LongestComment = 500, PairsPerLine = 8, NamesPerLine = 50;

    /// <summary>Rows of output, within the 5,000 that XPPAUT stores by default.</summary>
    private const int Rows = 2000;

    /// <summary>Words that XPPAUT keeps for itself, besides those that the reader knows.</summary>
    private static readonly string[] Keywords =
    [
        "sum", "of", "shift", "int", "set", "start", "end", "nxxqq",
        "mouse_x", "mouse_y", "mouse_vx", "mouse_vy", .. Enumerable.Range(1, 20).Select(i => $"arg{i}"),
    ];

    private readonly HashSet<string> taken =
        new([.. Keywords, .. Builtins.Refused.Keys], StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, string> names = new() { [Algebra.Time.Name] = "t" };
    private readonly Dictionary<Part, Part> parts = [];
    private readonly List<string> definitions = [];

    /// <summary>A leading minus needs brackets after any operator, so it ranks lowest.</summary>
    private enum Rank { Signed, Sum, Product, Power, Atom }

    public string Write(string comment, double duration, IReadOnlyDictionary<string, Expr> auxiliaries)
    {
        Symbol[] symbols = [.. model.States, .. model.Parameters];
        // Names that can stay as they are choose first.
        foreach (var symbol in symbols.OrderBy(symbol => Legal(symbol.Name) != symbol.Name))
            names[symbol.Name] = Claim(symbol.Name);
        string[] leftSides =
        [
            .. model.States.Select(state => $"{names[state.Name]}'"),
            .. auxiliaries.Keys.Select(heading => $"aux {Claim(heading)}"),
        ];
        var formulas = Graph.Fold<Part>([.. model.Equations.Rates, .. auxiliaries.Values], Format);
        var options = $"@ total={Number(duration)}, dt={Number(duration / Rows)}, "
            + "meth=cvode, tol=1e-10, atol=1e-14, bound=1e12";
        string[][] paragraphs =
        [
            [.. Comments(comment, symbols).Select(line => $"# {line}")],
            [.. Pairs("par", model.Parameters), .. Pairs("init", model.States)],
            [.. definitions],
            [.. leftSides.Zip(formulas, (left, formula) => $"{left} = {formula.Text}")],
            [options, "done"],
        ];
        var texts = paragraphs.Where(lines => lines.Length > 0)
            .Select(lines => string.Join('\n', lines));
        return string.Join("\n\n", texts) + "\n";
    }

    private static string Number(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    private static string Legal(string name)
    {
        var letters = string.Concat(name.Normalize(NormalizationForm.FormD)
            .Where(c => char.IsAsciiLetterOrDigit(c) || c == '_'));
        var startsWell = letters is [var first, ..] && char.IsAsciiLetter(first);
        return string.Concat((startsWell ? letters : "q" + letters).Take(LongestName));
    }

    private static Part Constant(double value) => double.IsFinite(value)
        ? new(value == Math.PI ? "pi" : Number(value), value < 0 ? Rank.Signed : Rank.Atom)
        : throw new InputException("The model has a constant that is not a finite number.");

    private static Part Sum(Part left, char sign, Part right) => new(
        $"{left.Text} {sign} {right.AtLeast(Rank.Product)}",
        left.Rank == Rank.Signed ? Rank.Signed : Rank.Sum);

    private static Part Product(Part left, char sign, Part right) =>
        new($"{left.AtLeast(Rank.Product)}{sign}{right.AtLeast(Rank.Power)}", Rank.Product);

    private static Part Call(string function, Part[] arguments) =>
        new($"{function}({string.Join(", ", arguments.Select(part => part.Text))})", Rank.Atom);

    private static Part Choice(string test, Part yes, Part no) =>
        new($"if({test})then({yes.Text})else({no.Text})", Rank.Product);

    /// <summary>A name for a part, from the letters of its LaTeX.</summary>
    private static string Spelled(string latex) =>
        Markup().Replace(latex.Replace("*", "star", StringComparison.Ordinal), "");

    private IEnumerable<string> Comments(string comment, Symbol[] symbols)
    {
        // XPPAUT joins the next line to a comment that has a backslash anywhere in it.
        var given = comment.Replace('\\', '/').ReplaceLineEndings("\n").Split('\n')
            .SelectMany(line => line.Chunk(LongestComment)).Select(line => new string(line));
        var renamed = symbols.Where(symbol => names[symbol.Name] != symbol.Name)
            .Select(symbol => $"{names[symbol.Name]} stands for {Unsafe().Replace(symbol.Name, " ")}.");
        var densities = model.States.Where(state => state.IsPositive)
            .Select(state => names[state.Name]).DefaultIfEmpty("none").Chunk(NamesPerLine)
            .Select(chunk => $"densities: {string.Join(", ", chunk)}");
        return given.Concat(renamed).Concat(densities).Concat(Shares().Select(group => $"shares: {group}"));
    }

    /// <summary>The groups of shares, unless a reader of the file would infer the same.</summary>
    private IEnumerable<string> Shares()
    {
        var groups = model.Domain.Simplices.Select(rest => string.Join(", ", rest.Members.Select(NameOf)));
        if (!model.States.Any(state => state.IsPositive)) return groups;
        return model.Rules.Shares is null ? [] : groups.DefaultIfEmpty("none");
    }

    private IEnumerable<string> Pairs(string keyword, IEnumerable<Symbol> symbols) => symbols
        .Select(symbol => $"{names[symbol.Name]}={Number(model.Start[symbol])}")
        .Chunk(PairsPerLine).Select(chunk => $"{keyword} {string.Join(", ", chunk)}");

    private string Claim(string wanted)
    {
        var stem = Legal(wanted);
        var name = stem;
        for (var k = 2; Builtins.IsReserved(name) || !taken.Add(name); k++)
            name = string.Concat(stem.Take(LongestName - $"_{k}".Length)) + $"_{k}";
        return name;
    }

    private Part Define(string wanted, Part value)
    {
        var name = Claim(wanted);
        definitions.Add($"{name} = {value.Text}");
        return new(name, Rank.Atom);
    }

    /// <summary>A long operand gets a name, once, however often it is used.</summary>
    private Part Shortened(Part part)
    {
        if (part.Text.Length <= LongestPart) return part;
        return parts.TryGetValue(part, out var name) ? name : parts[part] = Define("part", part);
    }

    /// <summary>
    /// Find refuses, by name, a symbol of an auxiliary quantity that the model lacks.
    /// </summary>
    private string NameOf(Symbol symbol) =>
        names.GetValueOrDefault(symbol.Name) ?? model.Find(symbol.Name).Name;

    private Part Format(Expr node, Part[] operands)
    {
        var x = node.Op == Op.Named ? operands : Array.ConvertAll(operands, Shortened);
        return node.Op switch
        {
            Op.Constant => Constant(node.Value),
            Op.Symbol => new(NameOf((Symbol)node), Rank.Atom),
            Op.Named => Define(Spelled(node.Label), x[0]),
            Op.Add => Sum(x[0], '+', x[1]),
            Op.Subtract => Sum(x[0], '-', x[1]),
            Op.Multiply => Product(x[0], '*', x[1]),
            Op.Divide => Product(x[0], '/', x[1]),
            Op.Negate => new($"-{x[0].AtLeast(Rank.Product)}", Rank.Signed),
            Op.Power => new($"{x[0].AtLeast(Rank.Atom)}^{x[1].AtLeast(Rank.Atom)}", Rank.Power),
            Op.Call when node.Label == "log" => Call("ln", x),
            Op.Call when node.Label == "floor" => Call("flr", x),
            Op.Call => Call(node.Label, x),
            Op.Abs => Call("abs", x),
            Op.Min => Call("min", x),
            Op.Max => Call("max", x),
            Op.If => Choice($"{x[0].AtLeast(Rank.Atom)} > {x[1].AtLeast(Rank.Atom)}", x[2], x[3]),
            _ => Choice($"{x[1].AtLeast(Rank.Atom)} == 0", x[2], Product(x[0], '/', x[1])),
        };
    }

    [GeneratedRegex(@"\\(math[a-z]+|operatorname|text|left|right|var(?=epsilon))|[^A-Za-z0-9]")]
    private static partial Regex Markup();

    [GeneratedRegex(@"[\\\s\p{C}]")]
    private static partial Regex Unsafe();

    private readonly record struct Part(string Text, Rank Rank)
    {
        public string AtLeast(Rank rank) => Rank >= rank ? Text : $"({Text})";
    }
}
