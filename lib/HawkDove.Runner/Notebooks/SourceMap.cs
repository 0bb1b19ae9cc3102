using System.Text.RegularExpressions;

namespace HawkDove.Runner;

/// <summary>Leads from a line of compiled code back to the cell that holds it.</summary>
internal sealed class SourceMap(Func<Cell, string> nameOf)
{
    /// <summary>Enough of a line to recognise it.</summary>
    private const int LongestQuote = 120;

    private const string Prefix = "submission-";

    private readonly Dictionary<string, Part> parts = [];

    /// <summary>The cell that is running.</summary>
    public Cell? Current { get; set; }

    /// <summary>
    /// Names code that is about to be compiled: the whole cell, its part between two magic commands,
    /// or a file that it imports.
    /// </summary>
    public string Add(string code)
    {
        var start = Current?.Source.IndexOf(code, StringComparison.Ordinal) ?? -1;
        var name = $"{Prefix}{parts.Count + 1}";
        parts[name] = start < 0
            ? new Part(null, code, 0)
            : new Part(Current, Current!.Source, Current.Source.AsSpan(0, start).Count('\n'));
        return name;
    }

    /// <summary>Such as "line 2: var x = y;", or null if no cell holds the code.</summary>
    /// <param name="file">What <see cref="Add"/> returned.</param>
    /// <param name="line">Counted from 0.</param>
    public string? Describe(string? file, int line)
    {
        if (file is null || line < 0 || !parts.TryGetValue(Path.GetFileName(file), out var part))
        {
            return null;
        }

        var index = part.FirstLine + line;
        var text = part.Text.Split('\n').ElementAtOrDefault(index)?.Trim() ?? "";
        var quote = text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
        var owner = part.Cell switch
        {
            null => "an imported file, ",
            var cell when ReferenceEquals(cell, Current) => "",
            var cell => $"{nameOf(cell)}, ",
        };
        return $"{owner}line {index + 1}: {quote}";
    }

    /// <summary>Such as "cell 3", for code that <see cref="Add"/> has named.</summary>
    public string Owner(string file) => parts[file].Cell is { } cell ? nameOf(cell) : "an imported file";

    /// <summary>Such as "line 2", for a line of the running code, counted from 0.</summary>
    public string Line(string file, int line) =>
        $"line {parts[file].FirstLine + line + 1}{(parts[file].Cell is null ? " of an imported file" : "")}";

    /// <summary>The compiler's text about an imported file, with words for the names given here.</summary>
    public static string InWords(string message) =>
        Regex.Replace(message, $@"{Prefix}\d+\((\d+),\d+\)", "In an imported file, line $1");

    private sealed record Part(Cell? Cell, string Text, int FirstLine);
}
