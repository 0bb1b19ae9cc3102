namespace HawkDove.Tests.Diagrams;

/// <summary>Each test fails if one check of the audit is switched off. Most tamper with a sound curve.</summary>
public class AuditCheckTests
{
    private static readonly Symbol x = State("x", 0.5), y = State("y"), a = Parameter("a", -0.1), b = Parameter("b", 1);
    private static readonly Expr r2 = x * x + y * y;
    private static readonly Interval[] Square = [a.Between(-1, 1), b.Between(-1, 1.5)];

    /// <summary>Its cycles fold at a = -b²/4, and it has a Bautin point at the origin.</summary>
    private static readonly Model Bautin = Radial(a + b * r2 - r2 * r2);

    private static Model Radial(Expr growth) => new() { [x] = growth * x - y, [y] = x + growth * y };

    private static TracedCurve Cycles(Model model, double radius, Interval range) =>
        TracedCurve.From(Atlas.StartAt(model.With(x, radius).CycleNearStart(2 * Math.PI), range, [1, 1])!);

    private static TracedCurve InThePlane(Model model, PointKind kind)
    {
        var at = (Equilibrium)model.Diagram(Square[0], cycles: false).Points(kind)[0].Solution;
        return TracedCurve.From((kind == PointKind.Hopf
            ? HopfCurve.Start(at, at.Frequency, Square, [1, 1])
            : ZeroEigenvalueCurve.Start(at, Square, [1, 1]))!);
    }

    /// <summary>A false point at an ordinary node is set apart for this reason, and the true ones are kept.</summary>
    private static void AssertRefused(TracedCurve traced, BranchKind curve, PointKind kind, string reason)
    {
        var node = traced.Nodes[3];
        var forged = new SpecialPoint(kind, node.Solution!) { Node = node };
        var branch = new Branch(curve, traced with { Specials = [.. traced.Specials, forged] });
        Assert.Contains(reason, Assert.Single(branch.UncertainPoints).Reason, StringComparison.Ordinal);
        Assert.NotEmpty(traced.Specials);
        Assert.Equal(traced.Specials, branch.SpecialPoints);
    }

    [Theory]
    [InlineData(PointKind.CycleFold, "passes 1")]
    [InlineData(PointKind.CycleBranch, "passes 1")]
    [InlineData(PointKind.PeriodDoubling, "passes -1")]
    [InlineData(PointKind.Torus, "the unit circle")]
    public void APointOnACycleNeedsItsMultiplier(PointKind kind, string reason) =>
        AssertRefused(Cycles(Bautin, 0.94, a.Between(-1, -0.05)), BranchKind.Cycles, kind, reason);

    [Theory]
    [InlineData(PointKind.Hopf)]
    [InlineData(PointKind.Branch)]
    public void APointOnAnEquilibriumNeedsItsEigenvalue(PointKind kind)
    {
        var traced = TracedCurve.From(Atlas.StartAt(Bautin.With(x, 0).EquilibriumNearStart(), Square[0], [1, 1])!);
        AssertRefused(traced, BranchKind.Equilibria, kind, "critical eigenvalue");
    }

    [Theory]
    [InlineData(PointKind.Bautin, "Lyapunov coefficient")]
    [InlineData(PointKind.BogdanovTakens, "double zero")]
    [InlineData(PointKind.Cusp, "no zero eigenvalue")]
    public void APointOfAHopfCurveNeedsItsConditions(PointKind kind, string reason) =>
        AssertRefused(InThePlane(Bautin, PointKind.Hopf), BranchKind.Hopf, kind, reason);

    [Theory]
    [InlineData(PointKind.Cusp, "quadratic coefficient")]
    [InlineData(PointKind.BogdanovTakens, "double zero")]
    [InlineData(PointKind.Bautin, "imaginary eigenvalues")]
    public void APointOfAFoldCurveNeedsItsConditions(PointKind kind, string reason)
    {
        var cusp = new Model { [x] = a + b * x - x * x * x, [y] = x - y };
        AssertRefused(InThePlane(cusp, PointKind.Fold), BranchKind.Fold, kind, reason);
    }

    [Fact]
    public void AnEquilibriumMayChangeItsStabilityOnlyAtAPoint()
    {
        var traced = TracedCurve.From(Atlas.StartAt(Bautin.With(x, 0).EquilibriumNearStart(), Square[0], [1, 1])!);
        var branch = new Branch(BranchKind.Equilibria, traced with { Specials = [] });
        Assert.Equal(PointKind.Hopf, Assert.Single(new Books(branch, []).Discrepancies()).Kind);
    }

    [Fact]
    public void ShrinkingCyclesAreJoinedOnlyToWhereTheyVanish()
    {
        var model = Radial(a - r2).With(a, 0.25);
        var branch = new Branch(BranchKind.Cycles, Cycles(model, 0.5, Square[0]));
        SpecialPoint Hopf(double at) => new(PointKind.Hopf, model.With((a, at), (x, 0)).EquilibriumNearStart());
        branch.JoinEnds(null, [Hopf(-0.05)]);
        Assert.Empty(branch.Points.OfType<Equilibrium>());
        branch.JoinEnds(null, [Hopf(1e-6)]);
        Assert.Single(branch.Points.OfType<Equilibrium>());
    }

    /// <summary>At a = 0 both eigenvalues vanish.</summary>
    [Fact]
    public void AnEndOfTheRangeAtWhichEverythingStopsIsNoBifurcation()
    {
        var model = new Model { [x] = a * (1 - x), [y] = a * (x - 2 * y) }.With(a, 0.5);
        var traced = TracedCurve.From(Atlas.StartAt(model.EquilibriumNearStart(), a.Between(0, 1), [1, 1])!);
        var end = traced.Nodes.MinBy(node => node.Parameter(0))!;
        var still = Equilibrium.At(new Field(model.With(a, 0), []), [1, 0.5])!;
        var forged = new SpecialPoint(PointKind.Branch, still) { Node = end };
        Assert.True(new Proof(forged, [traced.Nodes[10].Solution!], (ModelCurve)end.Curve).IsBreakdown());
    }

    [Fact]
    public void ACycleMayChangeItsStabilityOnlyAtAPoint()
    {
        var traced = Cycles(Bautin, 0.94, a.Between(-1, -0.05));
        var ordinary = traced.Nodes.FindAll(node => !traced.Specials.Exists(point => point.Solution == node.Solution));
        var branch = new Branch(BranchKind.Cycles, traced with { Nodes = ordinary, Specials = [] });
        var missed = Assert.Single(new Books(branch, [-0.25]).Discrepancies());
        Assert.StartsWith("stability changes", missed.Reason, StringComparison.Ordinal);
    }

    /// <summary>The cycles are unstable on both sides of their fold, so only the turn shows it.</summary>
    [Theory]
    [InlineData(BranchKind.Cycles, -0.25)]
    [InlineData(BranchKind.Equilibria, 0)]
    public void ABranchMayTurnBackOnlyAtAPoint(BranchKind kind, double fold)
    {
        var z = State("z");
        var range = a.Between(-0.5, 0.5 * (fold + 0.2));
        Solution start = kind == BranchKind.Cycles
            ? Bautin.WithRate(z, z / 10).With(x, 0.94).CycleNearStart(2 * Math.PI)
            : new Model { [x] = -a - x * x, [y] = -y, [z] = z }.EquilibriumNearStart();
        var traced = TracedCurve.From(Atlas.StartAt(start, range, [1, 1, 1])!);
        Assert.Empty(new Books(new Branch(kind, traced), [fold]).Discrepancies());

        // The fold's point explains any change of stability, but the diagram is told of none.
        var missed = Assert.Single(new Books(new Branch(kind, traced), []).Discrepancies());
        Assert.StartsWith("the branch turns back", missed.Reason, StringComparison.Ordinal);
        Expect.Within(fold, missed.Solution[a], 1e-6);
    }

    /// <summary>The frequency is √b, which vanishes on the edge b = 0 with no fold for the curve to end on.</summary>
    [Fact]
    public void AHopfCurveThatRunsIntoADegenerateEdgeHasNoPointThere()
    {
        var hopf = Radial(a - r2).WithRate(y, b * x + (a - r2) * y).With((a, 0), (b, 0.5), (x, 0)).EquilibriumNearStart();
        var traced = TracedCurve.From(HopfCurve.Start(hopf, hopf.Frequency, [Square[0], b.Between(0, 1)], [1, 1])!);

        // Rounding decides whether the curve meets the edge or the zero frequency first.
        var still = Equilibrium.At(new Field(hopf.Model.With(b, 0), []), [0, 0])!;
        var branch = new Branch(BranchKind.Hopf, traced with { Specials = [new(PointKind.BogdanovTakens, still)] });
        Assert.Empty(branch.SpecialPoints);
        Assert.Empty(branch.UncertainPoints);
    }

    /// <summary>Each of two populations invades the empty habitat, and the second also invades the first.</summary>
    [Theory]
    [InlineData(0.5, 6, 6600)]
    [InlineData(2, 2.01, 10)]
    public void TwoBranchPointsAreNotTakenForOne(double first, double second, double high)
    {
        var (n, p) = (Positive("n"), Positive("p"));
        var model = new Model { [n] = n * (a - first - n), [p] = p * (a - second - p) };
        var values = model.Diagram(a.Between(0, high), cycles: false).Points(PointKind.Branch).Select(point => point[a]);
        Assert.Equal([first, second, second], values.Select(value => Math.Round(value, 6)));
    }

    /// <summary>The only attractor is a cycle, and no Hopf point lies in the range.</summary>
    [Fact]
    public void AGapIsFilledBySimulation()
    {
        var diagram = Radial(a - r2).Diagram(a.Between(0.5, 1));
        Expect.Close(0.7, Assert.Single(diagram.At(a, 0.7).OfType<Cycle>()).Mean(r2), 1e-7);
    }

    /// <summary>The initial state lies outside the unstable cycle r = 2, and blows up.</summary>
    [Fact]
    public void ASimulationAlsoStartsBesideWhatRepels()
    {
        var diagram = Radial((a - r2) * (4 - r2) / 4).With(x, 3).Diagram(a.Between(0.5, 1));
        Expect.Close(0.7, Assert.Single(diagram.At(a, 0.7), solution => solution.IsStable).Mean(r2), 1e-7);
    }

    /// <summary>An isola of cycles, where (r² - 4)² + a² = 1/4, reaches neither end of the range.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARivalIsFoundInsideTheRange(bool besideACycle)
    {
        var inner = besideACycle ? (r2 - a - 0.9) / 3 : 1;
        var diagram = Radial(inner * (0.25 - a * a - Pow(r2 - 4, 2)) / 16).With(x, 2.5).Diagram(a.Between(-1, 1));
        Assert.Equal([-0.5, 0.5], diagram.Points(PointKind.CycleFold).Select(point => Math.Round(point[a], 7)));
    }

    /// <summary>The initial state leads to the small cycle, or to the large one.</summary>
    [Theory]
    [InlineData(0.3, 0.3, 0.4, 0.3696371128)]
    [InlineData(2.5, 1.1, 1.2, 1.1303628872)]
    [InlineData(2.5, 1.13036, 1.13037, 1.1303628872)]
    public void ASecondCycleThatFoldsInANarrowRangeIsFound(double start, double low, double high, double fold)
    {
        var model = Radial((a - r2 * Pow(r2 - 3, 2) / 4 - r2 / 8) / 5).With(x, start);
        var diagram = model.Diagram(a.Between(low, high));
        Expect.Close(fold, Assert.Single(diagram.Points(PointKind.CycleFold))[a], 1e-9);
        Assert.Empty(diagram.Notes);
    }
}
