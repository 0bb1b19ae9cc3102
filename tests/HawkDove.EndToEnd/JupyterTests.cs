using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace HawkDove.EndToEnd;

/// <summary>The same notebooks under Jupyter, with the stock kernel as <c>hawkdove kernel</c> registers it.</summary>
public sealed class JupyterTests
{
    private static readonly string Home = Shell.NewFolder();

    private static readonly (string, string)[] Settings =
        [("JUPYTER_DATA_DIR", Home), ("JUPYTER_CONFIG_DIR", Path.Combine(Home, "config")), ("JUPYTER_RUNTIME_DIR", Path.Combine(Home, "runtime"))];

    private static readonly Lazy<Task<Outcome>> Registration = new(() => Shell.RunAsync("dotnet", [Shell.Runner, "kernel"], Home, Settings));

    public static TheoryData<string> Notebooks => [.. Workbook.Names];

    [SkippableFact]
    public async Task TheKernelIsPinnedLocalAndSendsNoTelemetry()
    {
        await RequireAsync("jupyter-nbconvert");
        var kernel = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Home, "kernels", ".net-csharp", "kernel.json")))!;
        var command = kernel["argv"]!.AsArray().Select(word => (string)word!).ToList();
        Assert.Contains("--http-local-only", command);
        Assert.Equal("1", (string?)kernel["env"]!["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"]);
        var version = await Shell.RunAsync(command[0], ["--version"], Home, ("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT", "1"));
        Assert.Contains("1.0.712001", version.Expect(0).Output, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [MemberData(nameof(Notebooks))]
    public async Task NbconvertRecordsWhatTheRunnerRecords(string name)
    {
        var (nbconvert, folder, file) = (await RequireAsync("jupyter-nbconvert"), Shell.NewFolder(), name + ".ipynb");
        var outcome = await Shell.RunAsync(nbconvert, ["--to", "notebook", "--execute", "--output-dir", folder, file], Workbook.Folder, Settings);
        Assert.DoesNotMatch("Notebook JSON is invalid|MissingIDFieldWarning|DuplicateCellId", outcome.Expect(0).Error);

        var ours = Recorded(Path.Combine(await Workbook.OutAsync(), file));
        Assert.NotEmpty(ours);
        Assert.Equal(ours, Recorded(Path.Combine(folder, file)));

        static List<Entry> Recorded(string path) => [.. Workbook.Outputs(path, Entry.MimeType).Select(Entry.Parse).Where(entry => entry is not ProgressEntry)];
    }

    [SkippableFact]
    public async Task ANotebookOpenedBeforeTheBuildSaysWhatToDo()
    {
        var nbconvert = await RequireAsync("jupyter-nbconvert");
        var box = new Sandbox().With("early");
        var kernel = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Home, "kernels", ".net-csharp", "kernel.json")))!;
        kernel["env"]!["HAWKDOVE_LIBRARY"] = "";
        Paths.WriteWhole(box.PathOf("kernels/.net-csharp/kernel.json"), Json.Bytes(kernel));

        var outcome = await Shell.RunAsync(nbconvert, ["--to", "notebook", "--execute", "notebooks/early.ipynb"], box.Root, [.. Settings, ("JUPYTER_DATA_DIR", box.Root)]);
        Assert.Contains("not built yet. Run `dotnet build`", outcome.Expect(1).Error, StringComparison.Ordinal);
        Assert.DoesNotContain("error CS", outcome.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task InALivePageAChangedCellRedrawsItsChartAndStopKeepsTheKernel()
    {
        OfflinePage.RequireChromium();
        var notebook = await RequireAsync("jupyter-notebook");
        var version = (await Shell.RunAsync(notebook, ["--version"], Home, Settings)).Output;
        Shell.Require(version.StartsWith('6') ? version : null, "Jupyter Notebook 6, whose page this test drives,");
        var copy = Shell.NewFolder();
        (await Shell.HawkdoveAsync(copy, "new", ".")).Expect(0);

        var (port, token) = (FreePort(), Guid.NewGuid().ToString("N"));
        using var server = Shell.Start(notebook, ["--no-browser", "--allow-root", "--ip=127.0.0.1", $"--port={port}", "--port-retries=0"], copy, [.. Settings, ("JUPYTER_TOKEN", token)]);
        try
        {
            while (await server.StandardError.ReadLineAsync().WaitAsync(Shell.Patience) is { } line && !line.Contains("is running at", StringComparison.Ordinal))
            {
            }

            _ = Task.WhenAll(server.StandardError.ReadToEndAsync(), server.StandardOutput.ReadToEndAsync());
            await using var page = await OfflinePage.OpenAsync($"http://127.0.0.1:{port}/notebooks/notebooks/02-auger-2002.ipynb?token={token}");
            await page.WaitAsync("window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel?.info_reply?.language_info");
            await ChangeAParameterAsync(page);
            await StopALongComputationAsync(page);
            Assert.DoesNotContain(page.Faults, fault => fault.Contains("plot.ly", StringComparison.Ordinal));
        }
        finally
        {
            server.Kill(entireProcessTree: true);
        }
    }

    private static async Task ChangeAParameterAsync(OfflinePage page)
    {
        const string Finished = "cells().every(cell => cell.input_prompt_number > 0) && !Jupyter.notebook.kernel_busy "
            + "&& !document.querySelector('[data-hawkdove-figure]')";
        await page.Page.EvaluateExpressionAsync("""
            var cells = () => Jupyter.notebook.get_cells().filter(cell => cell.cell_type === "code");
            var whatIf = () => cells().slice(cells().findIndex(cell => cell.metadata.tags?.includes("parameters")));
            var charts = () => JSON.stringify(whatIf().flatMap(cell => [...cell.element[0].querySelectorAll(".js-plotly-plot:has(.main-svg)")]).map(chart => chart.data));
            Jupyter.notebook.clear_all_output();
            Jupyter.notebook.execute_all_cells();
            """);
        await page.WaitAsync($"document.querySelector('.output_error') || ({Finished})");
        var before = await ChartsAsync();

        await page.Page.EvaluateExpressionAsync("""
            whatIf()[0].set_text(whatIf()[0].get_text().replace(/(?<== )\d+(\.\d+)?/, value => (1.1 * value).toFixed(4)));
            whatIf().forEach(cell => cell.execute());
            """);
        await page.WaitAsync($"document.querySelector('.output_error') || ({Finished})");
        Assert.NotEqual(before, await ChartsAsync());

        async Task<string> ChartsAsync()
        {
            Assert.Equal("", await page.AskAsync<string>("document.querySelector('.output_error')?.textContent ?? ''"));
            await page.WaitAsync("charts() !== '[]'");
            return await page.AskAsync<string>("charts()");
        }
    }

    private static async Task StopALongComputationAsync(OfflinePage page)
    {
        await page.Page.EvaluateExpressionAsync("""
            var run = code => { const cell = Jupyter.notebook.insert_cell_at_bottom("code"); cell.set_text(code); cell.execute(); };
            var lastOutput = () => cells().at(-1).element[0].querySelector(".output").textContent;
            run("var kept = 6 * 7;");
            run("while (true) { Work.Report(\"still going\"); System.Threading.Thread.Sleep(20); }");
            """);
        await page.WaitAsync("lastOutput().includes('still going')");
        await page.Page.EvaluateExpressionAsync("Jupyter.notebook.kernel.interrupt()");
        await page.WaitAsync("/cancel/i.test(lastOutput()) && !lastOutput().includes('still going') && !Jupyter.notebook.kernel_busy");
        await page.Page.EvaluateExpressionAsync("run('Console.Write(kept);')");
        await page.WaitAsync("lastOutput() !== ''");
        Assert.Equal("42", await page.AskAsync<string>("lastOutput()"));
    }

    private static async Task<string> RequireAsync(string program)
    {
        var path = Shell.Require(Paths.FindProgram(program), program);
        (await Registration.Value).Expect(0);
        return path;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
