namespace HawkDove.Tests;

public class WorkTests
{
    [Fact]
    public void ACancellationWaitsForAStaticModelToBeBuilt()
    {
        using var scope = Work.Begin(cancel: new CancellationToken(canceled: true));
        Assert.Equal(Math.Cos(1), Paper.Slope.Evaluate());
        Assert.Throws<OperationCanceledException>(() => Paper.Slope.Derivative(Paper.X));
    }

    private static class Paper
    {
        public static readonly Symbol X = Parameter("x", 1);
        public static readonly Expr Slope;

        // An explicit constructor runs at the first use, and so within the cancelled scope.
#pragma warning disable CA1810
        static Paper() => Slope = Sin(X).Derivative(X);
#pragma warning restore CA1810
    }
}
