using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>The places at which code gives a variable a value, or changes what it holds.</summary>
internal static class Writes
{
    /// <summary>The names that get a new value, as by <c>=</c>, <c>+=</c> or <c>++</c>.</summary>
    public static IEnumerable<IdentifierNameSyntax> Assigned(SyntaxNode code) =>
        code.DescendantNodes().OfType<IdentifierNameSyntax>().Where(IsAssigned);

    /// <summary>The names whose contents may change, as by <c>list.Add(x);</c> or <c>list[0] = x</c>.</summary>
    public static IEnumerable<IdentifierNameSyntax> Filled(SyntaxNode code) =>
        code.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => IsFilled(name));

    /// <summary>Those of them that are lists: a chart or a random generator changes without harm.</summary>
    public static IEnumerable<IdentifierNameSyntax> Collected(SyntaxNode code) => Filled(code).Where(name =>
        name.Parent is ElementAccessExpressionSyntax
            or MemberAccessExpressionSyntax { Name.Identifier.Text: "Add" or "AddRange" or "Remove" or "Clear" });

    /// <summary>Whether the name is given a value without being read.</summary>
    public static bool IsOverwritten(SimpleNameSyntax name) =>
        Target(name).Parent is AssignmentExpressionSyntax assignment
        && assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && assignment.Left == Target(name);

    /// <summary>The 2 that b gets from <c>var (a, b) = (1, 2);</c>, or null if it has no value of its own.</summary>
    public static ExpressionSyntax? ValueOf(SingleVariableDesignationSyntax part) =>
        part.Parent is ParenthesizedVariableDesignationSyntax names
        && names.Parent?.Parent is AssignmentExpressionSyntax { Right: TupleExpressionSyntax values }
            ? values.Arguments.ElementAtOrDefault(names.Variables.IndexOf(part))?.Expression
            : null;

    private static SyntaxNode Target(SyntaxNode name) =>
        name.Parent is ArgumentSyntax { Parent: TupleExpressionSyntax tuple } ? Target(tuple) : name;

    private static bool IsAssigned(SyntaxNode name) => Target(name).Parent switch
    {
        AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } => false,
        AssignmentExpressionSyntax assignment => assignment.Left == Target(name),
        ArgumentSyntax argument =>
            argument.RefKindKeyword.Kind() is SyntaxKind.OutKeyword or SyntaxKind.RefKeyword,
        var other => other?.Kind() is SyntaxKind.PostIncrementExpression or SyntaxKind.PreIncrementExpression
            or SyntaxKind.PostDecrementExpression or SyntaxKind.PreDecrementExpression,
    };

    private static bool IsFilled(ExpressionSyntax holder) => holder.Parent switch
    {
        MemberAccessExpressionSyntax member when member.Expression == holder =>
            IsAssigned(member) || IsFilled(member),
        ElementAccessExpressionSyntax item when item.Expression == holder => IsAssigned(item) || IsFilled(item),
        InvocationExpressionSyntax call when holder is MemberAccessExpressionSyntax =>
            call.Parent is ExpressionStatementSyntax || IsFilled(call),
        _ => false,
    };
}
