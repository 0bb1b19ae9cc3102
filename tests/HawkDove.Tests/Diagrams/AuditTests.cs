namespace HawkDove.Tests.Diagrams;

public class AuditTests
{
    private static readonly Symbol x = State("x", 0.5), y = State("y"), m = Parameter("m", 0.5);
    private static readonly Expr r2 = x * x + y * y;

    private static Model Radial(Expr growth) => new() { [x] = growth * x - y, [y] = x + growth * y };

    /// <summary>The branch of m = x², traced and then tampered with.</summary>
    private static Branch Parabola(Func<TracedCurve, List<SpecialPoint>> specials)
    {
        var start = new Model { [x] = m - x * x }.EquilibriumNearStart();
        var traced = TracedCurve.From(Atlas.StartAt(start, m.Between(-1, 1), [1])!);
        return new Branch(BranchKind.Equilibria, traced with { Specials = specials(traced) });
    }

    [Fact]
    public void APointWhoseConditionFailsIsSetApart()
    {
        var branch = Parabola(traced =>
            [.. traced.Specials, new(PointKind.Fold, traced.Nodes[5].Solution!) { Node = traced.Nodes[5] }]);
        Expect.Within(0, Assert.Single(branch.SpecialPoints)[m], 1e-12);
        Assert.Same(branch.Points[5], Assert.Single(branch.UncertainPoints).Solution);
    }

    [Fact]
    public void TheBooksShowAFoldThatWasMissed()
    {
        Assert.Empty(new Books(Parabola(traced => traced.Specials), [0]).Discrepancies());
        var missed = Assert.Single(new Books(Parabola(_ => []), []).Discrepancies());
        Assert.Equal(PointKind.Fold, missed.Kind);
        Expect.Within(0, missed.Solution[m], 1e-3);
    }

    [Fact]
    public void AChangeOfStabilityThroughAPoleIsUncertain()
    {
        var diagram = new Model { [x] = (1 - x) / (m - 0.3) }.Diagram(m.Between(0, 1), cycles: false);
        Assert.Empty(diagram.SpecialPoints);
        // It is the nearest computed point, which is within a short step.
        Expect.Within(0.3, Assert.Single(diagram.UncertainPoints).Solution[m], 2e-3);
        Assert.StartsWith("Uncertain", Assert.Single(diagram.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void AStretchWithNothingStableIsSimulatedAndReported()
    {
        var note = Assert.Single(Radial(m + r2).Diagram(m.Between(-1, 1)).Notes);
        Assert.Contains("and 1. At m = ", note, StringComparison.Ordinal);
        Assert.Contains("blows up", note, StringComparison.Ordinal);
    }

    [Fact]
    public void ABranchThatRunsIntoASingularOriginHasNoPointThere()
    {
        var (n, p) = (Positive("n"), Positive("p"));
        var model = new Model { [n] = n * (1 - n) - m * n * p / (n + p), [p] = p * (n / (n + p) - 0.5) };
        var diagram = model.Diagram(m.Between(0.5, 3), cycles: false);
        Assert.Equal(PointKind.Hopf, Assert.Single(diagram.SpecialPoints).Kind);
        Assert.Empty(diagram.UncertainPoints);
    }

    [Fact]
    public void AHopfPointOnAFoldHasNoCriticality()
    {
        // Rössler's two equilibria meet at m = 0.4, with eigenvalues 0 and ±1.4i.
        var z = State("z");
        var model = new Model { [x] = -y - z, [y] = x + 0.2 * y, [z] = 0.2 + z * (x - m) };
        var hopf = Assert.Single(model.Diagram(m.Between(0.1, 2), cycles: false).Points(PointKind.Hopf));
        Expect.Close(0.4, hopf[m], 1e-9);
        Assert.Null(hopf.LyapunovCoefficient);
    }

    [Fact]
    public void ASecondCycleIsFoundFromTheInitialState()
    {
        var diagram = Radial((m - r2) * (r2 - 4) * (r2 - 9) / 36).With(x, 3.5).Diagram(m.Between(-1, 1));
        var stable = diagram.At(m, 0.5).Where(solution => solution.IsStable);
        Assert.Equal([0.5, 9], stable.Select(cycle => Math.Round(cycle.Mean(r2), 7)).Order());
        Assert.Empty(diagram.Notes);
    }
}
