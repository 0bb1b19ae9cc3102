using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Tests;

/// <summary>Floquet exponents of rare variants, on cycles that are stiff, deep, tiny or switching.</summary>
public class VariantGrowthTests
{
    private static readonly Symbol u = Positive("u"), v = Positive("v");
    private static readonly Symbol x = Parameter("x", 0.4), y = Parameter("y");

    [Theory]
    [InlineData(200, 0.01, 1)]
    [InlineData(200, 0.5, 0)]
    [InlineData(200, 0.8, 0.3)]
    [InlineData(1000, 0.1, 1)]
    [InlineData(1000, 0.7, 0.2)]
    [InlineData(20, 0.764, 1)] // Just past the Hopf point.
    public void TheExponentIsTheGrowthOfASimulatedVariant(double capacity, double resident, double variant)
    {
        var invasion = Kooi2015.Invasion.With(K, capacity);
        var cycle = Assert.IsType<Cycle>(invasion.Alone.With(rhoR, resident).Attractor());

        // The simulation starts where predators abound, and its first turn settles the variant's mixture.
        var peak = cycle.OrbitFromPeak(pF).Start;
        var (states, total) = (invasion.VariantPopulation.States, invasion.VariantPopulation.Total);
        var orbit = invasion.Pair.With(peak).With(rhoM, variant)
            .With([.. states.Select(state => (state, 1e-30))])
            .Simulate(3 * cycle.Period, new() { Tolerance = 1e-12 });

        // The share is read in a lull, where an error in the period does not change it.
        var share = Log(total / invasion.ResidentPopulation.Total);
        double Share(double turns) => orbit.Value(share, turns * cycle.Period);

        Expect.Within(Share(2.75) - Share(1.75), invasion.Fitness(cycle, variant) * cycle.Period, 2e-9);
        Expect.Within(0, invasion.Fitness(cycle, resident) * cycle.Period, 1e-11);
    }

    /// <summary>Fitness is linear in the rate of disputes while that is small.</summary>
    [Fact]
    public void WeakSelectionKeepsItsDigits()
    {
        static double Scaled(double disputes)
        {
            var invasion = Kooi2015.Invasion.With((K, 20), (b, disputes));
            return invasion.Fitness(invasion.Alone.With(rhoR, 0.1).Attractor(), 1) / disputes;
        }
        Expect.Close(Scaled(1e-7), Scaled(1e-9), 1e-4);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(60)]
    public void ADeathRateAsTheTraitGivesItsDifference(double capacity)
    {
        var invasion = Rivals(trait => trait).With(K, capacity);
        var cycle = Assert.IsType<Cycle>(invasion.Alone.Attractor());
        double[] variants = [-1e4, 0.1, 0.4, 0.41, 3, 1e6];
        foreach (var (variant, fitness) in variants.Zip(invasion.Fitness(cycle, variants)))
            Expect.Within(0.4 - variant, fitness, 1e-10 * (1 + Math.Abs(variant)));
    }

    /// <summary>A predator dies faster while the prey exceed its trait, so each has a jump of its own.</summary>
    [Fact]
    public void EachVariantSwitchesAtItsOwnTimes()
    {
        var invasion = Rivals(trait => If(n > trait, 0.42, 0.4)).With((K, 3), (x, 1));
        var cycle = Assert.IsType<Cycle>(invasion.Alone.Attractor());
        double ShareAbove(double level)
        {
            var times = cycle.Orbit.Crossings(n - level).Select(point => point.Time).ToArray();
            var between = (times[1] - times[0]) / cycle.Period;
            return cycle[n] > level ? 1 - between : between;
        }
        double[] variants = [0.3, 0.6, 1, 1.2, 1.5];
        foreach (var (variant, fitness) in variants.Zip(invasion.Fitness(cycle, variants)))
            Expect.Within(0.02 * (ShareAbove(1) - ShareAbove(variant)), fitness, 1e-11);
    }

    /// <summary>The variant's two states turn into each other, so its dominant multipliers are a complex pair.</summary>
    [Fact]
    public void AComplexPairHasTheExponentOfItsModulus()
    {
        var (p, q, cos, sin) = (State("p", 0), State("q", 0), State("cos", 1), State("sin", 0));
        var radial = 1 - cos * cos - sin * sin;
        var model = new Model
        {
            [cos] = x * radial * cos - sin,
            [sin] = x * radial * sin + cos,
            [p] = (y + cos * cos) * p - 0.3 * q,
            [q] = (y + cos * cos) * q + 0.3 * p,
        };
        var invasion = new Invasion(model, new(x, cos, sin), new(y, p, q), 0.1, 1);
        Expect.Within(0.7, invasion.Fitness(invasion.Alone.CycleNearStart(2 * Math.PI), 0.2), 1e-9);
    }

    [Fact]
    public void AVariantWithoutAFiniteRateIsNamed()
    {
        var invasion = Rivals(trait => Sqrt(trait) - 0.2).With(K, 4);
        var cycle = Assert.IsType<Cycle>(invasion.Alone.Attractor());
        var failure = Assert.Throws<SolverException>(() => invasion.Fitness(cycle, [0.3, -0.25, 0.5]));
        Assert.Contains("not a finite number at the trait -0.25", failure.Message);
    }

    [Fact]
    public void AVeryRichHabitatHasAWholePlot()
    {
        var invasion = Kooi2015.Invasion.With(K, 1000);
        var plot = invasion.Pairwise(31, 0, 0.85);
        Assert.All(plot.Residents, resident => Assert.Equal(ResidentStatus.Cycle, resident.Status));

        // A column is interpolated, and a single variant is not.
        var cycle = (Cycle)plot.Residents[10].Attractor;
        for (var j = 0; j < 31; j += 6)
            Expect.Within(invasion.Fitness(cycle, plot.Traits[j]), plot.Fitness(10, j)!.Value, 2e-8 / cycle.Period);
        var curve = Assert.Single(plot.VariantInvades);
        Assert.Equal((StopReason.RangeEnd, StopReason.RangeEnd), (curve.StartReason, curve.EndReason));
    }

    /// <summary>Rosenzweig and MacArthur's model with two predators, whose death rates depend on their traits.</summary>
    private static Invasion Rivals(Func<Expr, Expr> deaths)
    {
        var model = new Model
        {
            [n] = n * (1 - n / K - (u + v) / (1 + n)),
            [u] = u * (n / (1 + n) - deaths(x)),
            [v] = v * (n / (1 + n) - deaths(y)),
        };
        return new(model, new(x, u), new(y, v), 0.1, 2);
    }
}
