using System.Text;

namespace HawkDove.Dynamics;

/// <summary>One statement's text, and the line and column that each character came from.</summary>
internal sealed record SourceLine(string Source, string Text, Func<int, (int Line, int Column)> Place)
{
    public int Number => Place(0).Line;

    /// <summary>The value of j, in a line that an array has produced.</summary>
    public int? Index { get; init; }

    /// <summary>
    /// Whether it came from a range of its own, as x[1..3](0), and not from a block.
    /// </summary>
    public bool HasOwnRange { get; init; }

    /// <summary>
    /// The statements of a text. A backslash at the end of a line joins the next one to it.
    /// </summary>
    /// <param name="text">The whole file.</param>
    /// <param name="source">Its name, for messages.</param>
    /// <param name="commentsContinue">
    /// Whether a backslash does so at the end of a comment too.
    /// </param>
    /// <param name="notes">Told of each line whose fate hangs on a backslash in a comment.</param>
    public static IEnumerable<SourceLine> Split(
        string text, string source, bool commentsContinue, List<string> notes)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n')
            .Select(line => string.Concat(line.Select(Plain)).TrimEnd()).ToArray();
        for (var next = 0; next < lines.Length;)
        {
            var first = next + 1;
            var joined = new StringBuilder();
            var starts = new List<int>();
            var inComment = IsComment(lines[next]);
            for (var goesOn = true; goesOn && next < lines.Length;)
            {
                var line = lines[next++];
                starts.Add(joined.Length);
                joined.Append(line.TrimEnd('\\'));
                inComment |= line.Contains('#');
                goesOn = line.EndsWith('\\') && (commentsContinue || !inComment);
                if (inComment && line.Contains('\\') && HoldsStatement(lines, next))
                    NoteBackslash(next, goesOn, notes);
            }
            yield return new SourceLine(source, joined.ToString(), offset =>
            {
                var part = starts.FindLastIndex(start => start <= offset);
                return (first + part, offset - starts[part] + 1);
            });
        }
    }

    /// <summary>
    /// XPPAUT's comments start with # or a quotation mark, or with a % that opens no block.
    /// </summary>
    public static bool IsComment(string text) => text.TrimStart() switch
    {
        ['#' or '"', ..] => true,
        ['%', .. var rest] => !rest.TrimStart().StartsWith('['),
        _ => false,
    };

    public InputException Error(int offset, string message)
    {
        var (line, column) = Place(offset);
        var copy = Index is { } j ? FormattableString.Invariant($", with j = {j}") : "";
        return new($"{Source}, line {line}, column {column}{copy}: {message}");
    }

    public InputException Refusal(int offset, string what) =>
        Error(offset, $"{what} are not supported; only ordinary differential equations are.");

    private static bool HoldsStatement(string[] lines, int index) =>
        index < lines.Length && lines[index] != "" && !IsComment(lines[index]);

    /// <summary>
    /// XPPAUT joins the next line to any comment with a backslash in it, but for line 1.
    /// </summary>
    private static void NoteBackslash(int line, bool isJoined, List<string> notes)
    {
        if (isJoined)
        {
            notes.Add($"Line {line + 1} is left out: it is read as the rest of the comment on line "
                + $"{line}, which ends in a backslash.");
        }
        else if (line > 1)
        {
            notes.Add($"Line {line + 1} is read as it stands. XPPAUT 6 takes it for part of the "
                + $"comment on line {line}, which has a backslash in it.");
        }
    }

    /// <summary>
    /// What a word processor or a PDF puts in place of the keyboard's characters.
    /// </summary>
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
