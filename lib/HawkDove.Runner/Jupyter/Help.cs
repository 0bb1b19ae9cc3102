using System.Text.Json.Nodes;
using HawkDove.Charts;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>Shift-Tab: the signatures and documentation of the name at the cursor, or of the call around it.</summary>
internal static class Help
{
    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.MinimallyQualifiedFormat
        .WithMemberOptions(
            SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters)
        .WithKindOptions(
            SymbolDisplayKindOptions.IncludeTypeKeyword | SymbolDisplayKindOptions.IncludeNamespaceKeyword);

    public static JsonObject Reply(CellKernel kernel, Cursor cursor)
    {
        var model = Cursor.Meaning(kernel, cursor.Code);
        var symbols = Subjects(model.SyntaxTree.GetRoot(), cursor)
            .Select(node => SymbolsOf(model, node).Where(symbol => symbol is not IErrorTypeSymbol).ToList())
            .FirstOrDefault(found => found.Count > 0) ?? [];
        var data = new JsonObject();
        if (symbols.Count > 0)
        {
            data[CellOutput.Text] =
                string.Join("\n\n", symbols.Select(symbol => Describe(symbol, model.Compilation)));
        }

        return new() { ["found"] = symbols.Count > 0, ["data"] = data, ["metadata"] = new JsonObject() };
    }

    // The name that touches the cursor, and then the calls around it from the inside out.
    private static IEnumerable<SyntaxNode> Subjects(SyntaxNode root, Cursor cursor)
    {
        var word = root.FindToken(cursor.WordStart);
        if (word.IsKind(SyntaxKind.IdentifierToken) && word.Span.Contains(cursor.WordStart))
        {
            yield return word.Parent!;
        }

        var before = root.FindToken(Math.Max(0, cursor.Code[..cursor.Index].TrimEnd().Length - 1));
        foreach (var arguments in before.Parent!.AncestorsAndSelf().OfType<ArgumentListSyntax>())
        {
            yield return arguments.Parent is InvocationExpressionSyntax call
                ? call.Expression
                : arguments.Parent!;
        }
    }

    private static IEnumerable<ISymbol> SymbolsOf(SemanticModel model, SyntaxNode node)
    {
        var subject = node.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == node => access,
            ObjectCreationExpressionSyntax creation when creation.Type == node => creation,
            _ => node,
        };
        var bound = model.GetSymbolInfo(subject);
        ISymbol?[] found =
        [
            bound.Symbol ?? model.GetDeclaredSymbol(subject),
            .. model.GetMemberGroup(subject),
            .. bound.CandidateSymbols,
        ];
        return found.OfType<ISymbol>().DistinctBy(Documentation.Definition, SymbolEqualityComparer.Default);
    }

    // A variable has no documentation of its own, so it gets that of its type.
    private static string Describe(ISymbol symbol, Compilation compilation)
    {
        var lines = Documentation.Of(symbol, compilation);
        var type = (symbol as IFieldSymbol)?.Type
            ?? (symbol as ILocalSymbol)?.Type
            ?? (symbol as IParameterSymbol)?.Type;
        if (lines.Count == 0 && type is not null)
        {
            lines = Documentation.Of(type, compilation);
        }

        return string.Join("\n    ", lines.Prepend(symbol.ToDisplayString(Signature)));
    }
}
