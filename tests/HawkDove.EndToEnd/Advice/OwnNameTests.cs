namespace HawkDove.EndToEnd;

/// <summary>A what-if cell's <c>your_K</c> is set as K, and the symbol K stays a symbol.</summary>
public sealed class OwnNameTests
{
    private const string Symbols = """var (C, c) = (Parameter("C"), Parameter("c"));""";
    private const string Numbers = Sandbox.Parameters + "double your_C = 2; // in (0, 10]\ndouble your_c = 1;\ndouble your_K = 1;";
    private const string Use = """Record("sum", (C + 10 * c).Evaluate((C, your_C), (c, your_c)) + 100 * your_K);""";
    private const string Injected = "// Parameters\nvar c = 3;\n";

    [Fact]
    public async Task TheCommandLineAndAnInjectedCellSetItByEitherName()
    {
        var box = new Sandbox().With("own", Symbols, Numbers, Injected, Use).Tag("own", 4, Injection.Tag);
        Assert.Equal("", (await box.RunAsync("-p", "C=4", "-p", "your_K=5")).Expect(0).Error);
        Assert.Equal("id,value\nsum,534\n", box.Read("out/results.csv"));
        Assert.Contains("C must lie in the range", (await box.RunAsync("-p", "C=11")).Refusal(), StringComparison.Ordinal);
        Assert.Contains("given twice", (await box.RunAsync("-p", "C=1", "-p", "your_C=2")).Refusal(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task PapermillSetsItOnTheStockKernelToo()
    {
        JupyterHome.Require("papermill");
        var (home, box) = (await JupyterHome.WithStockKernelAsync(), new Sandbox().With("own", Symbols, Numbers, Use));
        string[] arguments = ["own.ipynb", "milled.ipynb", "-p", "c", "3"];
        (await home.RunAsync("papermill", arguments, box.PathOf("notebooks"))).Expect(0);
        Assert.Equal(132, Assert.Single(JupyterHome.Recorded(box.PathOf("notebooks/milled.ipynb")).OfType<NumberEntry>()).Value);
    }
}
