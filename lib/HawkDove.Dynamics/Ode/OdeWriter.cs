using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>Writes a model within XPPAUT's limits: names of ten characters that ignore case, and short formulas on single lines.</summary>
internal sealed partial class OdeWriter(Model model)
{
    private const int LongestName = 10, LongestPart = 100, PairsPerLine = 8, Rows = 2000;

    /// <summary>Words that XPPAUT keeps for itself, besides those that the reader knows.</summary>
    private static readonly string[] Keywords = ["sum", "of", "int", "set", "start", "end", "nxxqq", "mouse_x", "mouse_y", "mouse_vx", "mouse_vy"];

    private readonly HashSet<string> taken = new([.. Keywords, .. Builtins.Refused.Keys, .. Enumerable.Range(1, 20).Select(i => $"arg{i}")], StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> names = new() { [Algebra.Time.Name] = "t" };
    private readonly Dictionary<Part, Part> parts = [];
    private readonly List<string> definitions = [];

    /// <summary>A leading minus needs brackets after any operator, so it ranks lowest.</summary>
    private enum Rank { Signed, Sum, Product, Power, Atom }

    public string Write(string comment, double duration, IReadOnlyDictionary<string, Expr> auxiliaries)
    {
        Symbol[] symbols = [.. model.States, .. model.Parameters];
        // Names that can stay as they are choose first.
        foreach (var symbol in symbols.OrderBy(symbol => Legal(symbol.Name) != symbol.Name)) names[symbol.Name] = Claim(symbol.Name);
        var headings = auxiliaries.Keys.Select(Claim).ToArray();
        var formulas = Graph.Fold<Part>([.. model.Equations.Rates, .. auxiliaries.Values], Format);

        IEnumerable<string> Pairs(string keyword, IEnumerable<Symbol> listed) =>
            listed.Chunk(PairsPerLine).Select(chunk => $"{keyword} {string.Join(", ", chunk.Select(symbol => $"{names[symbol.Name]}={Number(model.Start[symbol])}"))}");
        var densities = model.States.Where(state => state.IsPositive).Select(state => names[state.Name]).DefaultIfEmpty("none");
        string[][] paragraphs =
        [
            [
                // XPPAUT joins the next line to a comment that has a backslash anywhere in it.
                .. comment.Replace('\\', '/').ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries).SelectMany(line => line.Chunk(500)).Select(line => $"# {new string(line)}"),
                .. symbols.Where(symbol => names[symbol.Name] != symbol.Name).Select(symbol => $"# {names[symbol.Name]} stands for {Unsafe().Replace(symbol.Name, " ")}."),
                .. densities.Chunk(50).Select(chunk => $"# densities: {string.Join(", ", chunk)}"),
            ],
            [.. Pairs("par", model.Parameters), .. Pairs("init", model.States)],
            [.. definitions],
            [.. model.States.Select((state, i) => $"{names[state.Name]}' = {formulas[i].Text}"), .. headings.Select((name, i) => $"aux {name} = {formulas[model.States.Count + i].Text}")],
            [$"@ total={Number(duration)}, dt={Number(duration / Rows)}, meth=cvode, tol=1e-10, atol=1e-14, bound=1e12", "done"],
        ];
        return string.Join("\n\n", paragraphs.Where(lines => lines.Length > 0).Select(lines => string.Join('\n', lines))) + "\n";
    }

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    private static string Legal(string name)
    {
        var letters = string.Concat(name.Normalize(NormalizationForm.FormD).Where(c => char.IsAsciiLetterOrDigit(c) || c == '_'));
        return string.Concat((letters is [var first, ..] && char.IsAsciiLetter(first) ? letters : "q" + letters).Take(LongestName));
    }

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
    private Part Shortened(Part part) =>
        part.Text.Length <= LongestPart ? part : parts.TryGetValue(part, out var name) ? name : parts[part] = Define("part", part);

    private Part Format(Expr node, Part[] operands)
    {
        var x = node.Op == Op.Named ? operands : Array.ConvertAll(operands, Shortened);
        return node.Op switch
        {
            Op.Constant when !double.IsFinite(node.Value) => throw new InputException("The model has a constant that is not a finite number."),
            Op.Constant => new(node.Value == Math.PI ? "pi" : Number(node.Value), node.Value < 0 ? Rank.Signed : Rank.Atom),
            Op.Symbol => new(names.GetValueOrDefault(((Symbol)node).Name) ?? model.Find(((Symbol)node).Name).Name, Rank.Atom),
            Op.Named => Define(Markup().Replace(node.Label.Replace("*", "star", StringComparison.Ordinal), ""), x[0]),
            Op.Add => new($"{x[0].Text} + {x[1].AtLeast(Rank.Product)}", x[0].Rank == Rank.Signed ? Rank.Signed : Rank.Sum),
            Op.Subtract => new($"{x[0].Text} - {x[1].AtLeast(Rank.Product)}", x[0].Rank == Rank.Signed ? Rank.Signed : Rank.Sum),
            Op.Multiply => new($"{x[0].AtLeast(Rank.Product)}*{x[1].AtLeast(Rank.Power)}", Rank.Product),
            Op.Divide => new($"{x[0].AtLeast(Rank.Product)}/{x[1].AtLeast(Rank.Power)}", Rank.Product),
            Op.Negate => new($"-{x[0].AtLeast(Rank.Product)}", Rank.Signed),
            Op.Power => new($"{x[0].AtLeast(Rank.Atom)}^{x[1].AtLeast(Rank.Atom)}", Rank.Power),
            Op.Call => new($"{node.Label switch { "log" => "ln", "floor" => "flr", var same => same }}({x[0].Text})", Rank.Atom),
            Op.Abs => new($"abs({x[0].Text})", Rank.Atom),
            Op.Min or Op.Max => new($"{(node.Op == Op.Min ? "min" : "max")}({x[0].Text}, {x[1].Text})", Rank.Atom),
            Op.If => new($"if({x[0].AtLeast(Rank.Atom)} > {x[1].AtLeast(Rank.Atom)})then({x[2].Text})else({x[3].Text})", Rank.Product),
            _ => new($"if({x[1].AtLeast(Rank.Atom)} == 0)then({x[2].Text})else({x[0].AtLeast(Rank.Product)}/{x[1].AtLeast(Rank.Power)})", Rank.Product),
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
