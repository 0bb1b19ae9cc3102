using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace HawkDove.Runner;

/// <summary>A cell's code, as the parser that compiles it reads it.</summary>
internal static class CellSyntax
{
    public static CSharpParseOptions Options { get; } =
        new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    public static SyntaxNode Parse(string code) => CSharpSyntaxTree.ParseText(code, Options).GetRoot();
}
