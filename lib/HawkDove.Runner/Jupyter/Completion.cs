using System.Text.Json.Nodes;
using HawkDove.Charts;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>Tab: the plain names that can continue what has been typed.</summary>
internal static class Completion
{
    /// <summary>Typed at the cursor, it gives the parser a name even after a bare dot.</summary>
    private const string Hidden = "__";

    private static readonly Match[] Keywords =
    [
        .. SyntaxFacts.GetReservedKeywordKinds().Select(SyntaxFacts.GetText)
            .Concat(["var", "await", "async", "record", "with", "nameof"])
            .Select(word => new Match(word, "keyword")),
    ];

    public static JsonObject Reply(CellKernel kernel, Cursor cursor)
    {
        var start = cursor.CodePoints(cursor.WordStart);
        var end = cursor.CodePoints(cursor.Index);
        var matches = Matches(kernel, cursor);
        var kinds = matches.Select(match => new JsonObject
        {
            ["start"] = start,
            ["end"] = end,
            ["text"] = match.Text,
            ["type"] = match.Kind,
        });
        return new JsonObject
        {
            ["matches"] = new JsonArray([.. matches.Select(match => (JsonNode)match.Text)]),
            ["cursor_start"] = start,
            ["cursor_end"] = end,
            ["metadata"] = new JsonObject { ["_jupyter_types_experimental"] = new JsonArray([.. kinds]) },
        };
    }

    /// <summary>Whether a console should run the code, or wait for another line.</summary>
    public static JsonObject IsComplete(string code)
    {
        var tree = CellSyntax.Parse(Cursor.WithoutMagics(code)).SyntaxTree;
        if (!SyntaxFactory.IsCompleteSubmission(tree))
        {
            return new() { ["status"] = "incomplete", ["indent"] = "" };
        }

        var isBroken = tree.GetDiagnostics().Any(each => each.Severity == DiagnosticSeverity.Error);
        return new() { ["status"] = isBroken ? "invalid" : "complete" };
    }

    private static List<Match> Matches(CellKernel kernel, Cursor cursor)
    {
        var model = Cursor.Meaning(kernel, cursor.Code.Insert(cursor.Index, Hidden));
        var token = model.SyntaxTree.GetRoot().FindToken(cursor.Index);
        if (!token.Span.Contains(cursor.Index) || token.Parent is not SimpleNameSyntax name)
        {
            return [];
        }

        var typed = cursor.Code[cursor.WordStart..cursor.Index];
        var candidates = Candidates(model, name)
            .Where(match => !match.Text.StartsWith(Hidden, StringComparison.Ordinal))
            .Where(match => match.Text.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .DistinctBy(match => match.Text)
            .OrderBy(match => match.Text, StringComparer.OrdinalIgnoreCase)
            .ToList();
        var sameCase = candidates.FindAll(match => match.Text.StartsWith(typed, StringComparison.Ordinal));
        return sameCase.Count > 0 ? sameCase : candidates;
    }

    private static IEnumerable<Match> Candidates(SemanticModel model, SimpleNameSyntax name)
    {
        var place = name.SpanStart;
        return name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name =>
                Members(model, place, access.Expression),
            QualifiedNameSyntax qualified when qualified.Right == name =>
                Members(model, place, qualified.Left),
            MemberBindingExpressionSyntax
                when name.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>() is { } access =>
                Members(model, place, access.Expression),
            InitializerExpressionSyntax { Parent: BaseObjectCreationExpressionSyntax creation }
                when Settable(model, creation) is [_, ..] properties => Named(properties),
            ArgumentSyntax { NameColon: null, Parent.Parent: InvocationExpressionSyntax call } =>
                model.GetMemberGroup(call.Expression).OfType<IMethodSymbol>()
                    .SelectMany(method => method.Parameters)
                    .Select(parameter => new Match(parameter.Name + ":", "param"))
                    .Concat(InScope()),
            _ => InScope(),
        };

        IEnumerable<Match> InScope() => Named(model.LookupSymbols(place)).Concat(Keywords);
    }

    private static IEnumerable<Match> Members(SemanticModel model, int place, ExpressionSyntax owner)
    {
        var symbol = model.GetSymbolInfo(owner).Symbol;
        if (symbol is INamespaceOrTypeSymbol container)
        {
            return Named(model.LookupStaticMembers(place, container));
        }

        // With the next line after it, `model.Sim` is parsed as the type of a declaration.
        var type = owner.Parent is QualifiedNameSyntax
            ? model.GetSpeculativeTypeInfo(
                place, SyntaxFactory.ParseExpression($"{owner}"),
                    SpeculativeBindingOption.BindAsExpression).Type
            : model.GetTypeInfo(owner).Type;
        return type is null or IErrorTypeSymbol
            ? []
            : Named(model.LookupSymbols(place, type, includeReducedExtensionMethods: true)
                .Where(member => !member.IsStatic && member is not ITypeSymbol));
    }

    // The braces after a new collection hold its items instead.
    private static List<IPropertySymbol> Settable(SemanticModel model, ExpressionSyntax creation) =>
        model.GetTypeInfo(creation).Type is { } type && type.GetMembers("Add").IsEmpty
            ? [.. model.LookupSymbols(creation.SpanStart, type)
                .OfType<IPropertySymbol>().Where(each => !each.IsReadOnly)]
            : [];

    private static IEnumerable<Match> Named(IEnumerable<ISymbol> symbols) =>
        symbols.Where(symbol => symbol.CanBeReferencedByName)
            .Select(symbol => new Match(symbol.Name, KindOf(symbol)));

    private static string KindOf(ISymbol symbol) => symbol switch
    {
        IMethodSymbol => "function",
        IPropertySymbol => "property",
        ITypeSymbol => "class",
        INamespaceSymbol => "module",
        _ => "instance",
    };

    /// <summary>A completion, with its kind as JupyterLab names it.</summary>
    private sealed record Match(string Text, string Kind);
}
