using System.Text.Json.Nodes;

namespace HawkDove.Benchmarks;

/// <summary>A <c>hawkdove</c> command: the program to start, and its first arguments.</summary>
internal sealed class Tool(string program, params string[] prefix)
{
    /// <summary>The runner beside the benchmark. Like any build in a checkout, it is not precompiled.</summary>
    public static Tool ThisBuild { get; } = new("dotnet", Scratch.Beside("HawkDove.Runner.dll"));

    public static Tool Installed(string path) => new(Path.GetFullPath(path));

    public void Run(Scratch folder, params string[] arguments) =>
        folder.Run(program, [.. prefix, .. arguments]);

    public Scratch NewWorkbook()
    {
        var folder = new Scratch("the .NET SDK, and a hawkdove command if one is named");
        Run(folder, "new", ".");
        return folder;
    }

    /// <summary>Runs cells as a notebook in a fresh process, and returns what they record.</summary>
    public Dictionary<string, double> RunCells(Scratch workbook, params string[] sources)
    {
        static JsonObject Cell(string source) =>
            new() { ["cell_type"] = "code", ["metadata"] = new JsonObject(), ["source"] = source };
        var notebook = JsonNode.Parse(File.ReadAllText(workbook["notebooks/00-start-here.ipynb"]))!;
        notebook["cells"] = new JsonArray([Cell("#!import setup.csx"), .. sources.Select(Cell)]);
        File.WriteAllText(workbook["notebooks/timed.ipynb"], notebook.ToJsonString());
        Run(workbook, "run", "notebooks/timed.ipynb");
        return File.ReadLines(workbook["out/results.csv"]).Skip(1).Select(line => line.Split(','))
            .ToDictionary(row => row[0], row => Measure.Number(row[1]));
    }
}
