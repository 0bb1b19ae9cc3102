using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Tests;

/// <summary>End points, basins and curves of singular strategies.</summary>
public class DestinationTests
{
    private static readonly Symbol x = Parameter("x"), y = Parameter("y"), tilt = Parameter("tilt", 0), crowding = Parameter("crowding", -1);
    private static readonly Symbol N = Positive("N"), M = Positive("M", 0.1);

    /// <summary>Fitness is (y − x)(tilt + x − x³) + crowding (y − x)², so the singular strategies are the roots of a cubic.</summary>
    private static Invasion Cubic
    {
        get
        {
            Expr Contest(Expr own, Expr other) => (own - other) * (tilt + other - Pow(other, 3)) + crowding * Pow(own - other, 2);
            var (first, second) = (N * Exp(-x), M * Exp(-y));
            var pair = new Model
            {
                [N] = N * (1 - first - second + second * Contest(x, y)),
                [M] = M * (1 - first - second + first * Contest(y, x)),
            };
            return new(pair, new(x, N), new(y, M), -2, 2);
        }
    }

    [Fact]
    public void AWatershedPartsTwoBasins()
    {
        var basins = Cubic.Destinations();
        Assert.Equal(2, basins.Count);
        double[] found = [basins[0].From, basins[0].End!.Trait, basins[0].To, basins[1].From, basins[1].End!.Trait, basins[1].To];
        Assert.All(found.Zip([-2, -1, 0, 0, 1, 2]), pair => Expect.Within(pair.Second, pair.First, 1e-8));
    }

    [Fact]
    public void TheCurvesAndFoldsAreThoseOfTheCubic()
    {
        var diagram = Cubic.SingularDiagram(tilt.Between(-1, 8));
        Assert.Empty(diagram.Notes);
        var inside = diagram.Curves.Where(curve => curve.Type != SingularType.Boundary).OrderBy(curve => curve.Points.Average(at => at.Trait)).ToList();
        Assert.Equal([SingularType.ContinuouslyStable, SingularType.GardenOfEden, SingularType.ContinuouslyStable], inside.Select(curve => curve.Type));
        Assert.All(inside.SelectMany(curve => curve.Points), at => Expect.Within(Math.Pow(at.Trait, 3) - at.Trait, at.Value, 1e-5));
        Assert.Equal(2, diagram.Folds.Count);
        Assert.All(diagram.Folds, fold => Expect.Within(2 / Math.Sqrt(27), Math.Abs(fold.Value), 1e-7));

        // The upper root leaves the range at tilt = 2³ − 2.
        var boundary = Assert.Single(diagram.Curves, curve => curve.Type == SingularType.Boundary);
        Expect.Within(6, boundary.Points[0].Value, 1e-6);
        Assert.Equal([1, 2, 1, 1], new[] { -0.5, 0, 0.5, 7 }.Select(value => diagram.EndsAt(value).Count));
        Assert.Single(diagram.EndsAt(boundary.Points[0].Value));
    }

    [Fact]
    public void ACurveIsCutWhereItsTypeChanges()
    {
        var diagram = Cubic.With(tilt, 1).SingularDiagram(crowding.Between(-1, 2));
        Assert.Equal([SingularType.ContinuouslyStable, SingularType.Branching], diagram.Curves.Select(curve => curve.Type));
        Expect.Within(0, diagram.Curves[0].Points[^1].Value, 1e-3);
    }

    [Fact]
    public void StartsThatLeadToNoEndPointAreAccountedFor()
    {
        // A larger trait wins every contest, and above 1 the population can't persist.
        var pair = new Model { [N] = N * (1 - x - N - M + 4 * M * (x - y)), [M] = M * (1 - y - N - M + 4 * N * (y - x) + 2 * (y - x)) };
        var basins = new Invasion(pair, new(x, N), new(y, M), 0, 2).Destinations();
        Assert.All(basins, basin => Assert.Null(basin.End));
        Assert.Equal(["selection leads to the trait 1, where the population dies out", "the population can't persist"], basins.Select(basin => basin.Remark));
        Expect.Within(1, basins[0].To, 1e-8);
    }

    [Fact]
    public void WithTwoAttractorsTheEndDependsOnTheDensityToo()
    {
        // The spruce budworm's growth rate as the trait: few and many are both stable from 0.38397 to 0.55953.
        Invasion Budworm(Expr gradient)
        {
            var growth = x * (1 - N / 10) - N / (1 + N * N);
            return new(new Model { [N] = N * (growth - M), [M] = M * (growth - M + (y - x) * gradient) }, new(x, N), new(y, M), 0.2, 0.8);
        }

        // Few select for a lower trait, and many for a higher one: the basins overlap.
        var apart = Budworm(N - 2).Destinations();
        Assert.Equal([0.2, 0.8], apart.Select(basin => basin.End!.Trait));
        Expect.Within(0.55953, apart[0].To, 1e-5);
        Expect.Within(0.38397, apart[1].From, 1e-5);

        // The other way round, selection drives the population over each fold in turn.
        Assert.All(Budworm(2 - N).Destinations(), basin => Assert.StartsWith("selection never rests", basin.Remark, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1.55, 55)]
    [InlineData(1.7, 29)]
    [InlineData(1.4, 50)]
    public void FollowingSelectionConfirmsBothBasins(double cost, double capacity)
    {
        var invasion = Kooi2015.Invasion.With((C, cost), (K, capacity));
        var basins = invasion.Destinations();
        Assert.Equal([true, false], basins.Select(basin => basin.End!.Resident is Cycle));
        Assert.Equal((0, basins[1].From, 1), (basins[0].From, basins[0].To, basins[1].To));
        Expect.Within(basins[0].End!.Trait, invasion.EndPoint(basins[0].To - 0.002).Trait, 1e-6);
        Expect.Within(basins[1].End!.Trait, invasion.EndPoint(basins[1].From + 0.002).Trait, 1e-6);
    }

    [Fact]
    public void AStretchWithNoEndPointIsSearchedToo()
    {
        // The one slice, at K = 20, finds only the curve on cycles, which ends at the Hopf point.
        var diagram = Kooi2015.Invasion.SingularDiagram(K.Between(15, 25), slices: 1);
        Assert.Equal(2, diagram.Slices.Count);
        Expect.Within(0.75, Assert.Single(diagram.EndsAt(15.5)).Trait, 1e-6);
    }

    [Fact]
    public void AFoldOnCyclesIsWhereTheSecondEndPointAppears()
    {
        var invasion = Kooi2015.Invasion.With(K, 30);
        var diagram = invasion.SingularDiagram(C.Between(1.4, 2), slices: 1);
        Assert.Empty(diagram.Notes);
        var fold = Assert.Single(diagram.Folds);
        Assert.IsType<Equilibrium>(invasion.With(C, fold.Value - 1e-3).EndPoint(0.8).Resident);
        Assert.IsType<Cycle>(invasion.With(C, fold.Value + 1e-3).EndPoint(0.8).Resident);
    }

    [Theory]
    [InlineData(20, 0.5)]
    [InlineData(60, 0.8)]
    public void ReproductiveValuesGiveTheSelectionGradient(double capacity, double trait)
    {
        var invasion = Kooi2015.Invasion.With(K, capacity);
        var cycle = (Cycle)invasion.Alone.With(rhoR, trait).Attractor();
        var values = invasion.ReproductiveValues(cycle);
        Expect.Close(invasion.Gradient(cycle), values.Mean(pS, eps * alpha * pD * (G - rhoR * C) / 2), 1e-6);

        // Scaled at one moment, the population keeps its total value all round the cycle.
        var worth = new[] { pS, pF, pD }.Select(state => values.Of(state).Zip(values.Orbit.Values(state, values.Times), (v, u) => v * u));
        Assert.All(worth.Aggregate((sum, part) => sum.Zip(part, (p, q) => p + q)), total => Expect.Close(1, total, 1e-6));
    }
}
