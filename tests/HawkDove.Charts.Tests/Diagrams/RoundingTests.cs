using HawkDove.Dynamics;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Charts.Tests;

public class RoundingTests
{
    private static readonly Symbol X = State("x", 0.1), A = Parameter("a", 0.1), B = Parameter("b", 0.5);

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    public void ATableKeepsASmallValueButNoRoundingError(double shift)
    {
        var plane = new Model { [X] = A - shift + Sin(X) - B * X }.Diagram(A.Between(-1, 1), B.Between(0.4, 1.5));
        var table = plane.SpecialPointsFrame();
        Assert.Equal(shift, Assert.Single(table["parameter"].Cast<double>()), 1e-4 * shift);
        Assert.Equal(0, Assert.Single(table["x"].Cast<double>()));
    }
}
