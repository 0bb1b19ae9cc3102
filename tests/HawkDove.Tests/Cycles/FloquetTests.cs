namespace HawkDove.Tests;

public class FloquetTests
{
    private static readonly Symbol x = State("x", 1), y = State("y"), a = Parameter("a", 0.5);

    [Theory]
    [InlineData(1)]
    [InlineData(2.5)]
    public void AContractionBelowTheIntegratorsErrorIsResolved(double strength)
    {
        var growth = strength * (1 - x * x - y * y);
        var cycle = (Cycle)new Model { [x] = growth * x - y, [y] = x + growth * y }.Attractor();
        var exact = Math.Exp(-4 * Math.PI * strength);
        Expect.Close(exact, cycle.Multipliers[1].Real, 1e-5);
        Assert.InRange(cycle.MultiplierError, Math.Abs(cycle.Multipliers[1].Real - exact), 1e-11);
    }

    [Fact]
    public void OnCanardsTheMultiplierIsLiouvillesAndWithinItsError()
    {
        var model = new Model { [x] = (y - x * x * x / 3 + x) / 0.01, [y] = a - x };
        var cycles = model.Diagram(a.Between(0.99, 1.01)).Curves(BranchKind.Cycles).Single().Points.OfType<Cycle>();
        var canards = cycles.Where(cycle => cycle.Max(x) - cycle.Min(x) is > 1 and < 3.5).ToList();
        Assert.InRange(canards.Count, 20, 1000);
        foreach (var cycle in canards.Where((_, k) => k % 5 == 0))
        {
            var exact = Math.Exp(cycle.Period * cycle.Mean((1 - x * x) / 0.01));
            Assert.True(cycle.IsStable);
            Expect.Within(exact, cycle.Multipliers[1].Real, cycle.MultiplierError + 1e-4 * exact);
            Assert.InRange(cycle.MultiplierError, 0, 1e-3 * exact + 1e-14);
        }
    }

    [Fact]
    public void NeutralCyclesAreNotCalledStable()
    {
        var diagram = new Model { [x] = a * x - y, [y] = x + a * y }.Diagram(a.Between(-1, 1));
        var cycles = diagram.Curves(BranchKind.Cycles).SelectMany(branch => branch.Points).OfType<Cycle>().ToList();
        Assert.NotEmpty(cycles);
        Assert.All(cycles, cycle => Assert.False(cycle.IsStabilityKnown || cycle.IsStable));
        Assert.Equal(0, Assert.Single(diagram.SpecialPoints).LyapunovCoefficient);
        Assert.Contains(diagram.Notes, note => note.Contains("is unknown", StringComparison.Ordinal));
    }
}
