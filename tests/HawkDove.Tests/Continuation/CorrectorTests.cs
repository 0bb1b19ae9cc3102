namespace HawkDove.Tests;

public class CorrectorTests
{
    private static readonly Interval[] Square = [Parameter("x", 0).Between(-2, 2), Parameter("y", 0).Between(-2, 2)];

    [Theory]
    [InlineData("Converged", 1e-2, 1e-4, 1e-9)]
    [InlineData("Continuing", 1e-1, 1e-2, 5e-2)] // Long and short steps in turn, as in a curved valley.
    [InlineData("Diverged", 1e-2, 5e-3, 2e-2)]
    [InlineData("AtNoise", 1e-3, 3e-7, 4e-7)]
    [InlineData("Diverged", 1e-1, 1e-2, double.NaN)]
    public void TheLengthsOfTheStepsDecide(string verdict, double first, double second, double third)
    {
        var convergence = new Convergence(tolerance: 1e-8, noise: 1e-6, estimating: false);
        Assert.Equal(Progress.Continuing, convergence.Judge(first));
        Assert.Equal(Progress.Continuing, convergence.Judge(second));
        Assert.Equal(verdict, convergence.Judge(third).ToString());
    }

    [Fact]
    public void AnEstimateNeverEndsTheIteration()
    {
        var convergence = new Convergence(tolerance: 1e-8, noise: 1e-6, estimating: true);
        Assert.Equal(Progress.Continuing, convergence.Judge(1e-12));
        Assert.False(convergence.IsEstimating);
        Assert.Equal(Progress.Converged, convergence.Judge(1e-12));
    }

    [Fact]
    public void ItFindsThePointAndTangentOfACircle()
    {
        var node = Correct((x, y) => x * x + y * y - 1, 0.9, 0.6).Node!;
        Expect.Close(0.8, node.Z[0], 1e-8);
        Expect.Close(-0.75, node.Tangent[0] / node.Tangent[1], 1e-3);
    }

    [Fact]
    public void AFailureCarriesItsCause()
    {
        Assert.Equal(StepFailure.NotComputable, Correct((x, _) => Math.Log(x), -1, 0).Failure);
        Assert.Equal(StepFailure.Singular, Correct((_, y) => y - 1, 0, 0).Failure);
        Assert.Equal(StepFailure.Diverged, Correct((x, _) => x * x + 1, 0.1, 0).Failure);
        Assert.Equal(StepFailure.TooSlow, Correct((x, _) => Math.Pow(x, 7), 1, 0).Failure);
    }

    [Fact]
    public void ACurveThatStallsSaysWhy()
    {
        var (x, p) = (State("x"), Parameter("p", 0));
        var notes = new Model { [x] = 1 + Sqrt(0.5 - p) - x }.Diagram(p.Between(0, 1), cycles: false).Notes;
        Assert.Contains("beyond p = 0.5 (the equations could not be evaluated", Assert.Single(notes));
    }

    /// <summary>Solves for x, holding y.</summary>
    private static Correction Correct(Func<double, double, double> f, double x, double y) =>
        new Corrector().Correct(new ImplicitCurve(f, Square), [x, y], [0, 1]);
}
