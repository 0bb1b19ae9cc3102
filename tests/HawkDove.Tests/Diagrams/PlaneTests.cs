namespace HawkDove.Tests.Diagrams;

/// <summary>Planes whose curves and points are known in closed form.</summary>
public class PlaneTests
{
    private static readonly Symbol x = State("x", 0.5), y = State("y"), a = Parameter("a", 0.5), b = Parameter("b", 0.5);
    private static readonly Expr r2 = x * x + y * y;

    private static Model Radial(Expr growth) => new() { [x] = growth * x - y, [y] = x + growth * y };

    private static Diagram Plane(string source, (double, double) first, (double, double) second, bool cycles = false)
    {
        var model = OdeFile.Parse(source).Model;
        return model.Diagram(a.Between(first.Item1, first.Item2), b.Between(second.Item1, second.Item2), cycles);
    }

    /// <summary>The values of b at which the feasible curves of one kind pass a value of a.</summary>
    private static double[] Crossings(Diagram plane, BranchKind kind, double at) =>
    [
        .. plane.Curves(kind).SelectMany(curve => curve.At(a, at))
            .Where(point => point.IsFeasible).Select(point => point[b]).Order(),
    ];

    private static void AssertClose(double[] expected, IEnumerable<double> found) =>
        Assert.Equal(expected, found, (p, q) => Math.Abs(p - q) <= 1e-6 * Math.Abs(p));

    /// <summary>Bazykin's model. Its cusps are the triple roots of the cubic for the prey.</summary>
    [Theory]
    [InlineData("1", "1")]
    [InlineData("1e4", "1")]
    [InlineData("1e-9", "1e6")]
    public void ThePointsAreTheSameInAnyUnits(string prey, string predator)
    {
        var plane = Plane($"""
            x'=x-x*(y/v)/(1+a*x/u)-0.01*x^2/u
            y'=-y+(x/u)*y/(1+a*x/u)-b*y^2/v
            par a=0.3,b=0.1,u={prey},v={predator}
            init x={prey},y={predator}
            """, (0.01, 1.2), (0.001, 4));
        AssertClose([0.08876731, 0.9012327], plane.Points(PointKind.Cusp).Select(point => point[a]));
        AssertClose([0.4536243, 0.8607045], plane.Points(PointKind.BogdanovTakens).Select(point => point[a]));
        Assert.Empty(plane.Notes);
    }

    /// <summary>A quota b, limited by an effort a. The corner is a fold for a above 1/2.</summary>
    [Fact]
    public void AFoldAtACornerIsFollowed()
    {
        var plane = Plane("x'=x*(1-x)-min(b,a*x)\npar b=0.1,a=0.8\ninit x=0.8", (0.1, 0.95), (0, 0.4));
        AssertClose([0.8 * (1 - 0.8), 0.25], Crossings(plane, BranchKind.Fold, 0.8));
        Assert.Empty(Crossings(plane, BranchKind.Fold, 0.49));
        Assert.Empty(plane.Notes);
    }

    /// <summary>
    /// With a predator the corner x = b/a = 1 - a - y is a fold only while the predator is rare, in a
    /// fiftieth of the range.
    /// </summary>
    [Fact]
    public void AShortCurveThatLeavesACornerIsFound()
    {
        var plane = Plane(
            "x'=x*(1-x)-min(b,a*x)-x*y\ny'=y*(x-0.207-0.363*y)\npar a=0.475,b=0.2\ninit x=0.8,y=0.1", (0.1, 0.95), (0.01, 0.4));
        var corner = 0.79 * (0.207 + 0.363 * (1 - 0.79)) / 1.363;
        Assert.Contains(Crossings(plane, BranchKind.Fold, 0.79), found => Math.Abs(found - corner) < 1e-9);
    }

    /// <summary>The trace at x = b is -1 for negative b, and a for positive b.</summary>
    [Fact]
    public void AJumpInStabilityAtASwitchIsACurve()
    {
        var model = new Model { [x] = If(x > 0, a * x, -x) - y, [y] = x - b };
        var plane = model.Diagram(a.Between(-1, 1), b.Between(-1, 1), cycles: false);
        var boundary = Assert.Single(plane.Curves(BranchKind.Switch));
        Assert.All(boundary.Points, point => Expect.Within(0, point[b], 1e-12));
        Expect.Within(0, boundary.Points.Min(point => point[a]), 1e-9);
        Assert.Equal(1, boundary.Points.Max(point => point[a]));
    }

    /// <summary>The fold is the straight line b = 0.4/23, on which z passes zero at a = 5/6.</summary>
    [Fact]
    public void AFoldThatCrossesAnotherBranchHasNoCuspThere()
    {
        var plane = Plane("""
            x'=x*(1-x)-5*x*y/(1+3*x)
            y'=5*x*y/(1+3*x)-0.1*y*z/(1+2*y)-a*y
            z'=0.1*y*z/(1+2*y)-b*z
            par a=0.4,b=0.01
            init x=0.8,y=0.2,z=8
            """, (0.1, 1), (0.002, 0.03));
        AssertClose([0.4 / 23], Crossings(plane, BranchKind.Fold, 0.5));
        Assert.DoesNotContain(plane.SpecialPoints, point => point.Kind == PointKind.Cusp);
        Assert.Empty(plane.UncertainPoints);
    }

    /// <summary>On the fold x = 1, a = 1, the absent y starts to invade at b = 1.</summary>
    [Fact]
    public void AnInvasionOfAFoldIsNoBogdanovTakensPoint()
    {
        var plane = Plane("x'=x*(2-x)-a-x*y\ny'=y*(x-b-y)\npar a=0.5,b=2\ninit x=1,y=1", (0.2, 1.5), (0.5, 1.5));
        Assert.Contains(plane.Curves(BranchKind.Fold), curve => curve.Points.All(point => point[y] == 0));
        Assert.DoesNotContain(plane.SpecialPoints, point => point[y] == 0);
    }

    /// <summary>A stirred reactor, whose Jacobian at that point has a trace and a determinant of rounding error.</summary>
    [Fact]
    public void ADoubleZeroIsProved()
    {
        var plane = Plane(
            "x'=-x+a*(1-x)*exp(y)\ny'=-3*y+b*a*(1-x)*exp(y)\npar a=0.1,b=14\ninit x=0.1,y=0.1", (0.01, 0.3), (5, 22));
        AssertClose([Math.Exp(-1.5) / 2], plane.Points(PointKind.BogdanovTakens).Select(point => point[a]));
        Assert.Single(plane.Curves(BranchKind.Hopf));
        Assert.Empty(plane.Notes);
    }

    /// <summary>Two like genes part where their common level x has (b - 1) xᵇ = 1, and a = x (1 + xᵇ).</summary>
    [Fact]
    public void APitchforkIsFollowed()
    {
        var plane = Plane("x'=a/(1+y^b)-x\ny'=a/(1+x^b)-y\npar a=3,b=2\ninit x=1,y=2", (0.5, 6), (1.2, 4));
        var curve = Assert.Single(plane.Branches);
        Assert.Equal((BranchKind.Branch, StopReason.RangeEnd, StopReason.RangeEnd), (curve.Kind, curve.StartReason, curve.EndReason));
        Assert.All(curve.Points, at => Expect.Close(at[b] * Math.Pow(at[b] - 1, -1 - 1 / at[b]), at[a], 1e-9));
        Assert.Empty(plane.Notes);
    }

    /// <summary>The line through the model's own a = 0 has a pitchfork, which in the plane is only the cusp.</summary>
    [Fact]
    public void AnImperfectPitchforkIsNoCurve()
    {
        var plane = new Model { [x] = a + b * x - x * x * x }.With(a, 0).Diagram(a.Between(-1, 1), b.Between(-1, 1));
        Assert.Equal(BranchKind.Fold, Assert.Single(plane.Branches).Kind);
        Assert.Equal(PointKind.Cusp, Assert.Single(plane.SpecialPoints).Kind);
        Assert.Empty(plane.Notes);
    }

    /// <summary>Two populations invade together on the line a = b.</summary>
    [Fact]
    public void APointThatStartsNoCurveIsReported()
    {
        var plane = Plane("x'=x*(a-b-x-y/2)\ny'=y*(a-b-y-x/2)\npar a=0.5,b=0.5\ninit x=0.5,y=0.3", (0, 1), (0.1, 0.8));
        Assert.Single(plane.Notes, note => note.StartsWith("No curve could be started from the branch point", StringComparison.Ordinal));
    }

    /// <summary>Van der Pol's oscillator is linear all along its Hopf curve b = 0.</summary>
    [Fact]
    public void RoundingErrorMakesNoBautinPoints()
    {
        var model = new Model { [x] = y, [y] = b * (1 - x * x) * y - x + a };
        var plane = model.Diagram(a.Between(-0.9, 0.8), b.Between(-1, 2), cycles: false);
        Assert.All(Assert.Single(plane.Branches).Points, at => Assert.Equal(0, ((Equilibrium)at).LyapunovCoefficient));
        Assert.Empty(plane.SpecialPoints);
    }

    [Fact]
    public void AClosedEpidemicHasItsThreshold()
    {
        var plane = Plane("s'=-a*s*i+0.1*r\ni'=a*s*i-b*i\nr'=b*i-0.1*r\npar a=1,b=0.5\ninit s=0.99,i=0.01,r=0", (0.1, 3), (0.1, 2));
        AssertClose([1], Crossings(plane, BranchKind.Transcritical, 1));
    }

    [Fact]
    public void APlaneKeepsTheDoubtsOfItsLinesInOneNote()
    {
        var plane = new Model { [x] = 1 + Sqrt(a - b) - x }.Diagram(a.Between(0, 1), b.Between(0, 1));
        Assert.Single(plane.Notes, note => note.Contains("could not be followed beyond", StringComparison.Ordinal));
        Assert.All(plane.Notes, note => Assert.StartsWith("On the line", note, StringComparison.Ordinal));
    }

    /// <summary>A circle of Hopf points that none of the first lines crosses.</summary>
    [Fact]
    public void AFreshLineFindsASmallClosedCurve()
    {
        var model = Radial(0.01 - Pow(a - 0.17, 2) - Pow(b - 0.2, 2) - r2);
        var plane = model.Diagram(a.Between(0, 1), b.Between(0, 1), cycles: false);
        AssertClose([0.1, 0.3], Crossings(plane, BranchKind.Hopf, 0.17));
    }

    /// <summary>The fold is at a = -b²/4, and its Bautin point at the origin.</summary>
    [Fact]
    public void AFoldOfCyclesIsFoundWithoutItsBautinPoint()
    {
        var plane = Radial(a + b * r2 - r2 * r2).Diagram(a.Between(-1, 0.5), b.Between(0.5, 1.5));
        AssertClose([1], Crossings(plane, BranchKind.CycleFold, -0.25));
        Assert.Empty(plane.Notes);
    }

    /// <summary>A second oscillator wakes on the cycle r² = a where a = b.</summary>
    [Fact]
    public void AKindOfPointThatHasNoCurveIsReported()
    {
        var (u, v) = (State("u"), State("v"));
        var model = Radial(a - r2).WithRate(u, (r2 - b) * u - 0.3 * v).WithRate(v, 0.3 * u + (r2 - b) * v);
        var plane = model.Diagram(a.Between(-0.2, 0.55), b.Between(0.5, 1));
        Assert.Single(plane.Notes, note => note.Contains("no curve for the torus point", StringComparison.Ordinal));
    }

    [Fact]
    public void TheHomoclinicCurveOfABogdanovTakensPointIsReported()
    {
        var model = new Model { [x] = y, [y] = a - 0.25 + (b - 0.5) * x + x * x - x * y };
        var plane = model.Diagram(a.Between(-1, 1), b.Between(-1, 1));
        var note = Assert.Single(plane.Notes, note => note.Contains("homoclinic", StringComparison.Ordinal));
        Assert.Contains("near a = 0.25, b = 0.5.", note, StringComparison.Ordinal);
    }

    /// <summary>With an Allee effect, the cycles grow until they join the prey's two equilibria.</summary>
    [Fact]
    public void AHeteroclinicCurveIsReported()
    {
        var plane = Plane(
            "x'=x*(1-x)*(x-a)-x*y\ny'=y*(x-b)\npar a=0.2,b=0.7\ninit x=0.8,y=0.05", (0.1, 0.3), (0.4, 0.9), cycles: true);
        Assert.Contains("heteroclinic", Assert.Single(plane.Notes), StringComparison.Ordinal);
    }

    /// <summary>It has 50 small circles of Hopf points.</summary>
    [Fact]
    public void APlaneThatStillGrowsSaysSo()
    {
        var plane = Radial(Sin(30 * a) * Sin(30 * b) - 0.8 - r2).Diagram(a.Between(0, 1), b.Between(0, 1), cycles: false);
        Assert.Contains(plane.Notes, note => note.Contains("there may be more", StringComparison.Ordinal));
    }
}
