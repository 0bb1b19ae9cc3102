using System.Globalization;
using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>Sorts the lines of an .ode file into declarations, options, lines to skip and lines to refuse.</summary>
internal sealed partial class Statements
{
    private const string PlainNumbers = " A list holds name=number pairs, with decimal points; write a formula on its own line, as !name=formula.";

    /// <summary>What is not an ordinary differential equation, by how its line looks. They are tried in order.</summary>
    private static readonly (Regex Pattern, string What)[] Refused =
    [
        (Pattern(@"\bint *[{\[]"), "integral equations (int)"),
        (Pattern(@"\["), "arrays ([...])"),
        (Pattern(@"(?<=^ *)\w+ *\( *t *\+ *1 *\) *="), "maps (t+1)"),
        (Pattern(@"(?<=^ *)0 *="), "algebraic equations (0=)"),
        (Pattern(@"(?<=^ *)\w+ *' *'"), "second derivatives (write two first-order equations)"),
        (Pattern(@"\bsum *\((?=.*\) *of *\()"), "sums over an index (sum)"),
    ];

    /// <summary>XPPAUT knows a keyword by its first letter or two.</summary>
    private static readonly (string Start, string Keyword, string What)[] RefusedKeywords =
    [
        ("w", "wiener", "noise terms"), ("g", "global", "resets"), ("m", "markov", "Markov chains"), ("v", "volterra", "integral equations"),
        ("t", "table", "tables"), ("so", "solve", "algebraic equations"), ("sp", "special", "networks"), ("ex", "export", "compiled libraries"),
    ];

    private readonly Dictionary<string, (SourceLine Line, int At, string Value)> options = [];

    public Statements(string text, string source)
    {
        foreach (var line in SourceLine.Split(text, source))
        {
            Work.Check();
            if (!Take(line)) break;
        }
        if (options.TryGetValue("meth", out var method) && method.Value is ['d' or 'D' or '0', ..])
            throw method.Line.Refusal(method.At, "maps (meth=discrete)");
    }

    public List<Declaration> Declarations { get; } = [];

    /// <summary>The names after each comment that starts <c># densities:</c>.</summary>
    public List<string[]> Densities { get; } = [];

    public double? Option(string name) => !options.TryGetValue(name, out var option) ? null
        : double.TryParse(option.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value
        : throw option.Line.Error(option.At, $"the option {name} needs a number.");

    private static Regex Pattern(string pattern) => new(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>False at the line that ends the model.</summary>
    private bool Take(SourceLine line)
    {
        var text = line.Text.TrimStart();
        if (text.StartsWith("#include ", StringComparison.Ordinal)) throw line.Error(0, "included files (#include) are not supported. Paste the file's lines here.");
        if (DensityComment().Match(text) is { Success: true } comment)
            Densities.Add(comment.Groups[1].Value.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries));
        if (text is "" or ['#' or '"', ..] || (text[0] == '%' && !text[1..].TrimStart().StartsWith('['))) return true;

        line = line with { Text = line.Text.Split('#')[0].TrimEnd(' ', ';') };
        if (line.Text.AsSpan().IndexOfAnyInRange('\0', '\u001F') is >= 0 and var control)
            throw line.Error(control, $"there is a control character, U+{(int)line.Text[control]:X4}. Save the file as plain text.");
        if (text[0] == '@')
        {
            foreach (Match option in OptionPair().Matches(line.Text))
            {
                var name = option.Groups[1].Value.ToLowerInvariant();
                options[name.StartsWith("meth", StringComparison.Ordinal) ? "meth" : name] = (line, option.Index, option.Groups[2].Value);
            }
            return true;
        }

        var keyword = Keyword().Match(line.Text).Groups["word"];
        var word = keyword.Value.ToLowerInvariant();
        bool Is(params string[] starts) => starts.Any(start => word.StartsWith(start, StringComparison.Ordinal));
        if (Is("done") || word is "d" or "do" or "don") return false;
        if (Is("se", "on", "op", "bd", "bn", "bo") || word is "b" or "end") return true;
        foreach (var (start, name, what) in RefusedKeywords)
            if (Is(start) && (name.StartsWith(word, StringComparison.Ordinal) || Is(name[..3]))) throw line.Refusal(keyword.Index, $"{what} ({name})");
        foreach (var (pattern, what) in Refused)
            if (pattern.Match(line.Text) is { Success: true } match) throw line.Refusal(match.Index, what);

        var rest = keyword.Index + keyword.Length;
        void Add(Role role, Syntax.Name name, Syntax formula, params string[] arguments) => Declarations.Add(new(line, name.At, role, name.Text, formula, arguments));
        // Without a value in it, a line such as "Predator and prey" is prose, not a list of parameters.
        if (Is("p", "n", "i") && (line.Text.Contains('=') || word is "p" or "n" or "i" || Is("par", "num", "init")))
        {
            foreach (var (name, value) in Grammar.Values.Read(line, rest, PlainNumbers))
                Add(Is("p") ? Role.Parameter : Is("n") ? Role.Number : Role.Start, name, value);
        }
        else if (Is("au"))
        {
            var (name, formula) = Grammar.Auxiliary.Read(line, rest);
            Add(Role.Auxiliary, name, formula);
        }
        else if (keyword.Success && !line.Text[rest..].TrimStart().StartsWith('('))
        {
            throw line.Error(keyword.Index, $"{keyword.Value} is not a keyword, and the line is not an equation. A comment starts with #.");
        }
        else if (line.Text.Trim() != "")
        {
            var (role, name, arguments, formula) = Grammar.Equation.Read(line, 0);
            Add(role, name, formula, arguments);
        }
        return true;
    }

    /// <summary>A first word that is not the start of a left-hand side, as p is in <c>p = 3</c> and <c>p (0) = 1</c>.</summary>
    [GeneratedRegex(@"^ *(?<word>(?>\p{L}+))($|(?> +)(?![='/]|\([^=()]*\) *=))")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\b(\w+) *= *([^ ,]+)")]
    private static partial Regex OptionPair();

    [GeneratedRegex("^# *densities *:(.*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DensityComment();
}
