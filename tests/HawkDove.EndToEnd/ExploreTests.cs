using System.Text.Json.Nodes;
using HawkDove.Dynamics;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.EndToEnd;

/// <summary><c>Explore</c> where no kernel will answer its sliders, and <c>Show</c> of any value.</summary>
public sealed class ExploreTests
{
    private const string Refused = "raises-exception";

    private static readonly Symbol Y = Positive("y", 1), Rate = Parameter("k", 1);

    private static readonly Dictionary<string, string> Cells = new()
    {
        ["model"] = """
            var (y, k) = (Positive("y", 1), Parameter("k", 0.25));
            var model = new Model { [y] = k * y * y };
            """,
        ["stops"] = """
            Explore(model, m => Figure("growth", m.Simulate(1.25).ToPlot(), "Growth."), k.Between(-1, 1.5), y.Between(0, 2));
            """,
        ["words"] = """Explore(model, m => { Say($"At {m.Start[k]}."); Show(m.Simulate(0.1)); }, k.Between(0, 1));""",
        ["plain"] = "Explore(Auger2006.Aggregated, Foraging.K.Between(5, 30));",
        ["doubts"] = """
            Explore(model, m => new Model { [y] = m.Start[k] > 0.5 ? 0 * k * y : y * (k - y) }.Diagram(k.Between(1, 2)), k.Between(0, 0.6));
            """,
        ["Show 1"] = "Show(Kooi2015.RD4.Equilibria());",
        ["last 1"] = "Kooi2015.RD4.Equilibria()",
        ["Show 2"] = "Show(Kooi2015.RD4.Attractor());",
        ["last 2"] = "Kooi2015.RD4.Attractor()",
        ["Show 3"] = "var ends = Kooi2015.Invasion.With(Foraging.K, 5).Destinations();\nShow(ends);",
        ["last 3"] = "ends",
        ["Show 4"] = "Show(model.Simulate(1));",
        ["last 4"] = "model.Simulate(1)",
        ["needs a range"] = "Explore(model);",
        ["two ranges of k"] = "Explore(model, k.Between(0, 1), k.Between(1, 2));",
        ["no symbol K"] = "Explore(model, Foraging.K.Between(0, 1));",
        ["no symbol slip"] = """Explore(model, m => m.With("slip", 1), k.Between(0, 1));""",
        ["inside another"] = "Explore(model, m => Explore(m, y.Between(0, 1)), k.Between(0, 1));",
        ["Write Show(x)"] = "Explore(model, m => { display(m); }, k.Between(0, 1));",
    };

    private static readonly Lazy<Task<Sandbox>> Run = new(async () =>
    {
        var box = new Sandbox().With("sliders", [.. Cells.Values]);
        for (var number = NumberOf("needs a range"); number < Cells.Count + 2; number++)
        {
            box.Tag("sliders", number, Refused);
        }

        (await box.RunAsync()).Expect(0);
        return box;
    });

    public static TheoryData<string> Refusals => [.. Cells.Keys.SkipWhile(name => name != "needs a range")];

    [Fact]
    public async Task OnePlotGetsStopsAndARefusalSaysWhere()
    {
        var texts = await TextsAsync("stops");
        Assert.StartsWith("Computed for 5 values of k, y = 1. For live sliders", texts[0], StringComparison.Ordinal);
        Assert.Equal(["[Chart: growth]", "Growth."], texts[1..3]);
        Assert.Matches(@"At k = 1\.5: The simulation stopped at t = 0\.666", texts[^1]);

        var ends = (await Run.Value).Rows("out/figures/growth.csv").Where(row => row[3] == "1.25")
            .Select(row => (Rate: FigureSample.Number(row[0])!.Value, End: FigureSample.Number(row[4])!.Value)).ToList();
        Assert.Equal([-1, -0.5, 0, 0.25, 0.5], ends.Select(each => each.Rate));
        Assert.All(ends, each => Assert.Equal(1 / (1 - 1.25 * each.Rate), each.End, 1e-8));
    }

    [Fact]
    public async Task WordsThatChangeWithTheSliderAreShownForTheStartAlone()
    {
        var texts = await TextsAsync("words");
        Assert.StartsWith("Computed for k = 0.25.", texts[0], StringComparison.Ordinal);
        Assert.Equal(["At 0.25.", "[Chart]"], texts[1..]);
    }

    [Fact]
    public async Task AResultsDoubtsNameTheStopsThatHaveThem() =>
        Assert.StartsWith("**Warning.** At k = 0.6: ", (await TextsAsync("doubts"))[2], StringComparison.Ordinal);

    [Fact]
    public async Task WithoutAFunctionItShowsTheSeriesAndTheOrbit()
    {
        var html = Json.Text((await OutputsAsync("plain"))[1]!["data"]![CellOutput.Html]);
        var layout = JsonNode.Parse(ChartHtml.FigureIn(html)!)!["layout"]!;
        string? Title(string axis) => (string?)layout[axis]!["title"]!["text"];
        Assert.Equal(("time", "<i>n</i>", "<i>p</i>"), (Title("xaxis"), Title("xaxis2"), Title("yaxis2")));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task ShowDisplaysWhatALastLineDoes(int pair)
    {
        var (shown, last) = (await OutputsAsync($"Show {pair}"), await OutputsAsync($"last {pair}"));
        Assert.Equal(Assert.Single(last)!["data"]!.ToJsonString(), Assert.Single(shown)!["data"]!.ToJsonString());
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public async Task ASlipFailsTheCellAndNamesItsCause(string cause) =>
        Assert.Contains(cause, (string?)(await OutputsAsync(cause))[^1]!["evalue"], StringComparison.Ordinal);

    [Theory]
    [InlineData(5, 30, 10, 0.1, 10)]
    [InlineData(5, 30, 99, 0.1, 30)]
    [InlineData(0, 4, 1.555, 0.001, 1.555)]
    [InlineData(-0.3, 0.7, 0, 0.01, 0)]
    [InlineData(0, 1e-9, 3e-10, 1e-11, 3e-10)]
    [InlineData(0, 1, 1 / 3.0, 1e-5, 1 / 3.0)]
    public void ASliderStartsAtTheModelsValueAndHasRoundSteps(double low, double high, double value, double step, double start)
    {
        var dial = new Dial(Rate.Between(low, high), value);
        Assert.Equal((low, high, step, start), (dial.Low, dial.High, dial.Step, dial.Start));
        Assert.Equal(low, dial.Meant(low + 1e-12 * step));
        Assert.Superset(new HashSet<double> { low, start, high }, dial.Stops().ToHashSet());
        Assert.InRange(dial.Stops().Length, 5, 12);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e5)]
    public void TheTimeShownFollowsTheSlowestProcess(double rate)
    {
        var (u, v, fast) = (Parameter("u", 1), Parameter("v", 0), Positive("fast", 2));
        var swinging = new Model { [u] = -rate * v, [v] = rate * u };
        var settling = new Model { [fast] = 1e4 * rate * (Y - fast), [Y] = -rate * Y };
        Assert.InRange(Course.Duration(swinging) * rate / (2 * Math.PI), 4, 25);
        Assert.InRange(Course.Duration(settling) * rate, 5, 50);
    }

    private static int NumberOf(string name) => Cells.Keys.ToList().IndexOf(name) + 2;

    private static async Task<JsonArray> OutputsAsync(string name) =>
        JsonNode.Parse((await Run.Value).Read("out/sliders.ipynb"))!["cells"]![NumberOf(name) - 1]!["outputs"]!.AsArray();

    private static async Task<string[]> TextsAsync(string name) =>
        [.. (await OutputsAsync(name)).Select(output => Json.Text(output!["data"]![CellOutput.Text]))];
}
