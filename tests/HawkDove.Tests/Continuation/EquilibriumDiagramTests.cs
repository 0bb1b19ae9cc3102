namespace HawkDove.Tests;

public class EquilibriumDiagramTests
{
    private static readonly Symbol x = State("x"), y = State("y"), p = Parameter("p", 0), a = Parameter("a", 0), b = Parameter("b", -1);

    [Fact]
    public void ANeutralSaddleIsNoHopfPoint() =>
        Assert.Empty(new Model { [x] = (1 + p) * x, [y] = -y }.Diagram(p.Between(-0.5, 0.5)).SpecialPoints);

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void ATranscriticalPointGivesTheSameTwoBranchesFromAnyStart(double start)
    {
        var diagram = new Model { [x] = x * (p - x) }.With(p, start).Diagram(p.Between(-1, 1));
        Assert.Equal(2, diagram.Branches.Count);
        Expect.Within(0, Assert.Single(diagram.SpecialPoints, point => point.Kind == PointKind.Branch)[p], 1e-12);
        foreach (var value in new[] { -1, -0.3, 1 })
            Assert.Equal(new[] { 0, value }.Order(), diagram.At(p, value).Select(solution => Math.Round(solution[x], 12)).Order());
        Assert.All(diagram.At(p, 0.5), solution => Assert.Equal(solution[x] > 0, solution.IsStable));
    }

    [Fact]
    public void ANegativePopulationIsInfeasible()
    {
        var n = Positive("n");
        var diagram = new Model { [n] = n * (p - n) }.Diagram(p.Between(-1, 1));
        var interior = Assert.Single(diagram.Branches, branch => branch.Points.Any(point => point[n] > 0));
        Assert.Contains(interior.Points, point => point[p] == -1);
        Assert.All(interior.Points, point => Assert.Equal(point[n] >= 0, point.IsFeasible));
        Assert.Equal(0, Assert.Single(diagram.At(p, -0.5))[n]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void AStartOnTheEdgeCoversTheRange(double edge)
    {
        var branch = new Model { [x] = p - x * x }.With((p, edge), (x, 1)).EquilibriumNearStart().Follow(p.Between(1, 4));
        Assert.Equal([1, 4], new[] { branch.Points[0][p], branch.Points[^1][p] }.Order());
    }

    [Fact]
    public void AnIsolaClosesWithTwoFolds()
    {
        var diagram = new Model { [x] = 1 - Pow(x - 3, 2) - p * p }.Diagram(p.Between(-2, 2));
        Assert.Equal(StopReason.Closed, Assert.Single(diagram.Branches).EndReason);
        Assert.Equal([-1, 1], diagram.Points(PointKind.Fold).Select(fold => Math.Round(fold[p], 12)));
    }

    [Fact]
    public void APitchforkOffTheAxesIsSwitchedAt()
    {
        var diagram = new Model { [x] = (x - p - 2) * (p - Pow(x - p - 2, 2)) }.Diagram(p.Between(-1, 1));
        Expect.Within(0, Assert.Single(diagram.SpecialPoints)[p], 1e-7);
        Assert.Equal([1.75, 2.25, 2.75], diagram.At(p, 0.25).Select(solution => Math.Round(solution[x], 10)).Order());
    }

    [Fact]
    public void ABranchTurnsACornerAndEndsAtAJump()
    {
        var corner = new Model { [x] = p - Abs(x - 1) }.Diagram(p.Between(-1, 1));
        Expect.Within(0, Assert.Single(corner.Points(PointKind.Fold))[p], 1e-10);
        Assert.Equal(2, Assert.Single(corner.Branches).At(p, 0.5).Count);

        var jump = new Model { [x] = p - x + If(x > 0.2, 0.5, 0) }.Diagram(p.Between(-1, 1));
        Assert.Equal(2, jump.Branches.Count);
        Assert.All(jump.Branches, branch => Assert.Contains(StopReason.Switch, new[] { branch.StartReason, branch.EndReason }));
    }

    [Fact]
    public void TwoCloseHopfPointsAreBothFound()
    {
        var growth = 1e-4 - Pow(p - 0.3, 2) - x * x - y * y;
        var diagram = new Model { [x] = growth * x - y, [y] = x + growth * y }.Diagram(p.Between(-3, 3), cycles: false);
        Assert.Equal([0.29, 0.31], diagram.Points(PointKind.Hopf).Select(point => Math.Round(point[p], 10)));
    }

    [Fact]
    public void TheLyapunovCoefficientOfAPlantedNormalForm()
    {
        // For z' = (p + 3i) z - 0.7 z |z|², with a unit eigenvector, it is 2 (-0.7) / 3.
        var growth = p - 0.7 * (x * x + y * y);
        var hopf = Assert.Single(new Model { [x] = growth * x - 3 * y, [y] = 3 * x + growth * y }.Diagram(p.Between(-1, 1), cycles: false).SpecialPoints);
        Expect.Close(-1.4 / 3, hopf.LyapunovCoefficient!.Value, 1e-10);
    }

    [Fact]
    public void AHopfCurveEndsAtBogdanovTakensAndSaysSo()
    {
        var diagram = new Model { [x] = y, [y] = a + b * x + x * x - x * y }.Diagram(a.Between(-1, 1), b.Between(-2, 1));
        var hopf = Assert.Single(diagram.Curves(BranchKind.Hopf));
        Assert.Contains(StopReason.BogdanovTakens, new[] { hopf.StartReason, hopf.EndReason });
        Assert.All(hopf.Points, point => Expect.Within(0, point[a], 1e-10));
        Expect.Within(0, hopf.Points.Max(point => point[b]), 1e-9);
        Assert.All(Assert.Single(diagram.Curves(BranchKind.Fold)).Points, point => Expect.Within(point[b] * point[b] / 4, point[a], 1e-10));
        Assert.Equal(PointKind.BogdanovTakens, Assert.Single(diagram.SpecialPoints).Kind);
    }

    [Fact]
    public void TheCatalyticOscillatorMatchesItsPublishedPoints()
    {
        var (s, q, k) = (State("s"), Parameter("q", 2.204678), Parameter("k", 0.4));
        var z = 1 - x - y - s;
        var model = new Model { [x] = 5 * z * z - 2 * x * x - 10 * x * y, [y] = q * z - 0.1 * y - 10 * x * y, [s] = 0.0675 * (z - k * s) }
            .With((x, 0.001137), (y, 0.891483), (s, 0.062345));
        void Check(Diagram diagram, PointKind kind, params (double Q, double K)[] published)
        {
            var found = diagram.Points(kind).Where(point => point.Solution.State.All(share => share > 0)).ToArray();
            Assert.Equal(published.Length, found.Length);
            foreach (var (want, got) in published.Zip(found)) Expect.Within(0, Math.Max(Math.Abs(want.Q - got[q]), Math.Abs(want.K - got[k])), 2e-6);
        }
        var line = model.Diagram(q.Between(0.5, 2.5), cycles: false);
        Check(line, PointKind.Hopf, (1.040991, 0.4), (1.051558, 0.4));
        Check(line, PointKind.Fold, (1.042049, 0.4), (1.052200, 0.4));
        // l1 ω, from Kuznetsov's formula in 40-digit arithmetic. The MatCont manual prints 4.332247 and 10.70259, which are 2e-4 too large.
        foreach (var (exact, hopf) in line.Points(PointKind.Hopf).Select((point, i) => (i == 0 ? 4.33137897821 : 10.7010196345, (Equilibrium)point.Solution)))
            Expect.Close(exact, hopf.LyapunovCoefficient!.Value * hopf.Frequency, 1e-8);

        var plane = model.Diagram(q.Between(0.5, 2.5), k.Between(0.05, 1.5), cycles: false);
        Check(plane, PointKind.Bautin, (0.891319, 0.232487), (0.924255, 0.305879));
        Check(plane, PointKind.BogdanovTakens, (1.161199, 0.722339), (1.417627, 0.971397));
        Check(plane, PointKind.Cusp, (1.006408, 0.355991));
    }

    [Fact]
    public void BadRequestsAreRefused()
    {
        var model = new Model { [x] = p - x };
        Assert.Contains("not a parameter", Assert.Throws<InputException>(() => model.Diagram(x.Between(0, 1))).Message);
        Assert.Contains("twice", Assert.Throws<InputException>(() => model.Diagram(p.Between(0, 1), p.Between(0, 1))).Message);
        Assert.Contains("empty", Assert.Throws<InputException>(() => p.Between(1, 1)).Message);
        Assert.Contains("No equilibrium", Assert.Single(new Model { [x] = p + x * x }.Diagram(p.Between(1, 2)).Notes));
    }
}
