using System.Text.Json.Nodes;

namespace HawkDove.EndToEnd;

/// <summary>What <c>hawkdove run</c> reads in a notebook and writes to it.</summary>
public sealed class NotebookFormatTests
{
    private const string Injected = "// Parameters\nvar C = 3;\nvar G = 2;\n";

    public static TheoryData<string> Notebooks => [.. Workbook.Names];

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void AParametersCellOnlyDeclares(string name)
    {
        var cells = NotebookFile.Load(Path.Combine(Workbook.Folder, name + ".ipynb")).Cells;
        Assert.All(cells.Where(cell => cell.IsParameters), cell => Assert.True(Parameter.AreAllOf(cell), cell.Source));
    }

    [Theory]
    [InlineData("double C = -2, K = 1e3; // in (0, 1]\nstring s = \"a\";", true)]
    [InlineData("double C = 2;\nvar twice = 2 * C;", false)]
    [InlineData("double C = 2;\nConsole.Write(1);", false)]
    public void ACellThatComputesIsToldFromOneThatDeclares(string code, bool onlyDeclares) =>
        Assert.Equal(onlyDeclares, Parameter.AreAllOf(new Cell(1, "code", code, [], false)));

    [Fact]
    public async Task TheCommandLineGoesBeforeAnInjectedValueAndBothAreAnnounced()
    {
        var box = new Sandbox()
            .With("milled", Sandbox.Parameters + "double C = 2;\ndouble G = 1;", Injected, """Record("share", G / C);""")
            .Tag("milled", 3, Injection.Tag);
        (await box.RunAsync("-p", "C=8")).Expect(0);

        Assert.Equal("id,value\nshare,0.25\n", box.Read("out/results.csv"));
        var changed = JsonNode.Parse(box.Read("out/run.json"))!["notebooks"]![0]!["changed"]!.AsArray();
        Assert.Equal(["C", "G"], changed.Select(name => (string?)name));
    }

    [Fact]
    public async Task AnExecutedNotebookFollowsNbformat()
    {
        string[] cells =
        [
            """var json = "{\"a\": [1]}".DisplayAs("application/json"); var shown = display("first"); shown.Update("old");""",
            "shown.Update(\"new\");\n6 * 7",
            "int[] none = [];\nnone[1]",
            """Record("after", 1);""",
        ];
        var box = new Sandbox().With("plain", cells).Tag("plain", 4, "raises-exception");
        var document = JsonNode.Parse(box.Read("notebooks/plain.ipynb"))!;
        document["cells"]![0]!["id"] = "cell-2";
        document["cells"]![2]!["id"] = "cell-2";
        await File.WriteAllTextAsync(box.PathOf("notebooks/plain.ipynb"), document.ToJsonString());
        (await box.RunAsync()).Expect(0);

        var saved = JsonNode.Parse(box.Read("out/plain.ipynb"))!["cells"]!.AsArray();
        Assert.Equal(["cell-2", "cell-2-2", "cell-3", "cell-4", "cell-5"], saved.Select(cell => (string?)cell!["id"]));
        Assert.Equal(1, (int?)Output(1, 0)["data"]!["application/json"]!["a"]![0]);
        Assert.Equal("new", Json.Text(Output(1, 2)["data"]!["text/plain"]));
        Assert.Equal(("execute_result", 3), ((string?)Output(2, 0)["output_type"], (int?)Output(2, 0)["execution_count"]));
        Assert.Equal("42", Json.Text(Output(2, 0)["data"]!["text/plain"]));
        Assert.Equal("IndexOutOfRangeException", (string?)Output(3, 0)["ename"]);
        Assert.Equal("  at line 2: none[1]", (string?)Output(3, 0)["traceback"]![1]);
        Assert.Equal("id,value\nafter,1\n", box.Read("out/results.csv"));

        JsonNode Output(int cell, int index) => saved[cell]!["outputs"]![index]!;
    }

    [Fact]
    public async Task AChartOfPlotlyIsAFigureWhoseDataIsStoredOnce()
    {
        var box = new Sandbox().With("charts", """
            using Plotly.NET.CSharp;
            Figure("bars", Chart.Column<double, string, string>([0.123456, 2], Keys: new[] { "=a", "<b>'" }, Name: "n"), "Bars.");
            Figure("grid", Chart.Heatmap<int, int, int, string>([new[] { 1, 2 }, new[] { 3, 4 }], X: new[] { 5, 6 }), "A grid.");
            """);
        (await box.RunAsync()).Expect(0);

        Assert.Equal("series,piece,x,y\nn,1,'=a,0.123456\nn,1,<b>',2\n", box.Read("out/figures/bars.csv"));
        Assert.Equal(["5 0 1", "6 0 2", "5 1 3", "6 1 4"], box.Rows("out/figures/grid.csv").Select(row => string.Join(' ', row[2..])));
        Assert.Equal(2, box.Read("out/charts.ipynb").Split("0.123456").Length - 1);
        var html = Workbook.Outputs(box.PathOf("out/charts.ipynb"), CellOutput.Html).First();
        Assert.Equal(box.Read("out/figures/bars.json"), ChartHtml.FigureIn(html));
        Assert.Contains("run the cell, or trust the notebook", html, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task WithImagesEveryChartOfAnExecutedNotebookHasAPicture()
    {
        OfflinePage.RequireChromium();
        var charts = Directory.GetFiles(await Workbook.OutAsync(), "*.ipynb")
            .SelectMany(file => Workbook.Outputs(file, CellOutput.Html))
            .Where(html => ChartHtml.FigureIn(html) is not null).ToList();
        Assert.NotEmpty(charts);
        Assert.All(charts, html => Assert.Contains("src=\"data:image/png;base64,iVBOR", html, StringComparison.Ordinal));
    }

    [Fact]
    public async Task ANotebookOutsideTheWorkbookIsToldHowToLoadTheLibrary()
    {
        var box = new Sandbox().With("stray", """Record("one", 1);""");
        File.Move(box.PathOf("notebooks/stray.ipynb"), box.PathOf("stray.ipynb"));
        const string Advice = "#!import \"notebooks/setup.csx\"";
        Assert.Contains(Advice, (await box.RunAsync("stray.ipynb")).Expect(1).Error, StringComparison.Ordinal);

        var document = JsonNode.Parse(box.Read("stray.ipynb"))!;
        document["cells"]![0]!["source"] = Advice;
        await File.WriteAllTextAsync(box.PathOf("stray.ipynb"), document.ToJsonString());
        (await box.RunAsync("stray.ipynb")).Expect(0);
    }

    [Theory]
    [InlineData("table.xlsx", "PK", "is a spreadsheet")]
    [InlineData("table.csv", "some words", "has no header")]
    [InlineData("table.csv", "K\n-1\n", "No scenario can be used")]
    public async Task AWrongScenarioFileIsRefusedBeforeAnyCellRuns(string name, string content, string cause)
    {
        var folder = Shell.NewFolder();
        await File.WriteAllTextAsync(Path.Combine(folder, name), content);
        var outcome = await Shell.HawkdoveAsync(folder, "run", "--scenarios", name);
        Assert.Contains(cause, outcome.Refusal(), StringComparison.Ordinal);
        Assert.Equal("", outcome.Output);
        Assert.Single(Directory.GetFileSystemEntries(folder));
    }
}
