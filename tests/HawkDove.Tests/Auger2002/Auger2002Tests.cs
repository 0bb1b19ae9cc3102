using static HawkDove.Models.Auger2002;

namespace HawkDove.Tests;

public class Auger2002Tests
{
    [Fact]
    public void TheCompleteModelAtTheFastEquilibriumIsThePrintedAggregatedModel()
    {
        var summed = (Complete[pH] + Complete[pD]).Replace((pH, HawkShare * p), (pD, (1 - HawkShare) * p));

        Assert.True(Identity.Test(summed, Aggregated[p]).Holds);
        Assert.True(Identity.Test(summed, ModelI[p], n < C / a).Holds);
        Assert.True(Identity.Test(summed, ModelII[p], n > C / a).Holds);
    }

    [Fact]
    public void Fig5HasThePrintedEquilibria()
    {
        var interior = Aggregated.Equilibria().Where(point => point[p] > 0).ToArray();

        Assert.Equal([EquilibriumType.StableFocus, EquilibriumType.Saddle, EquilibriumType.StableFocus], interior.Select(point => point.Type));
        Assert.All(interior.Zip([N1, N2, N3]), pair => Assert.Equal(pair.First[pair.Second], pair.First[n], 1e-11));
        Assert.Equal(10 - Math.Sqrt(60), interior[0][n], 1e-12);
    }

    [Fact]
    public void TheSearchFindsEveryInteriorEquilibriumEvenBesideTheSwitch()
    {
        var random = new Random(2002);
        double Around(double middle, double factor) => middle * Math.Pow(factor, 2 * random.NextDouble() - 1);
        for (var trial = 0; trial < 300; trial++)
        {
            var model = Aggregated.With((r, Around(10, 3)), (a, Around(1, 3)), (alpha, Around(1, 3)), (mu, Around(1, 3)));
            model = model.With(C, Around(model.Start[12 * mu / alpha], 3));
            model = model.With(K, Around(model.Start[N3] / 2, 6));
            Assert.Equal(new[] { N1, N2, N3 }.Count(root => model.Start[root] < model.Start[K]), model.Equilibria().Count(point => point[p] > 0));
        }
    }

    [Fact]
    public void DovesReturnFromBelowTheSmallestDouble()
    {
        var orbit = Complete.With((n, 25), (eps, 1e-5)).Simulate(0.5);

        Assert.True(orbit.Min(Log(pD)) < -1000);
        Expect.Reference("auger2002.fig5.complete.eps1e-05.n_at_t0.5", orbit.End[n]);
    }

    [Fact]
    public void BasinsAgreeWithPlainSimulation()
    {
        var basins = new PhasePlane(Aggregated, n.Between(0, 32), p.Between(0, 30)).Basins();
        var random = new Random(2002);

        Assert.Equal(1, basins.Sum(basin => basin.Share), 1e-3);
        for (var trial = 0; trial < 60; trial++)
        {
            var (x, y) = (32 * random.NextDouble(), 30 * random.NextDouble());
            var holder = basins.Single(basin => basin.Outlines.Sum(loop =>
                loop.Zip(loop.Skip(1)).Count(side => side.First.X < x != side.Second.X < x && double.Lerp(side.First.Y, side.Second.Y, (x - side.First.X) / (side.Second.X - side.First.X)) > y)) % 2 == 1);
            Assert.Equal(holder.Attractor[n], Aggregated.With((n, x), (p, y)).Advance(100)[n], 1e-6);
        }
    }
}
