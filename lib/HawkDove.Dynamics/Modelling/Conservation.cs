using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace HawkDove.Dynamics;

/// <summary>
/// Finds totals that a model keeps constant, such as S + I + R. With one, no equilibrium is
/// isolated, so none can be followed.
/// </summary>
public static class Conservation
{
    private const double Rounding = 1e-11;

    /// <summary>The digits that a fitted weight has, so that a weight of 1 is written as 1.</summary>
    private const int TrustedDigits = 12;

    /// <summary>
    /// The model with one state fewer for each weighted sum of states that never changes, and what
    /// stands for those states. The sums keep their initial values, and a solution is infeasible if
    /// an eliminated density is negative in it. A model with switches is returned as it is, because
    /// sampling could miss the side on which a sum changes.
    /// </summary>
    /// <param name="model">The equations, parameter values and initial state.</param>
    /// <param name="varied">
    /// The parameter that is to vary. A sum counts only if it is constant, with the same weights,
    /// at every value of it.
    /// </param>
    public static (Model Model, IReadOnlyList<(Symbol State, Expr Value)> Eliminated) WithoutConservedTotals(this Model model, Symbol varied)
    {
        var states = model.States;
        var kept = new List<int>();
        var gone = new List<(Symbol State, Expr Value)>();
        var densities = new List<Remainder>();
        if (model.Switches.Count > 0 || SampleRates(model, varied) is not var (rates, scales))
            return (model, gone);

        // States that can be absent for good come first, and so are kept: the solvers give them
        // exact zeros.
        foreach (var j in Enumerable.Range(0, states.Count).OrderByDescending(i => model.Equations.Invariant([i]).Length))
        {
            var others = kept.Count == 0 ? null : Matrix<double>.Build.DenseOfColumnVectors(kept.Select(rates.Column));
            var fit = others?.QR().Solve(rates.Column(j));
            if ((others is null ? rates.Column(j) : rates.Column(j) - others * fit).InfinityNorm() > Rounding)
            {
                kept.Add(j);
                continue;
            }
            var terms = kept.Index().Where(each => Math.Abs(fit![each.Index]) > 1e3 * Rounding)
                .Select(each => (State: states[each.Item], Weight: Tidy(fit![each.Index] * scales[j] / scales[each.Item]))).ToList();
            Expr total = Tidy(model.State[j] - terms.Sum(term => term.Weight * model.Start[term.State]));
            gone.Add((states[j], terms.Aggregate(total, (sum, term) => term.Weight < 0 ? sum - -term.Weight * term.State : sum + term.Weight * term.State)));
            var size = Math.Abs(model.State[j]) + terms.Sum(term => Math.Abs(term.Weight * model.Start[term.State]));
            if (states[j].IsPositive) densities.Add(new(gone[^1].Value, size));
        }
        if (gone.Count == 0 || kept.Count == 0) return (model, []);
        var remaining = kept.Order().ToList();
        var reduced = Graph.Replace([.. remaining.Select(i => model[states[i]])], gone.Select(each => ((Expr)each.State, each.Value)));
        return (new Model(remaining.Select(i => states[i]).Zip(reduced)).With(model.Start).Leaving([.. densities]), gone);
    }

    /// <summary>
    /// A row of rates for each of many seeded points. Each column is divided by its typical size,
    /// and then each row by its largest entry.
    /// </summary>
    private static (Matrix<double> Rates, double[] Scales)? SampleRates(Model model, Symbol varied)
    {
        var (n, tape, random) = (model.States.Count, new Tape(model.Equations.Rates), new MersenneTwister(1));
        double Around(double value) =>
            (value == 0 ? 1 : value) * Math.Pow(10, 3 * random.NextDouble() - 2);
        double[] Draw()
        {
            var point = model.States.Append(varied).ToDictionary(symbol => symbol.Name, symbol => Around(model.Start[symbol]));
            var values = tape.Values(symbol => symbol == Algebra.Time ? Around(10) : point.TryGetValue(symbol.Name, out var drawn) ? drawn : model.Start[symbol]);
            return Array.ConvertAll(tape.Outputs, output => values[output]);
        }
        var rows = Enumerable.Range(0, 60 + 4 * n).Select(_ => Draw()).Where(row => Array.TrueForAll(row, double.IsFinite)).ToList();
        if (rows.Count < 10 + 2 * n) return null;
        var scales = Enumerable.Range(0, n).Select(i => rows.Select(row => Math.Abs(row[i])).Where(size => size > 0).DefaultIfEmpty(1).Median()).ToArray();
        var scaled = rows.Select(row => Vector<double>.Build.Dense(n, i => row[i] / scales[i]).Normalize(double.PositiveInfinity));
        return (Matrix<double>.Build.DenseOfRowVectors(scaled), scales);
    }

    private static double Tidy(double value) => Scalar.Rounded(value, TrustedDigits);
}
