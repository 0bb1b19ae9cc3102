using System.Text;
using HawkDove.Charts;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>C# as coloured HTML, from the same parser that compiles the cells.</summary>
internal static class Highlighter
{
    public static string ToHtml(string code)
    {
        var html = new StringBuilder();
        foreach (var token in CellSyntax.Parse(code).DescendantTokens())
        {
            AppendTrivia(token.LeadingTrivia);
            Append(token.Text, ClassOf(token));
            AppendTrivia(token.TrailingTrivia);
        }

        return html.ToString();

        void AppendTrivia(SyntaxTriviaList list)
        {
            foreach (var text in list.Select(trivia => trivia.ToFullString()))
            {
                Append(text, string.IsNullOrWhiteSpace(text) ? null : "comment");
            }
        }

        void Append(string text, string? style) => html.Append(
            style is null ? Html.Text(text) : $"<span class=\"{style}\">{Html.Text(text)}</span>");
    }

    private static string? ClassOf(SyntaxToken token) => token switch
    {
        _ when token.IsKeyword() || token.Parent is IdentifierNameSyntax { IsVar: true } => "keyword",
        { Value: double or int or long or float or decimal } => "number",
        { Parent: LiteralExpressionSyntax or InterpolatedStringTextSyntax } => "string",
        { Parent: InterpolatedStringExpressionSyntax } => "string",
        { Parent: SimpleNameSyntax name } when token.IsKind(SyntaxKind.IdentifierToken) && IsCalled(name) => "call",
        _ => null,
    };

    private static bool IsCalled(SimpleNameSyntax name) =>
        name.Parent is InvocationExpressionSyntax
        || (name.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } access
            && access.Name == name);
}
