using HawkDove.Tests.Diagrams;

namespace HawkDove.Tests.Shares;

/// <summary>Game models as a reader types them, each with an answer found by hand or by another program.</summary>
public class ShareTests
{
    private const string RockPaperScissors = """
        z=1-x-y
        fx=y-(1+e)*z
        fy=z-(1+e)*x
        fz=x-(1+e)*y
        fb=x*fx+y*fy+z*fz
        x'=x*(fx-fb)+mu*(1-3*x)
        y'=y*(fy-fb)+mu*(1-3*y)
        par mu=0.01,e=0.4
        init x=0.5,y=0.3
        """;

    private const string BothWritten = """
        fh=h*(v-c)/2+d*v-m
        fd=d*v/2-m
        fb=h*fh+d*fd
        h'=h*(fh-fb)
        d'=d*(fd-fb)
        par v=2,c=3,m=0.5
        init h=0.3,d=0.7
        """;

    private const string Feedback = """
        x'=x*(1-x)*((1-n)*(4*x+1-x)-n*(x+3*(1-x)))
        n'=eps*(x-n)
        par eps=0.05
        init x=0.5,n=0.3
        """;

    private const string HawkDove = "x'=x*(1-x)*(v-c*x)/2\npar v=1,c=2\ninit x=0.3";

    private static Solution[] StableAt(Diagram diagram, double value) =>
        [.. diagram.At(diagram.Ranges[0].Symbol, value).Where(each => each.IsStable)];

    [Fact]
    public void AShareAboveOneIsNoAttractor()
    {
        var diagram = new Problem("""
            x'=x*(1-x)*(1-2*n)*(0.5*x+1*(1-x))/eps
            n'=n*(1-n)*(th*x-(1-x))
            par th=2,eps=0.1
            init x=0.5,n=0.3
            """, "th", 0.2, 5).Solve();

        Assert.Empty(StableAt(diagram, 2));
        Assert.Contains(diagram.Notes, note => note.Contains("Nothing stable"));
    }

    [Fact]
    public void SharesThatAreAllWrittenAddToOne()
    {
        var file = OdeFile.Parse(BothWritten);
        var diagram = file.Model.Diagram(file["c"].Between(2.5, 8));

        Assert.Empty(diagram.Points(PointKind.Branch));
        Assert.Empty(diagram.Notes);
        Expect.Close(2.0 / 3, Assert.Single(StableAt(diagram, 6))["d"], 1e-10);
    }

    [Fact]
    public void TheirSumDoesNotDriftWhereItsEquationRepels()
    {
        // The average payoff is negative, so a sum off 1 by rounding error would grow as exp(4t).
        var end = OdeFile.Parse(BothWritten).Model.With("m", 5).Advance(200);

        Expect.Close(2.0 / 3, end["h"], 1e-9);
        Expect.Close(1.0 / 3, end["d"], 1e-9);
    }

    [Fact]
    public void AnEliminatedShareBoundsTheDiagram()
    {
        var diagram = new Problem(RockPaperScissors, "mu", 0, 0.05).Solve();

        Expect.Close(0.4 / 18, Assert.Single(diagram.Points(PointKind.Hopf)).Solution["mu"], 1e-8);
        Assert.IsType<Cycle>(Assert.Single(StableAt(diagram, 0.01)));
        Assert.Empty(StableAt(diagram, 0).OfType<Cycle>());
    }

    [Fact]
    public void AnOrbitReturnsFromNearOne()
    {
        // SciPy's DOP853 at 1e-12, in the logit of x. 1 - x falls to 5e-20.
        var end = OdeFile.Parse(Feedback).Model.Advance(800);
        Expect.Close(6.515892e-8, end["x"], 1e-5);
        Expect.Close(0.05714145, end["n"], 1e-6);

        var cycle = Assert.Single(StableAt(new Problem(Feedback, "eps", 0.04, 1).Solve(), 0.05));
        Expect.Close(169.2834, Assert.IsType<Cycle>(cycle).Period, 1e-6);
    }

    [Theory]
    [InlineData("x'=x*(1-x)*(a-t)")]
    [InlineData("f=(a-t)*x\nx'=x*(a-t-f)\n# shares: x")]
    [InlineData("x'=x*(1-x)*(a-t)+mu*(1-2*x)\npar mu=0")]
    public void AShareComesBackFromWithinTenToTheMinusHundredOfOne(string equation)
    {
        // The logit is a t - t²/2, which peaks at 242.
        var model = OdeFile.Parse($"{equation}\npar a=22\ninit x=0.5").Model;
        var (x, orbit) = (model.Find("x"), model.Simulate(44));

        Expect.Close(Math.Exp(-242), orbit.At(22)[1 - x], 1e-7);
        Expect.Close(-242, orbit.Value(Log(1 - x), 22), 1e-9);
        Expect.Close(0.5, orbit.End[x], 1e-7);
    }

    [Fact]
    public void AnOrbitCanBeResumedWhileAShareRoundsToOne()
    {
        var model = OdeFile.Parse("x'=x*(1-x)*s\npar s=1\ninit x=0.5").Model;
        var far = model.Advance(300);

        Assert.Equal(1, far["x"]);
        Expect.Close(0.5, far.Model.With("s", -1).Advance(300)["x"], 1e-9);
        Assert.Equal(1, far.Model.With("s", -1).With("x", 1).Advance(300)["x"]);
    }

    [Theory]
    [InlineData("tanh(3*(1-x-y))")]
    [InlineData("(exp(2*(1-x-y))-1)")]
    [InlineData("ln(2-x-y)")]
    [InlineData("(sqrt(2-x-y)-1)")]
    [InlineData("(1-(x+y)^2.5)")]
    [InlineData("(1/(x+y)-1)")]
    public void TheRemaindersRateIsAccurateThroughAnyFunction(string vanishing)
    {
        // Time runs forwards and then as far backwards, so the orbit must retrace itself.
        var model = OdeFile.Parse($"g={vanishing}*(a-t)\nx'=x*g\ny'=2*y*g\npar a=25\ninit x=0.2,y=0.3\n# shares: x, y").Model;
        var orbit = model.Simulate(50);

        Assert.True(orbit.Value(Log(1 - model.Find("x") - model.Find("y")), 25) < -100);
        Expect.Close(0.2, orbit.End["x"], 1e-6);
    }

    [Fact]
    public void AMutationRateSetsTheFloorOfAnEliminatedShare()
    {
        var model = OdeFile.Parse(RockPaperScissors).Model.With("mu", 1e-30);
        var (x, y) = (model.Find("x"), model.Find("y"));
        var cycle = Assert.IsType<Cycle>(model.Attractor());

        // The game is symmetric, so the share without an equation has the troughs of the others.
        Assert.InRange(cycle.Min(x), 1e-31, 1e-29);
        Expect.Close(cycle.Min(x), cycle.Min(1 - x - y), 1e-6);
    }

    [Fact]
    public void DovesInvadeHawksAcrossTheDiagonal()
    {
        var file = OdeFile.Parse(HawkDove);
        var plane = file.Model.Diagram(file["v"].Between(0.1, 4), file["c"].Between(0.1, 4));

        var threshold = Assert.Single(plane.Curves(BranchKind.Transcritical));
        Expect.Close(2, Assert.Single(threshold.At(file["v"], 2))["c"], 1e-9);
    }

    [Fact]
    public void ARangeThatStartsOnTheThresholdHasNoGap() => Assert.Empty(new Problem(HawkDove, "v", 2, 5).Solve().Notes);

    [Fact]
    public void ZeemansGameHasSixRestPoints()
    {
        var zeeman = new Game(["A", "B", "C"], new ExprMatrix([0, 6, -4], [-3, 0, 5], [-1, 3, 0]));
        var found = zeeman.Replicator.Equilibria();

        Assert.Equal([0, 0, 0.2, 0.333333333, 0.375, 1], found.Select(e => Math.Round(e["xC"], 9)).Order());
        Assert.Equal([1, 0.333333333], found.Where(e => e.IsStable).Select(e => Math.Round(e["xA"], 9)).OrderDescending());
        Assert.Empty(((IAudited)found).Notes);
    }

    [Fact]
    public void CheapFightsHaveNoMixedRestPoint()
    {
        var cheap = new Game(["H", "D"], new ExprMatrix([1, 6], [0, 3]));
        Assert.Equal([0, 1], cheap.ReducedReplicator.Equilibria().Select(e => e["xH"]));
    }

    [Fact]
    public void TheStagHuntHasThreeIsolatedEquilibria()
    {
        var hunt = new Game(["S", "H"], new ExprMatrix([4, 0], [2, 2])).Solve();

        Assert.Equal(3, hunt.Equilibria.Count);
        Assert.False(hunt.IsDegenerate);
    }

    [Theory]
    [InlineData(HawkDove, "x is read as a share")]
    [InlineData(RockPaperScissors, "x, y and the rest, 1 − x − y, are read as shares")]
    [InlineData(BothWritten, "h, d are read as shares that add to 1")]
    [InlineData(BothWritten + "\ninit h=0.33,d=0.66", "h + d would stay at 1, but starts at 0.99")]
    [InlineData("x'=1-2*x\n# shares: X", "x is read as a share")]
    public void WhatWasInferredIsSaid(string text, string words) =>
        Assert.Contains(OdeFile.Parse(text).Notes, note => note.Contains(words));

    [Theory]
    [InlineData(HawkDove + "\n# shares: none")]
    [InlineData(HawkDove + "\n# densities: none")]
    [InlineData(HawkDove + "\ninit x=1.5")]
    [InlineData("x'=x-x^3\ninit x=0.5")]
    [InlineData("x'=x*(1-x)+h\npar h=0.1\ninit x=0.5")]
    [InlineData("x'=x*(1-x)-h\npar h=0.1\ninit x=0.5")]
    [InlineData("n'=n*(1-n)-a*n*p\np'=p*(n-m)\npar a=1,m=0.5\ninit n=0.5,p=0.2")]
    [InlineData("x'=x*(1-x-a*y)\ny'=y*(1-y-b*x)\npar a=0.5,b=0.5\ninit x=0.2,y=0.2")]
    [InlineData("v'=v*(1-v)*(v-a)-w\nw'=e*(v-w)\npar a=0.1,e=0.01\ninit v=0.5")]
    public void NoShareIsInferredWhereItWouldBeWrong(string text) => Assert.Empty(OdeFile.Parse(text).Model.Assumptions);

    [Fact]
    public void TheReaderCanOverruleTheInference()
    {
        var model = OdeFile.Parse(HawkDove).Model.With("v", 3);

        Assert.Equal([0, 1], model.Equilibria().Select(e => e["x"]));
        Assert.Equal([0, 1, 1.5], model.WithoutShares().Equilibria().Select(e => Math.Round(e["x"], 9)));
        Assert.Empty(OdeFile.Parse(OdeFile.Write(model.WithoutShares())).Model.Assumptions);
    }

    [Fact]
    public void AShareIsWithdrawnIfItCanPassOneWithinTheRange()
    {
        var file = OdeFile.Parse("x'=x*(1-x)-h*x\npar h=0.1\ninit x=0.5");
        var diagram = file.Model.Diagram(file["h"].Between(-1, 0.5));

        Expect.Close(1.5, Assert.Single(StableAt(diagram, -0.5))["x"], 1e-9);
    }

    [Theory]
    [InlineData("# shares: x, y\ninit x=0.8,y=0.8", "add to more than 1")]
    [InlineData("# shares: x\n# shares: x, y", "x is listed as a share twice")]
    public void BadSharesAreRefused(string lines, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => OdeFile.Parse($"x'=-x\ny'=-y\n{lines}")).Message);
}
