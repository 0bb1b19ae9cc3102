namespace HawkDove.Tests;

/// <summary>Ranges, kernels, corners and clocks that a reader's first variation meets.</summary>
public class AwkwardInvasionTests
{
    private static readonly Symbol N1 = Positive("N1", 0.5), N2 = Positive("N2", 0.5);
    private static readonly Symbol x = Parameter("x", 0.5), y = Parameter("y", 0.5), d = Parameter("d", 0.02);

    [Theory]
    [InlineData(0, 5)]
    [InlineData(1e-3, 1e3)]
    public void ASmallVirulenceIsFoundInAWideRange(double low, double high)
    {
        var invasion = Strains(low, high);
        var found = Assert.Single(invasion.SingularStrategies());
        Assert.Equal(SingularType.ContinuouslyStable, found.Type);
        Expect.Close(0.02, found.Trait, 1e-10);
        Expect.Close(0.02, invasion.EndPoint(0.9 * high).Trait, 1e-10);
        Assert.Empty(Notes(invasion));
    }

    [Fact]
    public void ItsCurveIsFollowedInAWideRange()
    {
        var invasion = Strains(1e-3, 1e3);
        var diagram = invasion.SingularDiagram(d.Between(0.01, 0.5), slices: 2);
        Assert.Empty(diagram.Notes);
        var curve = Assert.Single(diagram.Curves);
        Assert.Equal((0.01, 0.5), (curve.Points[0].Value, curve.Points[^1].Value));
        Assert.All(curve.Points, point => Expect.Close(point.Value, point.Trait, 1e-7));
        Assert.All(invasion.EndPoint(1).Follow(d.Between(0.01, 0.5)).Points, point => Expect.Close(point.X, point.Y, 1e-7));
    }

    /// <summary>Where selection maximises one quantity, the curvature changes sign at the fold itself.</summary>
    [Fact]
    public void AFoldAndAChangeOfTypeMayCoincide()
    {
        var diagram = Rivals(trait => 3 + d * trait - Pow(trait, 3) / 3, -1, 1).SingularDiagram(d.Between(-0.2, 0.5), slices: 2);
        Assert.Empty(diagram.Notes);
        Expect.Within(0, Assert.Single(diagram.Folds).Value, 1e-7);
        Assert.Equal(
            [SingularType.ContinuouslyStable, SingularType.Repeller, SingularType.Boundary],
            diagram.Curves.Select(curve => curve.Type).Order());
    }

    [Fact]
    public void APitchforkIsNoFold()
    {
        var diagram = Rivals(trait => 3 + d * trait * trait - Pow(trait, 4), -1.2, 1.2).SingularDiagram(d.Between(-1, 1.3));
        Assert.Empty(diagram.Notes);
        Assert.Empty(diagram.Folds);
        Assert.Equal([0], diagram.EndsAt(-0.5).Select(end => Math.Round(end.Trait, 3)));
        Assert.Equal([-0.5, 0.5], diagram.EndsAt(0.5).Select(end => Math.Round(end.Trait, 2)));
    }

    [Fact]
    public void ANarrowWindowOfViableTraitsIsFound()
    {
        var invasion = Rivals(trait => 1 - Pow((trait - 50) / 0.1, 2), -1000, 1000);
        Expect.Close(50, Assert.Single(invasion.SingularStrategies()).Trait, 1e-12);
        Assert.Empty(Notes(invasion));
    }

    [Fact]
    public void ANarrowKernelAddsNoStrategies()
    {
        var invasion = Competition(Exp(-Pow(x - y, 2) / 2e-4), -2, 3);
        var found = Assert.Single(invasion.SingularStrategies());
        Assert.Equal(SingularType.Branching, found.Type);
        Expect.Close(-1, found.GradientSlope, 1e-7);
        Expect.Close(9999, found.Curvature, 1e-12);

        // The kernel lies between the nodes of any interpolant.
        var plot = invasion.Pairwise(41, -0.1, 0.9);
        Assert.All(Enumerable.Range(0, 41), i => Expect.Within(0, plot.Fitness(i, i)!.Value, 1e-7));
    }

    [Fact]
    public void ARareResidentHasAnAttractor()
    {
        var invasion = Competition(Exp(-2 * Pow(x - y, 2)), -10, 10);
        var basin = Assert.Single(invasion.Destinations());
        Assert.Equal((-10, 10), (basin.From, basin.To));
        Assert.Empty(Notes(invasion));
        Expect.Close(Math.Exp(-45.125), invasion.Resident(9.5).Attractor[N1], 1e-9);
        Expect.Within(0, invasion.EndPoint(9.5).Trait, 1e-12);
        Expect.Close(-20.5, Competition(Exp(-2 * Pow(x - y, 2)), 20, 21).Gradient(20.5), 1e-9);
    }

    [Fact]
    public void AResidentThatUnderflowsGetsANote()
    {
        var invasion = Competition(Exp(-2 * Pow(x - y, 2)), -1, 100);
        Assert.Contains("and 100, no stable", Assert.Single(Notes(invasion)), StringComparison.Ordinal);
        Expect.Within(0, Assert.Single(invasion.SingularStrategies()).Trait, 1e-12);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1.37)]
    [InlineData(0)]
    public void TheEndPointIsTheCornerOfATradeOff(double corner)
    {
        var invasion = Rivals(trait => 2 + Min(trait, corner) - trait / 4, -1, 5);
        foreach (var end in new[] { invasion.EndPoint(-0.5), invasion.EndPoint(4), Assert.Single(invasion.SingularStrategies()) })
        {
            Expect.Within(corner, end.Trait, 1e-11);
            Assert.Equal((SingularType.ContinuouslyStable, double.NegativeInfinity), (end.Type, end.Curvature));
            Assert.Empty(end.Notes);
        }
        Assert.Empty(Notes(invasion));
    }

    [Fact]
    public void AKernelWithACornerBranches()
    {
        var invasion = Competition(Exp(-Abs(x - y) / 10), -2, 3);
        var found = Assert.Single(invasion.SingularStrategies());
        Expect.Within(0, found.Trait, 1e-11);
        Expect.Close(-1, found.GradientSlope, 1e-6);
        Assert.Equal((SingularType.Branching, double.PositiveInfinity), (found.Type, found.Curvature));
        Assert.Empty(Notes(invasion));
    }

    [Fact]
    public void AClockWrittenInCSharpKeepsGoing()
    {
        var (u, v) = (State("u", 1), State("v", 0));
        Expr Growth(Expr trait) => 1 - Pow(trait - 0.3 - u / 2, 2) - N1 - N2;
        var pair = new Model { [N1] = N1 * Growth(x), [N2] = N2 * Growth(y), [u] = -v, [v] = u };
        var invasion = new Invasion(pair, new(x, N1), new(y, N2), -0.4, 1);
        var found = Assert.Single(invasion.SingularStrategies());
        Expect.Close(0.3, found.Trait, 1e-7);
        Expect.Close(-2, found.Curvature, 1e-7);
        Expect.Close(0.3, invasion.EndPoint(0.9).Trait, 1e-7);
        Assert.Empty(Notes(invasion));
    }

    /// <summary>The variant does better while the season exceeds its trait, which a share acos(y)/π of the time does.</summary>
    [Fact]
    public void ASwitchThatMovesWithTheTraitHasItsGradient()
    {
        var (u, v) = (State("u", 1), State("v", 0));
        Expr Growth(Expr trait) => 1 + If(u > trait, 1, 0) + trait / 2 - N1 - N2;
        var pair = new Model { [N1] = N1 * Growth(x), [N2] = N2 * Growth(y), [u] = -v, [v] = u };
        var end = new Invasion(pair, new(x, N1), new(y, N2), -0.5, 0.95).EndPoint(0.2);
        Expect.Close(Math.Sqrt(1 - 4 / (Math.PI * Math.PI)), end.Trait, 1e-6);
        Assert.Equal(SingularType.ContinuouslyStable, end.Type);
    }

    [Fact]
    public void CloseStrategiesFarFromZeroAreAllFound()
    {
        var invasion = Rivals(trait => 1 + 1 / (1 + Pow(Pow(trait - 50, 2) - 0.01, 2)), -1000, 1000);
        Assert.Equal([49.9, 50, 50.1], invasion.SingularStrategies().Select(found => Math.Round(found.Trait, 8)));
    }

    [Fact]
    public void TheAuditFindsWhatNoGradientShows()
    {
        Assert.Contains("Fitness jumps at x = 2", Doubts(Rivals(trait => 3 + If(trait > 2, 1, 0) - trait / 4, 0, 5)));
        Assert.Contains("no trait is selected", Doubts(Rivals(trait => 1 + Min(trait, 2), 0, 5)));

        // The larger of two wins every contest, by however little.
        Expr Rate(Expr own, Expr other, Expr trait, Expr theirs) =>
            own * (2 - trait - own - other * If(trait > theirs, 0.5, If(trait < theirs, 1.5, 1)));
        var contest = new Model { [N1] = Rate(N1, N2, x, y), [N2] = Rate(N2, N1, y, x) };
        Assert.Contains("direction of selection is uncertain", Doubts(new(contest, new(x, N1), new(y, N2), 0, 1)));

        var slip = new Model { [N1] = N1 * (1 - x * x - N1 - N2), [N2] = N2 * (1 - y * y - N2) };
        Assert.Contains("differ in more than the trait", Doubts(new(slip, new(x, N1), new(y, N2), -0.5, 0.5)));
    }

    /// <summary>Hosts recover and none dies, so S + I is fixed. The best rate of recovery x + 1/2 has x = 1/2.</summary>
    [Fact]
    public void AConservedTotalIsThatOfThePair()
    {
        var S = Positive("S", 2);
        var (first, second) = (N1 * (3 * Sqrt(x) * S - x - 0.5), N2 * (3 * Sqrt(y) * S - y - 0.5));
        var invasion = new Invasion(new Model { [S] = -first - second, [N1] = first, [N2] = second }, new(x, N1), new(y, N2), 0.05, 4);
        var end = invasion.EndPoint(2);
        foreach (var found in new[] { end, Assert.Single(invasion.SingularStrategies()) })
        {
            Assert.Equal(SingularType.ContinuouslyStable, found.Type);
            Expect.Close(0.5, found.Trait, 1e-10);
            Expect.Close(3, found.Resident[S + N1], 1e-10);
        }
        Expect.Close(6, invasion.With(S, 5).EndPoint(2).Resident[S + N1], 1e-10);
        Expect.Close(3, invasion.With(end.Resident).EndPoint(2).Resident[S + N1], 1e-10);
        Expect.Within(0.5, invasion.Substitutions(1)[^1].Members.Single().Trait, 0.05);
    }

    /// <summary>Every payoff is negative, so off their simplex the shares would run away from it.</summary>
    [Fact]
    public void SharesThatAddToOneAreAPopulation()
    {
        Expr Payoff(Expr own) => -1 - Pow(own - 0.3, 2);
        var mean = N1 * Payoff(x) + N2 * Payoff(y);
        var pair = new Model { [N1] = N1 * (Payoff(x) - mean), [N2] = N2 * (Payoff(y) - mean) };
        var invasion = new Invasion(pair, new(x, N1), new(y, N2), 0, 1);
        Expect.Close(0.3, Assert.Single(invasion.SingularStrategies()).Trait, 1e-10);
        Assert.Empty(Notes(invasion));
    }

    [Fact]
    public void NeutralCyclesAndTimeAreNamed()
    {
        var prey = Positive("prey");
        var pair = new Model
        {
            [prey] = prey * (1 - x * N1 - y * N2),
            [N1] = N1 * (x * prey - 1 - x * x),
            [N2] = N2 * (y * prey - 1 - y * y),
        };
        Assert.Contains("neutrally stable", Doubts(new(pair, new(x, N1), new(y, N2), 0.2, 3)));
        Assert.Contains("clock", Assert.Throws<InputException>(() => Rivals(trait => trait * Sin(Time), 0, 1)).Message);
    }

    [Fact]
    public void ASequenceSaysThatItEndedEarly()
    {
        var steps = Competition(Exp(-2 * Pow(x - y, 2)), -1, 1).Substitutions(-0.5);
        Assert.Contains("first coexisted", Assert.Single(((IAudited)steps).Notes), StringComparison.Ordinal);
    }

    private static IReadOnlyList<string> Notes(Invasion invasion) => ((IAudited)invasion.SingularStrategies()).Notes;

    private static string Doubts(Invasion invasion) => string.Join(' ', Notes(invasion));

    private static Invasion Rivals(Func<Expr, Expr> growth, double low, double high) => new(
        new Model { [N1] = N1 * (growth(x) - N1 - N2), [N2] = N2 * (growth(y) - N1 - N2) },
        new(x, N1), new(y, N2), low, high);

    private static Invasion Competition(Expr overlap, double low, double high) => new(
        new Model
        {
            [N1] = N1 * (1 - (N1 + overlap * N2) / Exp(-x * x / 2)),
            [N2] = N2 * (1 - (N2 + overlap * N1) / Exp(-y * y / 2)),
        },
        new(x, N1), new(y, N2), low, high);

    /// <summary>With transmission 3√v, the best virulence is the host's death rate.</summary>
    private static Invasion Strains(double low, double high)
    {
        var S = Positive("S");
        var pair = new Model
        {
            [S] = 1 - d * S - 3 * S * (Sqrt(x) * N1 + Sqrt(y) * N2),
            [N1] = (3 * Sqrt(x) * S - d - x) * N1,
            [N2] = (3 * Sqrt(y) * S - d - y) * N2,
        };
        return new(pair, new(x, N1), new(y, N2), low, high);
    }
}
