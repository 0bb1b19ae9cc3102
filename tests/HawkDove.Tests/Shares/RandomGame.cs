using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace HawkDove.Tests.Shares;

/// <summary>
/// A seeded game, the ways of writing its replicator equation, and its rest points by linear algebra alone.
/// The first tactic earns a bonus b against itself, which is 0 unless it is varied.
/// </summary>
internal sealed class RandomGame
{
    private const double Tie = 1e-9;

    private readonly Matrix<double> payoffs;
    private readonly double[] start;
    private readonly int n;

    /// <summary>Two, three and four tactics in turn. If <paramref name="whole"/>, payoffs are from -2 to 2.</summary>
    public RandomGame(int seed, bool whole)
    {
        var random = new Random(seed);
        n = 2 + seed % 3;
        payoffs = CreateMatrix.Dense(n, n, (_, _) => whole ? random.Next(-2, 3) : 4 * random.NextDouble() - 2);
        double[] amounts = [.. Tactics.Select(_ => 0.1 + random.NextDouble())];
        start = [.. amounts.Select(amount => amount / amounts.Sum())];
        Expr Entry(int i, int j) => i + j == 0 ? payoffs[0, 0] + Parameter("b", 0) : payoffs[i, j];
        Game = new([.. Tactics.Select(i => $"{i}")], new([.. Tactics.Select(i => Tactics.Select(j => Entry(i, j)).ToArray())]));
    }

    public Game Game { get; }
    private IEnumerable<int> Tactics => Enumerable.Range(0, n);
    private IEnumerable<int[]> Supports =>
        Enumerable.Range(1, (1 << n) - 1).Select(mask => Tactics.Where(i => (mask >> i & 1) == 1).ToArray());

    /// <summary>Each model, with the expression for each share in it.</summary>
    public IEnumerable<(string Name, Model Model, Expr[] Shares)> Forms(double? mutation)
    {
        var (all, others) = (Game.Shares, Game.Shares.SkipLast(1).ToArray());
        Expr[] withRest = [.. others, 1 - Total(others)];
        var mu = Parameter("mu", mutation ?? 0);
        Model Started(Model model) => model.States
            .Aggregate(model, (each, x) => mutation is null ? each : each.WithRate(x, each[x] + mu * (1 - n * x)))
            .With([.. model.States.Zip(start)]);

        yield return ("Replicator", Started(Game.Replicator), [.. all]);
        yield return ("ReducedReplicator", Started(Game.ReducedReplicator), withRest);
        yield return ("a file with every share", Typed(n, mutation), [.. all]);
        yield return ("a file with one share eliminated", Typed(n - 1, mutation), withRest);
        if (n > 2) yield break;
        var x = State("x0");
        var gain = Game.Payoff(0, x, 1 - x) - Game.Payoff(1, x, 1 - x);
        yield return ("x(1 - x)", Started(new Model { [x] = x * (1 - x) * gain }), [x, 1 - x]);
    }

    /// <summary>The isolated mixtures whose tactics all earn the same.</summary>
    public List<double[]> RestPoints(double bonus = 0) =>
    [
        .. from support in Supports
           let system = Indifference(support, bonus)
           where Math.Abs(system.Determinant()) > Tie
           let shares = system.Solve(CreateVector.Dense(support.Length, i => i == 0 ? 1.0 : 0))
           where shares.Minimum() > Tie
           select Tactics.Select(i => support.Contains(i) ? shares[Array.IndexOf(support, i)] : 0).ToArray(),
    ];

    /// <summary>Whether two rest points have a face on which all tactics earn the same at both.</summary>
    public bool HasLine()
    {
        // The ends of a line are the only solutions, on their own supports, of the line's equalities.
        IEnumerable<Vector<double>> Ends(int[] tactics) =>
            from support in Supports
            where support.All(tactics.Contains)
            let system = CreateMatrix.Dense(
                tactics.Length, support.Length, (i, j) => i == 0 ? 1 : payoffs[tactics[i], support[j]] - payoffs[tactics[0], support[j]])
            where system.Svd().S.Minimum() > Tie
            let right = CreateVector.Dense(tactics.Length, i => i == 0 ? 1.0 : 0)
            let shares = system.Svd().Solve(right)
            where (system * shares - right).InfinityNorm() < Tie && shares.Minimum() > Tie
            select shares;
        return Supports.Any(tactics => Ends(tactics).Count() > 1);
    }

    /// <summary>From the Jacobian in all the shares, less its eigenvalue across the simplex, −x·Ax.</summary>
    public int UnstableDirections(double[] shares)
    {
        var x = CreateVector.Dense(shares);
        var (earned, average) = (payoffs * x, x * (payoffs * x));
        var slopes = earned + payoffs.TransposeThisAndMultiply(x);
        var jacobian = CreateMatrix.Dense(n, n, (i, j) => (i == j ? earned[i] - average : 0) + x[i] * (payoffs[i, j] - slopes[j]));
        return jacobian.Evd().EigenValues.Count(value => value.Real > 0) - (average < 0 ? 1 : 0);
    }

    public bool IsNash(double[] shares)
    {
        var x = CreateVector.Dense(shares);
        return (payoffs * x).Maximum() < x * (payoffs * x) + Tie;
    }

    public override string ToString() => string.Join(" / ", payoffs.EnumerateRows().Select(row => string.Join(' ', row)));

    private Matrix<double> Indifference(int[] support, double bonus)
    {
        var a = payoffs.MapIndexed((i, j, payoff) => i + j == 0 ? payoff + bonus : payoff, Zeros.Include);
        return CreateMatrix.Dense(support.Length, support.Length, (i, j) => i == 0 ? 1 : a[support[i], support[j]] - a[support[0], support[j]]);
    }

    private Model Typed(int written, double? mutation)
    {
        var states = Tactics.Take(written);
        string Payoff(int i) => string.Join('+', Tactics.Select(j => Invariant($"({payoffs[i, j]:R}{(i + j == 0 ? "+b" : "")})*x{j}")));
        string[] lines =
        [
            written < n ? $"x{written}=1-{string.Join('-', states.Select(i => $"x{i}"))}" : "",
            .. Tactics.Select(i => $"f{i}={Payoff(i)}"),
            $"mean={string.Join('+', Tactics.Select(i => $"x{i}*f{i}"))}",
            .. states.Select(i => $"x{i}'=x{i}*(f{i}-mean)" + (mutation is null ? "" : $"+mu*(1-{n}*x{i})")),
            .. states.Select(i => Invariant($"init x{i}={start[i]:R}")),
            Invariant($"par b=0,mu={mutation ?? 0:R}"),
        ];
        return OdeFile.Parse(string.Join('\n', lines)).Model;
    }
}
