namespace HawkDove.Dynamics;

/// <summary>
/// The fast system near an equilibrium, with the totals held fixed. Each total determines one
/// state, so that the zero eigenvalue which it would bring does not appear.
/// </summary>
internal sealed class Linearization
{
    private readonly FastSystem system;
    private readonly Substitution at;

    /// <summary>
    /// For each total, the state that it determines and that state's slopes in the others.
    /// </summary>
    private readonly List<(int State, Expr[] Slopes)> determined = [];

    public Linearization(FastSystem system, TimeScales.Side side, Substitution at)
    {
        this.system = system;
        this.at = at;
        var moving = system.Scales.Moving;
        var all = Enumerable.Range(0, moving.Length);
        foreach (var (sum, _) in system.Held)
        {
            // A state that is present, so that an absent one keeps a row of its own: its invasion rate.
            var gradient = Gradient(sum);
            var state = all.Where(i => !gradient[i].Is(0)).OrderBy(i => at.Into(moving[i]).Is(0))
                .FirstOrDefault(-1);
            if (state < 0) continue;
            determined.Add((state,
                [.. gradient.Select(slope => system.Writing.Shorter(-slope / gradient[state]))]));
        }
        States = [.. all.Except(determined.Select(each => each.State))];
        Jacobian = [.. States.Select(i => Slopes(side.Rates[i]))];
        Blocks = [.. Irreducible()
            .Select(block => block.Select(i => block.Select(j => Jacobian[i][j]).ToArray()).ToArray())];
    }

    /// <summary>The moving states that remain, by their places.</summary>
    public int[] States { get; }

    public Expr[][] Jacobian { get; }

    /// <summary>
    /// The diagonal blocks of the Jacobian's triangular form, which have its eigenvalues.
    /// </summary>
    public Expr[][][] Blocks { get; }

    /// <summary>A formula's derivatives in the states that remain.</summary>
    public Expr[] Slopes(Expr formula)
    {
        var gradient = Gradient(formula);
        return Array.ConvertAll(States, i => system.Writing.InFewTerms(gradient[i]) ?? gradient[i]);
    }

    private Expr[] Gradient(Expr formula)
    {
        // A quotient's value at 0/0 says nothing of its slope, and would keep terms from cancelling.
        var plain = Graph.Rewrite([formula], (node, x) =>
            node.Op == Op.Ratio && system.Scales.Moves(node) ? x[0] / x[1] : null)[0];
        var gradient =
            Array.ConvertAll(system.Scales.Moving, state => at.Exactly(plain.Derivative(state)));
        foreach (var (state, slopes) in determined)
        {
            var through = gradient[state];
            gradient = [.. gradient.Select(
                (slope, i) => i == state ? 0 : system.Writing.Shorter(slope + through * slopes[i]))];
        }
        return gradient;
    }

    /// <summary>The groups of states that all affect each other, by Warshall's algorithm.</summary>
    private IEnumerable<int[]> Irreducible()
    {
        int[] all = [.. Enumerable.Range(0, States.Length)];
        var reaches =
            Array.ConvertAll(all, i => Array.ConvertAll(all, j => i == j || !Jacobian[i][j].Is(0)));
        foreach (var via in all)
        {
            foreach (var i in all.Where(i => reaches[i][via]))
                foreach (var j in all) reaches[i][j] |= reaches[via][j];
        }
        return all.GroupBy(i => all.First(j => reaches[i][j] && reaches[j][i]))
            .Select(group => group.ToArray());
    }
}
