using System.Globalization;
using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>Sorts the lines of an .ode file into declarations, options and lines to skip.</summary>
internal sealed partial class Statements
{
    private const string PlainNumbers = " A list holds name=number pairs, with decimal points; "
        + "write a formula on its own line, as !name=formula.";

    private readonly Dictionary<string, (SourceLine Line, int At, string Value)> options = [];
    private readonly Arrays arrays = new();

    /// <summary>Reads a text; see <see cref="SourceLine.Split"/>.</summary>
    public Statements(string text, string source, bool commentsContinue)
    {
        foreach (var line in SourceLine.Split(text, source, commentsContinue, Notes))
        {
            Work.Check();
            if (!Take(line)) break;
        }
        arrays.RequireClosed();
        if (options.TryGetValue("meth", out var method) && method.Value is ['d' or 'D' or '0', ..])
            throw method.Line.Refusal(method.At, "maps (meth=discrete)");
    }

    public List<Declaration> Declarations { get; } = [];

    /// <summary>The names after each comment that starts <c># densities:</c>.</summary>
    public List<string[]> Densities { get; } = [];

    /// <summary>The names after each comment that starts <c># shares:</c>, with that comment.</summary>
    public List<(string[] Names, SourceLine Line)> Shares { get; } = [];

    /// <summary>What was assumed in reading, as sentences.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>XPPAUT takes the direction of time from the sign of its step.</summary>
    public bool RunsBackwards => options.TryGetValue("dt", out var step) && step.Value.StartsWith('-');

    public List<Declaration> Declared(Role role) => Declarations.FindAll(each => each.Role == role);

    public double? Option(string name)
    {
        if (!options.TryGetValue(name, out var option)) return null;
        var isNumber = double.TryParse(
            option.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value)
            ? value
            : throw option.Line.Error(option.At, $"the option {name} needs a number.");
    }

    private static bool Starts(string word, params string[] starts) =>
        starts.Any(start => word.StartsWith(start, StringComparison.Ordinal));

    private static Group KeywordOf(SourceLine line) => Keyword().Match(line.Text).Groups["word"];

    /// <summary>
    /// What a list declares. With no value in it, a line such as "Predator and prey" is none.
    /// </summary>
    private static Role? ListRole(string word, SourceLine line)
    {
        var isList = line.Text.Contains('=') || word.Length == 1 || Starts(word, "par", "num", "init");
        return !isList ? null : word switch
        {
            ['p', ..] => Role.Parameter,
            ['n', ..] => Role.Number,
            ['i', ..] => Role.Start,
            _ => null,
        };
    }

    /// <summary>
    /// A first word that is not the start of a left-hand side, as p is in <c>p = 3</c> and
    /// <c>p (0) = 1</c>.
    /// </summary>
    [GeneratedRegex(@"^ *(?<word>(?>\p{L}+))($|(?> +)(?![='/]|\([^=()]*\) *=))")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\b(\w+) *= *([^ ,]+)")]
    private static partial Regex OptionPair();

    [GeneratedRegex("^# *(?<kind>densities|shares) *:(?<names>.*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DomainComment();

    /// <summary>False at the line that ends the model.</summary>
    private bool Take(SourceLine line)
    {
        if (SourceLine.IsComment(line.Text))
        {
            TakeComment(line);
            return true;
        }
        line = line with { Text = line.Text.Split('#')[0].TrimEnd(' ', ';') };
        if (line.Text.AsSpan().IndexOfAnyInRange('\0', '\u001F') is >= 0 and var at)
        {
            throw line.Error(at,
                $"there is a control character, U+{(int)line.Text[at]:X4}. Save the file as plain text.");
        }
        var word = KeywordOf(line).Value.ToLowerInvariant();
        if (Starts(word, "done") || word is "d" or "do" or "don") return false;

        // Sets of values, choices of output, option files and boundary conditions change no rate.
        var isSkipped = Starts(word, "se", "on", "op", "bd", "bn", "bo") || word is "b" or "end";
        if (isSkipped || line.Text == "") return true;
        if (line.Text.TrimStart().StartsWith('@')) TakeOptions(line);
        else
        {
            // First as it was written, since an integral's brackets would pass for an index.
            Unsupported.Refuse(line, KeywordOf(line));
            foreach (var statement in arrays.Expand(line)) Declare(statement);
        }
        return true;
    }

    private void TakeComment(SourceLine line)
    {
        var text = line.Text.TrimStart();
        if (text.StartsWith("#include ", StringComparison.Ordinal))
            throw line.Error(0,
                "included files (#include) are not supported. Paste the file's lines here.");
        if (DomainComment().Match(text) is { Success: true } comment)
        {
            var names = comment.Groups["names"].Value
                .Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            string[] listed = [.. names.SelectMany(Arrays.Names)];
            var areShares = comment.Groups["kind"].Value.Equals("shares", StringComparison.OrdinalIgnoreCase);
            if (areShares) Shares.Add((listed, line));
            else Densities.Add(listed);
        }
        if (text[0] != '%') return;
        foreach (var statement in arrays.CloseBlock()) Declare(statement);
    }

    private void TakeOptions(SourceLine line)
    {
        foreach (Match option in OptionPair().Matches(line.Text))
        {
            var name = option.Groups[1].Value.ToLowerInvariant();
            options[Starts(name, "meth") ? "meth" : name] =
                (line, option.Index, option.Groups[2].Value);
        }
    }

    private void Declare(SourceLine line)
    {
        Work.Check();
        var keyword = KeywordOf(line);
        var word = keyword.Value.ToLowerInvariant();
        var rest = keyword.Index + keyword.Length;
        if (line.Index is not null) Unsupported.Refuse(line, keyword);

        if (ListRole(word, line) is { } listed)
        {
            foreach (var (name, value) in Grammar.Values.Read(line, rest, PlainNumbers))
                AddListed(line, listed, name, value);
        }
        else if (Starts(word, "au"))
        {
            var (name, formula) = Grammar.Auxiliary.Read(line, rest);
            Declarations.Add(new(line, name.At, Role.Auxiliary, name.Text, formula, []));
        }
        else if (keyword.Success && !line.Text[rest..].TrimStart().StartsWith('('))
        {
            throw line.Error(keyword.Index, $"{keyword.Value} is not a keyword, and the line is not "
                + "an equation. A comment starts with #.");
        }
        else
        {
            var ((role, name, arguments), formula) = Grammar.Equation.Read(line, 0);
            Declarations.Add(new(line, name.At, role, name.Text, formula, arguments));
        }
    }

    private void AddListed(SourceLine line, Role role, Syntax.Name name, Syntax value)
    {
        if (value is Syntax.Infinity infinity)
        {
            if (role == Role.Start) throw line.Error(infinity.At, "an initial value must be finite.");
            value = infinity.StandIn;
            Notes.Add($"Line {line.Number}: {name.Text} is infinite, and "
                + $"{Text.Number(infinity.StandIn.Value)} stands for that.");
        }
        Declarations.Add(new(line, name.At, role, name.Text, value, []) { IsListed = true });
    }
}
