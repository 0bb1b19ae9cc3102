using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>
/// An interpolated string read as Markdown with <c>$math$</c>. In its holes, numbers get five significant digits unless a format
/// is given, an <see cref="ILatex"/> is typeset, a sequence is joined by commas, and any other text stays text.
/// The format <c>md</c>, as in <c>{text:md}</c>, inserts a string as Markdown or LaTeX.
/// </summary>
[InterpolatedStringHandler]
public sealed partial class Prose
{
    internal const string Dollar = "<span>&#36;</span>";

    private readonly StringBuilder markdown;
    private readonly StringBuilder plain;
    private bool inMath;

    /// <summary>Called by the compiler.</summary>
    public Prose(int literalLength, int formattedCount)
    {
        markdown = new StringBuilder(literalLength + 8 * formattedCount);
        plain = new StringBuilder(markdown.Capacity);
    }

    internal string Markdown => markdown.ToString();

    /// <summary>Appends Markdown. Called by the compiler.</summary>
    public void AppendLiteral(string text)
    {
        inMath ^= Delimiter().Count(text) % 2 == 1;
        Append(text, text);
    }

    /// <summary>Appends a hole. Called by the compiler.</summary>
    public void AppendFormatted(object? value, string? format = null)
    {
        switch (value)
        {
            case null:
                AppendText("none");
                break;
            case Prose nested:
                Append(nested.Markdown, nested.ToString());
                break;
            case string text when format == "md":
                AppendLiteral(text);
                break;
            case string text:
                AppendText(text);
                break;
            case ILatex math:
                var latex = inMath ? $"{{{math.ToLatex()}}}" : $"${math.ToLatex()}$";
                Append(latex, latex);
                break;
            case double or float or decimal:
                AppendNumber(Numbers.Format(Convert.ToDouble(value, CultureInfo.InvariantCulture), format));
                break;
            case int or long:
                AppendNumber(((IFormattable)value).ToString(format, CultureInfo.InvariantCulture));
                break;
            case System.Numerics.Complex z:
                AppendFormatted(z.Real, format);
                if (z.Imaginary != 0)
                {
                    AppendNumber(z.Imaginary < 0 ? " - " : " + ");
                    AppendFormatted(Math.Abs(z.Imaginary), format);
                    AppendLiteral("i");
                }

                break;
            case ITuple tuple:
                AppendLiteral("(");
                AppendAll(Enumerable.Range(0, tuple.Length).Select(i => tuple[i]), format);
                AppendLiteral(")");
                break;
            case System.Collections.IEnumerable items:
                AppendAll(items.Cast<object?>(), format);
                break;
            default:
                AppendText((value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value.ToString() ?? "");
                break;
        }
    }

    /// <summary>The text with nothing escaped.</summary>
    public override string ToString() => plain.ToString();

    /// <summary>Reads a plain string, given the C# that made it.</summary>
    internal static Prose FromMarkdown(string text, string source)
    {
        // C# fills the holes itself in `test ? $"…" : $"…"` and `$"…" + "…"`, with sixteen digits and nothing escaped.
        if (source.Contains('{', StringComparison.Ordinal) && IsInterpolated(source))
        {
            throw new ArgumentException("""
                C# has turned this interpolated string into a plain one, so its numbers and formulas can't be typeset.
                Write `test ? (Prose)$"…" : $"…"`, or use if and else or a switch expression; and begin both sides of a + with $.
                """);
        }

        var prose = new Prose(text.Length, 0);
        prose.AppendLiteral(text);
        return prose;
    }

    // Entities mean the same in every dialect of Markdown, as backslashes do not. Jupyter looks for mathematics
    // again after it has decoded them, and only an element around a dollar sign stops that.
    private static string EscapeMarkdown(string text) => MarkdownSyntax().Replace(
        text.ReplaceLineEndings(" "), match => match.Value == "$" ? Dollar : $"&#{(int)match.Value[0]};");

    private static string EscapeLatex(string text) => LatexSyntax().Replace(text.ReplaceLineEndings(" "), match => match.Value switch
    {
        "\\" => @"}\backslash\text{",
        "^" => @"}\hat{\ }\text{",
        "~" => @"}\sim\text{",
        "<" => @"}\lt\text{",
        ">" => @"}\gt\text{",
        var other => $@"}}\{other}\text{{",
    });

    // One inside brackets is an argument of some other call, whose result the author means as Markdown.
    private static bool IsInterpolated(string source)
    {
        var tokens = BracketOrLiteral().Matches(source);
        var before = tokens.TakeWhile(token => !token.Groups["interpolated"].Success).Select(token => token.Value).ToList();
        return before.Count < tokens.Count && before.Count(token => token == "(") == before.Count(token => token == ")");
    }

    [GeneratedRegex("""(?<interpolated>\$@?"|@\$")|"{3}[\s\S]*?"{3}|@"(?:""|[^"])*"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'])'|[()]""")]
    private static partial Regex BracketOrLiteral();

    [GeneratedRegex(@"(?<!\\)\$\$?")]
    private static partial Regex Delimiter();

    [GeneratedRegex(@"[\\`*_{}\[\]<>#|~&$!^]|(?<=^\s*)[-+=]|(?<=^\s*\d+)[.)]|:(?=//)|^\s")]
    private static partial Regex MarkdownSyntax();

    [GeneratedRegex(@"[\\{}$&#%_^~<>]")]
    private static partial Regex LatexSyntax();

    private void AppendAll(IEnumerable<object?> items, string? format)
    {
        foreach (var (index, item) in items.Index())
        {
            AppendLiteral(index == 0 ? "" : ", ");
            AppendFormatted(item, format);
        }
    }

    private void AppendNumber(string number) => Append(inMath ? Numbers.ToLatex(number) : Numbers.ToUnicode(number), number);

    private void AppendText(string text) => Append(inMath ? $@"\text{{{EscapeLatex(text)}}}" : EscapeMarkdown(text), text);

    private void Append(string asMarkdown, string asText)
    {
        markdown.Append(asMarkdown);
        plain.Append(asText);
    }
}
