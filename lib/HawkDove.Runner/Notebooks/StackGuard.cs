using HawkDove.Charts;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace HawkDove.Runner;

/// <summary>
/// A stack that overflows ends the process, so each function of a cell is compiled with a look at the
/// room that is left. Endless recursion is then an exception like any other. No line moves.
/// </summary>
internal sealed class StackGuard(HashSet<string> lambdas) : CSharpSyntaxRewriter
{
    private const string Runtime = "global::System.Runtime.CompilerServices.RuntimeHelpers";

    private static readonly StatementSyntax Check =
        ParseStatement($"{Runtime}.EnsureSufficientExecutionStack();");

    public static string Into(string code)
    {
        var named = CellSyntax.Parse(code).DescendantNodes().OfType<AnonymousFunctionExpressionSyntax>()
            .Select(NameOf).OfType<string>();
        return CellSyntax.Rewritten(code, new StackGuard([.. named]));
    }

    /// <summary>Whether the block is the whole of a method, a local function or an accessor.</summary>
    public static bool IsBody(SyntaxNode block) => block.Parent
        is BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or AccessorDeclarationSyntax;

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(node))]
    public override SyntaxNode? Visit(SyntaxNode? node) => base.Visit(node) switch
    {
        BlockSyntax body when IsBody(node!) || node!.Parent is AnonymousFunctionExpressionSyntax =>
            Guarded(body),
        BaseMethodDeclarationSyntax { ExpressionBody: { } arrow } method => method
            .WithBody(Body(arrow, method.SemicolonToken, Returns(method)))
            .WithExpressionBody(null).WithSemicolonToken(default),
        LocalFunctionStatementSyntax { ExpressionBody: { } arrow } local => local
            .WithBody(Body(arrow, local.SemicolonToken, Returns(local.ReturnType, local.Modifiers)))
            .WithExpressionBody(null).WithSemicolonToken(default),
        AccessorDeclarationSyntax { ExpressionBody: { } arrow } accessor => accessor
            .WithBody(Body(arrow, accessor.SemicolonToken, accessor.IsKind(SyntaxKind.GetAccessorDeclaration)))
            .WithExpressionBody(null).WithSemicolonToken(default),
        PropertyDeclarationSyntax { ExpressionBody: { } arrow } property => property
            .WithAccessorList(Getter(arrow, property.SemicolonToken))
            .WithExpressionBody(null).WithSemicolonToken(default),
        IndexerDeclarationSyntax { ExpressionBody: { } arrow } indexer => indexer
            .WithAccessorList(Getter(arrow, indexer.SemicolonToken))
            .WithExpressionBody(null).WithSemicolonToken(default),
        InvocationExpressionSyntax call when CallsALambdaFromALambda((InvocationExpressionSyntax)node!) =>
            call.WithExpression(Guarded(call.Expression)),
        var other => other,
    };

    private static string? NameOf(AnonymousFunctionExpressionSyntax lambda) => lambda.Parent switch
    {
        EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable } => variable.Identifier.Text,
        AssignmentExpressionSyntax { Left: IdentifierNameSyntax name } => name.Identifier.Text,
        _ => null,
    };

    private static bool Returns(BaseMethodDeclarationSyntax method) => method switch
    {
        MethodDeclarationSyntax plain => Returns(plain.ReturnType, plain.Modifiers),
        OperatorDeclarationSyntax sign => Returns(sign.ReturnType, sign.Modifiers),
        _ => method is ConversionOperatorDeclarationSyntax,
    };

    // An async Task returns nothing, and an async Task<T> does.
    private static bool Returns(TypeSyntax type, SyntaxTokenList modifiers) =>
        modifiers.Any(SyntaxKind.AsyncKeyword)
            ? type.GetLastToken().IsKind(SyntaxKind.GreaterThanToken)
            : !type.GetLastToken().IsKind(SyntaxKind.VoidKeyword);

    /// <summary>The body of <c>=&gt; x;</c> as a block, with the line breaks and comments that it had.</summary>
    private static BlockSyntax Body(ArrowExpressionClauseSyntax arrow, SyntaxToken semicolon, bool returns)
    {
        var verb = returns && arrow.Expression is not ThrowExpressionSyntax ? "return " : "";
        var text = $"{{ {Check} {arrow.ArrowToken.TrailingTrivia}{arrow.Expression.GetLeadingTrivia()}"
            + $"{verb}{arrow.Expression.WithoutLeadingTrivia().ToFullString()}{semicolon.LeadingTrivia}; }}";
        return ((BlockSyntax)ParseStatement(text, options: CellSyntax.Options))
            .WithLeadingTrivia(arrow.GetLeadingTrivia()).WithTrailingTrivia(semicolon.TrailingTrivia);
    }

    private static AccessorListSyntax Getter(ArrowExpressionClauseSyntax arrow, SyntaxToken semicolon)
    {
        var body = Body(arrow, semicolon, returns: true);
        var getter = AccessorDeclaration(SyntaxKind.GetAccessorDeclaration, body.WithoutTrivia());
        return AccessorList(SingletonList(getter)).WithTriviaFrom(body);
    }

    // The check goes on the brace's own line.
    private static BlockSyntax Guarded(BlockSyntax body)
    {
        var check = Check.WithTrailingTrivia(body.OpenBraceToken.TrailingTrivia);
        return body.WithOpenBraceToken(body.OpenBraceToken.WithTrailingTrivia())
            .WithStatements(body.Statements.Insert(0, check));
    }

    private static ExpressionSyntax Guarded(ExpressionSyntax lambda) => ParseExpression(
            $"({Runtime}.TryEnsureSufficientExecutionStack() ? {lambda} "
            + ": throw new global::System.InsufficientExecutionStackException())")
        .WithTriviaFrom(lambda);

    // Whether n => f(n) returns a value depends on types, so its call is guarded and not its body.
    private bool CallsALambdaFromALambda(InvocationExpressionSyntax call) =>
        call.Expression is IdentifierNameSyntax name && lambdas.Contains(name.Identifier.Text)
        && call.Ancestors().OfType<LambdaExpressionSyntax>()
            .Any(lambda => lambda.Block is null && NameOf(lambda) is not null);
}
