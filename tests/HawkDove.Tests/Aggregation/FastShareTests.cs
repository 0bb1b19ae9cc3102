using static HawkDove.Tests.FastModels;

namespace HawkDove.Tests;

/// <summary>Fast games that are written in shares, in each of the usual ways.</summary>
public class FastShareTests
{
    private static readonly Symbol x = Positive("x", 0.3), y = State("y", 0.3), z = Positive("z", 0.4);

    private static readonly Game WithBully =
        new(["H", "D", "B"], new ExprMatrix([(n - C) / 2, n, n], [0, n / 2, 0], [0, n, n / 2]));

    private static Model Replicating(Symbol[] states, params Expr[] shares) => new(states
        .Select((state, i) =>
            (state, state * (WithBully.Payoff(i, shares) - WithBully.Average(shares)) / eps))
        .Prepend((n, n * (1 - n / K) - x * n)));

    public static TheoryData<string> Ways => ["one eliminated", "all written", "as proportions"];

    [Theory]
    [MemberData(nameof(Ways))]
    public void EachWayOfWritingAGameGivesOneReduction(string way)
    {
        var all = x + y + z;
        var complete = way switch
        {
            "one eliminated" => Replicating([x, y], x, y, 1 - x - y),
            "all written" => Replicating([x, y, z], x, y, z),
            _ => Replicating([x, y, z], x / all, y / all, z / all),
        };
        var reduction = complete.Aggregate(eps);

        Assert.Equal([n], reduction.Model.States);
        Same(n * (1 - n / K) - Min(1, n / C) * n, reduction.Model[n]);
        Says(Assert.Single(reduction.Notes), "changes its formula at n = 20");
    }

    [Fact]
    public void ABalanceOfMutationAndSelectionHoldsWhereSelectionVanishes()
    {
        var change = x * (1 - x) * (n - 1) + k1 * (1 - 2 * x);
        var reduction = new Model { [n] = n * (1 - x), [x] = change / eps }.Aggregate(eps);

        Assert.Equal(0.5, reduction[x].Evaluate((n, 1)), 1e-15);
        Same(1, 1 + change.Replace(x, reduction[x]));
        Assert.Empty(reduction.Notes);
    }

    [Fact]
    public void AShareAboveOneIsNoRival()
    {
        var stagHunt = new Model { [n] = n * (1 - n / K), [x] = x * (1 - x) * (n * x - 3) / eps };

        Says(Assert.Single(stagHunt.Aggregate(eps).Notes), "n is above 3 ", "not x = 1.");
    }

    [Fact]
    public void KooisFiveEquationsGiveTheSameModelAsHisFour()
    {
        var reduction = Kooi2015.RD5.Aggregate(Foraging.eps);

        Same(Kooi2015.Reduced[Auger2006.p], reduction.Model[Auger2006.p]);
        Assert.Empty(reduction.Notes);
    }

    [Fact]
    public void LearningFastGivesHisFourEquations()
    {
        var instant = Kooi2015.RD5.Replace(Foraging.c, 1 / Parameter("lag", 0.01));
        var reduction = instant.Aggregate(instant.Find("lag"));

        foreach (var state in Kooi2015.RD4.States) Same(Kooi2015.RD4[state], reduction.Model[state]);
    }
}
