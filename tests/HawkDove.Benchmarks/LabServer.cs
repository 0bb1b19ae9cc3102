using System.Diagnostics;
using System.Text.Json.Nodes;
using HawkDove.Runner;

namespace HawkDove.Benchmarks;

/// <summary>JupyterLab on loopback, with settings and a registered kernel of its own.</summary>
internal sealed class LabServer(Process server, string address, string token) : IDisposable
{
    private const string Needs = "This job needs jupyter-lab on PATH, with ipywidgets, SciPy and matplotlib.";

    private static readonly string[] Arguments =
    [
        "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ];

    public static async Task<LabServer> StartAsync(Tool tool, Scratch workbook)
    {
        var token = Guid.NewGuid().ToString("N");
        workbook.Settings["JUPYTER_TOKEN"] = token;
        foreach (var name in new[] { "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR" })
            workbook.Settings[name] = workbook["jupyter"];
        tool.Run(workbook, "kernel");

        var server = workbook.Start(Paths.FindProgram("jupyter-lab") ?? throw new BenchmarkException(Needs), Arguments);
        var log = Task.WhenAll(server.StandardError.ReadToEndAsync(), server.StandardOutput.ReadToEndAsync());
        var record = new FileInfo(workbook[$"jupyter/jpserver-{server.Id}.json"]);
        for (; record is not { Exists: true, Length: > 0 }; record.Refresh())
        {
            if (server.WaitForExit(100)) throw new BenchmarkException($"{Needs}\n{(await log)[0]}");
        }

        return new(server, (string)JsonNode.Parse(await File.ReadAllTextAsync(record.FullName))!["url"]!, token);
    }

    /// <summary>A page with only this notebook open.</summary>
    public string AddressOf(string notebook) =>
        $"{address}lab/workspaces/{Guid.NewGuid():N}/tree/{notebook}?token={token}";

    public void Dispose()
    {
        server.Kill(entireProcessTree: true);
        server.Dispose();
    }
}
