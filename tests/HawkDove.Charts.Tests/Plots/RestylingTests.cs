using System.Text.Json.Nodes;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace HawkDove.Charts.Tests;

public sealed class RestylingTests
{
    private static readonly double[] Values = [1, 2];

    private static Plot Sample => new Plot("time", "prey").Line(Values, Values, "a").Label(1, 1, "here");

    [Fact]
    public void TheChartIsTheFigure()
    {
        var plot = Plot.Panels(2, Sample, Sample.LogY());
        var chart = GenericChart.toFigureJson(plot.ToChart());
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(plot.ToJson()), JsonNode.Parse(chart)));
    }

    [Fact]
    public void RestylingAnAxisKeepsTheRestOfIt()
    {
        var grid = new LinearAxis();
        grid.Properties["showgrid"] = true;
        var gridded = Chart.withXAxis(grid, null).Invoke(Sample.ToChart());
        var chart = Chart.withAnnotation(new Annotation(), null).Invoke(gridded);

        var layout = JsonNode.Parse(GenericChart.toFigureJson(chart))!["layout"]!;
        Assert.True((bool)layout["xaxis"]!["showgrid"]!);
        Assert.Equal("time", (string?)layout["xaxis"]!["title"]!["text"]);
        Assert.Equal(2, layout["annotations"]!.AsArray().Count);
    }
}
