using System.Text.Json.Nodes;

namespace HawkDove.EndToEnd;

public sealed class DoubtTests
{
    private const string Doubt = "No equilibrium was found";

    [Fact]
    public async Task EveryWayToDisplayAResultShowsItsDoubtsOnce()
    {
        const string Setup = """
            var (x, p) = (State("x"), Parameter("p"));
            Diagram Empty() => new Model { [x] = p + x * x }.Diagram(p.Between(1, 2), cycles: false);
            var kept = Empty();
            """;
        string[] cells =
        [
            "Empty()",
            "Empty().ToPlot().Title(\"a\")",
            "Empty().EndsFrame()",
            "Empty().At(p, 1.5)",
            "Show(Empty());",
            "Show(Empty().ToPlot());",
            "Show(Empty().ToPlot().ToChart());",
            "Show(Empty().EndsFrame());",
            "SaveTable(\"t\", Empty().EndsFrame());",
            "Figure(\"a\", Empty().ToPlot(), \"A.\");",
            "var b = Empty(); Figure(\"b\", b.ToPlot(), \"B.\"); Warn(b); foreach (var note in b.Notes) Warn(note);",
            "var c = Empty(); foreach (var note in c.Notes) Warn(note); Warn(c); Show(c);",
            "Warn(kept);",
        ];
        var box = new Sandbox().With("doubts", [Setup, .. cells, "Show(kept.ToPlot());"]);
        var outcome = (await box.RunAsync()).Expect(0);

        var outputs = JsonNode.Parse(box.Read("out/doubts.ipynb"))!["cells"]!.AsArray()
            .Skip(2)
            .Select(cell => cell!["outputs"]!.AsArray().Select(output => output!.ToJsonString()))
            .Select(all => Assert.Single(all, text => text.Contains(Doubt, StringComparison.Ordinal)))
            .ToList();
        Assert.All(outputs[..^1], text => Assert.Contains("**Warning.**", text, StringComparison.Ordinal));
        Assert.Contains("shown earlier", outputs[^1], StringComparison.Ordinal);
        Assert.Contains(Doubt, outcome.Error, StringComparison.Ordinal);
    }
}
