using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace HawkDove.EndToEnd;

/// <summary>A JupyterLab server on loopback, and what a reader does in its page.</summary>
internal sealed class Lab(Process server, string address, string token) : IDisposable
{
    private const string Helpers = """
        var panel = () => window.jupyterapp?.shell.currentWidget;
        var cells = () => panel().content.widgets;
        var last = () => cells().at(-1);
        var all = selector => cells().flatMap(cell => [...cell.node.querySelectorAll(selector)]);
        var isIdle = () => panel()?.sessionContext?.session?.kernel?.status === "idle";
        """;

    public static async Task<Lab> StartAsync(JupyterHome home, string folder)
    {
        // By default JupyterLab drops completions that take a second, as they may on a busy machine.
        var settings = Path.Combine(home.Folder, "config", "lab", "user-settings", "@jupyterlab");
        Paths.WriteWhole(
            Path.Combine(settings, "completer-extension", "manager.jupyterlab-settings"),
            """{ "providerTimeout": 120000 }"""u8);

        var token = Guid.NewGuid().ToString("N");
        string[] arguments =
        [
            "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--LabApp.expose_app_in_browser=True",
            "--LabApp.news_url=None", "--LabApp.extension_manager=readonly",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        ];
        var server = Shell.Start(JupyterHome.Require("jupyter-lab"), arguments, folder, [.. home.Settings, ("JUPYTER_TOKEN", token)]);
        _ = Task.WhenAll(server.StandardError.ReadToEndAsync(), server.StandardOutput.ReadToEndAsync());
        try
        {
            return new Lab(server, await AddressAsync(server, home), token);
        }
        catch
        {
            server.Kill(entireProcessTree: true);
            throw;
        }
    }

    /// <summary>The server writes its address to a file once it listens, a moment after it says that it runs.</summary>
    private static async Task<string> AddressAsync(Process server, JupyterHome home)
    {
        var record = Path.Combine(home.Folder, "runtime", $"jpserver-{server.Id}.json");
        using var deadline = new CancellationTokenSource(Shell.Patience);
        while (!server.HasExited)
        {
            var text = File.Exists(record) ? await File.ReadAllTextAsync(record) : "";
            if (text.TrimEnd().EndsWith('}')) return (string)JsonNode.Parse(text)!["url"]!;
            await Task.Delay(100, deadline.Token);
        }

        throw new InvalidOperationException($"jupyter-lab ended with the status {server.ExitCode}.");
    }

    public static Task CommandAsync(OfflinePage page, string command) =>
        page.Page.EvaluateExpressionAsync($"jupyterapp.commands.execute('{command}').then(() => true)");

    public static Task AddCellAsync(OfflinePage page) =>
        page.Page.EvaluateExpressionAsync("void panel().model.sharedModel.addCell({ cell_type: 'code' })");

    /// <summary>Scrolls through the notebook, since JupyterLab draws only the cells near the window.</summary>
    public static async Task ScrollUntilAsync(OfflinePage page, string condition)
    {
        await page.Page.EvaluateExpressionAsync("""
            var place = 0;
            var scrolling = setInterval(() => panel().content.scrollToItem(place++ % cells().length).catch(() => {}), 100);
            """);
        await page.WaitAsync(condition);
        await page.Page.EvaluateExpressionAsync("clearInterval(scrolling)");
    }

    /// <summary>Replaces the last cell's text, and leaves the cursor at its end.</summary>
    public static async Task EditLastAsync(OfflinePage page, string code)
    {
        await page.Page.EvaluateExpressionAsync($$"""
            (async () => {
              panel().content.activeCellIndex = cells().length - 1;
              await panel().content.scrollToItem(cells().length - 1);
              await last().ready;
              last().model.sharedModel.setSource({{JsonSerializer.Serialize(code)}});
              panel().content.mode = "edit";
              last().editor.focus();
              last().editor.setCursorPosition(last().editor.getPositionAt({{code.Length}}));
            })()
            """);
        await page.WaitAsync("last().editor.hasFocus()");
    }

    public async Task<OfflinePage> OpenAsync(string notebook)
    {
        var page = await OfflinePage.OpenAsync("about:blank");
        await page.Page.SetViewportAsync(new() { Width = 1300, Height = 900 });
        await GoToAsync(page, notebook);
        return page;
    }

    /// <summary>Loads the page afresh, with only this notebook open.</summary>
    public async Task GoToAsync(OfflinePage page, string notebook)
    {
        var workspace = Guid.NewGuid().ToString("N");
        await page.Page.GoToAsync($"{address}lab/workspaces/{workspace}/tree/{notebook}?token={token}");
        await page.Page.EvaluateExpressionAsync(Helpers);
        await page.WaitAsync($"panel()?.context?.path === '{notebook}' && panel().context.isReady && isIdle()");
    }

    public void Dispose()
    {
        server.Kill(entireProcessTree: true);
        server.Dispose();
    }
}
