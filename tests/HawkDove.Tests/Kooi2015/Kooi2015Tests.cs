using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Tests;

public class Kooi2015Tests
{
    /// <summary>Over a cycle G averages γ + εμ by (14d), and so by (11) does ρC. Fast learning takes the doves far below 1e-16 on the way.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(1000)]
    public void TheMeanHawkShareOnACycleIsThatOfTheEquilibrium(double learning)
    {
        var cycle = Assert.IsType<Cycle>(RD5.With((K, 25), (c, learning)).Attractor());
        Expect.Close(cycle[NeutralShare], cycle.Mean(rho), 1e-7);
    }

    [Fact]
    public void DovesDieOutBelowTheSeparatorEvenIfTheyLearnFast()
    {
        var cycle = Assert.IsType<Cycle>(RD5.With((C, 1), (K, 20), (c, 100)).Attractor());
        Assert.Equal(0, cycle[sigma]);
        Expect.Reference("kooi2015.ad.C1.K20.period", cycle.Period);
    }
}
