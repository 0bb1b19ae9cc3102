using System.Diagnostics;
using System.Text.Json.Nodes;

namespace HawkDove.Benchmarks;

/// <summary>What a reader waits for, measured through the <c>hawkdove</c> command.</summary>
internal static class Reader
{
    private const int Edits = 5;

    /// <summary>The whole workbook, in a fresh copy and a fresh process.</summary>
    public static void Workbook()
    {
        using var scratch = NewWorkbook();
        var clock = Stopwatch.StartNew();
        Hawkdove(scratch, "run");
        Console.WriteLine($"workbook: {clock.Elapsed.TotalSeconds:F1} s and {scratch.PeakMemory / 1e9:F2} GB on {Environment.ProcessorCount} cores");
    }

    /// <summary>A cell run again and again with another value, from the end of the cell before to its chart, so with its compilation.</summary>
    public static void Cells()
    {
        (string Name, Func<int, string> Code)[] cells =
        [
            ("2006 diagram with cycles", edit => $"Show(Auger2006.Aggregated.With(K, {20 + edit}).Diagram(Auger2006.delta.Between(0, 3)).ToPlot(n));"),
            ("RD diagram with switching cycles", edit => $"Show(RD4.With(C, 1 + {edit} / 50.0).Diagram(K.Between(0, 30)).ToPlot(n));"),
            ("201 by 201 invasibility plot on cycles", edit => $"Show(Kooi2015.Invasion.With(K, {20 + edit}).Pairwise(201).ToPlot());"),
        ];
        string[] sources =
        [
            "#!import setup.csx",
            "using static HawkDove.Models.Foraging; using static HawkDove.Models.Kooi2015; var clock = System.Diagnostics.Stopwatch.StartNew();",
            .. cells.SelectMany((cell, k) => Enumerable.Range(0, 1 + Edits).Select(edit => $"{cell.Code(edit)} Record(\"{k}.{edit}\", clock.Elapsed.TotalSeconds); clock.Restart();")),
        ];
        using var scratch = NewWorkbook();
        var notebook = JsonNode.Parse(File.ReadAllText(scratch["notebooks/00-start-here.ipynb"]))!;
        notebook["cells"] = new JsonArray([.. sources.Select(source => new JsonObject { ["cell_type"] = "code", ["metadata"] = new JsonObject(), ["source"] = source })]);
        File.WriteAllText(scratch["notebooks/timed.ipynb"], notebook.ToJsonString());
        Hawkdove(scratch, "run", "notebooks/timed.ipynb");
        var seconds = File.ReadLines(scratch["out/results.csv"]).Skip(1).Select(line => line.Split(',')).ToDictionary(row => row[0], row => Measure.Number(row[1]));
        foreach (var (k, cell) in cells.Index())
            Console.WriteLine($"{cell.Name}: {Enumerable.Range(1, Edits).Select(edit => seconds[$"{k}.{edit}"]).Order().ElementAt(Edits / 2):F2} s (first {seconds[$"{k}.0"]:F2} s)");
    }

    private static Scratch NewWorkbook()
    {
        var scratch = new Scratch("the .NET SDK");
        Hawkdove(scratch, "new", ".");
        return scratch;
    }

    private static void Hawkdove(Scratch scratch, params string[] arguments) => scratch.Run("dotnet", [Scratch.Beside("HawkDove.Runner.dll"), .. arguments]);
}
