namespace HawkDove.Tests;

/// <summary>Models with two time scales, which the tests of aggregation share.</summary>
internal static class FastModels
{
    public static readonly Symbol eps = Parameter("eps", 0.01), K = Parameter("K", 4),
        C = Parameter("C", 20);
    public static readonly Symbol k1 = Parameter("k1", 1), k2 = Parameter("k2", 3);
    public static readonly Symbol n = Positive("n", 2), p = Positive("p", 2), n1 = Positive("n1"),
        n2 = Positive("n2");
    public static readonly Symbol S = Positive("S"), H = Positive("H");

    /// <summary>Predators that search and handle, which gives Holling's type II.</summary>
    public static Model Holling => new()
    {
        [n] = n * (1 - n / K) - n * S,
        [S] = (H - n * S) / eps + H - S / 2,
        [H] = (n * S - H) / eps - H / 2,
    };

    /// <summary>Two patches, with this net flow from the first to the second.</summary>
    public static Model Patches(Expr flow) =>
        new() { [n1] = -flow / eps + n1, [n2] = flow / eps + 2 * n2 };

    /// <summary>
    /// Auger 2002 with any game. Tactic H is the density pH, and they start at 5, 6, 7 and so on.
    /// </summary>
    public static Model Playing(string tactics, params Expr[][] payoffs)
    {
        Symbol[] players = [.. tactics.Select((name, i) => Positive($"p{name}", 5 + i))];
        var game = new Game([.. tactics.Select(name => $"{name}")], new ExprMatrix(payoffs));
        var all = Total(players);
        Expr[] shares = [.. players.Select(each => each / all)];
        Expr Growth(Expr payoff) => (payoff - game.Average(shares)) / eps + payoff - 1;
        return new(players.Select((each, i) => (each, each * Growth(game.Payoff(i, shares))))
            .Prepend((n, 20 * n * (1 - n / 30) - n * all)));
    }

    public static void Same(Expr expected, Expr actual) =>
        Assert.True(Identity.Test(expected, actual).Holds, $"{actual} should be {expected}");

    public static void Says(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    public static void Refused(Func<object> call, params string[] parts) =>
        Says(Assert.Throws<InputException>(call).Message, parts);
}
