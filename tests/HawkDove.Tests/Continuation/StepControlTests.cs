namespace HawkDove.Tests;

public class StepControlTests
{
    [Fact]
    public void OnACircleTheStepSettlesAtTheWantedTurn()
    {
        const double Radius = 0.1;
        var control = new StepControl();
        for (var k = 0; k < 5; k++) control.Accept(control.Length / Radius, iterations: 2);
        Expect.Close(StepControl.WantedTurn * Radius, control.Length, 1e-12);
    }

    [Fact]
    public void OnALineItGrowsToTheLongestUnlessNewtonLabours()
    {
        var easy = new StepControl();
        var laboured = new StepControl();
        for (var k = 0; k < 5; k++)
        {
            easy.Accept(turn: 0, iterations: 2);
            laboured.Accept(turn: 0, iterations: 9);
        }
        Assert.Equal(StepControl.Longest, easy.Length);
        Assert.InRange(laboured.Length, 0, StepControl.First / 2);
    }

    [Fact]
    public void ACornerIsPassedByAShortStepAndThenLeftBehind()
    {
        var control = new StepControl();
        while (!control.Allows(turn: 1)) control.Reject();
        Assert.False(control.IsExhausted);
        control.Accept(turn: 1, iterations: 2);
        Assert.True(control.Length > control.Taken);
    }

    [Fact]
    public void AReversalIsNeverAllowed()
    {
        var control = new StepControl();
        for (; !control.IsExhausted; control.Reject()) Assert.False(control.Allows(turn: 2));
    }

    [Theory]
    [InlineData(3, 1, 0.015)] // The zero is half a step ahead, and is passed by half as much again.
    [InlineData(1, 3, 0.05)] // It recedes.
    [InlineData(1, -1, 0.05)] // It has been passed.
    [InlineData(1, 1e-9, 0.005)] // A test that only tends to zero doesn't halt the curve.
    public void AStepShortensAsATestNearsZero(double before, double after, double next)
    {
        var control = new StepControl();
        control.Accept(turn: 0, iterations: 2);
        control.Approach(before, after);
        Expect.Close(next, control.Length, 1e-12);
    }
}
