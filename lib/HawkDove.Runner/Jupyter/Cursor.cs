using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace HawkDove.Runner;

/// <summary>A place in a cell that is being edited. Jupyter counts code points, and .NET UTF-16 units.</summary>
internal sealed partial record Cursor(string Code, int Index)
{
    /// <summary>Where the name that ends at the cursor begins.</summary>
    public int WordStart
    {
        get
        {
            var start = Index;
            while (start > 0 && SyntaxFacts.IsIdentifierPartCharacter(Code[start - 1]))
            {
                start--;
            }

            return start;
        }
    }

    public static Cursor In(JsonObject request)
    {
        var code = (string?)request["code"] ?? "";
        var before = code.EnumerateRunes().Take((int?)request["cursor_pos"] ?? code.Length);
        return new Cursor(code, before.Sum(rune => rune.Utf16SequenceLength));
    }

    /// <summary>The code with blanks for its magic commands, which are not C#.</summary>
    public static string WithoutMagics(string code) =>
        Magic().Replace(code, line => new string(' ', line.Length));

    /// <summary>What the names of some code would mean after the cells that have run.</summary>
    public static SemanticModel Meaning(CellKernel kernel, string code)
    {
        var compilation = kernel.Compile(WithoutMagics(code));
        return compilation.GetSemanticModel(compilation.SyntaxTrees.Last());
    }

    public int CodePoints(int index) => Code[..index].EnumerateRunes().Count();

    [GeneratedRegex("""^[ \t]*#(?:!|i |r +"nuget).*""", RegexOptions.Multiline)]
    private static partial Regex Magic();
}
