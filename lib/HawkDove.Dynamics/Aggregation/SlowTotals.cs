using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>A quantity that the fast system conserves, and its name in the aggregated model.</summary>
internal sealed record SlowTotal(Symbol Name, Expr Formula);

/// <summary>
/// Finds the weighted sums of states that a fast system conserves, and checks named ones.
/// </summary>
internal sealed class SlowTotals(TimeScales scales, Writing writing)
{
    /// <summary>Numbers this near are equal but for the rounding of a sum such as k1 + k2.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The digits of a weight that such rounding leaves, so that 1 is written as 1.</summary>
    private const int Digits = 13;

    /// <summary>A gradient is new if this share of it lies outside those before it.</summary>
    private const double Independent = 1e-8;

    private readonly Ring ring = writing.Ring;
    private readonly Samples samples = new(scales, []);

    /// <summary>
    /// The named totals, then as many others as it takes to give all that is conserved. Shares that
    /// add to 1 are a whole, which is no variable unless the reader has named it.
    /// </summary>
    /// <exception cref="InputException">
    /// A named total is not conserved, or says nothing new.
    /// </exception>
    public (SlowTotal[] Totals, (Expr Sum, Expr Value)[] Wholes) With(IEnumerable<SlowTotal> named)
    {
        var sums = ConservedSums();
        var totals = new List<SlowTotal>();
        var wholes = new List<(Expr Sum, Expr Value)>();
        IEnumerable<Expr> Known() =>
            [.. totals.Select(each => each.Formula), .. wholes.Select(each => each.Sum)];
        foreach (var total in named)
        {
            RequireConserved(total, sums);
            if (!IsNew(total.Formula, Known()))
            {
                throw new InputException($"{total.Name} = {PlainText.Of(total.Formula)} follows "
                    + "from the other slow variables. Leave it out.");
            }
            totals.Add(total);
        }
        void Add(Remainder simplex)
        {
            var sum = Algebra.Total(simplex.Members.Zip(simplex.Weights, (x, weight) => weight * x));
            if (IsNew(sum, Known())) wholes.Add((sum, simplex.Total));
        }

        // If some of the shares are slow, the sum of the others is better kept as a total.
        var closed =
            scales.Model.Domain.Simplices.Where(each => each is { IsClosed: true, IsKept: true })
            .ToLookup(simplex => simplex.Members.All(scales.Moves));
        foreach (var simplex in closed[true]) Add(simplex);
        foreach (var sum in sums)
            if (IsNew(sum, Known())) totals.Add(new(NameFor(sum, sums, totals), sum));
        foreach (var simplex in closed[false]) Add(simplex);
        return ([.. totals], [.. wholes]);
    }

    /// <summary>
    /// For each total, a state that is at rest once the others are. Its equation adds nothing, and
    /// with rounded constants it would contradict them. The longest equations are the ones chosen.
    /// </summary>
    public List<Symbol> Redundant(SlowTotal[] conserved)
    {
        var totals = Array.ConvertAll(conserved, total => total.Formula);
        var states = new List<Symbol>();
        foreach (var state in scales.Moving.OrderByDescending(
            each => writing.Size(scales.Fast(each).Expand())))
            if (states.Count < totals.Length && Rank(totals, [.. states, state]) > states.Count)
                states.Add(state);
        return states;
    }

    private void RequireConserved(SlowTotal total, List<Expr> sums)
    {
        var zero = new ZeroTest(ring, samples, scales.Moving);
        foreach (var side in scales.Sides)
        {
            var terms =
                scales.Moving.Select((state, i) => total.Formula.Derivative(state) * side.Rates[i]);
            if (zero.IsZero(ring.Read(Algebra.Total(terms)).Above)) continue;
            var known = sums.Count == 0
                ? "no sum of its states"
                : string.Join(" and ", sums.Select(PlainText.Of));
            throw new InputException(
                $"{total.Name} = {PlainText.Of(total.Formula)} is not conserved by the fast system, "
                    + $"so it is no slow variable. The fast system conserves {known}.");
        }
    }

    private bool IsNew(Expr formula, IEnumerable<Expr> others) =>
        Rank([.. others, formula], scales.Moving) > others.Count();

    /// <summary>How many of the formulas' gradients in these states are independent.</summary>
    private int Rank(Expr[] formulas, IEnumerable<Symbol> states)
    {
        var at = samples.Near[0];
        var gradients = formulas.Select(each => Vector<double>.Build
            .DenseOfEnumerable(states.Select(state => at[state] * at[each.Derivative(state)]))
            .Normalize(2));
        return Matrix<double>.Build.DenseOfColumnVectors(gradients)
            .Svd(computeVectors: false).S.Count(size => size > Independent);
    }

    /// <summary>
    /// The stem that its members share, as p for pH and pD; failing that, N, or E_tot for E + C.
    /// </summary>
    private Symbol NameFor(Expr sum, List<Expr> sums, List<SlowTotal> totals)
    {
        var members = sum.Symbols.Where(scales.Moves).ToArray();
        var stem = members.Select(member => member.Name)
            .Aggregate((a, b) => a[..a.AsSpan().CommonPrefixLength(b)]).TrimEnd('_');

        // An .ode file does not tell capitals from small letters.
        var taken = scales.Model.Equations.Slots.Keys.Concat(totals.Select(total => total.Name.Name))
            .Concat(["", Algebra.Time.Name]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var own = members.Where(member => sums.Count(each => each.Symbols.Contains(member)) == 1);
        string[] telling = sums.Count == 1 ? ["N", "X"] : [.. own.Select(member => $"{member}_tot")];
        string[] names = [stem, .. telling, .. Enumerable.Range(1, taken.Count).Select(i => $"N{i}")];
        var name = names.First(each => !taken.Contains(each));
        var start = scales.Model.Start;
        var isDensity =
            members.All(member => scales.IsDensity(member) && start[sum.Derivative(member)] > 0);
        return isDensity ? Algebra.Positive(name, start[sum]) : Algebra.State(name, start[sum]);
    }

    /// <summary>
    /// A basis of the conserved sums: first those whose weights are numbers, for which rounded
    /// constants can be forgiven, and then those whose weights depend on parameters.
    /// </summary>
    private List<Expr> ConservedSums()
    {
        var varying = scales.Model.States.Append(Algebra.Time).Select(symbol => symbol.Name)
            .ToHashSet();
        var sums = ConservedSums(_ => true);
        try
        {
            foreach (var sum in ConservedSums(
                atom => ring[atom].Symbols.Any(symbol => varying.Contains(symbol.Name))))
                if (IsNew(sum, sums)) sums.Add(sum);
        }
        catch (TooLongException)
        {
            // A sum that is missed leaves a continuum of equilibria, and is then asked for.
        }
        return sums;
    }

    /// <summary>
    /// The sums whose weights are free of some atoms. Each state's rate is a row of coefficients, and
    /// a combination of rows that comes to zero is a sum.
    /// </summary>
    private List<Expr> ConservedSums(Func<int, bool> varies)
    {
        var count = scales.Moving.Length;
        var pivots = new List<(int Column, Fraction[] Row)>();
        var weights = new List<Fraction[]>();
        foreach (var (i, coefficients) in Coefficients(varies).Index())
        {
            Fraction[] row = [.. Enumerable.Range(0, count).Select(j => Fraction.Of(i == j ? 1 : 0)),
                .. coefficients];
            foreach (var (column, pivot) in pivots) row = Cleared(row, pivot, column);
            var first = Array.FindIndex(row, count, entry => !entry.IsZero);
            if (first < 0) weights.Add(row[..count]);
            else pivots.Add((first, row));
        }
        MakePositive(weights);
        return [.. weights.Select(Sum).OrderBy(sum => sum.Symbols.Count)];
    }

    /// <summary>
    /// For each state, what multiplies each product of states in its rate, on all sides.
    /// </summary>
    private List<Fraction>[] Coefficients(Func<int, bool> varies)
    {
        var rows = Array.ConvertAll(scales.Moving, _ => new List<Fraction>());
        foreach (var side in scales.Sides)
        {
            var rates = Array.ConvertAll(side.Rates, ring.Read);
            var common = rates.Aggregate(
                Polynomial.One, (all, rate) => all * (rate.Below / Divisors.Common(all, rate.Below)));
            var tops = Array.ConvertAll(rates, rate => rate.Above * (common / rate.Below));
            var varying = tops.SelectMany(top => top.Atoms).Distinct().Where(varies).ToArray();
            var collected = Array.ConvertAll(tops, top => top.Collect(varying));
            foreach (var product in collected.SelectMany(each => each.Keys).Distinct())
            {
                for (var i = 0; i < rows.Length; i++)
                    rows[i].Add(collected[i].GetValueOrDefault(product, Polynomial.Zero));
            }
        }
        return rows;
    }

    /// <summary>The row, less the multiple of another that makes one entry zero.</summary>
    private static Fraction[] Cleared(Fraction[] row, Fraction[] other, int column)
    {
        static Fraction Difference(Fraction a, Fraction b) =>
            !b.IsZero && (a / b).Number is { } ratio && Math.Abs(ratio - 1) < Rounding
                ? Polynomial.Zero
                : a - b;
        var multiple = row[column] / other[column];
        return [.. row.Zip(other, (a, b) => Difference(a, multiple * b))];
    }

    /// <summary>Turns a difference such as S − E into S + C, by adding the sum E + C.</summary>
    private void MakePositive(List<Fraction[]> weights)
    {
        double Value(Fraction weight) => scales.Model.Start[writing.Of(weight)];
        for (var i = 0; i < weights.Count; i++)
        {
            for (var j = 0; j < scales.Moving.Length; j++)
            {
                if (!(Value(weights[i][j]) < 0)) continue;
                var sum = weights.Find(other => Value(other[j]) > 0
                    && other.All(each => Value(each) >= 0));
                if (sum is not null) weights[i] = Cleared(weights[i], sum, j);
            }
        }
    }

    /// <summary>
    /// Scaled so that the smallest weight is 1, or so that no parameter is in a denominator.
    /// </summary>
    private Expr Sum(Fraction[] weights)
    {
        var present = Array.FindAll(weights, weight => !weight.IsZero);
        var unit = Array.TrueForAll(present, weight => weight.Number is not null)
            ? present.MinBy(weight => Math.Abs(weight.Number!.Value))!
            : present.Aggregate(Fraction.Of(1), (all, weight) => all / (weight / all).Below);
        Expr Weight(Fraction weight) => weight.Number is { } number && !weight.IsZero
            ? Scalar.Rounded(number, Digits)
            : writing.Of(weight);
        return Algebra.Total(weights.Select((weight, i) => Weight(weight / unit) * scales.Moving[i]));
    }
}
