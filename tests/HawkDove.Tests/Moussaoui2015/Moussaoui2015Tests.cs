using static HawkDove.Models.Moussaoui2015;

namespace HawkDove.Tests;

public class Moussaoui2015Tests
{
    [Fact]
    public void TheCompleteModelAtTheFastEquilibriumIsTheAggregatedModel()
    {
        Expr AtRest(Expr rate) => rate.Replace((n2H, HawkShare * n2), (n2D, (1 - HawkShare) * n2));

        Assert.True(Identity.Test(AtRest(Complete[n1]), Aggregated[n1]).Holds);
        Assert.True(Identity.Test(AtRest(Complete[n2H] + Complete[n2D]), Aggregated[n2]).Holds);
    }

    [Theory]
    [InlineData(2, 10, 1774.4356261)]
    [InlineData(10, 2, 1248.33333333)]
    [InlineData(0.05, 10, 0)]
    public void TheClosedFormIsWhereOrbitsSettle(double gain, double cost, double total)
    {
        var end = Aggregated.With((G, gain), (C, cost)).Advance(2000);

        Assert.Equal(total, end[TotalDensity], 1e-7);
        Assert.Equal(total, end[n1 + n2], 1e-6);
    }

    [Fact]
    public void APopulationCanStartWithoutAdults() =>
        Assert.Equal(1, Complete.With((n2H, 0), (n2D, 0), (eps, 1e-4)).Advance(300)[n1 + n2H + n2D] / Aggregated.Start[TotalDensity], 1e-3);
}
