namespace HawkDove.Tests.Diagrams;

public class CornerBirthTests
{
    /// <summary>
    /// A producer and a grazer limited by phosphorus. The cycles stay small, and shrink onto the
    /// equilibrium at a corner of the equations, which is at k = 0.6681953.
    /// </summary>
    [Fact]
    public void CyclesThatShrinkOntoACornerAreFollowedToIt()
    {
        var diagram = new Problem("""
            f=0.81*x/(0.25+x)
            x'=1.2*x*(1-x/min(k,(pt-0.03*y)/0.0038))-f*y
            y'=0.8*min(1,(pt-0.03*y)/x/0.03)*f*y-0.25*y
            par k=1,pt=0.01855
            init x=0.5,y=0.25
            """, "k", 0.1, 2.5).Solve();
        var k = diagram.Ranges[0].Symbol;
        Expect.Close(0.6681953, Assert.Single(diagram.Curves(BranchKind.Cycles)).Points[^1][k], 1e-6);
        foreach (var value in new[] { 0.6, 0.665, 0.6678 })
        {
            var cycle = Assert.Single(diagram.At(k, value).OfType<Cycle>(), cycle => cycle.IsStable);
            Expect.Within(0, Likeness.Distance(cycle.State, cycle.Model.Advance(cycle.Period).State, [0, 0]), 1e-6);
        }
        Assert.Empty(diagram.Notes);
    }
}
