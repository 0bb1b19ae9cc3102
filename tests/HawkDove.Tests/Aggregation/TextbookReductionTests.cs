using static HawkDove.Tests.FastModels;

namespace HawkDove.Tests;

/// <summary>Reductions whose results are known in closed form.</summary>
public class TextbookReductionTests
{
    private static readonly Symbol a = Parameter("a"), b = Parameter("b", 2), h = Parameter("h", 0.5);

    [Fact]
    public void SearchingAndHandlingGiveHollingsDiscEquation()
    {
        var reduction = Holling.Aggregate(eps, (p, S + H));
        double Hopf(Model model) =>
            model.Diagram(K.Between(2, 4), cycles: false).Points(PointKind.Hopf).Single()[K];

        Same(p / (1 + n), reduction[S]);
        Assert.Empty(reduction.Notes);
        Expect.Close(3, Hopf(reduction.Model), 1e-8);

        // The complete model's, from NumPy's eigenvalues at eps = 0.01.
        Expect.Close(3.015021, Hopf(reduction.FirstOrder), 1e-4);
    }

    [Fact]
    public void MigrationGivesTheExpansionOfTheLeadingEigenvalue()
    {
        var reduction = Patches(k1 * n1 - k2 * n2).Aggregate(eps, (n, n1 + n2));
        var share = k2 / (k1 + k2);

        Same(share * n, reduction[n1]);
        Same(n * (2 - share), reduction.Model[n]);
        Same(n * (2 - share + eps * share * (1 - share) / (k1 + k2)), reduction.FirstOrder[n]);
    }

    [Fact]
    public void WastedTimeGivesBeddingtonAndDeAngelis()
    {
        var wasting = Positive("W");
        var meeting = b * S * (S + H + wasting);
        var complete = new Model
        {
            [n] = n - a * n * S,
            [S] = (H / h + wasting - a * n * S - meeting) / eps + H - S,
            [H] = (a * n * S - H / h) / eps - H,
            [wasting] = (meeting - wasting) / eps - wasting,
        };

        Same(n - a * n * p / (1 + a * h * n + b * p),
            complete.Aggregate(eps, (p, S + H + wasting)).Model[n]);
    }

    [Fact]
    public void FastBindingGivesTheSmallerRootAndKeepsTheEnzymeAsAParameter()
    {
        var (free, bound) = (Positive("E", 0.5), Positive("B", 0));
        var binding = (k1 * S * free - k2 * bound) / eps;
        var complete =
            new Model { [S] = -binding, [free] = a * bound - binding, [bound] = binding - a * bound };
        var reduction = complete.Aggregate(eps);
        var (substrate, enzyme) = (reduction.Model.Find("S_tot"), reduction.Model.Find("E_tot"));
        var sum = substrate + enzyme + k2 / k1;

        Assert.Equal([substrate], reduction.Model.States);
        Assert.Equal(0.5, reduction.Model.Start[enzyme]);
        Same(-a * (sum - Sqrt(sum * sum - 4 * substrate * enzyme)) / 2, reduction.Model[substrate]);
    }

    [Fact]
    public void AFastStateNeedsNoTotal() => Same(
        -a * S / (K + S),
        new Model { [S] = -S + (S + K - a) * H, [H] = (S - (S + K) * H) / eps }.Aggregate(
            eps).Model[S]);

    [Fact]
    public void AFastEpidemicHasAThreshold()
    {
        var infected = Positive("I", 0.1);
        var spread = (b * S * infected - a * infected) / eps;
        var reduction = new Model
        {
            [S] = 1 - S - spread,
            [infected] = spread - 2 * infected
        }.Aggregate(eps, (n, S + infected));

        Same(Max(0, n - a / b), reduction[infected]);
        Says(Assert.Single(reduction.Notes), "n = 0.5");
    }

    [Fact]
    public void AThresholdForLeavingIsSolvedOnEachSide()
    {
        var reduction = Patches(k1 * Max(0, n1 - K) - k2 * n2).Aggregate(eps);

        Same(k1 * Max(0, n - K) / (k1 + k2), reduction[n2]);
        Assert.Empty(reduction.Notes);
    }

    [Fact]
    public void ATotalThatIsNoSumIsAcceptedByName()
    {
        var crowding = (1 - n1 - n2) / eps;
        var complete = new Model { [n1] = n1 * (crowding + a), [n2] = n2 * (crowding + b) };

        Same(p * (1 - p) * (a - b), complete.Aggregate(eps, (p, n1 / (n1 + n2))).Model[p]);
    }

    [Fact]
    public void BriggsAndHaldanesRateComesOutInOnePiece()
    {
        var complete = new Model { [S] = a * H - S * (b - H), [H] = (S * (b - H) - (a + h) * H) / eps };

        Assert.Equal(@"-\frac{b h S}{a + h + S}", complete.Aggregate(eps).Model[S].ToLatex());
    }

    [Fact]
    public void WeightsMayBeParameters()
    {
        var complete =
            new Model { [n1] = (n2 - n1) / (a * eps) + n1, [n2] = (n1 - n2) / (b * eps) - n2 };

        Same((a - b) / (a + b) * n, complete.Aggregate(eps).Model[n]);
    }

    [Fact]
    public void AFormulaBeyondTheAlgebraIsAccepted()
    {
        var u = State("u");
        var complete = new Model { [u] = (n - Exp(u)) / eps, [n] = n * (1 - u) };

        Refused(() => complete.Aggregate(eps), "n - exp(u) = 0 for u", "(u, formula)");
        Same(n * (1 - Log(n)), complete.Aggregate(eps, (u, Log(n))).Model[n]);
        Refused(() => complete.Aggregate(eps, (u, Log(2 * n))), "u is not at rest");
    }

    [Fact]
    public void TheResultCanBeInvaded()
    {
        // A resource at its fast equilibrium selects the consumer that can live on the least: v = 1.
        var (resource, v1, v2) = (Positive("R"), Parameter("v1", 0.5), Parameter("v2", 0.5));
        var complete = new Model
        {
            [resource] = (10 - resource - v1 * resource * n1 - v2 * resource * n2) / eps,
            [n1] = n1 * (v1 * resource - 1 - v1 * v1),
            [n2] = n2 * (v2 * resource - 1 - v2 * v2),
        };
        var evolution = new Invasion(complete.Aggregate(eps).Model, new(v1, n1), new(v2, n2), 0.3, 3);

        Expect.Close(1, evolution.SingularStrategies().Single().Trait, 1e-7);
    }

    [Fact]
    public void BadCallsNameTheirCause()
    {
        var stranger = Parameter("z");
        Refused(() => Holling.Aggregate(eps, (p, S + 2 * H)), "not conserved", "conserves S + H");
        Refused(() => Holling.Aggregate(eps, (p, S + H), (n1, 2 * S + 2 * H)), "follows from");
        Refused(() => Holling.Aggregate(eps, (p, S + H), (p, S)), "twice");
        Refused(() => Holling.Aggregate(eps, (n, S + H)), "already has n");
        Refused(() => Holling.Aggregate(eps, (S, S + H)), "already has S");
        Refused(() => Holling.Aggregate(eps, (p, S + stranger)), "contains z");
        Refused(() => Holling.Aggregate(eps, (S, stranger)), "contains z");
        Refused(() => Holling.Aggregate(eps, (p, S + H), (S, p), (H, p)), "does not add up");
        Refused(() => Holling.Aggregate(stranger), "z is not a parameter");
        Refused(() => Holling.Aggregate(eps)[stranger], "no symbol z");
        Refused(() => new Model { [n] = (1 - n) / eps }.Aggregate(eps), "nothing is left to be slow");
        Refused(() => new Model { [n] = eps * n }.Aggregate(eps), "nothing in the model is fast");
        Refused(() => new Model { [n] = (1 - n) / (eps * eps), [p] = p }.Aggregate(eps), "eps^-2");
        Refused(() => new Model { [n] = Sin(Time) - n, [p] = eps * n }.Aggregate(eps), "fast time");
    }
}
