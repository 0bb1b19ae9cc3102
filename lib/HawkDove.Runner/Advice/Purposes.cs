using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>What becomes of a whole number.</summary>
internal enum Purpose
{
    /// <summary>It is displayed or stored, which a count and a measure both may be.</summary>
    Open,

    /// <summary>It goes where only a whole number can: an index, say.</summary>
    Count,

    /// <summary>It becomes a real number or part of a formula.</summary>
    Measure,
}

/// <summary>Follows a whole number through a cell, to see what it is for.</summary>
internal static class Purposes
{
    /// <summary>A value is followed through so many variables, which also ends a circle of them.</summary>
    private const int MostVariables = 4;

    public static Purpose Of(ExpressionSyntax value, SemanticModel meaning, int variables = 0)
    {
        var converted = meaning.GetTypeInfo(value).ConvertedType;
        if (converted.IsReal() || converted.IsFormula())
        {
            return IsRounded(value, meaning) ? Purpose.Count : Purpose.Measure;
        }

        Purpose Outer(SyntaxNode outer) => Of((ExpressionSyntax)outer, meaning, variables);
        return value.Parent switch
        {
            ParenthesizedExpressionSyntax or ConditionalExpressionSyntax => Outer(value.Parent),
            PrefixUnaryExpressionSyntax sign when sign.IsKind(SyntaxKind.UnaryMinusExpression) => Outer(sign),
            BinaryExpressionSyntax sum when IsArithmetic(sum) => Outer(sum),
            BinaryExpressionSyntax other when !IsOrder(other) => Purpose.Count,
            CastExpressionSyntax cast => meaning.TypeOf(cast).IsReal() ? Purpose.Measure : Purpose.Count,
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable } =>
                OfVariable(variable, meaning, variables),
            ArgumentSyntax { Parent: not TupleExpressionSyntax } argument =>
                OfArgument(argument, meaning, variables),
            AssignmentExpressionSyntax when !meaning.GetConstantValue(value).HasValue => Purpose.Count,
            ArrayRankSpecifierSyntax or RangeExpressionSyntax or PrefixUnaryExpressionSyntax => Purpose.Count,
            ArrowExpressionClauseSyntax or ReturnStatementSyntax when converted.IsWhole() => Purpose.Count,
            _ => Purpose.Open,
        };
    }

    public static bool IsArithmetic(BinaryExpressionSyntax operation) =>
        operation.Kind() is SyntaxKind.AddExpression or SyntaxKind.SubtractExpression
            or SyntaxKind.MultiplyExpression or SyntaxKind.DivideExpression;

    private static bool IsOrder(BinaryExpressionSyntax comparison) =>
        comparison.Parent is not ForStatementSyntax
        && comparison.Kind() is SyntaxKind.LessThanExpression or SyntaxKind.LessThanOrEqualExpression
            or SyntaxKind.GreaterThanExpression or SyntaxKind.GreaterThanOrEqualExpression;

    private static bool IsRounded(ExpressionSyntax value, SemanticModel meaning) =>
        value.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
        && meaning.GetSymbolInfo(call).Symbol?.Name is nameof(Math.Floor) or nameof(Math.Truncate);

    private static Purpose OfArgument(ArgumentSyntax argument, SemanticModel meaning, int variables)
    {
        if (argument.Parent is BracketedArgumentListSyntax) return Purpose.Count;

        var call = argument.Parent!.Parent!;
        var method = meaning.GetSymbolInfo(call).Symbol as IMethodSymbol;
        if (method?.ContainingType.Name == nameof(Math))
        {
            return Of((ExpressionSyntax)call, meaning, variables);
        }

        // Console.WriteLine takes a whole number too, but only to print it.
        var isOpen = method is { IsGenericMethod: true, IsExtensionMethod: false }
            || method?.ContainingType.Name == nameof(Console)
            || !meaning.GetTypeInfo(argument.Expression).ConvertedType.IsWhole();
        return isOpen ? Purpose.Open : Purpose.Count;
    }

    private static Purpose OfVariable(VariableDeclaratorSyntax variable, SemanticModel meaning, int variables)
    {
        if (variable.Parent is not VariableDeclarationSyntax { Type.IsVar: true }) return Purpose.Count;
        if (variables == MostVariables) return Purpose.Open;

        var declared = meaning.GetDeclaredSymbol(variable);
        var purposes = variable.SyntaxTree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == variable.Identifier.ValueText)
            .Where(name => SymbolEqualityComparer.Default.Equals(meaning.GetSymbolInfo(name).Symbol, declared))
            .Select(name => Of(name, meaning, variables + 1))
            .ToList();
        if (purposes.Contains(Purpose.Count)) return Purpose.Count;
        return purposes.Contains(Purpose.Measure) ? Purpose.Measure : Purpose.Open;
    }
}
