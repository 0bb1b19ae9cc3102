using static HawkDove.Tests.FastModels;

namespace HawkDove.Tests;

/// <summary>
/// Reductions against simulations of the complete model, and against the solution of a game.
/// </summary>
public class ReductionPropertyTests
{
    private static readonly SolverOptions Exactly = new() { Tolerance = 1e-13 };

    public static TheoryData<int> Seeds => Diagrams.PropertyTests.Seeds;

    /// <summary>
    /// The distance after one unit of slow time. Both models start where the complete one is once
    /// its fast transient is over, since that transient moves the totals by a term in ε too.
    /// </summary>
    private static double Gap(Model complete, Model reduced, (string Name, Expr Formula)[] slow,
        double small, bool isInFastTime)
    {
        var unit = isInFastTime ? 1 / small : 1;
        var settled = complete.With("eps", small).Advance(0.3 * unit, Exactly);
        var end = settled.Model.Advance(unit, Exactly);
        foreach (var (name, formula) in slow) reduced = reduced.With(name, settled[formula]);
        var approximate = (reduced.Has("eps") ? reduced.With("eps", small) : reduced)
            .Advance(1, Exactly);
        return Math.Sqrt(slow.Sum(each => Math.Pow(approximate[each.Name] / end[each.Formula] - 1, 2)));
    }

    private static void Converges(
        Model complete, Reduction reduction, bool isInFastTime, params (string, Expr)[] slow)
    {
        double Order(Model reduced) => Math.Log2(
            Gap(complete, reduced, slow, 0.002, isInFastTime) / Gap(
                complete, reduced, slow, 0.001, isInFastTime));
        Expect.Within(1, Order(reduction.Model), 0.1);
        Expect.Within(2, Order(reduction.FirstOrder), 0.1);
    }

    /// <summary>
    /// Prey that move among two to five patches, with random rates, some of which grow with the
    /// predators.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheGapOfALinearFastProcessFallsAsEpsilonAndThenAsItsSquare(int seed)
    {
        var random = new Random(seed);
        double Draw() => 0.5 + random.NextDouble();
        var count = 2 + seed % 4;
        var isInFastTime = seed % 3 == 0;
        Symbol[] prey = [.. Enumerable.Range(1, count).Select(i => Positive($"n{i}", Draw()))];

        // A ring joins them all, and other routes are open by chance.
        Expr Route(int from, int to) => random.Next(4) switch
        {
            _ when from == to => 0,
            0 when to != (from + 1) % count => 0,
            1 => Parameter($"k{from}{to}", Draw()),
            2 => Draw() * (1 + p),
            _ => Draw(),
        };
        var routes = prey.Select((_, from) => prey.Select((_, to) => Route(from, to)).ToArray())
            .ToArray();
        var attacks = Array.ConvertAll(prey, _ => Draw());
        Expr Rate(Expr fast, Expr slow) => isInFastTime ? fast + eps * slow : fast / eps + slow;
        Expr Migration(int i) =>
            Total(prey.Select((other, j) => routes[j][i] * other)) - Total(routes[i]) * prey[i];
        var complete = new Model(prey
            .Select((own, i) =>
                (own, Rate(Migration(i), own * (3 * Draw() - Draw() * own - attacks[i] * p))))
            .Append((p,
                Rate(0, p * (Total(prey.Zip(attacks, (own, attack) => attack * own)) / 2 - 1)))));
        var reduction = complete.Aggregate(eps);

        Assert.Empty(reduction.Notes);
        Converges(complete, reduction, isInFastTime, ("n", Total(prey)), ("p", p));
    }

    [Fact]
    public void SoDoesThatOfAGame()
    {
        var complete = Auger2002.Complete.With("n", 12).With("r", 2).With("a", 0.2).With("C", 8);

        Converges(complete, complete.Aggregate(Auger2002.eps), false, ("n", Auger2002.n),
            ("p", Auger2002.pH + Auger2002.pD));
    }

    [Fact]
    public void SoDoesThatOfKooisQuadratic() => Converges(
        Kooi2015.RD4, Kooi2015.RD4.Aggregate(Foraging.eps), true, ("n", Foraging.n),
            ("p", Foraging.Predators.Total));

    [Fact]
    public void SoDoesThatOfAModelWithTermsOfEveryOrder()
    {
        var complete = Patches((k2 * n1 - n2 * n2) / (1 + eps * n1)).WithRate(p, eps * n1 - p * n2);

        Converges(complete, complete.Aggregate(eps), false, ("n", n1 + n2), ("p", p));
    }

    [Fact]
    public void SoDoesThatOfSeasonalMigration()
    {
        var complete = Patches((2 + Sin(Time)) * n1 - k2 * n2);
        var reduction = complete.Aggregate(eps);
        double Growth(Model model, Expr total) =>
            model.Advance(2, Exactly)[total] / model.Advance(1, Exactly)[total];
        double Miss(double small) =>
            Growth(complete.With(eps, small), n1 + n2) - Growth(
                reduction.FirstOrder.With(eps, small), n);

        Expect.Close(4, Miss(0.002) / Miss(0.001), 0.05);
    }

    /// <summary>
    /// Every ESS attracts, so it is either the one that is followed or a rival that is reported.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoEssOfARandomGameIsPassedOverInSilence(int seed)
    {
        var random = new Random(seed);
        var tactics = "ABCD"[..(2 + seed % 3)];
        Expr Payoff(int i, int j) => Math.Round(4 * random.NextDouble() - (i == j ? 2 : 0), 3)
            + (j == 0 ? random.NextDouble() * n : 0);
        Expr[][] payoffs =
            [.. tactics.Select((_, i) => tactics.Select((_, j) => Payoff(i, j)).ToArray())];
        var game = new Game([.. tactics.Select(name => $"{name}")], new ExprMatrix(payoffs));
        var reduction = Playing(tactics, payoffs).Aggregate(eps);
        var isDoubted = reduction.Notes.Any(
            note => !note.Contains("changes its formula", StringComparison.Ordinal));

        foreach (var prey in new[] { 0.05, 0.7, 2, 9, 130 })
        {
            var followed = tactics.Select(
                name => reduction[Positive($"p{name}")].Evaluate((n, prey), (p, 1))).ToArray();
            bool IsFollowed(IReadOnlyList<double> shares) =>
                shares.Zip(followed).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9);
            var stable = game.Solve((n, prey)).Ess;
            if (!isDoubted) Assert.All(stable, ess => Assert.True(IsFollowed(ess.Shares)));
            if (stable.Count > 1) Says(string.Join(' ', reduction.Notes), "More than one");
            if (stable.Count == 0) continue;

            // What is followed is a Nash equilibrium: no tactic earns more than the mean.
            Expr[] mixture = [.. followed.Select(share => (Expr)share)];
            Assert.All(tactics.Index(), tactic => Assert.InRange(
                (game.Payoff(tactic.Index, mixture) - game.Average(mixture)).Evaluate((n, prey)),
                    double.MinValue, 1e-9));
        }
    }
}
