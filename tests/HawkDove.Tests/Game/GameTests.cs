namespace HawkDove.Tests;

public class GameTests
{
    private static readonly Symbol G = Parameter("G", 1), C = Parameter("C", 4);
    private static readonly Game Contest = new(["H", "D"], new HawkDoveGame(G, C).Payoffs);

    private static Game Numeric(params double[][] rows) =>
        new([.. rows.Select((_, i) => $"T{i}")], new([.. rows.Select(row => row.Select(payoff => (Expr)payoff).ToArray())]));

    [Theory]
    [InlineData(1, 4, 0.25)]
    [InlineData(1e-20, 4e-20, 0.25)]
    [InlineData(3, 2, 1)]
    [InlineData(3, 0, 1)]
    public void HawkDoveHasOneEss(double gain, double cost, double hawks)
    {
        var solution = Contest.Solve((G, gain), (C, cost));

        Assert.Equal(hawks, Assert.Single(solution.Ess).Shares[0], 1e-14);
        Assert.False(solution.IsDegenerate);
    }

    [Fact]
    public void AtEqualGainAndCostHawkIsAnEssByTheSecondCondition()
    {
        var solution = Contest.Solve((G, 2), (C, 2));

        Assert.True(solution.IsDegenerate);
        Assert.Equal("ESS: all H. Degenerate: against all H, D earns just as much.", solution.ToString());
    }

    [Fact]
    public void WithNothingAtStakeEveryMixtureIsNeutral()
    {
        var solution = Contest.Solve((G, 0), (C, 0));

        Assert.All(solution.Equilibria, equilibrium => Assert.Equal(Invadability.Neutral, equilibrium.Kind));
        Assert.Equal("There is no ESS. Degenerate: every mixture between all H and all D is a Nash equilibrium.", solution.ToString());
    }

    [Fact]
    public void NoHawksStayNoneAndRareHawksReachTheEss()
    {
        var (hawks, doves) = (Contest.Shares[0], Contest.Shares[1]);
        foreach (var model in new[] { Contest.Replicator.With(doves, 1), Contest.ReducedReplicator })
        {
            Assert.Equal(0, model.With(hawks, 0).Advance(400)[hawks]);
            Assert.Equal(0.25, model.With(hawks, 1e-9).Advance(400)[hawks], 1e-8);
        }
    }

    [Fact]
    public void TheReducedReplicatorIsThePrintedEquation()
    {
        var x = Contest.Shares[0];

        Assert.True(Identity.Test(Contest.ReducedReplicator[x], x / 2 * (1 - x) * (G - C * x)).Holds);
        Assert.True(Identity.Test(Contest.Average(x, 1 - x), new HawkDoveGame(G, C).Average(x)).Holds);
    }

    [Theory]
    [InlineData(2, Invadability.Ess)]
    [InlineData(1, Invadability.Neutral)]
    [InlineData(0.5, Invadability.Invadable)]
    public void RockScissorsPaperIsStableWhenAWinOutweighsALoss(double win, Invadability kind)
    {
        var only = Assert.Single(Numeric([0, win, -1], [-1, 0, win], [win, -1, 0]).Solve().Equilibria);

        Assert.All(only.Shares, share => Assert.Equal(1.0 / 3, share, 1e-14));
        Assert.Equal(kind, only.Kind);
    }

    [Theory]
    [InlineData(-3, Invadability.Ess)] // The form is indefinite, but only along steps that need a negative share.
    [InlineData(3, Invadability.Invadable)] // Neither mutant invades alone, but together they do.
    public void TiedTacticsAreTestedOnTheirCone(double together, Invadability kind) =>
        Assert.Equal(kind, Numeric([0, 0, 0], [0, -1, together], [0, together, -1]).Solve().Equilibria.Single(equilibrium => equilibrium.Shares[0] == 1).Kind);

    [Fact]
    public void AContinuumEndsWhereAnotherTacticTies()
    {
        var solution = Numeric([0, 0, 0], [0, 0, 0], [-1, 3, -1]).Solve();

        Assert.Contains(solution.Continua, pair => solution.Equilibria[pair.From].Shares[0] == 1 && Math.Abs(solution.Equilibria[pair.To].Shares[1] - 0.25) < 1e-14);
    }

    [Fact]
    public void InRandomGamesEquilibriaAreOddInNumberAndEachEssAttracts()
    {
        var (random, tried) = (new Random(1973), 0);
        for (var trial = 0; trial < 30; trial++)
        {
            var size = 2 + trial % 3;
            var game = Numeric([.. Enumerable.Range(0, size).Select(_ => Enumerable.Range(0, size).Select(_ => random.NextDouble() - 0.5).ToArray())]);
            var solution = game.Solve();
            Assert.Equal(1, solution.Equilibria.Count % 2);
            foreach (var ess in solution.Ess)
            {
                var end = game.Replicator.With([.. game.Shares.Zip(ess.Shares, (share, value) => (share, 0.999 * value + 0.001 / size))]).Advance(1e6);
                Assert.All(end.State.Zip(ess.Shares), pair => Assert.Equal(pair.Second, pair.First, 1e-6));
                tried++;
            }
        }
        Assert.True(tried >= 20);
    }

    [Fact]
    public void BadGamesAreRefused()
    {
        Assert.Contains("3 tactics and 2 by 2", Assert.Throws<InputException>(() => new Game(["A", "B", "C"], Contest.Payoffs)).Message);
        Assert.Contains("name of its own", Assert.Throws<InputException>(() => new Game(["A", "A"], Contest.Payoffs)).Message);
        Assert.Contains("H against H", Assert.Throws<InputException>(() => Contest.Solve((C, double.NaN))).Message);
        Assert.Contains("depends on c", Assert.Throws<InputException>(() => Contest.Solve((Parameter("c"), 1))).Message);
    }
}
