namespace HawkDove.Tests;

public class PhasePlaneTests
{
    private static readonly Symbol x = State("x", 0.1), y = State("y", 0.1);

    // With u = x - y²/2 this is u' = u - u³, y' = -y: two nodes, and a saddle whose stable manifold is the parabola u = 0.
    private static readonly Expr u = x - y * y / 2;
    private static readonly Model Bistable = new() { [x] = u - Pow(u, 3) - y * y, [y] = -y };

    [Fact]
    public void TheSeparatrixIsTheKnownParabolaAndRunsIntoTheSaddle()
    {
        var separatrices = new PhasePlane(Bistable, x.Between(-2, 2), y.Between(-1, 1)).Separatrices;

        Assert.Equal([-1, 1], separatrices.Select(curve => Math.Truncate(curve[0].Y)).Order());
        Assert.All(separatrices, curve => Assert.Equal(0, curve[^1].Y, 1e-5));
        Assert.All(separatrices.SelectMany(curve => curve), at => Assert.Equal(at.Y * at.Y / 2, at.X, 1e-7));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BasinsHaveTheKnownAreasWhicheverStateIsAcross(bool swapped)
    {
        var (across, up) = (x.Between(-2, 2), y.Between(-1, 1));
        var basins = (swapped ? new PhasePlane(Bistable, up, across) : new PhasePlane(Bistable, across, up)).Basins();

        Assert.Equal([-1, 1], basins.Select(basin => Math.Round(basin.Attractor[x], 9)));
        Assert.Equal(13.0 / 24, basins[0].Share, 3e-4);
        Assert.Equal(11.0 / 24, basins[1].Share, 3e-4);
    }

    [Fact]
    public void AnUnstableCycleBoundsABasin()
    {
        // r' = r (r² - 1/4)(3/4 - r²): the origin attracts the disc r < 1/2, and a cycle the rest.
        var growth = (x * x + y * y - 0.25) * (0.75 - x * x - y * y);
        var plane = new PhasePlane(new() { [x] = growth * x - y, [y] = growth * y + x }, x.Between(-1, 1), y.Between(-1, 1));

        Assert.All(Assert.Single(Assert.Single(plane.Basins()).Outlines), at => Assert.Equal(0.5, double.Hypot(at.X, at.Y), 1e-3));
    }

    [Fact]
    public void NullclinesAreRootsAndLeaveOutPolesAndAxes()
    {
        var plane = new PhasePlane(new() { [x] = x * (0.5 - x * x - y * y), [y] = (x - 0.31) / (y - 0.123) }, x.Between(-1, 1), y.Between(-1, 1));
        var circle = Assert.Single(plane.Nullclines(x));

        Assert.Equal(circle[0], circle[^1]);
        Assert.All(circle, at => Assert.Equal(0.5, at.X * at.X + at.Y * at.Y, 1e-10));
        Assert.Equal(2, plane.Nullclines(y).Count);
        Assert.All(plane.Nullclines(y).SelectMany(curve => curve), at => Assert.Equal(0.31, at.X, 1e-10));
    }

    [Fact]
    public void AnOrbitEndsAtItsAttractorOrWhereItBlowsUp()
    {
        var settling = Assert.Single(new PhasePlane(Bistable, x.Between(-2, 2), y.Between(-1, 1)).Orbit(0.6, 1));
        var exploding = Assert.Single(new PhasePlane(new() { [x] = 1 + x * x, [y] = -y }, x.Between(0, 2), y.Between(0, 1)).Orbit(0, 1));

        Assert.Equal(1, settling[^1].X, 0.005);
        Assert.All(exploding, at => Assert.Equal(Math.Exp(-Math.Atan(at.X)), at.Y, 1e-6));
        Assert.True(exploding[^1].X > 2);
    }

    [Fact]
    public void AThirdStateIsRefused() => Assert.Contains("two states", Assert.Throws<InputException>(() =>
        new PhasePlane(Bistable.WithRate(State("z"), x), x.Between(0, 1), y.Between(0, 1))).Message);
}
