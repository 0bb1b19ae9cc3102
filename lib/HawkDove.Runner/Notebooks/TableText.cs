using System.Net;
using System.Text.RegularExpressions;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>A table that <see cref="TableHtml"/> wrote, as plain text and as LaTeX.</summary>
/// <param name="rows">The headings first. The row that stands for those left out has one cell.</param>
/// <param name="isNumeric">For each column, whether it holds numbers.</param>
internal sealed partial class TableText(string[][] rows, bool[] isNumeric)
{
    /// <summary>In LaTeX, a column with a longer text is set as a paragraph.</summary>
    private const int LongText = 40;

    /// <summary>Null for any other HTML.</summary>
    public static TableText? In(string html)
    {
        if (!html.StartsWith(TableHtml.Opening, StringComparison.Ordinal))
        {
            return null;
        }

        var cells = html.Split("</tr>")[..^1].Select(row => Cell().Matches(row)).ToList();
        return cells is not [{ Count: > 0 } headings, ..] ? null : new TableText(
            [.. cells.Select(row => row.Select(Words).ToArray())],
            [.. headings.Select(cell => cell.Groups["style"].Value.Contains("right", StringComparison.Ordinal))]);

        static string Words(Match cell) => WebUtility.HtmlDecode(cell.Groups["text"].Value).ReplaceLineEndings(" ");
    }

    public string ToPlain()
    {
        var widths = Widths();
        string Padded(string text, int column) =>
            isNumeric[column] ? text.PadLeft(widths[column]) : text.PadRight(widths[column]);
        return string.Join('\n', rows.Select(row => string.Join("  ", row.Select(Padded)).TrimEnd()));
    }

    /// <summary>It needs adjustbox, which nbconvert loads, so that a large table shrinks to the page.</summary>
    public string ToLatex()
    {
        var columns = Widths().Select((width, k) => isNumeric[k] ? "r" : width > LongText ? "p{18em}" : "l");
        var lines = rows.Select(Line).ToList();
        string[] all =
        [
            @"\par\noindent\adjustbox{max totalsize={\linewidth}{0.9\textheight}}{%",
            $@"\begin{{tabular}}{{{string.Concat(columns)}}}",
            lines[0] + @" \hline",
            .. lines[1..],
            @"\end{tabular}}\par",
        ];
        return string.Join('\n', all);

        // The braces keep a row that begins with [ or * from being read as an argument of \\.
        string Line(string[] row) => row.Length == isNumeric.Length
            ? "{}" + string.Join(" & ", row.Select(Escaped)) + @" \\"
            : $@"\multicolumn{{{isNumeric.Length}}}{{c}}{{{Escaped(row[0])}}} \\";
    }

    // A text font lacks Greek letters and exponents, and LaTeX would drop them in silence.
    private static string Escaped(string text) => Special().Replace(text, match => match.Value switch
    {
        "\\" => @"\textbackslash{}",
        "^" => @"\textasciicircum{}",
        "~" => @"\textasciitilde{}",
        var sign when match.Groups["math"].Success => $@"\ensuremath{{{sign}}}",
        var other => $@"\{other}",
    });

    // Greek; superscripts and subscripts; arrows and operators.
    [GeneratedRegex(@"[\\{}$&#%_^~]|(?<math>[<>|×¹²³\u0370-\u03FF\u2070-\u209F\u2190-\u22FF]+)")]
    private static partial Regex Special();

    [GeneratedRegex("<t[dh] [^>]*?style=\"(?<style>[^\"]*)\">(?<text>[^<]*)</t[dh]>")]
    private static partial Regex Cell();

    private int[] Widths() =>
    [
        .. isNumeric.Select((_, k) => rows.Where(row => row.Length == isNumeric.Length).Max(row => row[k].Length)),
    ];
}
