using System.Globalization;
using System.Text.RegularExpressions;
using static HawkDove.Tests.FastModels;

namespace HawkDove.Tests;

/// <summary>Switches that no change of one slow variable reaches, or that lie beside a rival.</summary>
public class BorderTests
{
    private static readonly Symbol food = Positive("food"), u = Positive("u", 2), v = Positive("v", 2);

    /// <summary>MacArthur's consumers. Their food dies out where u + v exceeds its growth rate.</summary>
    private static Model Consumers(Expr growth) => new()
    {
        [food] = food * (growth - food - u - v) / eps,
        [u] = u * (food - 0.5),
        [v] = v * (food - 0.6),
    };

    private static double Quoted(string note, string name) => double.Parse(
        Regex.Match(note, $@"\b{name} = ([\d.e-]*\d)").Groups[1].Value, CultureInfo.InvariantCulture);

    [Fact]
    public void ABorderThatPassesByEveryAxisIsLocated()
    {
        var note = Assert.Single(Consumers(1).Aggregate(eps).Notes);

        Says(note, "on a border", "can lag");
        Assert.Equal(1, Quoted(note, "u") + Quoted(note, "v"), 0.002);
    }

    [Fact]
    public void ABorderThatOnlyOtherParameterValuesBringIntoRangeIsLocated()
    {
        var growth = Parameter("g", 1);
        var complete = Consumers(410 * growth);
        var note = Assert.Single(complete.Aggregate(eps).Notes);

        Assert.Equal(1, (Quoted(note, "u") + Quoted(note, "v")) / (410 * Quoted(note, "g")), 0.01);
    }

    [Fact]
    public void ABorderThatAnAxisCrossesIsToldOnce()
    {
        var note = Assert.Single(Consumers(5).Aggregate(eps).Notes);

        Says(note, "at u = 3, or at v = 3 (the other values");
        Assert.DoesNotContain("on a border", note, StringComparison.Ordinal);
    }

    [Fact]
    public void ACornerAtWhichTheEquilibriumStillAttractsIsNoDoubt() => Assert.Empty(
        Consumers(1).WithRate(food, (Min(1, u + v) - food) / eps).Aggregate(eps).Notes);

    [Fact]
    public void AFoldBesideARivalIsLocated() => Says(
        Consumers(1).WithRate(food, food * (food * (1 - food / 4) - u / 3) / eps).Aggregate(eps).Notes[1],
        "changes its formula at u = 3,");

    /// <summary>Lotka and Volterra's competitors: where a coefficient is 1, its victim just dies out.</summary>
    [Theory]
    [InlineData(1, 0.5, 0, 1)]
    [InlineData(0.5, 1, 1, 0)]
    public void ExactlyOnABorderTheFormulaIsANeighbours(double onU, double onV, double restU, double restV)
    {
        var (a, b) = (Parameter("a", 0.5), Parameter("b", 0.5));
        var complete = new Model
        {
            [u] = u * (1 - u - a * v) / eps,
            [v] = v * (1 - v - b * u) / eps,
            [food] = u - food,
        };
        var reduction = complete.Aggregate(eps);

        Assert.Equal(restU, reduction[u].Evaluate((a, onU), (b, onV)));
        Assert.Equal(restV, reduction[v].Evaluate((a, onU), (b, onV)));
        Assert.DoesNotContain(complete.With((a, onU), (b, onV)).Aggregate(eps).Notes,
            note => note.Contains("unstable", StringComparison.Ordinal));
    }

    [Fact]
    public void CasesThatOwnTheirBordersAreOneList()
    {
        var cases = If(u > 3, 1, If(u >= 2 & v >= 2, 2, If(v >= 1, 3, If(u >= 1 & v >= 0, 4, 5))));

        Assert.Equal(
            @"\begin{cases} 1 & \text{if } u > 3 \\ 2 & \text{if } u \geq 2 \text{ and } v \geq 2 \\ "
                + @"3 & \text{if } v \geq 1 \\ 4 & \text{if } u \geq 1 \text{ and } v \geq 0 \\ "
                + @"5 & \text{otherwise} \end{cases}",
            cases.ToLatex());
    }

    [Fact]
    public void ARivalDoesNotHideASwitch()
    {
        var (first, second) = (State("x", 0.3), State("y", 0.6));
        var notes = new Model
        {
            [first] = first * (1 - first) * (u - 3 * second) / eps,
            [second] = second * (1 - second) * (u - 3 * first) / eps,
            [u] = 1 - u * (1 + first),
        }.Aggregate(eps).Notes;

        Says(notes[0], "More than one", "wherever u is below 3 ");
        Says(notes[1], "changes its formula at u = 3");
    }
}
