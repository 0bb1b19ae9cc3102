using System.Text.RegularExpressions;

namespace HawkDove.Runner;

/// <summary>The process's own streams. While any cell runs, the kernel points <see cref="Console"/> at that cell's output.</summary>
internal sealed partial class Terminal(TextWriter output, TextWriter error)
{
    public void Say(string text) => output.WriteLine(Printable(text));

    public void Complain(string text) => error.WriteLine(Printable(text));

    // Messages quote users' files, whose control characters a terminal would obey.
    private static string Printable(string text) => Control().Replace(text, " ");

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex Control();
}
