using static HawkDove.Tests.FastModels;

namespace HawkDove.Tests;

/// <summary>Fast systems that don't have one equilibrium which attracts everything.</summary>
public class TikhonovTests
{
    private static readonly Symbol pA = Positive("pA"), pB = Positive("pB");

    [Fact]
    public void ACoordinationGameFollowsItsStartAndSaysSo()
    {
        var complete = Playing("AB", [n, 0], [0, 2]);
        var (low, high) = (complete.Aggregate(eps), complete.With(pA, 50).Aggregate(eps));

        Same(0, low[pA]);
        Same(p, high[pA]);
        Says(Assert.Single(low.Notes), "More than one", "follows pA = 0, pB = 11",
            "not pA = 11, pB = 0");
    }

    [Fact]
    public void TheReaderCanChooseTheOtherAndIsStillWarned()
    {
        var reduction = Playing("AB", [n, 0], [0, 2]).Aggregate(eps, (pB, 0));

        Same(p * (n - 1), reduction.Model[p]);
        Says(Assert.Single(reduction.Notes), "did not reach it");
    }

    [Fact]
    public void ARivalIsLocated() =>
        Says(Assert.Single(Playing("AB", [n, 0], [3, 3]).Aggregate(eps).Notes), "More than one",
            "n is above 3 ");

    [Fact]
    public void ARivalAtOtherParameterValuesIsLocated() =>
        Says(Assert.Single(Playing("AB", [k1, 0], [2, 2]).Aggregate(eps).Notes), "More than one",
            "k1 is above 2 ");

    [Fact]
    public void ARetaliatorsNeutralEdgeIsReported()
    {
        var complete = Playing(
            "HDR", [(n - C) / 2, n, (n - C) / 2], [0, n / 2, n / 2], [(n - C) / 2, n / 2, n / 2]);

        Says(string.Join(' ', complete.Aggregate(eps).Notes), "continuum", "pH = 0", "n is above 20");
    }

    [Fact]
    public void RockPaperScissorsAttractsOnlyIfWinsOutweighLosses()
    {
        Model Cyclic(Expr loss) => Playing("RPS", [0, -loss, n], [n, 0, -loss], [-loss, n, 0]);

        Refused(() => Cyclic(n).Aggregate(eps), "pR = 6, pP = 6, pS = 6 is neutral");
        Refused(() => Cyclic(2 * n).Aggregate(eps), "is unstable");
        Says(Assert.Single(Cyclic(1).Aggregate(eps).Notes), "unstable where n is below 1 ");
    }

    [Fact]
    public void AFoldIsLocated()
    {
        var u = State("u", 1);
        var reduction = new Model { [u] = (n - 1 - u * u) / eps, [n] = -u * n }.Aggregate(eps);

        Says(reduction.Notes[0], "no feasible state where n is below 1 ");
    }

    [Fact]
    public void AFormulaThatHoldsInPartIsLimitedToThatPart()
    {
        var share = Auger2002.G / Auger2002.C;
        Reduction With(Expr hawks) =>
            Auger2002.Complete.Aggregate(Auger2002.eps, (Auger2002.pH, hawks * Auger2002.p));

        Says(Assert.Single(With(share).Notes), "no feasible state where n is above 20");
        Says(Assert.Single(With(Min(1, share)).Notes), "changes its formula at n = 20");
        Refused(() => With(0.5), "pH is not at rest");
        Refused(() => With(0), "is unstable");
    }

    [Fact]
    public void AnEpidemicThatBurnsOutEndsWhereItsStartDecides()
    {
        var (infected, immune) = (Positive("I", 0.1), Positive("R", 0));
        var complete = new Model
        {
            [S] = 1 - S - 2 * S * infected / eps,
            [infected] = (2 * S - 1) * infected / eps - infected,
            [immune] = infected / eps - immune,
        };

        Refused(() => complete.Aggregate(eps), "continuum");
    }

    [Fact]
    public void AFastCycleIsReportedAndTheFormulaCarriedOn()
    {
        var eaten = n1 * p / (1 + n1);
        var complete = new Model
        {
            [n1] = (n1 * (1 - n1 / n) - eaten) / eps,
            [p] = (eaten - p / 2) / eps,
            [n] = n * (1 - p),
        };
        var reduction = complete.Aggregate(eps);

        Same(Max(0, 2 - 2 / n), reduction[p]);
        Says(reduction.Notes[0], "unstable where n is above 3 ");
    }

    [Fact]
    public void ASlowTermWithoutAValueIsReported() => Says(
        Patches(n1).WithRate(p, Log(n1)).Aggregate(eps).Notes[0], "not all finite", "n1 = 0");

    [Fact]
    public void ASpeedInPlaceOfASmallParameterIsNoticed() =>
        Says(Holling.With(eps, 100).Aggregate(eps).Notes[0], "eps is 100", "If eps is a speed");

    [Fact]
    public async Task AListenerHearsOfEachReduction()
    {
        Reduction? made = null;
        var heard = await Audits.During(() => Task.FromResult(made = Holling.Aggregate(eps)));

        Assert.Same(made, Assert.Single(heard));
    }
}
