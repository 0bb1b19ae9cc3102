using System.Reflection;
using HawkDove.Charts;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace HawkDove.Runner;

/// <summary>
/// Lets the stop button end a cell's own code. .NET can't safely abort a thread, so each loop, function,
/// <c>await</c> and <c>Thread.Sleep</c> is compiled with a look at a token. No line moves.
/// </summary>
internal sealed class StopPoints : CSharpSyntaxRewriter
{
    // Its value is the class, through which the token is set. A thread keeps the token of the cell
    // that started it, so stopping a later cell leaves it running.
    private const string Support = """
        #line hidden
        static class __Stop
        {
            public static readonly System.Threading.AsyncLocal<System.Threading.CancellationToken>
                Current = new();
            static System.Threading.CancellationToken Token => Current.Value;
            public static void Check() => Token.ThrowIfCancellationRequested();
            public static void Sleep(int millisecondsTimeout)
                { Token.WaitHandle.WaitOne(millisecondsTimeout); Check(); }
            public static void Sleep(TimeSpan timeout) { Token.WaitHandle.WaitOne(timeout); Check(); }
            public static Task Await(Task task) => task.WaitAsync(Token);
            public static Task<T> Await<T>(Task<T> task) => task.WaitAsync(Token);
            public static T Await<T>(T other) => other;
        }
        typeof(__Stop)
        """;

    /// <summary>Prepares the kernel, and returns how to give it each cell's token.</summary>
    public static async Task<Action<CancellationToken>> AddToAsync(CellKernel kernel, string helpers)
    {
        await kernel.Root.SendAsync(new SubmitCode($"#line hidden\n{helpers}\n{Support}"));
        var support = (Type)kernel.CSharp.ScriptState.ReturnValue;
        var field = support.GetField("Current", BindingFlags.Public | BindingFlags.Static)!;
        var token = (AsyncLocal<CancellationToken>)field.GetValue(null)!;
        kernel.CSharp.AddMiddleware(Middleware);
        return value => token.Value = value;
    }

    public static string Into(string code) => CellSyntax.Rewritten(code, new StopPoints());

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(node))]
    public override SyntaxNode? Visit(SyntaxNode? node) => base.Visit(node) switch
    {
        StatementSyntax body when IsLoop(node!.Parent) =>
            Block(ParseStatement("__Stop.Check();"), body.WithoutTrivia()).WithTriviaFrom(body),
        BlockSyntax body when StackGuard.IsBody(node!) =>
            body.WithStatements(body.Statements.Insert(0, ParseStatement("__Stop.Check();"))),
        ExpressionSyntax awaited when node!.Parent is AwaitExpressionSyntax =>
            ParseExpression($"__Stop.Await({awaited.WithoutTrivia()})").WithTriviaFrom(awaited)
                .WithLeadingTrivia(awaited.GetLeadingTrivia().Add(Space)),
        MemberAccessExpressionSyntax { Name.Identifier.Text: "Sleep" } call
            when IsThread(call.Expression) =>
            call.WithExpression(IdentifierName("__Stop").WithTriviaFrom(call.Expression)),
        var other => other,
    };

    private static bool IsLoop(SyntaxNode? node) =>
        node is WhileStatementSyntax or DoStatementSyntax
            or ForStatementSyntax or CommonForEachStatementSyntax;

    private static bool IsThread(ExpressionSyntax type) =>
        type.ToString() is "Thread" or "System.Threading.Thread";

    private static Task Middleware(
        KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is SubmitCode submission)
        {
            CellSyntax.Replace(submission, Into(submission.Code));
        }

        return next(command, context);
    }
}
