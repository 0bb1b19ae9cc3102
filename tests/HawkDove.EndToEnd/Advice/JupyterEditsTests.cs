namespace HawkDove.EndToEnd;

/// <summary>What a reader's edits meet only under Jupyter.</summary>
public sealed class JupyterEditsTests
{
    [SkippableFact]
    public async Task StoppingCostsNothingElse()
    {
        JupyterHome.Require("python");
        var home = await JupyterHome.WithOwnKernelAsync();
        var script = Path.Combine(Shell.Checkout, "tests", "HawkDove.EndToEnd", "Jupyter", "test_stopping.py");
        Assert.Matches(@"Ran [1-9]\d* tests", (await home.RunAsync("python", [script], Workbook.Folder)).Expect(0).Error);
    }
}
