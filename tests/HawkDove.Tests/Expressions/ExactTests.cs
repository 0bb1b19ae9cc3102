namespace HawkDove.Tests;

public class ExactTests
{
    private static readonly Symbol x = State("x"), y = State("y"), a = Parameter("a"),
        b = Parameter("b");

    private static Expr Lowest(Expr formula)
    {
        var ring = new Ring();
        return new Writing(ring, new HashSet<string> { "x", "y" }).Of(ring.Read(formula));
    }

    private static Expr Sum(Random random)
    {
        Expr[] leaves = [x, y, a, b, 1];
        Expr Term() => random.Next(-3, 4) * leaves[random.Next(5)] * leaves[random.Next(5)];
        return x * y * a + Term() + Term() + 7;
    }

    [Fact]
    public void APlantedFactorCancels()
    {
        var random = new Random(2002);
        for (var trial = 0; trial < 100; trial++)
        {
            var (above, below, shared) = (Sum(random), Sum(random), Sum(random));
            var ring = new Ring();
            var quotient = above * shared / (below * shared);

            Assert.Equal(ring.Read(above / below), ring.Read(quotient));
            Assert.True(Identity.Test(quotient, Lowest(quotient)).Holds);
        }
    }

    [Fact]
    public void SumsOfFractionsKeepTheirValue()
    {
        var random = new Random(2006);
        for (var trial = 0; trial < 40; trial++)
        {
            var shared = Sum(random);
            var sum = Sum(random) / (shared * Sum(random)) - 0.3 * Sum(random) / Pow(shared, 2);

            Assert.True(Identity.Test(sum, Lowest(sum)).Holds);
        }
    }

    [Fact]
    public void FractionsAreWrittenInFactors()
    {
        Assert.Equal("x (a - b)", Lowest(a * x - x * b).ToLatex());
        Assert.Equal("(1 + x)^{2}", Lowest(x * x + 2 * x + 1).ToLatex());
        Assert.Equal(@"\frac{3 x}{10}", Lowest((0.1 + 0.2) * x).ToLatex());
        Assert.Equal(@"\frac{x}{3}", Lowest(1.0 / 3 * x * Sin(y) / Sin(y)).ToLatex());

        var ring = new Ring();
        Assert.Equal(2, ring.Factor(ring.Read(6 * x * x - x * y - y * y).Above).Factors.Count);
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(-2.5e200)]
    [InlineData(0.123456789012345)]
    public void AnyNumberSurvives(double number) =>
        Expect.Close(number, Lowest(number * (x + 1) - number).Evaluate((x, 1)), 3e-15);

    [Fact]
    public void AChainOfChoicesIsOneList() => Assert.Equal(
        @"\begin{cases} x & \text{if } a > 0 \text{ and } b > 0 \\ y & \text{if } x > y \\ 0 & "
            + @"\text{otherwise} \end{cases}",
        If(a > 0 & b > 0, x, If(x > y, y, 0)).ToLatex());
}
