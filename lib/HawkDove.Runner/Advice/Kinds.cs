using HawkDove.Dynamics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>The kinds of value and of syntax that the advice tells apart.</summary>
internal static class Kinds
{
    public static bool IsWhole(this ITypeSymbol? type) =>
        Plain(type) is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public static bool IsReal(this ITypeSymbol? type) =>
        Plain(type) is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal;

    public static bool IsNumber(this ITypeSymbol? type) => type.IsWhole() || type.IsReal();

    /// <summary>Whether it is a state or a parameter of a model.</summary>
    public static bool IsSymbol(this ITypeSymbol? type) => type.Is<Symbol>();

    public static bool IsFormula(this ITypeSymbol? type) => type.Is<Expr>() || type.IsSymbol();

    public static bool Is<T>(this ITypeSymbol? type) =>
        type?.Name == typeof(T).Name && type.ContainingNamespace?.ToDisplayString() == typeof(T).Namespace;

    public static ITypeSymbol? TypeOf(this SemanticModel meaning, ExpressionSyntax value) =>
        meaning.GetTypeInfo(value).Type;

    public static ExpressionSyntax Bare(this ExpressionSyntax value) =>
        value is ParenthesizedExpressionSyntax inner ? inner.Expression.Bare() : value;

    /// <summary>The name of what is called: With, in <c>model.With(K, 5)</c>.</summary>
    public static string Callee(this InvocationExpressionSyntax call) => call.Expression.GetLastToken().ValueText;

    /// <summary>Whether the name stands alone, and not after a dot or as an argument's label.</summary>
    public static bool StandsAlone(this SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name != name,
        QualifiedNameSyntax qualified => qualified.Right != name,
        MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax => false,
        _ => true,
    };

    private static SpecialType? Plain(ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0].SpecialType
            : type?.SpecialType;
}
