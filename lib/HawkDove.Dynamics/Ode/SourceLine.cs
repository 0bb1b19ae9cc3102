using System.Text;

namespace HawkDove.Dynamics;

/// <summary>One statement's text, joined from its continuation lines and without its comment, and where each character came from.</summary>
internal sealed record SourceLine(string Source, string Text, IReadOnlyList<(int Offset, int Line)> Parts)
{
    public int Number => Parts[0].Line;

    public static IEnumerable<SourceLine> Split(string text, string source)
    {
        var (joined, parts) = (new StringBuilder(), new List<(int, int)>());
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        foreach (var (index, raw) in lines.Index())
        {
            var line = string.Concat(raw.Select(Plain)).TrimEnd();
            parts.Add((joined.Length, index + 1));
            joined.Append(line.TrimEnd('\\'));
            if (line.EndsWith('\\') && index < lines.Length - 1) continue;
            yield return new SourceLine(source, joined.ToString(), parts);
            (joined, parts) = (new StringBuilder(), []);
        }
    }

    public InputException Error(int offset, string message)
    {
        var (start, line) = Parts.Last(part => part.Offset <= offset);
        return new($"{Source}, line {line}, column {offset - start + 1}: {message}");
    }

    public InputException Refusal(int offset, string what) => Error(offset, $"{what} are not supported; only ordinary differential equations are.");

    /// <summary>What a word processor or a PDF puts in place of the keyboard's characters.</summary>
    private static char Plain(char c) => c switch
    {
        '\u2212' or '\u2013' => '-',
        '\u2019' or '\u2032' => '\'',
        '\u00D7' or '\u00B7' or '\u22C5' => '*',
        '\u00B5' => '\u03BC',
        '\u200B' or '\uFEFF' => ' ',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    };
}
