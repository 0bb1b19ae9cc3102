namespace HawkDove.Tests;

public class CycleTests
{
    private static readonly Symbol x = State("x", 0.5), y = State("y"), u = State("u"), v = State("v"), m = Parameter("m", 0), w = Parameter("w", 1);
    private static readonly Expr r2 = x * x + y * y;

    private static Model Radial(Expr growth) => new() { [x] = growth * x - y, [y] = x + growth * y };

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(17)]
    public void MultipliersDoNotDependOnTheMesh(int segments)
    {
        double[] times = [.. Enumerable.Range(0, segments + 1).Select(k => 6.5 * Math.Pow((double)k / segments, 1.3))];
        var cycle = CycleStart.Through(new Field(Radial(1 - r2), []), (i, t) => 1.1 * Math.Cos(t - i * Math.PI / 2), times, [-1, -1], [1, 1])!;
        Expect.Close(2 * Math.PI, cycle.Period, 1e-10);
        Assert.Equal(1, cycle.Multipliers[0]);
        Expect.Close(Math.Exp(-4 * Math.PI), cycle.Multipliers[1].Real, 1e-7);
        Assert.InRange(cycle.Residual, 0, 1e-9);
        Expect.Within(-1, cycle.OrbitFromPeak(y).Value(x, Math.PI / 2), 1e-8);
    }

    [Fact]
    public void ASubcriticalHopfPointLeadsThroughAFoldToBothCycles()
    {
        var diagram = Radial(m + r2 - r2 * r2).Diagram(m.Between(-1, 1));
        Assert.True(Assert.Single(diagram.Points(PointKind.Hopf)).LyapunovCoefficient > 0);
        Expect.Close(-0.25, Assert.Single(diagram.Points(PointKind.CycleFold))[m], 1e-9);
        var cycles = diagram.At(m, -0.16).OfType<Cycle>().OrderBy(cycle => cycle.Max(x)).ToArray();
        Assert.Equal([(0.2, false), (0.8, true)], cycles.Select(cycle => (Math.Round(cycle.Max(r2), 8), cycle.IsStable)));
        Assert.Empty(diagram.Notes);
    }

    [Fact]
    public void CyclesAreFoundWithoutAHopfPointInRange()
    {
        var cycles = Radial(m + r2 - r2 * r2).With(x, 2).Diagram(m.Between(-0.5, -0.1)).At(m, -0.16).OfType<Cycle>();
        Assert.Equal([0.2, 0.8], cycles.Select(cycle => Math.Round(cycle.Mean(r2), 8)).Order());
        Expect.Close(0.2, Radial(m + r2 - r2 * r2).With((m, -0.16), (x, 0.45)).CycleNearStart(6).Max(r2), 1e-8);
    }

    [Fact]
    public void TheFoldOfCyclesRunsIntoTheBautinPoint()
    {
        var diagram = Radial(m + w * r2 - r2 * r2).Diagram(m.Between(-1, 1), w.Between(-1, 1));
        var fold = Assert.Single(diagram.Curves(BranchKind.CycleFold));
        Assert.All(fold.Points, point => Expect.Within(-point[w] * point[w] / 4, point[m], 1e-8));
        Assert.Same(Assert.Single(diagram.Points(PointKind.Bautin)).Solution, fold.Points[0]);
        Assert.InRange(fold.Points[1][w], 0, 0.01);
        Assert.Equal(1, fold.Points[^1][w]);
    }

    [Fact]
    public void OneBranchJoinsTwoHopfPointsWithNoFalseFolds()
    {
        // Sel'kov's glycolysis model, whose Hopf points are at m² = (0.8 ± √0.2)/2.
        var diagram = new Model { [x] = -x + 0.1 * y + x * x * y, [y] = m - 0.1 * y - x * x * y }.Diagram(m.Between(0.1, 1.2));
        var cycles = Assert.Single(diagram.Curves(BranchKind.Cycles));
        Expect.Close(Math.Sqrt((0.8 - Math.Sqrt(0.2)) / 2), cycles.Points[0][m], 1e-9);
        Expect.Close(Math.Sqrt((0.8 + Math.Sqrt(0.2)) / 2), cycles.Points[^1][m], 1e-9);
        Assert.Empty(cycles.SpecialPoints);
    }

    [Fact]
    public void AReversibleSystemHasMirroredFoldsAndDoublings()
    {
        // x → 1 - x with time reversed maps m to -m. Each fold has a doubling close beside it, where a multiplier crosses the whole circle.
        var diagram = new Model { [x] = y, [y] = u, [u] = -m * u - y - x + x * x }.Diagram(m.Between(-2, 2));
        var points = diagram.Curves(BranchKind.Cycles)[1].SpecialPoints;
        Assert.Equal(6, points.Count);
        Assert.Equal(2, points.Count(point => point.Kind == PointKind.CycleFold));
        Assert.Equal(points.Select(point => point.Kind), points.Reverse().Select(point => point.Kind));
        Assert.All(points.Zip(points.Reverse()), pair => Expect.Within(-pair.First[m], pair.Second[m], 1e-7));
    }

    [Fact]
    public void ADrivenPendulumHasOneFoldAndNothingBeyondIt()
    {
        var diagram = new Model { [x] = y, [y] = m - y / 2 - Sin(x) }.Diagram(m.Between(0.1, 1.5));
        Assert.Equal((PointKind.Fold, 1), diagram.SpecialPoints.Select(point => (point.Kind, Math.Round(point[m], 9))).Single());
    }

    [Fact]
    public void ATorusPointIsWhereASecondOscillatorWakes()
    {
        var model = Radial(m - r2).WithRate(u, (r2 - 0.5) * u - 0.3 * v).WithRate(v, 0.3 * u + (r2 - 0.5) * v);
        Expect.Close(0.5, Assert.Single(model.Diagram(m.Between(-0.2, 0.52)).Points(PointKind.Torus))[m], 1e-8);
    }

    [Fact]
    public void APeriodDoublingStartsTheDoubledBranch()
    {
        // A band with a half twist about the unit circle: along it, disturbances grow at the rate m.
        var damping = (m - 1) / 2 - u * u - v * v;
        var model = Radial(1 - r2).WithRate(u, damping * u - v / 2 + (m + 1) / 2 * (x * u + y * v)).WithRate(v, damping * v + u / 2 + (m + 1) / 2 * (y * u - x * v));
        var diagram = model.Diagram(m.Between(-0.5, 0.5));
        Expect.Within(0, Assert.Single(diagram.Points(PointKind.PeriodDoubling))[m], 1e-8);
        var doubled = Assert.IsType<Cycle>(Assert.Single(diagram.At(m, 0.25), solution => solution.IsStable));
        Expect.Close(4 * Math.PI, doubled.Period, 1e-9);
        Expect.Close(0.5, doubled.Max(u), 1e-8);
    }

    [Fact]
    public void ABranchThatRunsIntoAHomoclinicOrbitSaysSo()
    {
        // The orbits are level sets of the energy, and the level 0 is a saddle's loop.
        var energy = y * y / 2 - x * x / 2 + x * x * x / 3;
        var diagram = new Model { [x] = y, [y] = x - x * x + y * (m - energy) }.With(x, 1.1).Diagram(m.Between(-0.3, 0.1));
        var branch = Assert.Single(diagram.Curves(BranchKind.Cycles));
        Assert.Equal(StopReason.Homoclinic, branch.EndReason);
        Expect.Within(0, branch.Points[^1][m], 1e-5);
    }

    [Fact]
    public void MultipliersAllowForAJumpInTheField()
    {
        // A relay oscillator: between kicks the amplitude decays by exp(-0.1 π) each half turn, and the return map is linear.
        var cycle = Assert.IsType<Cycle>(new Model { [x] = y, [y] = -1.01 * x - 0.2 * y + If(y > 0, 1, -1) }.With(x, 3).Attractor());
        Expect.Close(2 * Math.PI, cycle.Period, 1e-9);
        Expect.Close(Math.Exp(-0.2 * Math.PI), cycle.Multipliers[1].Real, 1e-7);
    }

    [Fact]
    public void AStiffRelaxationCycleMatchesItsAsymptoticPeriod() => // Dorodnitsyn's expansion for van der Pol's equation at μ = 1000.
        Expect.Close((3 - 2 * Math.Log(2)) * 1000 + 0.70143 - 2 * Math.Log(1000) / 3000 - 1.3232e-3,
            ((Cycle)new Model { [x] = y, [y] = 1000 * (1 - x * x) * y - x }.Attractor()).Period, 1e-6);

    [Fact]
    public void ChaosIsReportedAsSuch() => Assert.Null(Attraction.Settle(
        new Model { [x] = 10 * (y - x), [y] = x * (28 - u) - y, [u] = x * y - 8.0 / 3 * u }, 3000));
}
