using HawkDove.Dynamics;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Models;

/// <summary>A symmetric game between two players, with two to eight tactics and payoffs that may be expressions.</summary>
public sealed class Game : ILatex
{
    private const int MostTactics = 8;

    /// <summary>A game from its tactics' names and its payoff matrix.</summary>
    /// <param name="tactics">Short names, such as "H" and "D". The share of tactic H is the state <c>xH</c>.</param>
    /// <param name="payoffs">What the row's tactic earns against the column's.</param>
    /// <exception cref="InputException">The names are repeated or not letters and digits, or the matrix doesn't match them.</exception>
    public Game(IReadOnlyList<string> tactics, ExprMatrix payoffs)
    {
        if (tactics.Count is < 2 or > MostTactics || payoffs.Rows != tactics.Count || payoffs.Columns != tactics.Count)
            throw new InputException($"A game needs 2 to {MostTactics} tactics, with a row and a column of payoffs for each. This one has {tactics.Count} tactics and {payoffs.Rows} by {payoffs.Columns} payoffs.");
        if (tactics.Distinct().Count() < tactics.Count || tactics.Any(name => name == "" || !name.All(char.IsLetterOrDigit)))
            throw new InputException($"Each tactic needs a name of its own, in letters and digits. These are: {string.Join(", ", tactics)}.");
        (Tactics, Payoffs) = ([.. tactics], payoffs);
        Shares = [.. tactics.Select(name => Positive("x" + name, 1.0 / tactics.Count, $"x_{{{name}}}"))];
    }

    /// <summary>The tactics' names.</summary>
    public IReadOnlyList<string> Tactics { get; }

    /// <summary>What the row's tactic earns against the column's.</summary>
    public ExprMatrix Payoffs { get; }

    /// <summary>The share of the population that plays each tactic. They start equal.</summary>
    public IReadOnlyList<Symbol> Shares { get; }

    /// <summary>
    /// The replicator equation (Taylor and Jonker 1978), with a state for every tactic, so that any of them can become
    /// very rare and return. Payoffs depend on the states' proportions, and the states' sum stays what it was at the start.
    /// Equilibria and diagrams hold that sum fixed.
    /// </summary>
    public Model Replicator => Replicate(Shares, [.. Shares.Select(share => share / Total(Shares))]);

    /// <summary>The replicator equation with the last share written as one less the others: the form for phase planes.</summary>
    public Model ReducedReplicator => Replicate(Shares.SkipLast(1), [.. Shares.SkipLast(1), 1 - Total(Shares.SkipLast(1))]);

    /// <summary>The average payoff of one tactic, counted from 0, against a population with these shares.</summary>
    public Expr Payoff(int tactic, params Expr[] shares) => shares.Length == Tactics.Count
        ? Total(shares.Select((share, j) => Payoffs[tactic, j] * share))
        : throw new InputException($"The game has {Tactics.Count} tactics, but {shares.Length} shares were given.");

    /// <summary>The average payoff in a population with these shares.</summary>
    public Expr Average(params Expr[] shares) => Total(shares.Select((share, i) => share * Payoff(i, shares)));

    /// <summary>Every symmetric Nash equilibrium and its evolutionary stability, with symbols that are not listed at their default values.</summary>
    /// <remarks>Payoffs count as equal when they differ by less than 1e-10 of the largest difference within a column.</remarks>
    /// <exception cref="InputException">A value is given for a symbol that no payoff has, or a payoff is not finite.</exception>
    public GameSolution Solve(params (Symbol Symbol, double Value)[] values)
    {
        var names = Enumerable.Range(0, Tactics.Count * Tactics.Count).SelectMany(k => Payoffs[k / Tactics.Count, k % Tactics.Count].Symbols).Select(symbol => symbol.Name).ToHashSet();
        if (values.FirstOrDefault(given => !names.Contains(given.Symbol.Name)).Symbol is { } stranger)
            throw new InputException($"No payoff depends on {stranger}.");
        return Nash.Solve(Tactics, MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense(Tactics.Count, Tactics.Count, (i, j) =>
            Payoffs[i, j].Evaluate(values) is var payoff && double.IsFinite(payoff) ? payoff : throw new InputException($"The payoff of {Tactics[i]} against {Tactics[j]} is not a finite number.")));
    }

    /// <summary>The payoff matrix, with the tactics' names around it.</summary>
    public string ToLatex()
    {
        string Row(string head, Func<int, string> entry) => head + string.Concat(Tactics.Select((_, j) => " & " + entry(j)));
        string Name(int i) => $@"\text{{{Tactics[i]}}}";
        var rows = Tactics.Select((_, i) => Row(@"\rule{0pt}{4ex}" + Name(i), j => @"\displaystyle " + Payoffs[i, j].ToLatex()));
        return $@"\begin{{array}}{{r|{new string('c', Tactics.Count)}}} {Row(@"\text{against}", Name)} \\ \hline {string.Join(@" \\[1ex] ", rows)} \end{{array}}";
    }

    private Model Replicate(IEnumerable<Symbol> states, Expr[] shares)
    {
        var payoffs = Tactics.Select((name, i) => Payoff(i, shares).Named($@"\Delta_{{{name}}}")).ToArray();
        var average = Total(shares.Zip(payoffs, (share, payoff) => share * payoff)).Named(@"\Delta");
        return new(states.Select((state, i) => (state, state * (payoffs[i] - average))));
    }
}
