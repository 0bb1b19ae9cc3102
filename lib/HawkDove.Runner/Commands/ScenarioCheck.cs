using HawkDove.Charts;
using HawkDove.Dynamics;
using HawkDove.Models;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>Refuses a reader's scenario file before any cell runs, as the what-if notebook would later.</summary>
internal static class ScenarioCheck
{
    /// <summary>A notebook of the reader's own may read its table in another way, and is left to.</summary>
    private const string Reading = $"ScenarioTable.Read({Parameter.Scenarios}, WhatIf.Ranges)";

    public static void Apply(NotebookFile notebook)
    {
        var literal = notebook.Changes.FirstOrDefault(change => change.Parameter.Name == Parameter.Scenarios)?.Literal;
        var path = (SyntaxFactory.ParseExpression(literal ?? "") as LiteralExpressionSyntax)?.Token.ValueText;
        var readsIt = notebook.Cells.Any(cell => cell.IsCode && cell.Source.Contains(Reading, StringComparison.Ordinal));
        if (string.IsNullOrEmpty(path) || !readsIt)
        {
            return;
        }

        try
        {
            var table = ScenarioTable.Read(Path.GetFullPath(path, notebook.Folder), WhatIf.Ranges);
            if (table is { Rows: [], Problems: [var problem, ..] })
            {
                throw new CommandException($"No scenario can be used. The first fault is at {problem}.");
            }
        }
        catch (InputException refusal)
        {
            throw new CommandException(refusal.Message);
        }
    }
}
