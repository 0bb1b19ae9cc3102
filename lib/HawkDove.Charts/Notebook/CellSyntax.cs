using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.DotNet.Interactive.Commands;

namespace HawkDove.Charts;

/// <summary>A cell's code, as the parser that compiles it reads it.</summary>
internal static class CellSyntax
{
    public static CSharpParseOptions Options { get; } =
        new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    public static SyntaxNode Parse(string code) => CSharpSyntaxTree.ParseText(code, Options).GetRoot();

    /// <summary>Code with a syntax error is left as it is, for the compiler to report.</summary>
    public static string Rewritten(string code, CSharpSyntaxRewriter rewriter)
    {
        var root = Parse(code);
        var isBroken = root.GetDiagnostics().Any(each => each.Severity == DiagnosticSeverity.Error);
        return isBroken ? code : rewriter.Visit(root).ToFullString();
    }

    /// <summary>
    /// Changes what is about to be compiled. Only past the magic commands is it known which part of a
    /// cell is C#, and the kernel, whose version is pinned, has no public way to change it there.
    /// </summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_Code")]
    public static extern void Replace(SubmitCode submission, string code);
}
