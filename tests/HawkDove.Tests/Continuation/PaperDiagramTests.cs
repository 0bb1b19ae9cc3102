using static HawkDove.Models.Auger2006;
using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Tests;

public class PaperDiagramTests
{
    [Fact]
    public void Auger2006AgainstCost()
    {
        var diagram = Aggregated.With(K, 20).Diagram(delta.Between(0, 3));
        foreach (var (side, index) in new[] { ("low", 0), ("high", 1) })
        {
            Expect.Reference($"auger2006.K20.hopf.{side}", diagram.Points(PointKind.Hopf)[index][delta]);
            Expect.Reference("auger2006.K20.hopf.l1", diagram.Points(PointKind.Hopf)[index].LyapunovCoefficient!.Value);
            Expect.Reference($"auger2006.K20.fold.{side}", diagram.Points(PointKind.CycleFold)[index][delta]);
        }
        foreach (var (cost, id) in new[] { (0.6, "cost0.6"), (0, "cost0") })
        {
            var cycle = Assert.Single(diagram.At(delta, cost).OfType<Cycle>(), cycle => cycle.IsStable);
            Expect.Reference($"auger2006.K20.{id}.period", cycle.Period);
            Expect.Reference($"auger2006.K20.{id}.nmin", cycle.Min(n));
        }
    }

    [Fact]
    public void Auger2006InThePlane()
    {
        var diagram = Aggregated.Diagram(delta.Between(0, 3), K.Between(0, 30));
        Assert.Empty(diagram.Notes);
        Assert.All(Assert.Single(diagram.Curves(BranchKind.Transcritical)).Points, point => Expect.Reference("auger2006.transcritical.K", point[K]));
        Assert.All(diagram.Points(PointKind.Bautin), point => Expect.Reference("auger2006.bautin.K", point[K]));
        var folds = diagram.At(K, 30).OfType<Cycle>().Select(cycle => cycle[delta]).Order().ToArray();
        Expect.Reference("auger2006.K30.fold.low", folds[0]);
        Expect.Reference("auger2006.K30.fold.high", folds[1]);
    }

    [Fact]
    public void KooiThroughTheSwitch()
    {
        var diagram = RD4.With(C, 1).Diagram(K.Between(0, 22));
        Expect.Reference("kooi2015.transcritical.K", Assert.Single(diagram.Points(PointKind.Branch))[K]);
        var grazing = Assert.Single(diagram.Points(PointKind.Grazing));
        Expect.Reference("kooi2015.rd.C1.grazing.K", grazing[K]);
        Expect.Reference("kooi2015.rd.C1.K20.period", Assert.Single(diagram.At(K, 20).OfType<Cycle>()).Period);
        var curve = grazing.Follow(C.Between(0.8, 1.2), K.Between(0, 40));
        Assert.All(curve.Points, cycle => Expect.Close(cycle[C], cycle.Min(G), 1e-7));
        Expect.Close(0.4, Math.Abs(curve.Points[0][C] - curve.Points[^1][C]), 1e-12);
    }

    [Fact]
    public void KooiHopfCurvesEndOnTheSwitch()
    {
        var diagram = RD4.Diagram(C.Between(0, 3), K.Between(0, 250), cycles: false);
        var ends = diagram.Curves(BranchKind.Hopf).Select(curve => curve.Points.Max(point => point[K])).Order().ToArray();
        Expect.Reference("kooi2015.rd.window.mixed_closes.K", ends[0]);
        Expect.Reference("kooi2015.window.closes.K", ends[1]);
        Expect.Reference("kooi2015.rd.mixed.bautin.K", diagram.Points(PointKind.Bautin)[1][K]);
    }

    [Fact]
    public void KooiFoldsOfCyclesRunAlongGrazingCurves()
    {
        var diagram = RD4.Diagram(C.Between(0, 3), K.Between(0, 250));
        Assert.Empty(diagram.Notes);
        // A second method: the folds that a diagram in K alone finds, one far from grazing and one beside it.
        var inLine = RD4.With(C, 1.4).Diagram(K.Between(30, 70)).Points(PointKind.CycleFold);
        var inPlane = diagram.At(C, 1.4).OfType<Cycle>().Select(cycle => cycle[K]).Order().ToArray();
        Assert.Equal(2, inPlane.Length);
        Expect.Close(inLine[0][K], inPlane[0], 1e-6);
        Expect.Close(inLine[1][K], inPlane[1], 1e-3);
    }

    [Fact]
    public void ACycleAroundAStableEquilibriumIsFoundWithNoHopfPointInRange()
    {
        var model = RD4.With(C, 1.5001).With(K, 40).Attractor().Model;
        var diagram = model.Diagram(K.Between(35, 50));
        Assert.Empty(diagram.Points(PointKind.Hopf));
        var simulated = (Cycle)model.With((K, 48), (n, 48), (pS, 0.01), (pF, 0.01), (pD, 0.01)).Attractor();
        Expect.Close(simulated.Period, Assert.Single(diagram.At(K, 48).OfType<Cycle>(), cycle => cycle.IsStable).Period, 1e-8);
    }

    [Fact]
    public void KooiCoexistenceBranchJoinsTheTwoBoundaryCycles()
    {
        var diagram = AD7.With(K, 20).Replace(rhoM, rhoR - 0.02).Diagram(rhoR.Between(0.7, 0.8));
        var invasions = diagram.Points(PointKind.CycleBranch);
        Expect.Reference("kooi2015.C2.K20.TC2", invasions[0][rhoR]);
        Expect.Reference("kooi2015.C2.K20.TC1", invasions[1][rhoR]);
        var together = Assert.Single(diagram.At(rhoR, 0.72), solution => solution.IsStable);
        Assert.True(together is Cycle && together.Min(Kooi2015.Resident.D) > 0 && together.Min(Variant.D) > 0);
    }
}
