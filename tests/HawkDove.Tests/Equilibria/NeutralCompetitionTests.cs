namespace HawkDove.Tests.Equilibria;

public class NeutralCompetitionTests
{
    /// <summary>Three like competitors rest at the origin, and anywhere on the triangle x + y + z = 1.</summary>
    [Fact]
    public void NoPointOfATriangleOfEquilibriaIsAStableNode()
    {
        var (x, y, z) = (Positive("x", 0.5), Positive("y", 0.4), Positive("z", 0.3));
        var (a, b) = (Parameter("a", 1), Parameter("b", 1));
        var found = new Model
        {
            [x] = x * (1 - x - a * y - b * z),
            [y] = y * (1 - y - a * z - b * x),
            [z] = z * (1 - z - a * x - b * y),
        }.Equilibria();

        Assert.Equal(EquilibriumType.UnstableNode, found[0].Type);
        Assert.NotEmpty(found.Skip(1));
        Assert.All(found.Skip(1), rest => Assert.True(
            rest.Type == EquilibriumType.NonHyperbolic, $"{rest}: {string.Join(", ", rest.Eigenvalues)}"));
    }
}
