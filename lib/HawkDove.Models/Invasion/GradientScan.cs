using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// Finds where the selection gradient changes sign along one attractor. It starts from the computed
/// points and a ladder of decades, and adds samples until the gradient is nearly straight between them,
/// or is clear of zero.
/// </summary>
internal sealed class GradientScan
{
    /// <summary>
    /// Three samples are straight if the middle one is off their chord by less than this share of its
    /// rise.
    /// </summary>
    private const double StraightBend = 0.05;

    /// <summary>
    /// They are clear of zero if they have one sign, and their logarithms bend by less than this.
    /// </summary>
    private const double ClearBend = 0.2;

    /// <summary>Off centre, so that a symmetric gradient can't hide between samples.</summary>
    private const double Split = 0.4713;

    /// <summary>At an end with a smaller share of its neighbour's density, the resident has died out.</summary>
    private const double Gone = 1e-6;

    /// <summary>A cycle costs some hundred times as much as an equilibrium.</summary>
    private static readonly Effort Resting = new(Ratio: 1.5, Depth: 1e-9, Splits: 30, Samples: 5000);
    private static readonly Effort Cycling = new(Ratio: 4, Depth: 1e-3, Splits: 10, Samples: 300);

    private readonly Invasion invasion;
    private readonly Interval range;
    private readonly Run run;
    private readonly Effort effort;
    private readonly List<Sample> samples;

    public GradientScan(Invasion invasion, Interval range, Run run)
    {
        this.invasion = invasion;
        this.range = range;
        this.run = run;
        effort = run.OnCycle ? Cycling : Resting;
        samples = [.. run.Points.Select((point, k) => IsGone(k) ? new(point[range.Symbol], null, 0) : Read(point, 0))];
        AddLadder();
        Refine();
        FindZeros();
        FindFlats();
    }

    /// <summary>Each change of sign, and how far from it the shape may be.</summary>
    public List<(FitnessShape Shape, double Distance)> Zeros { get; } = [];

    /// <summary>The values at which the gradient starts or ceases to have a sign.</summary>
    public List<double> Edges { get; } = [];

    public List<string> Notes { get; } = [];

    private static bool IsPlain(Sample before, Sample middle, Sample after)
    {
        if ((before.Shape, middle.Shape, after.Shape) is not ({ } a, { } b, { } c)) return true;
        var share = (middle.Value - before.Value) / (after.Value - before.Value);
        var bend = Math.Abs(b.Slope - double.Lerp(a.Slope, c.Slope, share));
        if (bend <= StraightBend * Math.Abs(c.Slope - a.Slope)) return true;

        // With different signs the logarithms have no value, and the comparison fails.
        var logarithmicBend = double.Lerp(Math.Log(a.Slope / b.Slope), Math.Log(c.Slope / b.Slope), share);
        if (Math.Abs(logarithmicBend) <= ClearBend) return true;
        return !(bend > a.Gradient.Error + b.Gradient.Error + c.Gradient.Error);
    }

    private bool IsGone(int k)
    {
        double Density(int i) => run.Points[i][invasion.ResidentPopulation.Total];
        var neighbour = k == 0 ? 1 : k == run.Points.Count - 1 ? k - 1 : k;
        if (neighbour == k || run.Points[k] is not Equilibrium end) return false;
        if (!end.IsStable && Density(k) < Gone * Density(neighbour)) return true;

        // If one sex is gone, say, the rates are 0/0, and only rounding error gives them a value.
        double Kept(Symbol state) =>
            state.IsPositive && end[state] < Gone * run.Points[neighbour][state] ? 0 : end[state];
        var limit = end.Model.At([.. end.Model.States.Select(Kept)]);
        return !limit.States.All(state => double.IsFinite(limit.Start[limit[state]]));
    }

    private Sample Read(Solution resident, int splits)
    {
        Work.Check();
        var value = resident[range.Symbol];
        try
        {
            var shape = new FitnessShape(invasion, resident);
            return new(value, double.IsFinite(shape.Slope) ? shape : null, splits);
        }
        catch (SolverException failure)
        {
            return new(value, null, splits, failure.Message);
        }
    }

    private Sample? Solve(double value, int splits) =>
        run.At(value) is { } resident && invasion.IsPresent(resident) ? Read(resident, splits) : null;

    /// <summary>Adds a rung wherever the samples on its two sides differ by more than a rung does.</summary>
    private void AddLadder()
    {
        foreach (var value in Ladder.Between(run.Low, run.High, effort.Ratio, effort.Depth))
        {
            var next = samples.FindIndex(sample => sample.Value >= value);
            var (low, high) = (samples[next - 1].Value, samples[next].Value);
            var isDense = low * high > 0 && Math.Max(high / low, low / high) <= effort.Ratio;
            if (!isDense && high > value && Solve(value, 0) is { } rung) samples.Insert(next, rung);
        }
    }

    private void Refine()
    {
        bool Bends(int k) => k > 0 && k < samples.Count - 1 && !IsPlain(samples[k - 1], samples[k], samples[k + 1]);
        var unsolved = new HashSet<Sample>();
        var most = samples.Count + effort.Samples;
        while (samples.Count < most)
        {
            // An interval goes by the index of its upper end.
            var rough = Enumerable.Range(1, samples.Count - 1)
                .Where(k => Math.Max(samples[k - 1].Splits, samples[k].Splits) < effort.Splits)
                .Where(k => !unsolved.Contains(samples[k]))
                .Where(k => samples[k - 1].Shape is null != samples[k].Shape is null || Bends(k - 1) || Bends(k))
                .Reverse().ToList();
            if (rough.Count == 0) return;
            foreach (var k in rough)
            {
                var (low, high) = (samples[k - 1], samples[k]);
                var value = double.Lerp(low.Value, high.Value, Split);
                var isInside = low.Value < value && value < high.Value;
                var splits = 1 + Math.Max(low.Splits, high.Splits);
                if (isInside && Solve(value, splits) is { } sample) samples.Insert(k, sample);
                else unsolved.Add(high);
            }
        }
        Notes.Add($"The selection gradient varies too fast to be resolved {Between(run.Low, run.High)}, "
            + "so singular strategies may be missing. Narrow the range.");
    }

    /// <summary>
    /// Errors are costly, so only the samples beside a change of sign or an end are asked for theirs.
    /// </summary>
    private void FindZeros()
    {
        List<FitnessShape> signed = [.. samples.Select(sample => sample.Shape).OfType<FitnessShape>()];
        for (var k = 0; k < signed.Count; k++)
        {
            var isEnd = k == 0 || k == signed.Count - 1;
            bool Agrees(int other) => signed[other].Slope * Math.Sign(signed[k].Slope) > 0;
            var isInDoubt = isEnd || !Agrees(k - 1) || !Agrees(k + 1);
            if (!isInDoubt || signed[k].Direction != 0) continue;
            signed.RemoveAt(k);
            k = Math.Max(k - 2, -1);
        }
        var changes = signed.Zip(signed.Skip(1)).Where(pair => pair.First.Slope > 0 != pair.Second.Slope > 0);
        foreach (var (one, other) in changes)
            Zeros.Add(GradientZero.Between(range.Symbol, one, other, value => Solve(value, 0)?.Shape));

        var kept = signed.ToHashSet();
        foreach (var (k, sample) in samples.Index().ToList())
            samples[k] = sample with { HasSign = sample.Shape is not null && kept.Contains(sample.Shape) };
    }

    /// <summary>Accounts for each series of samples that have no sign.</summary>
    private void FindFlats()
    {
        for (var first = 0; first < samples.Count; first++)
        {
            var series = samples.Skip(first).TakeWhile(sample => !sample.HasSign).ToList();
            if (series.Count == 0) continue;
            first += series.Count;
            var (low, high) = (series[0], series[^1]);
            var end = series.Find(sample => sample.Value == range.Low || sample.Value == range.High);

            // A zero is narrow beside the samples around it, and a neutral stretch holds several of the first ones.
            var isWide = series.Count(sample => sample.Splits == 0) > 1
                && high.Value - low.Value > Resting.Depth * range.Width * effort.Ratio;
            if (isWide) Edges.AddRange([low.Value, high.Value]);
            else if (end?.Shape is { } shape) Zeros.Add((shape, 0));
            if ((isWide || end is not null) && series.Find(sample => sample.Trouble is not null) is { } failed)
                Notes.Add($"The selection gradient is unknown {Between(low.Value, high.Value)}. {failed.Trouble}");
        }
    }

    private string Between(double low, double high) => low == high
        ? $"at {range.Symbol} = {Text.Number(low)}"
        : $"between {range.Symbol} = {Text.Number(low)} and {Text.Number(high)}";

    /// <summary>The ladder's ratio and depth, and the most splits of an interval and samples added.</summary>
    private sealed record Effort(double Ratio, double Depth, int Splits, int Samples);

    /// <summary>The shape at a value, or why it has none, and how many splits led to it.</summary>
    private sealed record Sample(
        double Value, FitnessShape? Shape, int Splits, string? Trouble = null, bool HasSign = false);
}
