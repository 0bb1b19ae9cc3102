using System.Text.Json.Nodes;

namespace HawkDove.EndToEnd;

/// <summary>A small workbook made for one test.</summary>
internal sealed class Sandbox
{
    /// <summary>A cell that begins with this line is tagged as the parameters cell.</summary>
    public const string Parameters = "// parameters\n";

    public const string Line = """new Plot("t", "y").Line(new[] { 0.0, 1, 2 }, new[] { 0.5, 2, 1 }, "prey", Palette.Prey)""";

    public Sandbox()
    {
        Directory.CreateDirectory(PathOf("notebooks"));
        File.Copy(Path.Combine(Workbook.Folder, "setup.csx"), PathOf("notebooks/setup.csx"));
    }

    public string Root { get; } = Shell.NewFolder();

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public string[][] Rows(string name) => Shell.Rows(PathOf(name));

    public Task<Outcome> RunAsync(params string[] arguments) => Shell.HawkdoveAsync(Root, ["run", .. arguments]);

    /// <summary>Adds a notebook whose first cell imports setup.csx, so the given cells are numbered from 2.</summary>
    public Sandbox With(string name, params string[] cells)
    {
        var document = new JsonObject
        {
            ["cells"] = new JsonArray([.. cells.Prepend("#!import setup.csx").Select(CodeCell)]),
            ["metadata"] = JsonNode.Parse("""{ "kernelspec": { "display_name": ".NET (C#)", "language": "C#", "name": ".net-csharp" } }"""),
            ["nbformat"] = 4,
            ["nbformat_minor"] = 4,
        };
        File.WriteAllBytes(PathOf($"notebooks/{name}.ipynb"), Json.Bytes(document));
        return this;
    }

    private static JsonObject CodeCell(string source) => new()
    {
        ["cell_type"] = "code",
        ["execution_count"] = null,
        ["metadata"] = new JsonObject { ["tags"] = source.StartsWith(Parameters, StringComparison.Ordinal) ? new JsonArray("parameters") : [] },
        ["outputs"] = new JsonArray(),
        ["source"] = source,
    };
}
