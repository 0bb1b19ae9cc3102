namespace HawkDove.EndToEnd;

public sealed class GameDisplayTests
{
    [Fact]
    public async Task ASolvedGameIsATableOfItsNashEquilibria()
    {
        const string Zeeman = """
            var payoffs = new ExprMatrix([0, 6, -4], [-3, 0, 5], [-1, 3, 0]);
            var solved = new Game(["A", "B", "C"], payoffs).Solve();
            Say($"{solved.Equilibria}");
            solved
            """;
        var box = new Sandbox().With("game", Zeeman);
        (await box.RunAsync()).Expect(0);

        var page = box.Read("out/game.html");
        Assert.Contains("(Nash equilibrium)", page, StringComparison.Ordinal);
        Assert.Contains("ESS: all A.", page, StringComparison.Ordinal);
        Assert.Contains("shares (0.8, 0, 0.2), payoff -0.8, invadable", page, StringComparison.Ordinal);
        Assert.DoesNotContain("ReadOnly", page, StringComparison.Ordinal);
    }
}
