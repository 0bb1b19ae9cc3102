using HawkDove.Dynamics;
using static HawkDove.Models.Auger2002;

namespace HawkDove.Charts.Tests;

public class PhasePlaneChartsTests
{
    [Fact]
    public void APortraitHoldsEveryLayerAndTypesItsEquilibria()
    {
        var rows = new PhasePlane(Aggregated, n.Between(0, 32), p.Between(0, 30)).ToPlot().ToFrame().Rows.ToLookup(row => (string)row[0], row => (double)row[2]);

        Assert.Equal(["basin 1", "basin 2", "n nullcline", "p nullcline", "separatrix", "orbit", "saddle", "stable focus"], rows.Select(series => series.Key));
        Assert.Equal([2.254, 22], rows["stable focus"].Select(prey => Math.Round(prey, 3)));
        Assert.Equal([2.254, 17.746, 22], rows["p nullcline"].Select(prey => Math.Round(prey, 3)).Distinct().Order());
    }
}
