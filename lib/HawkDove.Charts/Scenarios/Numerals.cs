using System.Globalization;
using System.Text.RegularExpressions;

namespace HawkDove.Charts;

/// <summary>Reads a table's numbers, with a decimal point or a decimal comma, and refuses those that could be either of two values.</summary>
internal sealed partial class Numerals
{
    private readonly char? _decimalMark;

    /// <summary>Learns the table's decimal mark from the cells that show it. If none does, it is <paramref name="usual"/>.</summary>
    public Numerals(IEnumerable<string> cells, char usual) =>
        _decimalMark = cells.Select(Tidy).Where(cell => !Doubtful().IsMatch(cell)).Select(cell => Parse(cell).Mark).OfType<char>().Distinct().ToArray() switch
        {
            [] => usual,
            [var only] => only,
            _ => null,
        };

    public static bool IsNumber(string cell) => Parse(Tidy(cell)).Value is not null;

    /// <summary>The cell's value, or why it has none.</summary>
    public (double Value, string? Objection) Read(string cell)
    {
        var text = Tidy(cell);
        var (value, mark) = Parse(text);
        if (value is not { } number)
        {
            return (0, cell == "" ? "the cell is empty" : $"{ScenarioTable.Quote(cell)} is not a number");
        }

        if (Doubtful().IsMatch(text) && mark != _decimalMark)
        {
            return (0, $"'{cell}' could be {text.Replace($"{mark}", "", StringComparison.Ordinal)} or a decimal: write it without the '{mark}', or as {text}0");
        }

        return (number, double.IsFinite(number) ? null : $"{ScenarioTable.Quote(cell)} is too large");
    }

    // The minus sign, and the full-width forms of East Asian keyboards. Unicode's compatibility form would also turn 10² into 102.
    private static string Tidy(string cell) => string.Concat(cell.Select(letter => letter switch
    {
        '\u2212' => '-',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
        _ => letter,
    }));

    private static (double? Value, char? Mark) Parse(string text)
    {
        var match = Number().Match(text);
        var (group, mark) = (match.Groups["group"].Value, match.Groups["mark"].Value);
        if (!match.Success || !text.Split('e', 'E')[0].Any(char.IsAsciiDigit) || (group != "" && group == mark))
        {
            return (null, null);
        }

        var plain = (group == "" ? text : text.Replace(group, "", StringComparison.Ordinal)).Replace(',', '.');
        return (double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture), mark == "" ? null : mark[0]);
    }

    // The ungrouped form is tried first, so a lone point or comma is a decimal mark.
    [GeneratedRegex(@"^[+-]?([0-9]*|[1-9][0-9]{0,2}(?<group>[.,'’ \u00A0\u2009\u202F])[0-9]{3}(\k<group>[0-9]{3})*)((?<mark>[.,])[0-9]*)?([eE][+-]?[0-9]+)?\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Doubtful();
}
