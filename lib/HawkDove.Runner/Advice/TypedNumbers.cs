using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>
/// Numbers that are whole only because they were typed without a point: the 3 of <c>var G = 3;</c>.
/// A length, a counter and a variable declared as <c>int</c> are whole on purpose.
/// </summary>
internal static class TypedNumbers
{
    /// <summary>Variables are followed so far back, which also ends a circle of them.</summary>
    private const int MostVariables = 8;

    /// <summary>A list that is longer than this is not worth writing out.</summary>
    private const int MostValues = 1000;

    /// <summary>The values that the expression can take; null unless all come from such numbers.</summary>
    public static long[]? Values(ExpressionSyntax value, SemanticModel meaning, int depth = 0) =>
        value.Bare() switch
        {
            _ when depth > MostVariables => null,
            LiteralExpressionSyntax literal => Decimal(literal) is { } number ? [number] : null,
            PrefixUnaryExpressionSyntax sign when sign.IsKind(SyntaxKind.UnaryMinusExpression) =>
                Values(sign.Operand, meaning, depth)?.Select(number => -number).ToArray(),
            BinaryExpressionSyntax operation when Purposes.IsArithmetic(operation) =>
                Combined(operation, meaning, depth),
            IdentifierNameSyntax name => Declaration(name, meaning) is var (node, there)
                ? OfVariable(node, there, depth + 1)
                : null,
            _ => null,
        };

    /// <summary>The value of a whole number in decimal digits. Who writes 0x10 means bits.</summary>
    public static long? Decimal(ExpressionSyntax value) =>
        value.Bare() is LiteralExpressionSyntax { Token: { Value: int or long, Text: var text } }
        && long.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>The 10 of <c>var N = 10;</c>, whatever becomes of N later.</summary>
    public static long? FirstValue(ExpressionSyntax variable, SemanticModel meaning) =>
        variable is IdentifierNameSyntax name
        && Declaration(name, meaning)?.Node is VariableDeclaratorSyntax { Initializer.Value: var value } declared
        && declared.Parent is VariableDeclarationSyntax { Type.IsVar: true }
            ? Decimal(value)
            : null;

    /// <summary>The greatest value of a name that runs through <c>Enumerable.Range</c>, or null.</summary>
    public static long? TopOfRange(ExpressionSyntax value, SemanticModel meaning)
    {
        if (value.Bare() is not IdentifierNameSyntax name) return null;
        if (Declaration(name, meaning) is not var (node, there)) return null;
        if (ListOf(node) is not InvocationExpressionSyntax call) return null;

        return call.ArgumentList.Arguments is [var first, var count]
            && there.GetSymbolInfo(call).Symbol?.Name == nameof(Enumerable.Range)
                ? Decimal(first.Expression) + Decimal(count.Expression) - 1
                : null;
    }

    private static long[]? Combined(BinaryExpressionSyntax operation, SemanticModel meaning, int depth)
    {
        if (Values(operation.Left, meaning, depth) is not { } lefts) return null;
        if (Values(operation.Right, meaning, depth) is not { } rights) return null;
        var results = from left in lefts
                      from right in rights
                      select operation.Kind() switch
                      {
                          SyntaxKind.AddExpression => left + right,
                          SyntaxKind.SubtractExpression => left - right,
                          SyntaxKind.MultiplyExpression => left * right,
                          _ => right == 0 ? 0 : (long)((double)left / right),
                      };
        return [.. results.Take(MostValues)];
    }

    private static long[]? OfVariable(SyntaxNode node, SemanticModel meaning, int depth)
    {
        if (InitialValue(node) is { } value) return Values(value, meaning, depth);
        return ListOf(node) is { } list ? Items(list, meaning, depth) : null;
    }

    private static long[]? Items(ExpressionSyntax list, SemanticModel meaning, int depth)
    {
        if (list is IdentifierNameSyntax name && depth <= MostVariables)
        {
            return Declaration(name, meaning) is var (node, there) && InitialValue(node) is { } value
                ? Items(value, there, depth + 1)
                : null;
        }

        if (list is not ImplicitArrayCreationExpressionSyntax array) return null;
        var items = array.Initializer.Expressions.Select(item => Values(item, meaning, depth)).ToList();
        return items.Contains(null) ? null : [.. items.SelectMany(item => item!)];
    }

    /// <summary>The value after <c>var x =</c> or its like in a tuple, unless the cell changes x.</summary>
    private static ExpressionSyntax? InitialValue(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Type.IsVar: true } } variable
            when !IsChanged(variable.Identifier) => variable.Initializer?.Value,
        SingleVariableDesignationSyntax part when !IsChanged(part.Identifier) => Writes.ValueOf(part),
        _ => null,
    };

    private static bool IsChanged(SyntaxToken variable) =>
        Writes.Assigned(variable.SyntaxTree!.GetRoot())
            .Any(name => name.Identifier.ValueText == variable.ValueText);

    /// <summary>What a <c>foreach</c>, a query or a lambda's first parameter runs through.</summary>
    private static ExpressionSyntax? ListOf(SyntaxNode node) => node switch
    {
        ForEachStatementSyntax { Type.IsVar: true } loop => loop.Expression,
        FromClauseSyntax clause => clause.Expression,
        ParameterSyntax { Parent: SimpleLambdaExpressionSyntax lambda }
            when lambda.Parent?.Parent?.Parent is InvocationExpressionSyntax call =>
            (call.Expression as MemberAccessExpressionSyntax)?.Expression,
        _ => null,
    };

    // A name may have been declared by an earlier cell, which has a compilation of its own.
    private static (SyntaxNode Node, SemanticModel Meaning)? Declaration(
        IdentifierNameSyntax name, SemanticModel meaning)
    {
        if (meaning.GetSymbolInfo(name).Symbol?.DeclaringSyntaxReferences is not [var place]) return null;
        if (place.SyntaxTree == meaning.SyntaxTree) return (place.GetSyntax(), meaning);

        var owner = meaning.Compilation;
        while (owner is not null && !owner.ContainsSyntaxTree(place.SyntaxTree))
        {
            owner = owner.ScriptCompilationInfo?.PreviousScriptCompilation;
        }

        return owner is null ? null : (place.GetSyntax(), owner.GetSemanticModel(place.SyntaxTree));
    }
}
