using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace HawkDove.Dynamics;

/// <summary>
/// Finds totals that a model keeps constant, such as S + I + R, or shares that add to 1. With one, no
/// equilibrium is isolated, so none can be followed.
/// </summary>
public static class Conservation
{
    private const double Rounding = 1e-11;

    /// <summary>The digits that a fitted weight has, so that a weight of 1 is written as 1.</summary>
    private const int TrustedDigits = 12;

    /// <summary>
    /// The model with one state fewer for each weighted sum of states that never changes, and what
    /// stands for those states. The sums keep their initial values, and a solution is infeasible if
    /// an eliminated density is negative in it. Diagrams, equilibria and attractors do this by
    /// themselves for each sum whose weights don't depend on the parameters.
    /// </summary>
    /// <param name="model">The equations, parameter values and initial state.</param>
    /// <param name="varied">
    /// The parameter that is to vary. A sum counts only if it is constant, with the same weights,
    /// at every value of it and on both sides of every switch.
    /// </param>
    public static (Model Model, IReadOnlyList<(Symbol State, Expr Value)> Eliminated) WithoutConservedTotals(
        this Model model, Symbol varied)
    {
        var open = WithoutClosedShares(model);
        var reduced = Eliminate(open, Relations(open.Equations, Around(open, varied)));
        var gone = reduced.Rules.Eliminated
            .ExceptBy(model.Rules.Eliminated.Select(each => each.Eliminated), each => each.Eliminated);
        return (reduced, [.. gone.Select(each => (each.Eliminated!, each.Formula))]);
    }

    /// <summary>The model without the totals that are fixed at all values of its parameters.</summary>
    internal static Model Reduced(this Model model)
    {
        var open = WithoutClosedShares(model);
        var equations = open.Equations;
        List<Relation> Find() => Relations(equations, new Sampler(equations, anySide: true).Draw);
        return Eliminate(open, equations.Cached("totals", Find));
    }

    /// <summary>Some shares keep their sum only if it is 1, so no sample elsewhere would show it.</summary>
    private static Model WithoutClosedShares(Model model) => Eliminate(model,
    [
        .. from rest in model.Domain.Simplices
           where rest.IsClosed && !Wall.Of(model.Equations, rest).IsConserved
           let last = Preferred(model.Equations, rest.Slots).Last()
           select new Relation(last, [.. rest.Slots.Where(i => i != last).Select(i => (i, 1.0))], Total: 1),
    ]);

    /// <summary>States that can be absent for good come first, and so are kept.</summary>
    private static IEnumerable<int> Preferred(Equations equations, IEnumerable<int> states) =>
        states.OrderByDescending(i => equations.Invariant([i]).Length);

    private static Model Eliminate(Model model, List<Relation> relations)
    {
        if (relations.Count == 0 || relations.Count == model.States.Count) return model;
        var (states, domain) = (model.States, model.Domain);
        var taken = model.Rules.Eliminated.Where(each => each.IsShare).SelectMany(each => each.Slots).ToHashSet();
        Remainder Replacement(Relation relation)
        {
            int[] slots = [.. relation.Terms.Select(term => term.State)];
            double[] weights = [.. relation.Terms.Select(term => term.Weight)];
            double[] terms =
                [model.State[relation.State], .. relation.Terms.Select(term => term.Weight * model.State[term.State])];
            var isShare = slots.Length > 0 && weights.Min() > 0 && terms.Sum() > 0
                && slots.Append(relation.State).All(domain.IsDensity) && !taken.Overlaps(slots);
            if (isShare) taken.UnionWith(slots);
            return new([.. slots.Select(i => states[i])], slots, weights, relation.Total ?? Tidy(terms.Sum()))
            {
                Eliminated = states[relation.State],
                Size = terms.Sum(Math.Abs),
                IsDensity = domain.IsDensity(relation.State),
                IsShare = isShare,
            };
        }

        var gone = relations.ConvertAll(Replacement);
        var remaining = states.Except(gone.Select(each => each.Eliminated!)).ToList();
        var changes = gone.ConvertAll(each => ((Expr)each.Eliminated!, each.Formula));
        var rates = Graph.Replace(remaining.ConvertAll(state => model[state]), changes);
        var reduced = new Model(remaining.Zip(rates)).With(model.Start);
        var rules =
            model.Rules with { Eliminated = [.. model.Rules.Eliminated.Select(each => After(each, changes)), .. gone] };
        var starts = gone.Select(each => new Leftover(each.In(reduced.Equations)!, model.Start[each.Eliminated!]));
        return reduced.Ruled(rules.In(reduced.Equations), [.. starts]);
    }

    /// <summary>An earlier remainder, in the states that a later elimination leaves.</summary>
    private static Remainder After(Remainder earlier, List<(Expr State, Expr Formula)> changes)
    {
        var formula = Graph.Replace([earlier.Formula], changes)[0];
        if (formula == earlier.Formula) return earlier;
        var form = LinearForm.Of([formula])[formula];
        Symbol[] members = [.. formula.Symbols.Where(state => form.Terms.ContainsKey(state.Name))];
        return new(members, [], [.. members.Select(state => -form.Terms[state.Name])], form.Constant)
        {
            Eliminated = earlier.Eliminated,
            Size = earlier.Size,
            IsDensity = earlier.IsDensity,
            IsShare = false,
        };
    }

    /// <summary>Each state whose rate is a fixed combination of the others', at the points drawn.</summary>
    private static List<Relation> Relations(Equations equations, Func<double[]> draw)
    {
        List<Relation> found = [];
        List<int> kept = [];
        if (SampleRates(equations, draw) is not var (rates, scales)) return found;
        // Most models conserve nothing, which one factorisation shows.
        if (rates.QR().R.Diagonal().AbsoluteMinimum() > Math.Sqrt(Rounding)) return found;

        foreach (var j in Preferred(equations, Enumerable.Range(0, scales.Length)))
        {
            var others = kept.Count == 0 ? null : Matrix<double>.Build.DenseOfColumnVectors(kept.Select(rates.Column));
            var fit = others?.QR().Solve(rates.Column(j));
            if ((others is null ? rates.Column(j) : rates.Column(j) - others * fit).InfinityNorm() > Rounding)
            {
                kept.Add(j);
                continue;
            }
            var terms = kept.Index().Where(each => Math.Abs(fit![each.Index]) > 1e3 * Rounding)
                .Select(each => (each.Item, -Tidy(fit![each.Index] * scales[j] / scales[each.Item])));
            found.Add(new(j, [.. terms]));
        }
        return found;
    }

    /// <summary>Draws points around a model's start, with its own values of all parameters but one.</summary>
    private static Func<double[]> Around(Model model, Symbol varied)
    {
        var random = new MersenneTwister(1);
        double Near(double value) => (value == 0 ? 1 : value) * Math.Pow(10, 3 * random.NextDouble() - 2);
        return () =>
        [
            .. model.State.Select(Near),
            .. model.Parameters.Zip(model.Values, (symbol, value) => symbol.Name == varied.Name ? Near(value) : value),
            .. model.Switches.Select(_ => random.NextDouble() - 0.5),
            Near(10),
        ];
    }

    /// <summary>
    /// A row of rates for each of many seeded points. Each column is divided by its typical size,
    /// and then each large row by its largest entry.
    /// </summary>
    private static (Matrix<double> Rates, double[] Scales)? SampleRates(Equations equations, Func<double[]> draw)
    {
        var n = equations.States.Length;
        var sampler = new Sampler(equations, anySide: true);
        var rows = Enumerable.Range(0, 60 + 4 * n).Select(_ => sampler.Rates(draw()))
            .Where(row => Array.TrueForAll(row, double.IsFinite)).ToList();
        if (rows.Count < 10 + 2 * n) return null;
        double Typical(int i) =>
            rows.Select(row => Math.Abs(row[i])).Where(size => size > 0).DefaultIfEmpty(1).Median();
        var scales = Enumerable.Range(0, n).Select(Typical).ToArray();
        // A row of small rates is not scaled up, since they may be small by cancellation.
        var scaled = rows.Select(row => Vector<double>.Build.Dense(n, i => row[i] / scales[i]))
            .Select(row => row / Math.Max(1, row.InfinityNorm()));
        return (Matrix<double>.Build.DenseOfRowVectors(scaled), scales);
    }

    private static double Tidy(double value) => Scalar.Rounded(value, TrustedDigits);

    /// <summary>A state and multiples of others, with a fixed total: by default, the initial one.</summary>
    private sealed record Relation(int State, (int State, double Weight)[] Terms, double? Total = null);
}
