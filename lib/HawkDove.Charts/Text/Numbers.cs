using System.Globalization;
using System.Text.RegularExpressions;

namespace HawkDove.Charts;

/// <summary>Numbers for the eye, the same in every locale.</summary>
internal static partial class Numbers
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>Five significant digits by default, with a short exponent: 1.2346e-9.</summary>
    public static string Format(double value, string? format = null)
    {
        // Adding zero turns a negative zero into zero.
        var text = (value + 0.0).ToString(format ?? "G5", CultureInfo.InvariantCulture);
        return Exponent().Replace(text, match => $"e{match.Groups[1]}{match.Groups[2]}");
    }

    public static string ToLatex(string number) => Exponent()
        .Replace(number, match => $@"\times10^{{{match.Groups[1]}{match.Groups[2]}}}")
        .Replace("Infinity", @"\infty ", StringComparison.Ordinal)
        .Replace("%", @"\%", StringComparison.Ordinal);

    public static string ToUnicode(string number) => Exponent()
        .Replace(number, match => "×10" + string.Concat($"{match.Groups[1]}{match.Groups[2]}".Select(c => c == '-' ? '⁻' : Superscripts[c - '0'])))
        .Replace("Infinity", "∞", StringComparison.Ordinal)
        .Replace('-', '−');

    [GeneratedRegex(@"(?<=\d)[eE]\+?(-?)0*(\d+)")]
    private static partial Regex Exponent();
}
