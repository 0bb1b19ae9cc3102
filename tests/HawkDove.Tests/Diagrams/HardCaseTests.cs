using System.Collections.Concurrent;
using System.Numerics;

namespace HawkDove.Tests.Diagrams;

/// <summary>
/// Small models that invite a false point or a silent gap. The values are closed forms, or else
/// come from AUTO-07p (points) and SciPy's DOP853 (periods).
/// </summary>
public class HardCaseTests
{
    /// <summary>The coarsest of the values has six digits.</summary>
    private const double Digits = 3e-6;

    private static readonly Dictionary<string, (string Vary, double Low, double High)> Ranges = new()
    {
        ["canard"] = ("a", 0, 1.5),
        ["chemostat"] = ("d", 0, 2),
        ["circuit"] = ("nu", -0.9, -0.4),
        ["gray-scott"] = ("f", 0, 0.2),
        ["group-defence"] = ("m", 0, 1),
        ["herd"] = ("m", 0.5, 1.2),
        ["large-units"] = ("m", -1, 1),
        ["may-leonard"] = ("b", 0.9, 1.5),
        ["mortality"] = ("m", 0, 1),
        ["oregonator"] = ("f", 0.1, 3),
        ["plankton"] = ("g", 0.02, 1),
        ["ratio-dependent"] = ("a", 0.5, 2),
        ["ring"] = ("g", 0, 3),
        ["seasonal-predator"] = ("k", 0.5, 3.5),
        ["seasonal-sir"] = ("b0", 55, 2000),
        ["slow-inhibitor"] = ("s", 0, 100),
        ["tiny-units"] = ("k", 0.2, 6),
    };

    private static readonly ConcurrentDictionary<string, Diagram> Solved = new();

    [Theory]
    [InlineData("chemostat", PointKind.Hopf, 0.606682)]
    [InlineData("chemostat", PointKind.Branch, 0.811911)]
    [InlineData("chemostat", PointKind.Branch, 5.0 / 3)]
    [InlineData("gray-scott", PointKind.Fold, 0.04)] // Both folds solve f = 4(f + k)².
    [InlineData("gray-scott", PointKind.Fold, 0.09)]
    [InlineData("gray-scott", PointKind.Hopf, 0.0450658)]
    [InlineData("herd", PointKind.Hopf, 0.5773502692)] // 1/√3
    [InlineData("plankton", PointKind.Branch, 0.6001457209)] // 0.7 (1 - exp(1/19 - 2))
    [InlineData("ratio-dependent", PointKind.Hopf, 5.0 / 3)] // The trace is (3a - 5)/4.
    [InlineData("slow-inhibitor", PointKind.Fold, 2.9398495)]
    [InlineData("tiny-units", PointKind.Branch, 1)]
    public void APointIsListed(string name, PointKind kind, double value) =>
        Assert.Contains(Values(name, kind), found => Math.Abs(found / value - 1) < Digits);

    [Theory]
    [InlineData("large-units", PointKind.CycleFold, new[] { -0.25 })]
    [InlineData("mortality", PointKind.Hopf, new[] { 1.0 / 3 })]
    [InlineData("oregonator", PointKind.Hopf, new[] { 0.5010695227, 1.5267272553 })]
    [InlineData("plankton", PointKind.Hopf, new double[0])] // There is one where the nutrient is negative.
    [InlineData("seasonal-predator", PointKind.Branch, new double[0])]
    [InlineData("seasonal-predator", PointKind.Hopf, new double[0])]
    [InlineData("seasonal-predator", PointKind.CycleBranch, new[] { 1.0198406769 })]
    [InlineData("tiny-units", PointKind.Hopf, new[] { 3.0 })]
    public void TheseAreAllThePointsOfAKind(string name, PointKind kind, double[] values) =>
        AssertSame(values, Values(name, kind));

    [Theory]
    [InlineData("group-defence", 0.25, new[] { 57.07422342 })]
    [InlineData("group-defence", 0.2, new[] { 50.43456454 })]
    [InlineData("group-defence", 0.1, new[] { 72.21816044 })]
    [InlineData("plankton", 0.1, new double[0])]
    [InlineData("seasonal-sir", 1000, new[] { 2.0 })]
    public void TheseAreAllTheStableCycles(string name, double value, double[] periods) =>
        AssertSame(periods, [.. Stable(name, value).OfType<Cycle>().Select(cycle => cycle.Period)]);

    /// <summary>The equilibrium n = p = 1 - a/2 reaches the origin, where the rates are 0/0, only at a = 2.</summary>
    [Fact]
    public void ASingularOriginIsNoBranchPoint() =>
        Assert.All(Values("ratio-dependent", PointKind.Branch), value => Expect.Close(2, value, Digits));

    [Fact]
    public void EveryCanardIsStable()
    {
        var diagram = DiagramOf("canard");
        var special = diagram.SpecialPoints.Select(point => point.Solution);
        var cycles = diagram.Branches.SelectMany(branch => branch.Points).Except(special).OfType<Cycle>().ToList();
        Assert.Contains(cycles, cycle => cycle.Period is > 2 and < 2.1 && cycle["a"] > 0.998);
        Assert.All(cycles, cycle => Assert.True(cycle.IsStable, $"a = {cycle["a"]}, {cycle}"));
        Assert.Equal(PointKind.Hopf, Assert.Single(diagram.SpecialPoints).Kind);
    }

    [Theory]
    [InlineData("circuit")]
    [InlineData("oregonator")]
    public void APointOnACycleHasItsCriticalMultiplier(string name)
    {
        // Far looser than any located point needs, and far tighter than a false one meets.
        const double Near = 0.1;
        Assert.NotEmpty(DiagramOf(name).Curves(BranchKind.Cycles));
        foreach (var point in DiagramOf(name).SpecialPoints)
        {
            if (point.Solution is not Cycle cycle) continue;
            double Distance(Complex multiplier) => point.Kind switch
            {
                PointKind.PeriodDoubling => (multiplier + 1).Magnitude,
                PointKind.Torus => Math.Abs(multiplier.Magnitude - 1),
                _ => (multiplier - 1).Magnitude,
            };
            Assert.InRange(cycle.Multipliers.Skip(1).Min(Distance), 0, Near);
        }
    }

    [Fact]
    public void AHopfPointWithAFamilyOfCyclesIsDegenerate()
    {
        var hopf = Assert.Single(DiagramOf("may-leonard").Points(PointKind.Hopf));
        Expect.Close(1.2, hopf.Solution["b"], Digits);
        Assert.Equal(0, hopf.LyapunovCoefficient);
    }

    /// <summary>They are the permutations of (x, 0, -x), where x = 2 tanh x.</summary>
    [Fact]
    public void SymmetricEquilibriaAreListedOnceEach()
    {
        var stable = Stable("ring", 2);
        Assert.Equal(6, stable.Count);
        Assert.Equal(6, stable.DistinctBy(each => string.Join(' ', each.State.Select(x => (int)Math.Round(x)))).Count());
        Assert.All(stable, each => Expect.Close(2 * Math.Tanh(each.State.Max()), each.State.Max(), 1e-8));
    }

    /// <summary>No part of the search may swallow the cancellation and go on.</summary>
    [Theory]
    [InlineData("herd", 1)]
    [InlineData("herd", 5)]
    [InlineData("oregonator", 5)]
    public void ADiagramStopsWhereItIsCancelled(string name, int lastReport)
    {
        using var source = new CancellationTokenSource();
        var reports = 0;
        void Count(string _)
        {
            if (++reports == lastReport) source.Cancel();
        }
        using (Work.Begin(Count, threads: 1, source.Token))
            Assert.ThrowsAny<OperationCanceledException>(ProblemOf(name).Solve);
        Assert.Equal(lastReport, reports);
    }

    private static Problem ProblemOf(string name)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "Diagrams", "Models", name + ".ode");
        var (vary, low, high) = Ranges[name];
        return new Problem(File.ReadAllText(path), vary, low, high);
    }

    private static Diagram DiagramOf(string name) => Solved.GetOrAdd(name, _ => ProblemOf(name).Solve());

    private static double[] Values(string name, PointKind kind) =>
        [.. DiagramOf(name).Points(kind).Select(point => point.Solution[Ranges[name].Vary])];

    private static List<Solution> Stable(string name, double value) =>
        [.. DiagramOf(name).At(DiagramOf(name).Ranges[0].Symbol, value).Where(each => each.IsStable)];

    private static void AssertSame(double[] expected, double[] found) =>
        Assert.Equal(expected, found, (a, b) => Math.Abs(b / a - 1) < Digits);
}
