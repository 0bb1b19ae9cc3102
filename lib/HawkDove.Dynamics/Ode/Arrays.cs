using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>
/// Writes out XPPAUT's arrays, which are a shorthand for text: <c>x[1..3]' = x[j-1]</c> is three
/// lines, and the lines from <c>%[1..3]</c> to <c>%</c> are repeated together.
/// </summary>
internal sealed partial class Arrays
{
    private readonly List<SourceLine> block = [];
    private (SourceLine Line, Match Range)? opening;
    private long written;

    /// <summary>
    /// The names that one such as x[1..3] stands for; any other stands for itself.
    /// </summary>
    public static IEnumerable<string> Names(string name)
    {
        if (Range().Match(name) is not { Success: true } range) return [name];
        return Indices(range).Take(OdeFile.MostStates + 1)
            .Select(j => name.Replace(range.Value, Digits(j), StringComparison.Ordinal));
    }

    /// <summary>
    /// The statements that a line stands for: none while a block is being gathered.
    /// </summary>
    public IEnumerable<SourceLine> Expand(SourceLine line)
    {
        var range = Range().Match(line.Text);
        var opensBlock = line.Text.TrimStart().StartsWith('%');
        if (opening is { } open)
        {
            if (opensBlock) throw Unclosed(open.Line);
            block.Add(line);
            return [];
        }
        if (opensBlock)
        {
            if (line.Text.Trim()[1..].TrimStart() != range.Value)
                throw line.Error(0, "a block of arrays opens with its range alone, as %[1..5].");
            opening = (line, range);
            return [];
        }
        if (!range.Success) return [Substitute(line, null, ownRange: null)];
        Charge(line, range, line.Text.Length);
        return Indices(range).Select(j => Substitute(line, j, range.Index));
    }

    /// <summary>
    /// The statements of the block that a line with a lone % closes, if one is open.
    /// </summary>
    public IEnumerable<SourceLine> CloseBlock()
    {
        if (opening is not { } open) return [];
        SourceLine[] lines = [.. block];
        block.Clear();
        opening = null;
        Charge(open.Line, open.Range, lines.Sum(line => line.Text.Length));
        return Indices(open.Range).SelectMany(j => lines.Select(line => Substitute(line, j, null)));
    }

    public void RequireClosed()
    {
        if (opening is { } open) throw Unclosed(open.Line);
    }

    private static InputException Unclosed(SourceLine line) =>
        line.Error(0, "this block of arrays is never closed. End it with a line that holds only %.");

    private static int Whole(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static string Digits(long value) => value.ToString(CultureInfo.InvariantCulture);

    private static int Count(Match range) =>
        Math.Abs(Whole(range.Groups["last"]) - Whole(range.Groups["first"])) + 1;

    private static IEnumerable<int> Indices(Match range)
    {
        var first = Whole(range.Groups["first"]);
        var step = Whole(range.Groups["last"]) < first ? -1 : 1;
        return Enumerable.Range(0, Count(range)).Select(k => first + k * step);
    }

    /// <summary>
    /// The line with a number for each bracket. Messages still point into the original.
    /// </summary>
    private static SourceLine Substitute(SourceLine line, int? j, int? ownRange)
    {
        line = line with { Index = j, HasOwnRange = ownRange is not null };
        if (!line.Text.Contains('[')) return line;
        var text = new StringBuilder();
        var origins = new List<int>();
        for (var at = 0; at < line.Text.Length;)
        {
            var end = line.Text[at] == '[' ? line.Text.IndexOf(']', at) : at;
            if (end < 0) throw line.Error(at, "this bracket is never closed.");
            if (end == at) text.Append(line.Text[at]);
            else
            {
                var value = at == ownRange ? j!.Value : Value(line, at, end);
                if (value < 0) RequireRoomForSign(line, at, end);
                text.Append(Digits(value));
            }
            while (origins.Count < text.Length) origins.Add(at);
            at = end + 1;
        }
        origins.Add(line.Text.Length);
        return line with { Text = text.ToString(), Place = offset => line.Place(origins[offset]) };
    }

    /// <summary>XPPAUT knows only these forms, and misreads any other without a word.</summary>
    private static long Value(SourceLine line, int at, int end)
    {
        var index = Subscript()
            .Match(line.Text[(at + 1)..end].Replace(" ", "", StringComparison.Ordinal));
        if (!index.Success)
        {
            throw line.Error(at, "an index is a whole number, or j, j+n, j-n or j*n for a whole "
                + "number n. A line has one range of whole numbers, such as [1..5].");
        }
        long n = index.Groups["n"].Success ? Whole(index.Groups["n"]) : 0;
        if (!index.Groups["j"].Success) return n;
        var j = line.Index
            ?? throw line.Error(at, "j has no range here. Give one, as in x[1..5]' = -x[j].");
        return index.Groups["operator"].Value switch
        {
            "-" => j - n,
            "*" => j * n,
            _ => j + n,
        };
    }

    /// <summary>As text, x[-1] would be x minus 1, and [-1]^2 would be -1.</summary>
    private static void RequireRoomForSign(SourceLine line, int at, int end)
    {
        if (at > 0 && Grammar.IsNamePart(line.Text[at - 1]))
            throw line.Error(at, "this index is negative, so it can't be part of a name.");
        if (line.Text.AsSpan(end + 1).TrimStart() is ['^', ..] or ['*', '*', ..])
            throw line.Error(at, "this is negative, so its power needs brackets: ([j-2])^2.");
    }

    // Nine digits always fit in an int, and so does the difference of two such numbers.
    [GeneratedRegex(@"\[ *(?<first>-?[0-9]{1,9}) *\.\. *(?<last>-?[0-9]{1,9}) *\]")]
    private static partial Regex Range();

    [GeneratedRegex(@"^(?:(?<n>-?[0-9]{1,9})|(?<j>j)(?:(?<operator>[-+*])(?<n>-?[0-9]{1,9}))?)$")]
    private static partial Regex Subscript();

    /// <summary>The copies count against the size of a file, before any is made.</summary>
    private void Charge(SourceLine line, Match range, int characters)
    {
        written += Count(range) * (characters + 1L);
        if (written <= OdeFile.MostCharacters) return;
        throw line.Error(range.Index, "with its arrays written out, the file is larger than the "
            + $"limit of {OdeFile.MostCharacters >> 10} KiB.");
    }
}
