using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.EndToEnd;

/// <summary>In the workbook a name has one meaning, so after Run All any cell can be run again.</summary>
public sealed class RerunTests
{
    public static TheoryData<string> Notebooks => [.. Workbook.Names];

    public static TheoryData<string> Sample => [.. Workbook.Sample("00-start-here", "02-auger-2002", "08-what-if")];

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void NoCellDeclaresANameThatAnEarlierOneDeclaredOrUsed(string name)
    {
        var first = new Dictionary<string, int>();
        var faults = new List<string>();
        foreach (var cell in CodeOf(name))
        {
            var code = CellSyntax.Parse(cell.Source);
            var declared = code.DescendantTokens().Where(IsDeclared).ToList();
            var topLevel = declared.Where(IsTopLevel).Select(token => token.Text).ToList();
            faults.AddRange(topLevel.Where(first.ContainsKey).Select(each => $"{each}: cells {first[each]} and {cell.Number}"));

            var used = code.DescendantNodes().OfType<SimpleNameSyntax>().Where(each => each.StandsAlone())
                .Select(each => each.Identifier.Text).Except(declared.Select(token => token.Text));
            foreach (var each in topLevel.Concat(used))
            {
                first.TryAdd(each, cell.Number);
            }
        }

        Assert.True(faults.Count == 0, string.Join("; ", faults));
    }

    [Theory]
    [MemberData(nameof(Sample))]
    public async Task EveryCellGivesTheSameAgainInAnyOrder(string name)
    {
        // The notebooks name their data from their own folder. No other test in this process uses a relative path.
        Environment.CurrentDirectory = Workbook.Folder;
        using var reader = new Reader();
        var cells = CodeOf(name).ToArray();
        var first = new Dictionary<Cell, string>();
        foreach (var cell in cells)
        {
            first[cell] = await ShownAsync(reader, cell);
        }

        // Backwards, every cell comes after all those below it have run twice.
        Cell[] again = [.. cells.Reverse(), .. Workbook.IsThorough ? Shuffled(cells) : []];
        var differing = new List<string>();
        foreach (var cell in again)
        {
            if (await ShownAsync(reader, cell) != first[cell]) differing.Add($"cell {cell.Number}");
        }

        Assert.Empty(differing);
    }

    [Fact]
    public async Task RunFromTheTopTheWorkbookGivesNoWarning()
    {
        var executed = Directory.GetFiles(await Workbook.OutAsync(), "*.ipynb");
        Assert.Equal(Workbook.Names.Count(), executed.Length);
        Assert.Empty(executed.SelectMany(JupyterHome.Recorded).OfType<WarningEntry>());
    }

    private static Cell[] Shuffled(Cell[] cells)
    {
        var shuffled = cells.ToArray();
        new Random(17).Shuffle(shuffled);
        return shuffled;
    }

    private static async Task<string> ShownAsync(Reader reader, Cell cell)
    {
        var answer = await reader.RunAsync(cell.Source);
        Assert.True(answer.Error is null, $"Cell {cell.Number}: {answer.Error}");
        return string.Join('\n', answer.Outputs
            .Where(output => output is not DisplayOutput { Entry: ProgressEntry })
            .Select(output => output.ToJson(0).ToJsonString()));
    }

    private static IEnumerable<Cell> CodeOf(string name) =>
        NotebookFile.Load(Path.Combine(Workbook.Folder, name + ".ipynb")).Cells.Where(cell => cell.IsCode);

    private static bool IsDeclared(SyntaxToken token) => token.IsKind(SyntaxKind.IdentifierToken)
        && token.Parent is not (SimpleNameSyntax or TupleElementSyntax);

    private static bool IsTopLevel(SyntaxToken token) => token.Parent switch
    {
        VariableDeclaratorSyntax variable => variable.Parent?.Parent?.Parent is CompilationUnitSyntax,
        MemberDeclarationSyntax member => member.Parent is CompilationUnitSyntax,
        SingleVariableDesignationSyntax part => part.Ancestors().First(IsScope) switch
        {
            FieldDeclarationSyntax => true,
            ExpressionStatementSyntax or IfStatementSyntax => part.Ancestors().First(IsScope).Parent is GlobalStatementSyntax,
            _ => false,
        },
        _ => false,
    };

    private static bool IsScope(SyntaxNode node) => node is StatementSyntax or MemberDeclarationSyntax
        or AnonymousFunctionExpressionSyntax or SwitchExpressionArmSyntax or QueryExpressionSyntax;
}
