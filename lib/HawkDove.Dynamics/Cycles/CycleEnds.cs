namespace HawkDove.Dynamics;

/// <summary>Recognises the ways in which a branch of cycles ends inside the parameter range.</summary>
/// <param name="curve">The description in which the last step was taken.</param>
/// <param name="nodes">The branch so far.</param>
internal sealed class CycleEnds(CycleCurve curve, IReadOnlyList<Node> nodes)
{
    /// <summary>
    /// The multiples of its typical size at which a density, and any other state, is unbounded.
    /// </summary>
    private const double UnboundedDensity = 1e8, UnboundedSwing = 1e6;

    /// <summary>A parameter that moves by a smaller share of its range has reached its limit.</summary>
    private const double Standstill = 1e-5;

    /// <summary>
    /// A population is vanishing if it is this many e-folds below its typical size, and loses one
    /// more.
    /// </summary>
    private const double RareBelow = 6;

    /// <summary>
    /// The growth of the period, with the parameter at a standstill, that shows a limit.
    /// </summary>
    private const double Lengthening = 1.15;

    /// <summary>
    /// The growth of the period along the branch that no canard explosion explains; and that which
    /// ends the branch even if the parameter still moves.
    /// </summary>
    private const double BeyondCanards = 30, Endless = 1e4;

    /// <summary>
    /// An orbit dwells if it moves by less than this share of its swing between two samples.
    /// </summary>
    private const double Dwelling = 5e-4;
    private const int Samples = 40;

    /// <summary>
    /// An equilibrium within this share of the swing is the one beside which the orbit dwells.
    /// </summary>
    private const double Beside = 0.02;

    private readonly Cycle cycle = (Cycle)nodes[^1].Solution!;

    private double[] Low => cycle.Outline.Low;
    private double[] High => cycle.Outline.High;
    private IEnumerable<int> States => Enumerable.Range(0, curve.Field.Size);

    public StopReason? Reason()
    {
        if (HasShrunkAway()) return StopReason.Hopf;
        if (States.Any(IsUnbounded)) return StopReason.Unbounded;
        if (Loops.Merge(curve, (Cycle)nodes[^2].Solution!, cycle)) return StopReason.Merged;
        if (curve.Field.Logarithms.Any(IsVanishing)) return StopReason.Merged;
        return HasEndlessPeriod() ? StopReason.Homoclinic : null;
    }

    private bool HasShrunkAway() => curve.Spread(nodes[^1]).Slope < 0
        && States.Max(i => (High[i] - Low[i]) / curve.Units[i]) < curve.LastExtent(cycle);

    private bool IsUnbounded(int state) => curve.Field.IsLogarithm[state]
        ? !curve.Field.Coordinates.IsRatio(state) && High[state] > Math.Log(UnboundedDensity * curve.Typical[state])
        : High[state] - Low[state] > UnboundedSwing * curve.Typical[state];

    private bool IsVanishing(int state)
    {
        double Rarity(Cycle each) => curve.Rarity(state, each.Outline.Low[state], each.Outline.High[state]);
        return Rarity(cycle) > RareBelow && AtStandstill().Any(earlier => Rarity(earlier) < Rarity(cycle) - 1);
    }

    private bool HasEndlessPeriod()
    {
        var growth = cycle.Period / nodes.Min(node => ((Cycle)node.Solution!).Period);
        if (growth > Endless) return true;
        var isLengthening = AtStandstill().Any(earlier => earlier.Period < cycle.Period / Lengthening);
        return isLengthening && (growth > BeyondCanards || DwellsAtSaddle());
    }

    /// <summary>
    /// The latest cycles that have the last one's parameters. Some ends are limits that the parameter
    /// approaches exponentially, while the cycle goes on changing.
    /// </summary>
    private IEnumerable<Cycle> AtStandstill()
    {
        for (var k = nodes.Count - 2; k >= 0; k--)
        {
            var earlier = (Cycle)nodes[k].Solution!;
            bool HasMoved(Interval range) =>
                Math.Abs(earlier[range.Symbol] - cycle[range.Symbol]) > Standstill * range.Width;
            if (curve.Ranges.Any(HasMoved)) yield break;
            yield return earlier;
        }
    }

    /// <summary>
    /// Whether the orbit nearly stops somewhere, other than beside a focus as a canard does.
    /// </summary>
    private bool DwellsAtSaddle()
    {
        var swings = Dense.Add(Dense.Add(cycle.Span.High, -1, cycle.Span.Low), Scales.Negligible, curve.Typical);
        double Gap(IReadOnlyList<double> a, IReadOnlyList<double> b) =>
            States.Max(i => Math.Abs(a[i] - b[i]) / swings[i]);

        var path = Enumerable.Range(0, Samples + 1)
            .Select(k => cycle.Orbit.At(cycle.Period * k / Samples).State).ToArray();
        var slowest = Enumerable.Range(0, Samples).MinBy(k => Gap(path[k], path[k + 1]));
        if (!(Gap(path[slowest], path[slowest + 1]) <= Dwelling)) return false;

        var rest = EquilibriumSearch.Near(cycle.Model, [.. path[slowest]], degenerate: false, curve.Typical);
        var isFocus = rest is { Type: not EquilibriumType.Saddle } && rest.Eigenvalues[0].Imaginary != 0;
        return !(isFocus && Gap(rest!.State, path[slowest]) < Beside);
    }
}
