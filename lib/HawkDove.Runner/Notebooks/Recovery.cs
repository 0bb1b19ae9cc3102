using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Scripting;

namespace HawkDove.Runner;

/// <summary>
/// A cell that fails has still declared all its variables, and those that it did not reach hide their
/// earlier values behind 0 or null. This gives those values back.
/// </summary>
internal static class Recovery
{
    /// <summary>The state to go on from, and the names that have their earlier values again.</summary>
    /// <param name="before">The state before the submission.</param>
    /// <param name="failed">The state after it.</param>
    /// <param name="definitions">What it would have defined.</param>
    /// <param name="history">From which what was not reached is taken back.</param>
    public static async Task<(ScriptState State, List<string> Kept)> RestoreAsync(
        ScriptState? before, ScriptState failed, List<Definition> definitions, History history)
    {
        var state = failed;
        var kept = new List<string>();
        var stop = PlaceOfFailure(failed);
        foreach (var definition in definitions.Where(each => each.Type is not null && !IsReached(each, stop)))
        {
            if (definition.IsAssignment)
            {
                ForgetIfUnbegun(definition, stop, history);
                continue;
            }

            var variable = failed.GetVariable(definition.Name);
            if (variable is null || !IsEmpty(variable)) continue;

            var earlier = history.Before(definition);
            var hidden = before?.GetVariable(definition.Name);
            if (hidden is not null && earlier is { IsUnassigned: false, Type: { } type }
                && await DeclaredAsync(state, hidden, type) is { } declared)
            {
                state = declared;
                Set(state, hidden);
                history.Remove(definition);
                kept.Add(definition.Name);
            }
            else
            {
                definition.IsUnassigned = true;
            }
        }

        return (state, kept);
    }

    /// <summary>
    /// Which of the submission's top-level statements and variables was running. Guards have changed
    /// the compiled code's columns, but not their order.
    /// </summary>
    private static int PlaceOfFailure(ScriptState failed)
    {
        var tree = failed.Script.GetCompilation().SyntaxTrees.Last();
        var frame = new StackTrace(failed.Exception, fNeedFileInfo: true).GetFrames()
            .LastOrDefault(each => Path.GetFileName(each.GetFileName()) == tree.FilePath);
        var lines = tree.GetText().Lines;
        var line = frame?.GetFileLineNumber() ?? 0;
        if (frame is null || line < 1 || line > lines.Count) return 0;

        var position = lines[line - 1].Start + frame.GetFileColumnNumber() - 1;
        return Steps(tree.GetRoot()).TakeWhile(step => step.Span.End <= position).Count();
    }

    private static IEnumerable<SyntaxNode> Steps(SyntaxNode code) => code.ChildNodes()
        .SelectMany(IEnumerable<SyntaxNode> (member) =>
            member is FieldDeclarationSyntax field ? field.Declaration.Variables : [member]);

    private static int StepOf(Definition definition) =>
        Steps(definition.Owner.Code).TakeWhile(step => !step.Span.Contains(definition.Place.Span)).Count();

    private static bool IsReached(Definition definition, int stop) => StepOf(definition) < stop;

    // A loop that failed may have assigned already, but x = Failing(); has not.
    private static void ForgetIfUnbegun(Definition assignment, int stop, History history)
    {
        var statement = assignment.Place.Parent?.Parent;
        var isPlain = statement is ExpressionStatementSyntax { Parent: GlobalStatementSyntax };
        if (isPlain || StepOf(assignment) > stop) history.Remove(assignment);
    }

    private static bool IsEmpty(ScriptVariable variable) => variable.Value is null
        || (variable.Type.IsValueType && variable.Value.Equals(Activator.CreateInstance(variable.Type)));

    /// <summary>A state in which the name has its earlier type; null if that type can't be written.</summary>
    private static async Task<ScriptState?> DeclaredAsync(
        ScriptState state, ScriptVariable hidden, ITypeSymbol type)
    {
        if (Fits(state.GetVariable(hidden.Name), hidden)) return state;
        try
        {
            var name = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
            var declared = await state.ContinueWithAsync($"{name} @{hidden.Name};");
            return Fits(declared.GetVariable(hidden.Name), hidden) ? declared : null;
        }
        catch (CompilationErrorException)
        {
            return null;
        }
    }

    private static bool Fits(ScriptVariable variable, ScriptVariable hidden) =>
        variable.Type == hidden.Type && !variable.IsReadOnly;

    private static void Set(ScriptState state, ScriptVariable hidden) =>
        state.GetVariable(hidden.Name).Value = hidden.Value;
}
