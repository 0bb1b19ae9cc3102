using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Tests;

public class WhatIfTests
{
    private static readonly SolverOptions Exact = new() { Tolerance = 1e-12 };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 36)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SimulationConfirmsEveryAnswerAtRandomParameters(int seed)
    {
        var random = new Random(2015 * seed);
        Confirm(WhatIf.Table1.With(WhatIf.Ranges.Select(range => (range.Symbol.Name, range.Symbol.Default * Math.Pow(3, 2 * random.NextDouble() - 1)))));
    }

    [Theory]
    [InlineData("equilibrium or cycle", "C=1.55 K=49")]
    [InlineData("extinction or equilibrium", "alpha=3 beta=0.1 C=0.5 r=3 b=3 K=3")]
    [InlineData("extinction", "alpha=3 beta=0.1 C=0.5 K=20")]
    [InlineData("extinction", "mu=1.1 C=0")]
    [InlineData("cycle", "C=0 K=20")]
    [InlineData("cycle", "C=3.92 K=17.5 r=0.77 a=1.48 b=2.78 alpha=2.84 beta=2.13 mu=1.01 eps=2.77")]
    public void SimulationConfirmsTheRareRegimes(string regime, string values)
    {
        Assert.Equal(regime, At(values).RDFate.ToString());
        Confirm(At(values));
    }

    [Fact]
    public void ADeepTroughIsNoExtinction() =>
        Confirm(At("C=0.7082 K=23.34 r=0.8203 a=1.921 b=0.5515 alpha=2.929 beta=2.948 gamma=0.4153 mu=0.1954 eps=1.098"));

    [Fact]
    public void MeetsTheReferenceValues()
    {
        var (costly, cheap) = (At("K=20").Answers, At("K=20 C=1").Answers);
        Assert.Equal(["reduced.hopf.K", "rd.hopf.K", "ad.hopf.K", "rd.period", "ad.singular"], costly.Select(answer => answer.Id));
        Expect.Reference("kooi2015.rd.C2.hopf.K", costly[1].Value!.Value);
        Expect.Reference("kooi2015.ad.C2.hopf.K", costly[2].Value!.Value);
        Expect.Reference("kooi2015.rd.C2.K20.period", costly[3].Value!.Value);
        Expect.Reference("kooi2015.C2.K20.singular", costly[4].Value!.Value);
        Expect.Reference("kooi2015.rd.C1.hopf.K", cheap[1].Value!.Value);
        Expect.Reference("kooi2015.rd.C1.K20.period", cheap[3].Value!.Value);
        Assert.Equal((null, 1), (cheap[0].Value, cheap[4].Value));
        Expect.Reference("kooi2015.transcritical.K", WhatIf.Table1.RDEquilibria.Threshold);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e5)]
    public void TheUnitOfDensityOnlyScalesTheAnswers(double unit)
    {
        var scaled = WhatIf.Table1.With(("a", 1 / unit), ("b", 1 / unit), ("K", 10 * unit));
        Assert.All(WhatIf.Table1.Hopf.Zip(scaled.Hopf), pair => Expect.Close(unit * pair.First.Value!.Value, pair.Second.Value!.Value, 1e-9));
    }

    [Fact]
    public void FindsAHopfPointThatRunsOffToInfinityAtTheWindowsEdge()
    {
        double? Hopf(double offset) => WhatIf.Table1.With(("C", (Math.Sqrt(17) + 1) / 4 + offset)).Hopf[0].Value;
        Assert.Null(Hopf(-1e-6));
        Assert.True(Hopf(1e-6) > 1e6);
        Expect.Close(10 * Hopf(1e-5)!.Value, Hopf(1e-6)!.Value, 1e-3);
    }

    [Fact]
    public void FindsEveryHopfPointWhenThereAreSeveral()
    {
        var curve = At("C=0.363 r=170 a=0.000863 b=3.49 alpha=2.36 beta=1.51 gamma=0.00144 mu=0.309 eps=2.17").RDEquilibria;
        Assert.Equal(3, curve.HopfPoints.Count);
        Assert.All(curve.HopfPoints, hopf => Assert.NotEqual(curve.At(0.999 * hopf[K])[^1].IsStable, curve.At(1.001 * hopf[K])[^1].IsStable));
    }

    [Fact]
    public void WithoutDisputesItIsRosenzweigMacArthur()
    {
        var analysis = At("b=0 K=5");
        Expect.Close(3, analysis.Hopf[0].Value!.Value, 1e-10);
        Assert.NotNull(analysis.Period.Value);
        Assert.Null(analysis.Singular.Value);
    }

    [Fact]
    public void SmallEpsApproachesTheReducedModel()
    {
        var (limit, near, nearer) = (At("eps=0 K=20"), At("eps=1e-5 K=20"), At("eps=1e-30 K=20"));
        var slowPeriod = Assert.IsType<Cycle>(Assert.Single(limit.RDFate.Attractors)).Period;
        Assert.Null(limit.Period.Value);
        Assert.Equal(0.5, limit.Singular.Value);
        Assert.All(near.Hopf.Concat(limit.Hopf), hopf => Expect.Close(limit.Hopf[0].Value!.Value, hopf.Value!.Value, 1e-5));
        Expect.Close(slowPeriod, 1e-5 * near.Period.Value!.Value, 1e-5);
        Expect.Close(slowPeriod, 1e-30 * nearer.Period.Value!.Value, 1e-9);
    }

    [Fact]
    public void OnTheSwitchRDHasOneHopfPointOnEachSideAndNoneOfItsOwn()
    {
        var hopf = At("C=1.5").Hopf;
        Assert.Null(hopf[1].Value);
        Assert.Matches(@"209\.204 .* 76\.0013 ", hopf[1].Remark);
        Expect.Reference("kooi2015.window.closes.K", hopf[2].Value!.Value);
    }

    [Theory]
    [InlineData("K=1.5")]
    [InlineData("mu=1")]
    [InlineData("alpha=3 beta=0.1 C=0.5 r=0.3 b=0.5")]
    public void OnTheBorderOfPersistenceThePredatorsDieOut(string values) =>
        Assert.All(At(values).Answers.Skip(3), answer => Assert.Equal((null, "predators can't persist at this K"), (answer.Value, answer.Remark)));

    [Fact]
    public void SelectionCanLeadToExtinction()
    {
        var analysis = At("C=1.59 K=7.53 r=0.511 a=0.509 b=1.49 alpha=2.41 beta=0.97 gamma=2 mu=1.42 eps=1.18");
        Assert.Null(analysis.Singular.Value);
        Assert.StartsWith("doves can persist", analysis.Singular.Remark, StringComparison.Ordinal);
        var doves = analysis.With(("C", 0)).RDFate.Attractors[0];
        Assert.True(DiesOut(analysis.AD.With(doves).With(C, 1.59)));
    }

    [Theory]
    [InlineData("K=0")]
    [InlineData("K=NaN")]
    [InlineData("eps=-1")]
    [InlineData("c=-1")]
    [InlineData("d=1")]
    public void RefusesWhatIsOutOfRange(string values) => Assert.Throws<InputException>(() => At(values));

    [Theory]
    [InlineData("kooi2015.rd5.c0.1.C2.hopf.K", "c=0.1")]
    [InlineData("kooi2015.rd5.c10.C2.hopf.K", "c=10")]
    [InlineData("kooi2015.ad.C2.hopf.K", "c=0")]
    [InlineData("kooi2015.rd.C1.hopf.K", "c=3 C=1")]
    [InlineData("kooi2015.window.closes.K", "c=3 C=1.5")]
    public void GradualLearningMeetsTheReferenceValues(string id, string values) => Expect.Reference(id, At(values).GradualHopf.Value!.Value);

    [Fact]
    public void GivesBothEndPointsAndKeepsTheMeaningOfTheFirst()
    {
        var analysis = At("C=1.55 K=55");
        Assert.Null(analysis.DestinationsTrouble);
        Expect.Close(1.5 / 1.55, analysis.Singular.Value!.Value, 1e-9);
        Expect.Reference("kooi2015.C1.55.K55.singular", analysis.FromDoves.Value!.Value);
        Assert.Equal(2, analysis.Destinations.Count);

        var cycle = (Cycle)AD4.With((C, 1.55), (K, 55), (rhoR, analysis.FromDoves.Value.Value)).Attractor();
        Expect.Close(cycle.Period, analysis.EvolvedPeriod.Value!.Value, 1e-7);
        Expect.Close(cycle.Max(n) - cycle.Min(n), analysis.EvolvedAmplitude.Value!.Value, 1e-7);
    }

    [Fact]
    public void WhatOutlastsThePatienceIsLeftOutAndSaysSo()
    {
        var hurried = At("K=20").WithPatience(1e-4);
        Assert.All(hurried.Hopf, answer => Assert.NotNull(answer.Value));
        Assert.All([hurried.Period, hurried.Singular, hurried.FromDoves, hurried.EvolvedPeriod], answer =>
        {
            Assert.Null(answer.Value);
            Assert.Contains("patience", answer.Remark, StringComparison.Ordinal);
        });
        Assert.NotNull(hurried.DestinationsTrouble);
        Assert.True(hurried.IsOutOfPatience);
    }

    [Fact]
    public void ReportsProgressAndCanBeCancelled()
    {
        using var stop = new CancellationTokenSource();
        using var scope = Work.Begin(_ => stop.Cancel(), cancel: stop.Token);
        Assert.Throws<OperationCanceledException>(() => At("K=300").Singular);
    }

    private static WhatIf At(string values) => WhatIf.Table1.With(values.Split(' ').Select(pair => pair.Split('='))
        .Select(pair => (pair[0], double.Parse(pair[1], System.Globalization.CultureInfo.InvariantCulture))));

    private static void Confirm(WhatIf analysis)
    {
        ConfirmHopf(analysis.Hopf[0], analysis.Reduced, analysis.ReducedEquilibria);
        ConfirmHopf(analysis.Hopf[1], analysis.RD, analysis.RDEquilibria);
        // Where no K supports predators, RD stands in for AD, which has the same equilibria but can drive a density below zero.
        ConfirmHopf(analysis.Hopf[2], analysis.RD, analysis.ADEquilibria);
        ConfirmFate(analysis);
        if (analysis.GradualHopf.Value is { } onset && analysis.Values[NeutralShare] < 1) ConfirmGradual(analysis, onset);
        if (analysis.Singular.Value is { } trait) ConfirmSingular(analysis.Invasion, analysis.EndPoints[0].Resident, trait);
        else Assert.True(DiesOut(analysis.AD.With(C, 0)), analysis.Singular.Remark);
    }

    private static void ConfirmHopf(Answer answer, Model model, Coexistence curve)
    {
        if (curve.Points.Count == 0)
        {
            Assert.Null(answer.Value);
            Assert.True(DiesOut(model.With(K, 1000)));
            return;
        }

        // Below the least Hopf point, or far out if there is none, a small disturbance always has the same fate.
        var least = curve.Points.Min(rest => rest[K]);
        var ratio = answer.Value / least ?? 1000;
        Assert.Single(Enumerable.Range(1, 5).Select(step => Returns(curve.At(least * Math.Pow(ratio, step / 6.0))[^1])).Distinct());
        if (answer.Value is { } hopf)
            Assert.True(GrowthOfSwings(curve.At(0.9999 * hopf)[^1]) * GrowthOfSwings(curve.At(1.0001 * hopf)[^1]) < 0, $"Nothing changes at {answer}.");
    }

    private static void ConfirmGradual(WhatIf analysis, double onset)
    {
        bool IsStable(double capacity) => RD5.With(analysis.RDEquilibria.At(capacity)[^1])
            .With((c, analysis.LearningRate), (sigma, 1 - analysis.Values[NeutralShare])).EquilibriumNearStart().IsStable;
        Assert.NotEqual(IsStable(0.9999 * onset), IsStable(1.0001 * onset));
    }

    private static void ConfirmFate(WhatIf analysis)
    {
        var (fate, model) = (analysis.RDFate, analysis.RD);
        Assert.Null(fate.Trouble);
        Assert.All(fate.Attractors.OfType<Equilibrium>(), rest => Assert.True(Returns(rest)));
        if (fate.Attractors.Count == 0) Assert.True(DiesOut(model));
        if (fate.CanDieOut) return;

        // An orbit from far outside finds the widest cycle if there is one, and otherwise comes to rest.
        var far = model.With((n, model.Start[K]), (pS, 1e-4), (pF, 1e-4), (pD, 1e-4));
        if (analysis.Period.Value is { } period)
        {
            var turns = Math.Max(10, -16 / Math.Log(fate.Attractors.OfType<Cycle>().First().Multipliers[1].Magnitude));
            var orbit = far.Advance(turns * period + 1000).Model.Simulate(2.5 * period, Exact);
            var passes = orbit.Crossings(n - orbit.Max(n) / 2 - orbit.Min(n) / 2);
            Expect.Close(passes[2].Time - passes[0].Time, period, 1e-6);
        }
        else
        {
            var rest = Assert.IsType<Equilibrium>(Assert.Single(fate.Attractors));
            Expect.Close(rest[n], far.Advance(1000 - 100 / rest.Eigenvalues[0].Real)[n], 1e-6);
        }
    }

    /// <summary>Rare variants, simulated in the full equations, push residents on either side towards the trait.</summary>
    private static void ConfirmSingular(Invasion invasion, Solution resident, double trait)
    {
        const double Offset = 1e-4, Step = 3e-3;
        foreach (var side in trait < 1 ? new[] { -1, 1 } : [-1])
        {
            var near = invasion.Alone.With(rhoR, trait + side * Offset).Attractor(resident);
            var slope = Spread(near, near[rhoR] + Step) - Spread(near, near[rhoR] - Step);
            Assert.True(side * slope < 0, $"At {near[rhoR]} selection leads away from {trait}.");
        }
    }

    /// <summary>The logarithmic growth of a rare variant over one turn, or a fixed time, once its activities have settled.</summary>
    private static double Spread(Solution resident, double variant)
    {
        var (spell, own) = (resident is Cycle cycle ? cycle.Period : 50, Kooi2015.Invasion.VariantPopulation);
        var start = AD7.With(resident).With(rhoM, variant).With([.. own.States.Zip([pS, pF, pD], (state, model) => (state, 1e-12 * resident[model]))]);
        var orbit = start.Simulate(4 * spell, Exact);
        return orbit.Value(Log(own.Total / Predators.Total), 4 * spell) - orbit.Value(Log(own.Total / Predators.Total), 3 * spell);
    }

    private static bool DiesOut(Model model)
    {
        var predators = Total(model.States.Skip(1));
        var orbit = model.With(n, model.Start[K]).Simulate(1e7, new() { Until = predators - 1e-40 });
        return orbit.Stopped && orbit.End[n / K] > 0.999;
    }

    private static bool Returns(Equilibrium rest)
    {
        var offset = Pow(n / rest[n] - 1, 2);
        var orbit = rest.Model.With(n, 1.000001 * rest[n]).Simulate(25 / Math.Abs(rest.Eigenvalues[0].Real), Exact with { Until = offset - 1e-6 });
        return !orbit.Stopped && orbit.End[offset] < 1e-14;
    }

    /// <summary>The logarithmic growth of a small oscillation over ten turns, once the other modes have died away.</summary>
    private static double GrowthOfSwings(Equilibrium rest)
    {
        var settled = rest.Model.With(n, 1.0001 * rest[n]).Advance(25 / Math.Abs(rest.Eigenvalues.ElementAtOrDefault(2).Real is < 0 and var rate ? rate : 1), Exact);
        var peaks = settled.Model.Simulate(12 * Math.Tau / rest.Frequency, Exact).Crossings(rest.Model[n]);
        return Math.Log((peaks[21][n] - peaks[20][n]) / (peaks[1][n] - peaks[0][n]));
    }
}
