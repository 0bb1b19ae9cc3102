using System.Text.Json.Nodes;
using HawkDove.Dynamics;
using HawkDove.Models;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Charts.Tests;

public class InvasionChartsTests
{
    private static readonly Symbol U = Positive("u"), V = Positive("v"), X = Parameter("x"), Y = Parameter("y"), Width = Parameter("width", 0.5);

    // Gaussian competition: fitness is zero on the diagonal and on y = x (1 + w²)/(1 - w²), and 0 is a branching point for w < 1.
    private static readonly Invasion Gaussian = Pair((own, trait, other) => own * (1 - (own + Exp(-Pow(X - Y, 2) / (2 * Width * Width)) * other) * Exp(trait * trait / 2)), -1, 1);

    private static Invasion Pair(Func<Expr, Expr, Expr, Expr> rate, double low, double high) =>
        new(new Model { [U] = rate(U, X, V), [V] = rate(V, Y, U) }, new(X, U), new(Y, V), low, high);

    private static (double X, double Y)[] Series(Plot plot, string name) =>
        [.. plot.ToFrame().Rows.Where(row => (string)row[0] == name).Select(row => ((double)row[2], (double)row[3]))];

    private static ILookup<string, (double X, double Y)> Labels(Plot plot) =>
        JsonNode.Parse(plot.ToJson())!["layout"]!["annotations"]!.AsArray().ToLookup(note => Plot.WithoutTags((string)note!["text"]!), note => ((double)note!["x"]!, (double)note["y"]!));

    [Fact]
    public void CurvesAndLabelsLieWhereTheClosedFormPutsThem()
    {
        var plot = Gaussian.Pairwise(41).ToPlot();
        var labels = Labels(plot);
        static bool Invades(double resident, double variant) => (variant - resident) * (3 * variant - 5 * resident) > 0;

        Assert.Equal(["+", "++", "TC1", "TC2", "branching", "−"], labels.Select(group => group.Key).Order(StringComparer.Ordinal));
        Assert.All(Series(plot, "TC2"), point => Assert.Equal(5 * point.X / 3, point.Y, 1e-6));
        Assert.All(Series(plot, "TC1"), point => Assert.Equal(5 * point.Y / 3, point.X, 1e-6));
        Assert.Equal(0, Assert.Single(Series(plot, "singular strategy")).X, 1e-8);
        foreach (var (name, forth, back) in new[] { ("+", true, false), ("++", true, true), ("−", false, true) })
            Assert.All(labels[name], at => Assert.Equal((forth, back), (Invades(at.X, at.Y), Invades(at.Y, at.X))));
    }

    [Fact]
    public void ASequenceThatEndsInExtinctionIsMarked()
    {
        // The larger trait wins, and above 1 the population can't persist.
        var mean = (X * U + Y * V) / (U + V);
        var invasion = Pair((own, trait, other) => own * (1 - mean + 2 * (trait - mean) - own - other), 0, 2);
        var plot = new Plot("resident", "variant").Add(invasion.Substitutions(0.8));
        var end = Assert.Single(Series(plot, "the population dies out"));
        Assert.InRange(1, end.X, end.Y);
    }

    [Fact]
    public void ResidentsThatDieOutOrAreBistableHaveTheirBands()
    {
        var logistic = Pair((own, trait, other) => own * (trait - own - other), -0.95, 1.05).Pairwise(21).ToPlot();
        Assert.Equal(0, Series(logistic, "resident can't persist").Max(point => point.X), 1e-9);

        // The spruce budworm is bistable between its folds, at growth rates of 0.384 and 0.560.
        var budworm = Pair((own, trait, _) => own * (trait * (1 - (U + V) / 10) - (U + V) / (1 + Pow(U + V, 2))), 0.2, 0.8).Pairwise(31).ToPlot();
        var band = Series(budworm, "resident has several attractors");
        Assert.Equal(0.384, band.Min(point => point.X), 0.011);
        Assert.Equal(0.560, band.Max(point => point.X), 0.011);
        Assert.All(Series(budworm, "+?"), point => Assert.InRange(point.Y, 0.37, 0.57));
        Assert.Equal(2, Labels(budworm)["LP1"].Count());
    }

    [Fact]
    public void AHopfPointIsALineForEachPopulation()
    {
        // Rosenzweig and MacArthur's model, with the death rate as the trait: the Hopf point is at (K - 1)/(K + 1).
        var n = Positive("n");
        var model = new Model { [n] = n * (1 - n / 3 - (U + V) / (1 + n)), [U] = U * (n / (1 + n) - X), [V] = V * (n / (1 + n) - Y) };
        var plot = new Invasion(model, new(X, U), new(Y, V), 0.45, 0.6).Pairwise(8).ToPlot();

        Assert.Equal([0.5, 0.5], Series(plot, "H1").Select(point => Math.Round(point.X, 7)));
        Assert.Equal([0.5, 0.5], Series(plot, "H2").Select(point => Math.Round(point.Y, 7)));
        Assert.Equal((0.45, 0.45), Assert.Single(Series(plot, "singular strategy")));
    }

    [Fact]
    public void OnlySuccessfulInvasionsOfALoneResidentAreSteps()
    {
        Substitution[] steps =
        [
            new(0.1, 0, [(0.1, 1)]), new(0, -1, [(0.1, 1)]), new(0.3, 1, [(0.3, 1)]), new(0.6, 1, [(0.3, 0.4), (0.6, 0.6)]), new(0.5, 1, [(0.5, 1)]),
        ];
        var plot = new Plot().Add(steps);

        Assert.Equal([(0.1, 0.1), (0.1, 0.3), (0.3, 0.3)], Series(plot, "substitution"));
        Assert.Equal([(0.3, 0.6)], Series(plot, "coalition"));
        Assert.Equal([(3, 0.3), (3, 0.6)], Series(steps.ToPlot(), "coalition"));
        Assert.Equal([0L, 1, 2, 3, 3, 4], steps.ToFrame()["trial"].Cast<long>());
    }

    [Fact]
    public void AxesCarryTheTraitsSuperscripts()
    {
        var layout = JsonNode.Parse(Kooi2015.Invasion.With(Foraging.K, 2).Pairwise(5).ToPlot().ToJson())!["layout"]!;
        Assert.Equal("resident <i>ρ</i><sup>r</sup>", (string)layout["xaxis"]!["title"]!["text"]!);
        Assert.Equal("<i>p</i><sub>D</sub><sup>m</sup>", Naming.Title(Kooi2015.Variant.D));
    }

    [Fact]
    public void TablesHoldTheResults()
    {
        var row = Gaussian.Pairwise(3).ToFrame().Rows[2];
        Assert.Equal([-1.0, 1.0, "equilibrium", "coexists"], new[] { row[0], row[1], row[2], row[4] });
        Assert.Equal(1 - Math.Exp(-8), (double)row[3], 1e-9);

        var singular = Gaussian.With(Width, 2).SingularStrategies().ToFrame();
        Assert.Equal("continuously stable", singular["type"][0]);
        Assert.Equal(-0.75, (double)singular["curvature"][0], 1e-6);
    }
}
