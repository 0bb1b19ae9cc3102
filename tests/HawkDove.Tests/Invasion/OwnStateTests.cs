using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Tests;

/// <summary>Lineages with states that are no densities, or that are not linear in their densities.</summary>
public class OwnStateTests
{
    private static readonly Symbol N1 = Positive("N1"), N2 = Positive("N2"), q1 = State("q1", 0.5), q2 = State("q2", 0.5);
    private static readonly Symbol c1 = Parameter("c1", 1), c2 = Parameter("c2", 1);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASkillFollowsTheVariantsTrait(bool isListed)
    {
        var pair = Skilled((rate, skill) => rate * (1 - skill) - skill);
        var invasion = isListed
            ? new Invasion(pair, new(c1, q1, N1), new(c2, q2, N2), 0.1, 5)
            : new Invasion(pair, new(c1, N1), new(c2, N2), 0.1, 5);
        Expect.Close(1.0 / 15, invasion.Fitness(1, 2), 1e-12);
        Expect.Close(1.0 / 15, invasion.MeasuredFitness(invasion.Resident(1).Attractor, 2), 1e-7);
        Expect.Close(Math.Sqrt(10) - 1, Assert.Single(invasion.SingularStrategies()).Trait, 1e-12);
        Assert.Equal([N2], invasion.VariantPopulation.States);
        Expect.Within(Math.Sqrt(10) - 1, invasion.Substitutions(1)[^1].Members.Single().Trait, 0.02);
    }

    /// <summary>The share stays at zero once it is there, as a density does. It rests at c/(1 + c).</summary>
    [Fact]
    public void AListedReplicatorShareIsNoDensity()
    {
        var pair = Skilled((rate, share) => share * (1 - share) * (rate * (1 - share) - share));
        var invasion = new Invasion(pair, new(c1, N1, q1), new(c2, N2, q2), 0.1, 5);
        Expect.Close(1.0 / 15, invasion.Fitness(1, 2), 1e-10);
        Expect.Close(Math.Sqrt(10) - 1, invasion.EndPoint(1).Trait, 1e-10);
    }

    /// <summary>A memory that chases cos t at the rate c misses it by a mean square of 1/(2 + 2c²).</summary>
    [Fact]
    public void AMemoryOfTheSeasonsMatchesItsClosedForm()
    {
        var (u, v) = (State("u", 1), State("v", 0));
        var pair = new Model
        {
            [N1] = N1 * (2 - Pow(q1 - u, 2) - 0.08 * c1 - N1 - N2),
            [q1] = c1 * (u - q1),
            [N2] = N2 * (2 - Pow(q2 - u, 2) - 0.08 * c2 - N1 - N2),
            [q2] = c2 * (u - q2),
            [u] = -v,
            [v] = u,
        };
        var invasion = new Invasion(pair, new(c1, N1), new(c2, N2), 0.02, 10);
        Expect.Close(0.25 - 0.05 - 0.16, invasion.Fitness(1, 3), 1e-7);
        Expect.Close(0.25 - 0.08, invasion.Gradient(1), 1e-8);
        var found = invasion.SingularStrategies();
        Assert.Equal([SingularType.Boundary, SingularType.Repeller, SingularType.ContinuouslyStable], found.Select(each => each.Type));
        Expect.Close(2, found[2].Trait, 1e-7);
        Expect.Close(-11.0 / 125, found[2].Curvature, 1e-6);
        Assert.Empty(((IAudited)found).Notes);
    }

    /// <summary>The values are from SciPy's DOP853, and from a Runge-Kutta program in other variables.</summary>
    [Fact]
    public void ARateOfLearningEvolvesOnKooisCycle()
    {
        var resident = Kooi2015.Invasion.ResidentPopulation with { Trait = c1 };
        var variant = Kooi2015.Invasion.VariantPopulation with { Trait = c2 };
        var gain = Gain(Sum(Kooi2015.Resident, Variant));
        var pair = AD7.Replace((rhoR, q1), (rhoM, q2))
            .WithRate(q1, c1 * (gain / C - q1)).WithRate(q2, c2 * (gain / C - q2));
        foreach (var own in new[] { resident, variant })
        {
            foreach (var state in own.States) pair = pair.WithRate(state, pair[state] - own.Trait / 1000 * state);
        }
        var invasion = new Invasion(pair.With((K, 25), (C, 2)), resident, variant, 0.1, 5);
        var cycle = invasion.Alone.Attractor();
        Expect.Close(2.158931e-4, invasion.Fitness(cycle, 0.2), 1e-5);
        Expect.Close(-8.173590e-4, invasion.Fitness(cycle, 2), 1e-5);
        Expect.Close(-8.173590e-4, invasion.MeasuredFitness(cycle, 2), 1e-5);
        var end = invasion.EndPoint(1);
        Expect.Close(0.55522, end.Trait, 1e-4);
        Assert.Empty(end.Notes);
    }

    /// <summary>Births go with the harmonic mean of the sexes, and a share s are male, so a lineage grows at 2s(1 − s).</summary>
    [Fact]
    public void TwoSexesGrowAtTheRateOfTheirOwnMixture()
    {
        var (F1, F2) = (Positive("F1"), Positive("F2"));
        var deaths = 0.1 + N1 + N2 + F1 + F2;
        Expr Births(Expr males, Expr females) => 2 * males * females / (males + females);
        var pair = new Model
        {
            [N1] = c1 * Births(N1, F1) - deaths * N1,
            [F1] = (1 - c1) * Births(N1, F1) - deaths * F1,
            [N2] = c2 * Births(N2, F2) - deaths * N2,
            [F2] = (1 - c2) * Births(N2, F2) - deaths * F2,
        };
        var invasion = new Invasion(pair, new(c1, N1, F1), new(c2, N2, F2), 0.01, 0.8);
        Assert.Equal(ResidentStatus.Extinct, invasion.Resident(0.02).Status);
        Expect.Close(2 * (0.24 - 0.16), invasion.Fitness(0.2, 0.4), 1e-9);
        var found = Assert.Single(invasion.SingularStrategies());
        Expect.Close(0.5, found.Trait, 1e-9);
        Expect.Close(-4, found.Curvature, 1e-9);
    }

    [Fact]
    public void AStateThatRemembersItsStartIsNamed()
    {
        var pair = Skilled((rate, skill) => rate * (1 - skill) - skill).WithRate(q2, c2 * (q1 - c1 / (1 + c1)));
        var invasion = new Invasion(pair, new(c1, N1), new(c2, N2), 0.1, 5);
        Assert.Contains("own q2 keeps any value", Assert.Throws<SolverException>(() => invasion.Gradient(1)).Message);
        Assert.Contains("own q2 keeps any value", string.Join(' ', ((IAudited)invasion.SingularStrategies()).Notes));
    }

    [Fact]
    public void AResidentThatFeelsAnAbsentVariantIsRefused()
    {
        var pair = Skilled((rate, skill) => rate * (1 - skill) - skill).WithRate(q1, c2 * (1 - q1) - q1);
        var refusal = Assert.Throws<InputException>(() => new Invasion(pair, new(c1, N1), new(c2, N2), 0.1, 5));
        Assert.Contains("through the rate of q1", refusal.Message);
    }

    private static Model Skilled(Func<Expr, Expr, Expr> learning) => new()
    {
        [N1] = N1 * (q1 - c1 / 10 - N1 - N2),
        [q1] = learning(c1, q1),
        [N2] = N2 * (q2 - c2 / 10 - N1 - N2),
        [q2] = learning(c2, q2),
    };
}
