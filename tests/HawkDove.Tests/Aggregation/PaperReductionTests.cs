using static HawkDove.Tests.FastModels;

namespace HawkDove.Tests;

/// <summary>The papers' aggregated models, derived from their complete ones.</summary>
public class PaperReductionTests
{
    /// <summary>At random values of every symbol, and so on both sides of each switch.</summary>
    private static void Agree(Model known, Model derived)
    {
        Assert.Equal(
            known.States.Select(state => state.Name), derived.States.Select(state => state.Name));
        foreach (var state in known.States) Same(known[state], derived[state]);
    }

    [Fact]
    public void Auger2002IsDerived()
    {
        var reduction =
            Auger2002.Complete.Aggregate(Auger2002.eps, (Auger2002.p, Auger2002.pH + Auger2002.pD));

        Agree(Auger2002.Aggregated, reduction.Model);
        Same(Auger2002.HawkShare, reduction[Auger2002.pH / (Auger2002.pH + Auger2002.pD)]);
        Says(Assert.Single(reduction.Notes), "changes its formula at n = 20, and");
    }

    [Fact]
    public void MoussaouiIsDerivedWithoutNamingItsTotal()
    {
        var reduction = Moussaoui2015.Complete.Aggregate(Moussaoui2015.eps);

        Agree(Moussaoui2015.Aggregated, reduction.Model);
        Assert.Equal(100, reduction.Model.Start["n2"]);
        Assert.Empty(reduction.Notes);
    }

    [Fact]
    public void KooiIsDerivedFromTheFastTime()
    {
        var reduction = Kooi2015.RD4.Aggregate(Foraging.eps, (Auger2006.p, Foraging.Predators.Total));

        Agree(Kooi2015.Reduced, reduction.Model);
        Assert.Empty(reduction.Notes);
    }

    [Fact]
    public void TheSevenEquationsOf2006NeedNoHelp()
    {
        var reduction = Auger2006.CompleteWithProportionalCost.With(Auger2006.delta, 2)
            .Aggregate(Foraging.eps);

        Agree(Auger2006.Aggregated, reduction.Model);
        Assert.Empty(reduction.Notes);
    }

    [Fact]
    public void FormulasForSomeOfTheSevenGiveTheRest()
    {
        var share = Min(1, Foraging.gamma / Auger2006.delta);
        var (searching, feeding, defending) = Auger2006.FastEquilibrium;
        var reduction = Auger2006.Complete.With(Auger2006.delta, 2).Aggregate(
            Foraging.eps, (Foraging.pSH, share * searching), (Foraging.pFH, share * feeding),
                (Foraging.pDH, share * defending));

        Agree(Auger2006.Aggregated, reduction.Model);
        Same(1 + (1 - share) * feeding, 1 + reduction[Foraging.pFD]);
    }

    [Fact]
    public void TheDerivedModelHoldsWithoutPredatorsAndWithoutDisputes()
    {
        var reduction = Kooi2015.RD4.Aggregate(Foraging.eps);
        foreach (var model in new[] { reduction.Model, reduction.FirstOrder })
        {
            var empty = model.With("p", 0).With("n", 10);
            Assert.Equal([0, 0], model.States.Select(state => empty.Start[model[state]]));
        }

        var peaceful = reduction.Model.With("b", 0).Diagram(Foraging.K.Between(0.5, 6), cycles: false);
        Expect.Close(1, peaceful.Points(PointKind.Branch).Single()[Foraging.K], 1e-8);
        Expect.Close(3, peaceful.Points(PointKind.Hopf).Single()[Foraging.K], 1e-8);
    }

    [Fact]
    public void ABullyLeavesThe2002ModelAsItWas()
    {
        var complete = Playing("HDB", [(n - C) / 2, n, n], [0, n / 2, 0], [0, n, n / 2]);
        var rests = complete.Aggregate(eps).Model.Equilibria().Where(rest => rest["p"] > 0);

        double[] expected = [10 - Math.Sqrt(60), 10 + Math.Sqrt(60), 22];
        Assert.Equal(expected, rests.Select(rest => rest[n]).Order(), (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void TheResultSurvivesAnOdeFile()
    {
        var derived = Auger2002.Complete.Aggregate(Auger2002.eps).Model;
        var read = OdeFile.Parse(OdeFile.Write(derived, "Aggregated")).Model;

        Expect.Close(derived.Advance(2)["p"], read.Advance(2)["p"], 1e-8);
    }

    [Fact]
    public void TheStepsAreShownWithReadableFormulas() => Says(
        Auger2002.Complete.Aggregate(Auger2002.eps).ToMarkdown(),
        @"\frac{dp_{H}}{d\tau}",
        "does not change $n$, and it conserves $p = p_{H} + p_{D}$",
        "where $C > G$",
        @"p_{H}^* = \frac{G p}{C}",
        @"\frac{C - G}{2}$ in case 2",
        @"\frac{dn}{dt} &= r n \left(1 - \frac{n}{K}\right) - a n p");
}
