namespace HawkDove.Tests;

public class OverflowTests
{
    private static readonly Symbol x = State("x", 50), a = Parameter("a", 30), k = Parameter("k", 100), n = Parameter("n", 200);

    /// <summary>In these units kⁿ overflows, nearly overflows, is 1, and underflows. The values are Brent's, on the slope.</summary>
    [Theory]
    [InlineData(100)]
    [InlineData(34.9)]
    [InlineData(1)]
    [InlineData(0.01)]
    public void ASteepHillFunctionHasItsFoldsInAnyUnits(double half)
    {
        var model = new Model { [x] = a - x + k * Pow(x, n) / (Pow(k, n) + Pow(x, n)) }.With((k, half), (x, half / 2));
        var diagram = model.Diagram(a.Between(0, 1.5 * half));
        Assert.Equal(
            [0.03181734, 0.9688818],
            diagram.Points(PointKind.Fold).Select(fold => fold[a] / half),
            (expected, found) => Math.Abs(found / expected - 1) < 1e-6);
        Assert.Empty(diagram.Notes);
    }

    [Fact]
    public void ASteepLogisticFunctionHasASlopeFarFromItsMiddle()
    {
        var rest = new Model { [x] = 1 / (1 + Exp(n * (10 - x))) + 1 - x }.With(x, 2).EquilibriumNearStart();
        Assert.Equal((1, -1), (rest[x], rest.Eigenvalues[0].Real));
    }
}
