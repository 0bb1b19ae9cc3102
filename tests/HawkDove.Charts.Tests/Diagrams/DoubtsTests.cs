using HawkDove.Dynamics;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Charts.Tests;

public class DoubtsTests
{
    private static readonly Symbol X = State("x", 1), P = Parameter("p", 0);

    // The branch can't be followed beyond p = 0.5, where the root's argument turns negative.
    private static readonly Diagram Unfinished =
        new Model { [X] = 1 + Sqrt(0.5 - P) - X }.Diagram(P.Between(0, 1), cycles: false);

    private static readonly Diagram Sound = new Model { [X] = P - X }.Diagram(P.Between(0, 1));

    private static readonly Dictionary<string, Func<Diagram, object>> Products = new()
    {
        ["restyled"] = diagram => diagram.ToPlot().LogY().Title("a"),
        ["drawn"] = diagram => new Plot().Add(diagram),
        ["some curves"] = diagram => new Plot().Add(diagram.Curves(BranchKind.Equilibria)),
        ["one curve"] = diagram => diagram.Branches[0].ToPlot(),
        ["overlay"] = diagram => Sound.ToPlot().Add(diagram.ToPlot()),
        ["panels"] = diagram => Plot.Panels(2, Sound.ToPlot(), diagram.ToPlot(), diagram.ToPlot()),
        ["inset"] = diagram => Sound.ToPlot().Inset(diagram.ToPlot()),
        ["slider"] = diagram => Plot.Slider("k", [0, 1], k => (k == 0 ? Sound : diagram).ToPlot()),
        ["chart"] = diagram => Chart.withXAxis(new LinearAxis(), null).Invoke(diagram.ToPlot().ToChart()),
        ["combined"] = diagram => GenericChart.combine([Sound.ToPlot().ToChart(), diagram.ToPlot().ToChart()]),
        ["numbers of a plot"] = diagram => diagram.ToPlot().ToFrame(),
        ["points"] = diagram => diagram.ToFrame(),
        ["special points"] = diagram => diagram.SpecialPointsFrame(),
        ["uncertain points"] = diagram => diagram.UncertainPointsFrame(),
        ["ends"] = diagram => diagram.EndsFrame(),
        ["points of a kind"] = diagram => diagram.Points(PointKind.Hopf),
        ["solutions"] = diagram => diagram.At(P, 0.25),
    };

    public static TheoryData<string> Names => [.. Products.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void WhatIsMadeFromAResultHasItsDoubtsOnce(string name)
    {
        Assert.Equal(Unfinished.Notes, Assert.Single(Doubts.Of(Products[name](Unfinished))));
        Assert.Empty(Doubts.Of(Products[name](Sound)));
    }
}
