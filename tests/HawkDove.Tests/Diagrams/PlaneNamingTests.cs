using System.Globalization;
using System.Text.RegularExpressions;

namespace HawkDove.Tests.Diagrams;

/// <summary>A plane calls each curve what it is, and says which points it can't list.</summary>
public partial class PlaneNamingTests
{
    private static readonly Symbol x = State("x", 0.1), y = State("y", 0.1), u = State("u", 0.1), v = State("v", 0.1);
    private static readonly Symbol a = Parameter("a", 0.1), b = Parameter("b", 0.9);
    private static readonly Expr r2 = x * x + y * y;

    private static Model Radial(Expr growth) => new() { [x] = growth * x - y, [y] = x + growth * y };

    private static Diagram Plane(Model model, bool cycles = false) =>
        model.Diagram(a.Between(-1, 1), b.Between(-0.5, 1.5), cycles);

    /// <summary>One note has the name, and gives one place, within a step of the true one.</summary>
    private static void AssertNoted(Diagram plane, string name, double atA, double atB)
    {
        var note = Assert.Single(plane.Notes, note => note.Contains(name, StringComparison.Ordinal));
        var place = Assert.Single(Place().Matches(note));
        Assert.Equal(atA, double.Parse(place.Groups[1].Value, CultureInfo.InvariantCulture), 0.04);
        Assert.Equal(atB, double.Parse(place.Groups[2].Value, CultureInfo.InvariantCulture), 0.04);
    }

    [Theory]
    [InlineData("x'=(a-b)*x-x^3", BranchKind.Branch)]
    [InlineData("x'=y\ny'=(a-b)*x-y-x^3", BranchKind.Branch)]
    [InlineData("x'=y-x\ny'=(1+a-b)*x-y-x*z\nz'=x*y-z", BranchKind.Branch)]
    [InlineData("x'=(a-b)*x-x^2", BranchKind.Transcritical)]
    public void APitchforkAtZeroIsNoTranscriticalCurve(string equations, BranchKind kind)
    {
        var model = OdeFile.Parse($"# densities: none\n# shares: none\n{equations}\npar a=0.1,b=0.9\ninit x=0.1").Model;
        var curve = Assert.Single(Plane(model).Branches);
        Assert.Equal(kind, curve.Kind);
        Assert.All(curve.Points, at => Assert.Equal(at[a], at[b], 1e-8));
    }

    [Fact]
    public void APopulationInvadesHoweverItIsCrowded()
    {
        var n = Positive("n", 0.1);
        var plane = Plane(new Model { [n] = n * (a - b - n * n) });
        Assert.Equal(BranchKind.Transcritical, Assert.Single(plane.Branches).Kind);
    }

    /// <summary>The folds 27 a² = 4 b³ of the cycles' radii meet at the origin.</summary>
    [Fact]
    public void ACuspOfCyclesIsReported() =>
        AssertNoted(Plane(Radial(a + b * (r2 - 2) - Pow(r2 - 2, 3)), cycles: true), "cusp of cycles", 0, 0);

    /// <summary>The Hopf curve a = (b - 0.3)² touches the fold a = 0.</summary>
    [Fact]
    public void AZeroHopfPointIsReported() =>
        AssertNoted(Plane(Radial(b - 0.3 + u - r2).WithRate(u, a - u * u - r2)), "zero-Hopf", 0, 0.3);

    /// <summary>It lies on both Hopf curves, and is named once.</summary>
    [Fact]
    public void ADoubleHopfPointIsReported()
    {
        var growth = b - 0.3 - u * u - v * v;
        var model = Radial(a - 0.2 - r2).WithRate(u, growth * u - 0.37 * v).WithRate(v, 0.37 * u + growth * v);
        AssertNoted(Plane(model), "double-Hopf", 0.2, 0.3);
    }

    /// <summary>Three competitors rest on a whole triangle at a = b = 1, and only there.</summary>
    [Fact]
    public void ACurveThatGoesNowhereIsNotDrawn()
    {
        var model = OdeFile.Parse(
            "x'=x*(1-x-a*y-b*z)\ny'=y*(1-y-a*z-b*x)\nz'=z*(1-z-a*x-b*y)\npar a=1,b=1\ninit x=0.5,y=0.4,z=0.3").Model;
        var plane = model.Diagram(a.Between(0, 2), b.Between(0, 2), cycles: false);
        Assert.Empty(plane.Curves(BranchKind.Branch));
        Assert.DoesNotContain(plane.Notes, note => note.Contains("may go on", StringComparison.Ordinal));
    }

    [GeneratedRegex(@"near a = (\S+), b = ([-+\d.eE]+)")]
    private static partial Regex Place();
}
