using System.Text.RegularExpressions;
using HawkDove.Charts;
using HawkDove.Dynamics;
using HawkDove.Models;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>Refuses a scenario file before any cell runs, as the what-if notebook would later.</summary>
internal static partial class ScenarioCheck
{
    public static void Apply(NotebookFile notebook)
    {
        if (GivenPath(notebook) is not { Length: > 0 } path || Columns(notebook) is not { } columns)
        {
            return;
        }

        try
        {
            var table = ScenarioTable.Read(Path.GetFullPath(path, notebook.Folder), columns);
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

    private static string? GivenPath(NotebookFile notebook)
    {
        var change = notebook.Changes.FirstOrDefault(each => each.Parameter.Name == Parameter.Scenarios);
        var literal = SyntaxFactory.ParseExpression(change?.Literal ?? "") as LiteralExpressionSyntax;
        return literal?.Token.ValueText;
    }

    // The list that the notebook itself will use. One that reads its table in another way is left to.
    private static IReadOnlyList<Interval>? Columns(NotebookFile notebook)
    {
        var code = string.Join('\n', notebook.Cells.Where(cell => cell.IsCode).Select(cell => cell.Source));
        var list = typeof(WhatIf).GetProperty(Reading().Match(code).Groups[1].Value);
        return list is { GetMethod.IsStatic: true } ? list.GetValue(null) as IReadOnlyList<Interval> : null;
    }

    [GeneratedRegex(@"ScenarioTable\.Read\(\s*scenarios,\s*WhatIf\.(\w+)\s*\)")]
    private static partial Regex Reading();
}
