using System.Text.Json.Nodes;

namespace HawkDove.EndToEnd;

/// <summary>Jupyter's folders for a user who has run <c>hawkdove kernel</c>, and nothing else.</summary>
internal sealed class JupyterHome
{
    private static readonly Lazy<Task<JupyterHome>> Own = new(() => RegisterAsync("kernel"));
    private static readonly Lazy<Task<JupyterHome>> Stock = new(() => RegisterAsync("kernel", "--stock"));

    public string Folder { get; } = Shell.NewFolder();

    public (string, string)[] Settings =>
    [
        ("JUPYTER_DATA_DIR", Folder),
        ("JUPYTER_CONFIG_DIR", Path.Combine(Folder, "config")),
        ("JUPYTER_RUNTIME_DIR", Path.Combine(Folder, "runtime")),
        ("IPYTHONDIR", Path.Combine(Folder, "ipython")),
        ("PYTHONDONTWRITEBYTECODE", "1"),
    ];

    public JsonNode Specification =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "kernels", ".net-csharp", "kernel.json")))!;

    public static Task<JupyterHome> WithOwnKernelAsync() => Own.Value;

    public static Task<JupyterHome> WithStockKernelAsync() => Stock.Value;

    /// <summary>A program of the environment that holds papermill and the other test tools.</summary>
    public static string Require(string program)
    {
        var tools = Path.GetDirectoryName(Shell.Require(Paths.FindProgram("papermill"), "papermill"))!;
        var path = Path.Combine(tools, Paths.Executable(program));
        return Shell.Require(File.Exists(path) ? path : null, $"{program}, beside papermill,");
    }

    public Task<Outcome> RunAsync(string program, string[] arguments, string folder) =>
        Shell.RunAsync(Require(program), arguments, folder, Settings);

    /// <summary>What the cells of an executed notebook recorded. A chart's entry holds its figure.</summary>
    public static List<Entry> Recorded(string path) =>
    [
        .. from cell in NotebookFile.Load(path).Document["cells"]!.AsArray()
           from output in cell["outputs"]?.AsArray() ?? []
           let data = output["data"]?.AsObject() ?? []
           let texts = data.Where(each => each.Value is not JsonObject)
           let entry = Entry.In(texts.ToDictionary(each => each.Key, each => Json.Text(each.Value)))
           where entry is not (null or ProgressEntry)
           select entry,
    ];

    private static async Task<JupyterHome> RegisterAsync(params string[] arguments)
    {
        var home = new JupyterHome();
        (await Shell.RunAsync("dotnet", [Shell.Runner, .. arguments], home.Folder, home.Settings)).Expect(0);
        return home;
    }
}
