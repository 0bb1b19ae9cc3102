using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>
/// Names the statements of XPPAUT's format that are no ordinary differential equations.
/// </summary>
internal static class Unsupported
{
    /// <summary>
    /// By how the line looks, tried in order. The group "at" is what a message points to.
    /// </summary>
    private static readonly (Regex Pattern, string What)[] Forms =
    [
        (Pattern(@"(?<at>\bint *[{\[])"), "integral equations (int)"),
        (Pattern(@"^ *(?<at>\w+) *\( *t *\+ *1 *\) *="), "maps (t+1)"),
        (Pattern(@"^ *(?<at>0) *="), "algebraic equations (0=)"),
        (Pattern(@"^ *(?<at>\w+) *' *'"), "second derivatives (write two first-order equations)"),
    ];

    /// <summary>XPPAUT knows a keyword by its first letter or two.</summary>
    private static readonly (string Start, string Keyword, string What)[] Keywords =
    [
        ("w", "wiener", "noise terms"),
        ("g", "global", "resets"),
        ("m", "markov", "Markov chains"),
        ("v", "volterra", "integral equations"),
        ("t", "table", "tables"),
        ("so", "solve", "algebraic equations"),
        ("sp", "special", "networks"),
        ("ex", "export", "compiled libraries"),
    ];

    /// <summary>
    /// Throws if the line, whose first word may be a keyword, is such a statement.
    /// </summary>
    public static void Refuse(SourceLine line, Group keyword)
    {
        static bool Starts(string text, string start) =>
            text.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        var word = keyword.Value;
        foreach (var (start, name, what) in Keywords)
        {
            // An abbreviation, or a variant such as "tabular", but not any word with that initial.
            var resembles = Starts(name, word) || Starts(word, name[..3]);
            if (Starts(word, start) && resembles) throw line.Refusal(keyword.Index, $"{what} ({name})");
        }
        foreach (var (pattern, what) in Forms)
        {
            if (pattern.Match(line.Text) is { Success: true } match)
                throw line.Refusal(match.Groups["at"].Index, what);
        }
    }

    private static Regex Pattern(string pattern) =>
        new(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
