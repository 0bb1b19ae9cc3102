namespace HawkDove.Tests;

public class ScalesTests
{
    private static readonly Symbol n = Positive("n"), p = Positive("p");

    /// <summary>Rosenzweig and MacArthur's model, whose equilibrium is n = p = 1 in these units.</summary>
    private static Model InUnits(double prey, double predators) => new()
    {
        [n] = n * (1 - n / (2 * prey) - p / predators / (1 + n / prey)),
        [p] = p * (n / (prey + n) - 0.5),
    };

    [Theory]
    [InlineData(1e-12, 1e-12)]
    [InlineData(1e9, 1e-6)]
    [InlineData(1e-6, 1e9)]
    public void EquilibriaAndAttractorsAreFoundInAnyUnits(double prey, double predators)
    {
        var model = InUnits(prey, predators).With((n, 0.7 * prey), (p, 0.4 * predators));
        Assert.Equal([0.7 * prey, 0.4 * predators], Scales.Of(model));
        Assert.Equal([0, 1, 2], model.Equilibria().Select(rest => Math.Round(rest[n] / prey, 9)));
        Expect.Close(predators, model.Attractor()[p], 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-40)]
    public void AnAbsentOrRareStateGetsTheSizeAtWhichItMatters(double start)
    {
        var model = InUnits(1, 1e-3).With((n, 0.7), (p, start));
        Assert.InRange(Scales.Of(model)[1], 1e-6, 1e-3);
        Expect.Close(1e-3, Assert.Single(model.Equilibria(), rest => rest.IsStable)[p], 1e-9);
    }

    [Fact]
    public void ATypicalSizeIgnoresZerosAndOutliers() =>
        Assert.Equal([3, 7], Scales.Typical([[0, 0], [1e-15, 0], [2, 0], [-3, 1e-20], [1e5, 0]], [1, 7]));
}
