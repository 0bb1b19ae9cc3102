using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>A line across a plane, on which the parameter with this index is held at a level.</summary>
/// <param name="Held">Which of the two parameters is fixed.</param>
/// <param name="Level">Its value.</param>
/// <param name="IsOrdinary">
/// False where the model is often degenerate: on an edge such as K = 0, at its own value, beside a corner.
/// </param>
/// <param name="HasCycles">Whether its cycles are computed too.</param>
internal sealed record Slice(int Held, double Level, bool IsOrdinary = true, bool HasCycles = false);

/// <summary>Chooses the lines across a plane, computes their diagrams, and keeps their doubts.</summary>
internal sealed partial class Slices(Model model, Interval[] ranges)
{
    /// <summary>The lines in each direction that one round adds.</summary>
    private const int Fresh = 2;

    /// <summary>A stretch narrower than this share of the range needs no line of its own.</summary>
    private const double Narrow = 0.005;

    /// <summary>The work allowed to the cycles of one line. The papers' take under a third of it.</summary>
    private const double CycleSeconds = 3;

    /// <summary>The share of a range by which a line passes beside a point.</summary>
    private const double Close = 0.0031;

    /// <summary>Where the first lines lie: odd shares of a range, on which no curve is likely to run.</summary>
    private static readonly double[] FirstShares = [0.3719, 0.6863];

    /// <summary>Just inside each edge, where the model is no longer degenerate.</summary>
    private static readonly double[] RimShares = [0.0313, 0.9719];

    private readonly List<Slice> taken = [];
    private readonly List<(Slice Line, string Note)> doubts = [];

    /// <summary>Two inner lines in each direction, one through the model's own values, and the edges.</summary>
    public IEnumerable<Slice> First() => EachDirection(held =>
    {
        var across = ranges[held];
        double[] special = [model.Start[across.Symbol], across.High, across.Low];
        return FirstShares.Select(share => new Slice(held, At(across, share)))
            .Concat(special.Where(across.Contains).Select(level => new Slice(held, level, IsOrdinary: false)))
            .DistinctBy(line => line.Level);
    });

    /// <summary>
    /// Lines with their cycles, round the rim: a curve of cycles that is not born in the plane must
    /// come in from outside, unless it is closed.
    /// </summary>
    public IEnumerable<Slice> Rim() => EachDirection(held =>
        RimShares.Select(share => new Slice(held, At(ranges[held], share), HasCycles: true)));

    /// <summary>
    /// Lines where none has been. A curve is most likely to be missing between two landmarks, such
    /// as the ends of other curves, so one line goes there, and the rest into the widest gaps.
    /// </summary>
    public IEnumerable<Slice> Between(IReadOnlyList<Solution> landmarks) => EachDirection(held =>
    {
        var across = ranges[held];
        var levels = taken.Where(line => line.Held == held).Select(line => line.Level).ToList();
        var marks = landmarks.Select(point => point[across.Symbol]).Concat([across.Low, across.High]);
        var uncrossed = Gaps(marks).Where(gap => gap.Width > Narrow * across.Width
            && !levels.Exists(level => gap.Low < level && level < gap.Low + gap.Width));
        return uncrossed.Take(1).Concat(Gaps(levels)).Take(Fresh)
            .Select(gap => new Slice(held, gap.Low + LineSurvey.OddShares[0] * gap.Width));
    });

    /// <summary>Lines that pass close by a point on all four sides, and so cross any curve that leaves it.</summary>
    public IEnumerable<Slice> Round(Solution point) => EachDirection(held => new[] { -Close, Close }
        .Select(share => point[ranges[held].Symbol] + share * ranges[held].Width)
        .Where(ranges[held].Contains)
        .Select(level => new Slice(held, level, IsOrdinary: false)));

    public Diagram[] Compute(IEnumerable<Slice> lines)
    {
        List<Slice> all = [.. lines];
        var computed = Work.Map(all, Along, "Scanning the plane");
        taken.AddRange(all);
        foreach (var (line, diagram) in all.Zip(computed).Where(each => each.First.IsOrdinary))
            doubts.AddRange(diagram.Notes.Select(note => (line, note)));
        return computed;
    }

    /// <summary>The lines' doubts. Of those that differ only in their numbers, one stands for all.</summary>
    public IEnumerable<string> Notes() =>
        from doubt in doubts
        group doubt by Numbers().Replace(Unnamed(doubt.Note), "") into alike
        let first = alike.First()
        let others = alike.DistinctBy(each => each.Line).Count() - 1
        let also = others == 0 ? "" : $", and likewise on {others} more"
        select $"On the line {ranges[first.Line.Held].Symbol} = {Text.Number(first.Line.Level)} "
            + $"across the plane{also}: {first.Note}";

    /// <summary>Chaos or canards can take minutes, which is too long for a check.</summary>
    private Diagram Along(Slice line)
    {
        var (held, range) = (model.With(ranges[line.Held].Symbol, line.Level), ranges[1 - line.Held]);
        if (!line.HasCycles) return new LineSurvey(held, range).Run(cycles: false);
        try
        {
            var inside = range.Symbol.Between(At(range, RimShares[0]), At(range, RimShares[1]));
            return Work.Within(CycleSeconds, () => new LineSurvey(held, inside).Run(cycles: true));
        }
        catch (SolverException)
        {
            return new(held, [range], [], [], ["Its cycles were too intricate to finish, so curves of cycles "
                + "may be missing. A diagram in one parameter takes the time that they need."]);
        }
    }

    private string Unnamed(string note) => ranges.OrderByDescending(range => range.Symbol.Name.Length)
        .Aggregate(note, (text, range) => text.Replace($" {range.Symbol} = ", " ", StringComparison.Ordinal));

    private static IEnumerable<Slice> EachDirection(Func<int, IEnumerable<Slice>> lines) =>
        lines(1).Concat(lines(0));

    private static double At(Interval range, double share) => range.Low + share * range.Width;

    /// <summary>The gaps between some values, the widest first.</summary>
    private static IEnumerable<(double Low, double Width)> Gaps(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted.Zip(sorted.Skip(1), (low, high) => (Low: low, Width: high - low))
            .OrderByDescending(gap => gap.Width);
    }

    [GeneratedRegex(@"-?\d[-+\d.eE]*(, )?")]
    private static partial Regex Numbers();
}
