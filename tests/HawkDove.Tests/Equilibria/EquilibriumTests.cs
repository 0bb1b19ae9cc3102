using static HawkDove.Models.Foraging;

namespace HawkDove.Tests;

public class EquilibriumTests
{
    private static readonly Symbol x = State("x"), y = State("y"), z = State("z");

    [Theory]
    [InlineData(-1, 0, -2, EquilibriumType.StableNode)]
    [InlineData(-1, 3, -1, EquilibriumType.StableFocus)]
    [InlineData(1, 0, -2, EquilibriumType.Saddle)]
    [InlineData(1, 0, 2, EquilibriumType.UnstableNode)]
    [InlineData(1, 3, 1, EquilibriumType.UnstableFocus)]
    [InlineData(0, 3, 0, EquilibriumType.NonHyperbolic)]
    public void TypesFollowTheEigenvalues(double first, double turn, double second, EquilibriumType type) =>
        Assert.Equal(type, Assert.Single(new Model { [x] = first * (x - 5) - turn * y, [y] = turn * (x - 5) + second * y }.Equilibria()).Type);

    [Fact]
    public void FindsAllThreeOfLorenz()
    {
        var found = new Model { [x] = 10 * (y - x), [y] = x * (28 - z) - y, [z] = x * y - 8.0 / 3 * z }.Equilibria();
        Assert.Equal([-1, 0, 1], found.Select(e => Math.Round(e[x] / Math.Sqrt(72), 12)));
    }

    [Fact]
    public void FindsBoundaryAndInteriorStatesWithoutAGuess()
    {
        var found = Kooi2015.RD4.With(K, 2).Equilibria();
        Assert.Equal([0, 2], found.Where(e => e[Predators.Total] == 0).Select(e => e[n]));
        var stable = Assert.Single(found, e => e.IsStable);
        foreach (var state in stable.Model.States) Expect.Reference($"kooi2015.C2.K2.{state}", stable[state]);
        Assert.Equal(3, found.Count);
    }

    [Fact]
    public void SettlesOnAMemberOfAFamily()
    {
        var fast = Auger2006.Fast.Advance(50).Model.EquilibriumNearStart();
        Assert.Equal(EquilibriumType.NonHyperbolic, fast.Type);
        foreach (var state in fast.Model.States) Expect.Reference($"auger2006.fast.n2.p3.{state}", fast[state]);
        Expect.Reference("auger2006.fast.n2.p3.pD", Auger2006.Aggregated.Start[Auger2006.FastEquilibrium.D]);
    }

    [Fact]
    public void SaysWhenThereIsNone()
    {
        Assert.Empty(new Model { [x] = 1 + x * x }.Equilibria());
        Assert.Throws<SolverException>(() => new Model { [x] = 1 + x * x }.EquilibriumNearStart());
        Assert.Contains("time", Assert.Throws<InputException>(() => new Model { [x] = Time - x }.Equilibria()).Message);
    }
}
