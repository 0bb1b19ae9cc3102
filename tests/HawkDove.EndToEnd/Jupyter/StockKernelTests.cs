namespace HawkDove.EndToEnd;

/// <summary>The same notebooks on Microsoft's kernel, which is also what Polyglot Notebooks starts.</summary>
public sealed class StockKernelTests
{
    public static TheoryData<string> Notebooks => [.. Workbook.Sample("00-start-here", "08-what-if", "11-recipes")];

    [SkippableFact]
    public async Task TheKernelIsPinnedLocalAndSendsNoTelemetry()
    {
        JupyterHome.Require("jupyter-nbconvert");
        var home = await JupyterHome.WithStockKernelAsync();
        var command = home.Specification["argv"]!.AsArray().Select(word => (string)word!).ToList();
        Assert.Contains("--http-local-only", command);
        Assert.Equal("1", (string?)home.Specification["env"]!["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"]);
        var version = await Shell.RunAsync(command[0], ["--version"], home.Folder, ("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT", "1"));
        Assert.Contains("1.0.712001", version.Expect(0).Output, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [MemberData(nameof(Notebooks))]
    public async Task NbconvertRecordsWhatTheRunnerRecords(string name)
    {
        JupyterHome.Require("jupyter-nbconvert");
        var (home, folder, file) = (await JupyterHome.WithStockKernelAsync(), Shell.NewFolder(), name + ".ipynb");
        string[] arguments = ["--to", "notebook", "--execute", "--output-dir", folder, file];
        var outcome = await home.RunAsync("jupyter-nbconvert", arguments, Workbook.Folder);
        Assert.DoesNotMatch("Notebook JSON is invalid|MissingIDFieldWarning|DuplicateCellId", outcome.Expect(0).Error);

        var ours = JupyterHome.Recorded(Path.Combine(await Workbook.OutAsync(), file));
        Assert.NotEmpty(ours);
        Assert.Equal(ours, JupyterHome.Recorded(Path.Combine(folder, file)));
    }

    [SkippableFact]
    public async Task ANotebookOpenedBeforeTheBuildSaysWhatToDo()
    {
        var nbconvert = JupyterHome.Require("jupyter-nbconvert");
        var (home, box) = (await JupyterHome.WithStockKernelAsync(), new Sandbox().With("early"));
        var kernel = home.Specification;
        kernel["env"]!["HAWKDOVE_LIBRARY"] = "";
        Paths.WriteWhole(box.PathOf("kernels/.net-csharp/kernel.json"), Json.Bytes(kernel));

        // The stock kernel's message is in the cell's output, and not in the reply that nbconvert prints.
        string[] arguments = ["--to", "notebook", "--execute", "--allow-errors", "--inplace", "notebooks/early.ipynb"];
        var outcome = await Shell.RunAsync(nbconvert, arguments, box.Root, [.. home.Settings, ("JUPYTER_DATA_DIR", box.Root)]);
        outcome.Expect(0);
        var saved = box.Read("notebooks/early.ipynb");
        Assert.Contains("\"output_type\": \"error\"", saved, StringComparison.Ordinal);
        Assert.Contains("not built yet. Run `dotnet build`", saved, StringComparison.Ordinal);
        Assert.DoesNotContain("error CS", saved, StringComparison.Ordinal);
    }
}
