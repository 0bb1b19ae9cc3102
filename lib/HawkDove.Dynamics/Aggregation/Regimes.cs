namespace HawkDove.Dynamics;

/// <summary>The condition Greater > Less.</summary>
internal sealed record Inequality(Expr Greater, Expr Less);

/// <summary>An equilibrium that the aggregated model follows in some region.</summary>
/// <param name="Rest">The equilibrium.</param>
/// <param name="Attracts">Where it is feasible and attracts.</param>
/// <param name="Chosen">Where it is followed, unless an earlier regime is.</param>
internal sealed record Regime(FastEquilibrium Rest, Inequality[] Attracts, Inequality[] Chosen);

/// <summary>
/// Joins the equilibria that attract somewhere into one piecewise formula. The conditions are exact
/// ones. Only the decision that one of them follows from the others rests on the samples.
/// </summary>
internal sealed class Regimes
{
    /// <summary>Sides that agree to this share may be in either order.</summary>
    private const double Rounding = 1e-9;

    /// <summary>A condition of more terms is left unfactored.</summary>
    private const int MostTerms = 200;

    private readonly FastSystem system;
    private readonly Sample[] points;
    private readonly Dictionary<Inequality, int[]> signs = [];

    /// <param name="system">The fast system.</param>
    /// <param name="attracting">
    /// At least one equilibrium. Where two attract, the earlier is followed.
    /// </param>
    public Regimes(FastSystem system, IReadOnlyList<FastEquilibrium> attracting)
    {
        this.system = system;
        points = system.Samples.All;
        int[] everywhere = [.. Enumerable.Range(0, points.Length)];

        // Where nothing attracts, the formula from next door is as good as any, and is continuous.
        var left = Array.FindAll(
            everywhere, i => attracting.Any(rest => rest.At(points[i]).Pull == Pull.Attracts));
        var regimes = new List<Regime>();
        foreach (var rest in attracting)
        {
            if (!left.Any(i => rest.At(points[i]).Pull == Pull.Attracts)) continue;
            int[] inside = [.. everywhere.Where(i => rest.At(points[i]).Pull == Pull.Attracts)];
            var needed = Needed(
                [.. rest.Requirements.SelectMany(each => Split(each, inside)).Distinct()], everywhere);
            regimes.Add(new(rest, needed, Needed(needed, left)));
            left = [.. left.Where(i => needed.Any(condition => Signs(condition)[i] < 0))];
        }
        All = [.. regimes];
    }

    public Regime[] All { get; }

    /// <summary>The regime that the aggregated model follows at a point.</summary>
    public Regime At(Sample point) => All.SkipLast(1)
        .Where((regime, k) => regime.Chosen.All(each => OwnsItsBorder(k)
            ? !(point[each.Less] > point[each.Greater])
            : point[each.Greater] > point[each.Less]))
        .FirstOrDefault(All[^1]);

    /// <summary>
    /// Or a tie between two regimes would fall through to the last, which may be far from both.
    /// The first can leave its border to its neighbours, and its formula is often 0/0 at a corner.
    /// </summary>
    private static bool OwnsItsBorder(int regime) => regime > 0;

    /// <summary>Whether <see cref="Join"/> has given a name the number of its regime.</summary>
    public static bool IsNumbered(Expr node) =>
        node.Op == Op.Named && node.Label is ['(', .., ')', '_', '{', >= '1' and <= '9', '}'];

    /// <summary>
    /// Piecewise formulas from each regime's own. A name that means one thing in one regime and
    /// another in the next gets the regime's number.
    /// </summary>
    public Expr[] Join(Func<Regime, Expr[]> formulas)
    {
        var pieces = Array.ConvertAll(All, regime => formulas(regime));
        var meanings = Graph.Nodes(pieces.SelectMany(each => each)).Where(node => node.Op == Op.Named)
            .ToLookup(node => node.Label);
        Expr[] Numbered(int k) => Graph.Rewrite(pieces[k], (node, parts) =>
            node.Op == Op.Named && meanings[node.Label].Count() > 1
                ? parts[0].Named($"({node.Label})_{{{k + 1}}}")
                : null);

        var joined = All.Length == 1 ? pieces[0] : Numbered(All.Length - 1);
        for (var k = All.Length - 2; k >= 0; k--)
        {
            var conditions = Enumerable.Reverse(All[k].Chosen).Select(
                each => OwnsItsBorder(k) ? each.Greater >= each.Less : each.Greater > each.Less);
            joined = [.. Numbered(k).Zip(joined, (own, otherwise) =>
                conditions.Aggregate(own, (then, each) => Algebra.If(each, then, otherwise)))];
        }
        return joined;
    }

    /// <summary>
    /// "This is positive" as conditions on its factors: one for each factor that keeps its sign
    /// where the equilibrium attracts, and one for the product of the others.
    /// </summary>
    private List<Inequality> Split(Expr positive, int[] inside)
    {
        var writing = system.Writing;
        if (writing.Ring.TryRead(positive) is not { IsZero: false, Count: <= MostTerms } exact)
            return [new(positive, 0)];
        Inequality Positive(Polynomial factor)
        {
            var (greater, less) = writing.Sides(factor);
            return new(greater, less);
        }
        var (above, below) = (writing.Ring.Factor(exact.Above), writing.Ring.Factor(exact.Below));
        var conditions = new List<Inequality>();
        var sign = above.Number.Sign * below.Number.Sign;
        var product = Polynomial.One;
        foreach (var (factor, _) in above.Factors.Concat(below.Factors).CountBy(each => each)
            .Where(each => each.Value % 2 == 1))
        {
            var all = Signs(Positive(factor));
            if (inside.Select(i => all[i]).Where(each => each != 0).Distinct().ToArray() is [var kept])
            {
                conditions.Add(Positive(kept * factor));
                sign *= kept;
            }
            else product *= factor;
        }
        if (!product.IsConstant) conditions.Add(new(writing.Of(sign * product), 0));
        return conditions;
    }

    /// <summary>Drops each condition that is never the only one to fail, the longest first.</summary>
    private Inequality[] Needed(Inequality[] conditions, int[] among)
    {
        var kept = conditions.ToList();
        foreach (var condition in conditions.OrderByDescending(
            each => system.Writing.Size((each.Greater - each.Less).Expand())))
        {
            var others = kept.Where(other => other != condition).Select(Signs).ToArray();
            var own = Signs(condition);
            if (!among.Any(i => own[i] < 0 && Array.TrueForAll(others, other => other[i] >= 0)))
                kept.Remove(condition);
        }
        return [.. kept];
    }

    /// <summary>At each point, 1 if it holds, −1 if it fails, and 0 if that can't be told.</summary>
    private int[] Signs(Inequality condition)
    {
        if (signs.TryGetValue(condition, out var known)) return known;
        Work.Check();
        var tape = new Tape([condition.Greater, condition.Less]);
        return signs[condition] = Array.ConvertAll(points, point =>
        {
            var sides = point.Outputs(tape);
            var gap = sides[0] - sides[1];
            return Math.Abs(gap) > Rounding * Dense.Largest(sides) ? Math.Sign(gap) : 0;
        });
    }
}
