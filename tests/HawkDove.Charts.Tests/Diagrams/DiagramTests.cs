using System.Text.Json.Nodes;
using HawkDove.Dynamics;
using Microsoft.Data.Analysis;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Charts.Tests;

public class DiagramTests
{
    private static readonly Symbol X = State("x", 0.1), Y = State("y"), N = Positive("n"), M = Parameter("mu", -0.5), S = Parameter("s", 1);

    // r' = r(μ + s r² - r⁴): a Hopf point at μ = 0, subcritical for s > 0, with a fold of cycles at μ = -s²/4, r² = s/2.
    private static readonly Expr Growth = M + S * (X * X + Y * Y) - Pow(X * X + Y * Y, 2);
    private static readonly Model Bautin = new() { [X] = X * Growth - Y, [Y] = Y * Growth + X };
    private static readonly Diagram Subcritical = Bautin.Diagram(M.Between(-1, 1));
    private static readonly Diagram Logistic = new Model { [N] = N * (M - N) }.Diagram(M.Between(-1, 1));

    private static (double X, double Y)[] Series(Plot plot, string name)
    {
        var frame = plot.ToFrame();
        return [.. frame.Rows.Where(row => (string)row[0] == name).Select(row => ((double)row[2], (double)row[3]))];
    }

    private static JsonNode[] Items(Plot plot, params string[] path) =>
        [.. path.Aggregate(JsonNode.Parse(plot.ToJson())!, (node, key) => node[key]!).AsArray().Select(item => item!)];

    private static string[] Labels(Plot plot) => [.. Items(plot, "layout", "annotations").Select(note => (string)note["text"]!).Order(StringComparer.Ordinal)];

    private static string Dash(Plot plot, string name) => (string)Items(plot, "data").First(trace => (string?)trace["name"] == name)["line"]!["dash"]!;

    private static object[] Column(DataFrame frame, string name) => [.. frame[name].Cast<object>()];

    [Fact]
    public void LinesChangeStyleExactlyAtTheSpecialPoints()
    {
        var plot = Subcritical.ToPlot(X);

        Assert.Equal(0, Series(plot, "stable equilibrium").Max(point => point.X), 1e-9);
        Assert.Equal(0, Series(plot, "unstable equilibrium").Min(point => point.X), 1e-9);
        Assert.Equal(0, Series(plot, "unstable cycle").Max(point => point.X), 1e-9);
        Assert.Equal(-0.25, Series(plot, "unstable cycle").Min(point => point.X), 1e-7);
        Assert.Equal(-0.25, Series(plot, "stable cycle").Min(point => point.X), 1e-7);
        Assert.Equal("solid", Dash(plot, "stable cycle"));
        Assert.NotEqual("solid", Dash(plot, "unstable cycle"));
        Assert.Equal(["H⁺", "T<sub>c</sub>"], Labels(plot));
    }

    [Fact]
    public void APoleDoesNotFlattenThePlot()
    {
        var plot = new Model { [X] = 1 - M * X }.Diagram(M.Between(-1, 1)).ToPlot();

        Assert.True(Series(plot, "stable equilibrium").Max(point => point.Y) > 1000);
        Assert.All(Items(plot, "layout", "yaxis", "range"), end => Assert.InRange(Math.Abs((double)end), 5, 15));
    }

    [Fact]
    public void ACycleIsDrawnAsItsTwoExtremes()
    {
        var points = Series(Subcritical.ToPlot(X), "stable cycle");

        Assert.All(points, point => Assert.Equal(Math.Pow(point.Y, 4) - Math.Pow(point.Y, 2), point.X, 1e-4));
        Assert.Equal(points.Count(point => point.Y > 0), points.Count(point => point.Y < 0));
    }

    [Fact]
    public void NegativeDensitiesAreDrawnOnlyOnRequest()
    {
        var faint = Series(new Plot().Add(Logistic, style: new() { Infeasible = true }), "infeasible");

        Assert.All(Column(Logistic.ToPlot().ToFrame(), "n"), n => Assert.True((double)n >= 0));
        Assert.Equal(-1, faint.Min(point => point.Y), 1e-9);
        Assert.Equal(0, faint.Max(point => point.Y), 1e-9);
    }

    [Fact]
    public void ABranchIsCutWhereADensityPassesThroughZeroWithNoBifurcation()
    {
        var plot = new Model { [N] = M - 0.123 - N }.With(M, 0.5).Diagram(M.Between(-1, 1)).ToPlot();

        Assert.Equal(0.123, Series(plot, "stable equilibrium").Min(point => point.X), 1e-9);
    }

    [Fact]
    public void WithoutTheBoundaryTheTranscriticalPointStays()
    {
        var plot = new Plot().Add(Logistic, style: new() { Boundary = false });

        Assert.Empty(Series(plot, "unstable equilibrium"));
        Assert.All(Series(plot, "stable equilibrium"), point => Assert.Equal(point.X, point.Y, 1e-9));
        Assert.Equal(["TC"], Labels(plot));
    }

    [Fact]
    public void AHopfCurveChangesStyleAtTheBautinPoint()
    {
        var plot = Bautin.Diagram(M.Between(-1, 1), S.Between(-1, 1)).ToPlot();

        Assert.Equal(0, Series(plot, "supercritical Hopf").Max(point => point.Y), 1e-7);
        Assert.Equal(0, Series(plot, "subcritical Hopf").Min(point => point.Y), 1e-7);
        Assert.NotEqual(Dash(plot, "supercritical Hopf"), Dash(plot, "subcritical Hopf"));
        Assert.Equal(["B", "H⁺", "H⁻", "T<sub>c</sub>"], Labels(plot));
    }

    [Fact]
    public void AnOverlayHasOneColourOneLegendEntryAndItsOwnLabels()
    {
        var style = new DiagramStyle { Name = "RD", Colour = Palette.RD, Label = label => label == "H⁺" ? "H1" : null };
        var plot = new Plot().Add(Subcritical, X, style);
        var lines = Items(plot, "data").Where(trace => (string?)trace["mode"] == "lines").ToArray();

        Assert.All(lines, line => Assert.Equal(Palette.RD, (string?)line["line"]!["color"]));
        Assert.Equal("solid", (string?)Assert.Single(lines, line => (bool)line["showlegend"]!)["line"]!["dash"]);
        Assert.Equal(["H1"], Labels(plot));
    }

    [Fact]
    public void AFilterKeepsOnlyThePartsThatPassIt()
    {
        var plot = new Plot().Add(Subcritical, X, new() { Where = solution => solution is Cycle { IsStable: true } });

        Assert.Equal(["stable cycle", "fold of cycles"], Column(plot.ToFrame(), "series").Distinct());
    }

    [Fact]
    public void AnUncertainPointIsMarkedAndTabulatedApart()
    {
        var diagram = new Model { [X] = (1 - X) / (M - 0.3) }.Diagram(M.Between(0, 1), cycles: false);

        Assert.Equal(0.3, Assert.Single(Series(diagram.ToPlot(), "uncertain point")).X, 2e-3);
        Assert.Equal(["?"], Labels(diagram.ToPlot()));
        Assert.Equal(0, diagram.SpecialPointsFrame().Rows.Count);
        Assert.Equal([diagram.UncertainPoints[0].Reason], Column(diagram.UncertainPointsFrame(), "why it is uncertain"));
        Assert.Single(Column(diagram.ToFrame(), "special"), "uncertain");
    }

    [Fact]
    public void ACentreHasADegenerateHopfPointAndCyclesOfUnknownStability()
    {
        var diagram = new Model { [X] = M * X - Y, [Y] = X + M * Y }.Diagram(M.Between(-1, 1));
        var cycles = diagram.ToFrame().Rows.Where(row => (string)row["kind"] == "cycles");

        Assert.Equal(["H⁰"], Column(diagram.SpecialPointsFrame(), "label"));
        Assert.NotEmpty(Series(diagram.ToPlot(X), "cycle of unknown stability"));
        Assert.All(cycles, row => Assert.Null(row["stable"]));
    }

    [Fact]
    public void ACurveSaysWhyItEnds()
    {
        var diagram = new Model { [X] = 1 - M * X }.With(M, 0.5).Diagram(M.Between(-0.9, 1));

        Assert.Contains("grows without bound", Labels(new Plot().Add(diagram, style: new() { Ends = true })));
        Assert.Empty(Labels(diagram.ToPlot()));
        Assert.Contains("grows without bound", Column(diagram.EndsFrame(), "why it starts").Concat(Column(diagram.EndsFrame(), "why it ends")));
    }

    [Fact]
    public void TheSpecialPointsTableStartsWithKindAndParameter()
    {
        var frame = Subcritical.SpecialPointsFrame();

        Assert.Equal(["kind", "parameter"], frame.Columns.Take(2).Select(column => column.Name));
        Assert.Equal(["cycle-fold", "hopf"], Column(frame, "kind"));
        Assert.Equal(-0.25, (double)frame["parameter"][0], 1e-7);
        Assert.Equal(2 * Math.PI, (double)frame["period"][0], 1e-6);
        Assert.Equal(Math.Sqrt(0.5), (double)frame["x max"][0], 1e-5);
    }

    [Fact]
    public void TheTableOfPointsHasEveryPointAndSurvivesAClashOfNames()
    {
        var kind = State("kind");
        var diagram = new Model { [kind] = M - kind }.Diagram(M.Between(0, 1));
        var frame = diagram.ToFrame();

        Assert.Equal(diagram.Branches.Sum(branch => branch.Points.Count), frame.Rows.Count);
        Assert.All(frame.Rows, row => Assert.Equal((double)row["mu"], (double)row["kind'"], 1e-12));
        Assert.Equal(0, diagram.SpecialPointsFrame().Rows.Count);
    }

    [Fact]
    public void ADiagramWithNoCurveIsAnEmptyPlotThatCarriesItsNotes()
    {
        var diagram = new Model { [X] = 1 + M * M + X * X }.Diagram(M.Between(0, 1));

        Assert.Same(diagram.Notes, Assert.Single(Doubts.Of(diagram.ToPlot())));
    }

    [Theory]
    [InlineData("delta", "<i>δ</i>")]
    [InlineData("mu1", "<i>μ</i><sub>1</sub>")]
    [InlineData("pSH", "<i>p</i><sub>SH</sub>")]
    [InlineData("a<b>", "a&#60;b&#62;")]
    public void AnAxisIsTitledInThePapersSymbols(string name, string title) => Assert.Equal(title, Naming.Title(Parameter(name)));

    [Fact]
    public void LabelsAvoidLinesDrawnLaterAndEachOtherAndTheEdge()
    {
        var plot = new Plot().XRange(0, 1).YRange(0, 1).LabelNear(0.5, 0.5, "first").LabelNear(0.5, 0.5, "second").LabelNear(1, 1, "corner").LabelNear(2, 2, "outside")
            .Line([(0, 0.53), (1, 0.53)]);
        var sides = Items(plot, "layout", "annotations").Select(note => (X: (string)note["xanchor"]!, Y: (string)note["yanchor"]!)).ToArray();

        Assert.Equal(3, sides.Length);
        Assert.DoesNotContain(sides, side => side.Y == "bottom");
        Assert.NotEqual(sides[0].X, sides[1].X);
        Assert.Equal(("right", "top"), sides[2]);
    }

    [Fact]
    public void SolutionsDescribeThemselves()
    {
        var cycle = (Cycle)Bautin.With(M, 1).Attractor();

        Assert.Equal(["Stable cycle of period 6.2832"], Labels(cycle.ToPlot()));
        Assert.Equal(2 * Math.PI, (double)Column(cycle.Orbit.ToFrame(), "t")[^1], 1e-7);
        Assert.Contains("stable focus. Eigenvalues: -0.5 + 1i", SolutionCharts.InWords((Equilibrium)Bautin.Attractor()).ToString(), StringComparison.Ordinal);
    }
}
