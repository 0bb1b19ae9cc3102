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
