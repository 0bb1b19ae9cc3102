namespace HawkDove.Tests;

/// <summary>Each end is planted in r' = r g(r², m), θ' = ω, where its place is known.</summary>
public class CycleEndsTests
{
    private static readonly Symbol x = State("x", 1), y = State("y"), m = Parameter("m", 0.5);
    private static readonly Expr r2 = x * x + y * y;

    private static Model Polar(Expr growth, Expr turning) =>
        new() { [x] = growth * x - turning * y, [y] = turning * x + growth * y };

    private static void AssertEnds(Model model, StopReason reason, double at, double within)
    {
        var branch = model.Attractor().Follow(m.Between(-0.5, 2));
        var end = branch.StartReason == reason ? branch.Points[0] : branch.Points[^1];
        Assert.Contains(reason, new[] { branch.StartReason, branch.EndReason });
        Expect.Within(at, end[m], within);
    }

    [Fact]
    public void ItShrinksToAnEquilibrium() => AssertEnds(Polar(m - r2, 1), StopReason.Hopf, 0, 1e-3);

    [Fact]
    public void ItGrowsWithoutBound() =>
        AssertEnds(Polar(1 / (1 + Log(1 + r2)) - m, 1), StopReason.Unbounded, 0.04, 0.02);

    [Fact]
    public void ItsPeriodGrowsWithoutBoundAtAFoldOnTheCircle() =>
        AssertEnds(Polar(1 - r2, 1 - m * x), StopReason.Homoclinic, 1, 1e-4);

    [Fact]
    public void ItJoinsTheCycleThatLacksAPopulation()
    {
        var n = Positive("n");
        AssertEnds(Polar(1 - r2, 1).WithRate(n, n * (m + x - n)), StopReason.Merged, 0, 1e-3);
    }
}
