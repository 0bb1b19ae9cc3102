namespace HawkDove.Dynamics;

/// <summary>What an equilibrium of the fast system does at one point, from worst to best.</summary>
internal enum Pull { Infeasible, Repels, Neutral, Attracts }

/// <summary>One equilibrium of a fast system, as formulas in the slow variables.</summary>
internal sealed class FastEquilibrium
{
    /// <summary>
    /// A real part below this share of its block's largest entry is zero but for rounding.
    /// </summary>
    private const double Rounding = 1e-11;

    /// <summary>
    /// Up to this order, a block's trace and determinant are short enough to be conditions.
    /// </summary>
    private const int LargestSymbolicBlock = 4;

    private readonly FastSystem system;
    private readonly Substitution inline;
    private readonly Tape feasibility;
    private readonly Dictionary<Sample, (Pull, double)> judged = [];
    private Tape? entries;

    public FastEquilibrium(FastSystem system, TimeScales.Side side, Expr[] values, Expr[] radicands)
    {
        this.system = system;
        Side = side;
        Values = values;
        var moving = system.Scales.Moving;
        inline = new(system, values);
        Free = [.. moving.Where((state, i) => values[i] == state)];
        var remainders = system.Scales.Remainders.Where(system.Scales.Moves);
        IEnumerable<Expr> bounds =
            [.. moving.Where(system.Scales.IsDensity), .. side.Guards, .. remainders];
        Bounds = [.. radicands, .. bounds.Select(inline.Into).Where(bound => !bound.Is(0))];
        feasibility = new([.. Bounds, .. values]);
    }

    public TimeScales.Side Side { get; }

    /// <summary>The value of each moving state.</summary>
    public Expr[] Values { get; }

    /// <summary>
    /// The states that it leaves undetermined. With any, it is a family of equilibria.
    /// </summary>
    public Symbol[] Free { get; }

    /// <summary>It is feasible where none of these is negative.</summary>
    public Expr[] Bounds { get; }

    /// <summary>The fast system's Jacobian there, along the states that have the same totals.</summary>
    public Linearization Linear => field ??= new(system, Side, inline);

    /// <summary>
    /// What must be positive for it to be feasible and attract: Routh and Hurwitz's conditions for
    /// blocks of up to three rows, and necessary ones for larger blocks.
    /// </summary>
    public IEnumerable<Expr> Requirements => Bounds.Concat(Linear.Blocks.SelectMany(Hurwitz));

    public static string Starred(Expr state) => Marked(state, "*");

    /// <summary>The LaTeX of a state with a superscript.</summary>
    public static string Marked(Expr state, string mark) =>
        state.Label.Contains('^') ? $"{{{state.Label}}}^{mark}" : $"{state.Label}^{mark}";

    /// <summary>
    /// The side of each switch within its formulas, as a string that changes when one does.
    /// </summary>
    public string SidesAt(Sample point) => string.Concat(
        Graph.Nodes(Graph.Lower(Values)).Where(node => node.Op == Op.If)
            .Select(choice => point[choice.Arguments[0]] > point[choice.Arguments[1]] ? '+' : '-'));

    /// <summary>Its values at a point, in words.</summary>
    public string Describe(Sample point) =>
        point.With(system.Scales.Moving.Zip(ValuesAt(point))).Describe(system.Scales.Moving);

    public double[] ValuesAt(Sample point) => point.Outputs(feasibility)[Bounds.Length..];

    /// <summary>
    /// What it does at a point, and the rate at which its slowest disturbance decays.
    /// </summary>
    public (Pull Pull, double Rate) At(Sample point)
    {
        if (!judged.TryGetValue(point, out var known)) judged[point] = known = Judge(point);
        return known;
    }

    private (Pull Pull, double Rate) Judge(Sample point)
    {
        var outputs = point.Outputs(feasibility);
        if (!Array.TrueForAll(outputs, double.IsFinite)
            || outputs.Take(Bounds.Length).Any(bound => bound < 0))
            return (Pull.Infeasible, 0);
        entries ??= new([.. Linear.Blocks.SelectMany(block => block).SelectMany(row => row)]);
        var numbers = point.Outputs(entries).AsSpan();
        var slowest = double.PositiveInfinity;
        foreach (var order in Linear.Blocks.Select(block => block.Length))
        {
            var block = numbers[..(order * order)];
            numbers = numbers[block.Length..];
            if (Dense.TryEigenvalues(Dense.Square(block, order)) is not { } eigenvalues)
                return (Pull.Infeasible, 0);
            var rate = -eigenvalues.Max(each => each.Real);
            slowest = Math.Min(slowest, Math.Abs(rate) > Rounding * Dense.Largest(block) ? rate : 0);
        }
        return slowest switch
        {
            < 0 => (Pull.Repels, slowest),
            > 0 when Free.Length == 0 => (Pull.Attracts, slowest),
            _ => (Pull.Neutral, 0),
        };
    }

    private static IEnumerable<Expr> Hurwitz(Expr[][] block)
    {
        var order = block.Length;
        var damping = -new ExprMatrix(block).Trace;
        yield return damping;
        if (order is 1 or > LargestSymbolicBlock) yield break;
        var product = (order % 2 == 0 ? 1 : -1) * ExprMatrix.DeterminantOf(block);
        yield return product;
        if (order != 3) yield break;
        Expr Minor(int i, int j) => block[i][i] * block[j][j] - block[i][j] * block[j][i];
        yield return damping * (Minor(0, 1) + Minor(0, 2) + Minor(1, 2)) - product;
    }
}
