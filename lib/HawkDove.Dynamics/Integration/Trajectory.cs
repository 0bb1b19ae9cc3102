using MathNet.Numerics.Integration;

namespace HawkDove.Dynamics;

/// <summary>An orbit that can be read at any time, to the accuracy with which it was computed.</summary>
public sealed class Trajectory
{
    private const int SamplesPerStep = 4, FewestSamples = 400;

    private readonly Field source;
    private readonly List<Piece> pieces;
    private double[]? times;

    internal Trajectory(Field field, List<Piece> pieces) => (source, this.pieces) = (field, pieces);

    /// <summary>The first point.</summary>
    public Point Start => At(pieces[0].Start);

    /// <summary>The last point. Its <see cref="Point.Model"/> goes on from there.</summary>
    public Point End => At(pieces[^1].End);

    /// <summary>Whether <see cref="SolverOptions.Until"/> ended it early.</summary>
    public bool Stopped { get; internal init; }

    /// <summary>The number of steps taken.</summary>
    public int Steps => pieces.Count;

    /// <summary>How often the rates were evaluated.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>
    /// Times close enough together to draw a smooth curve: closer where the orbit changes fast.
    /// </summary>
    public IReadOnlyList<double> Times =>
        times ??= Sample(Math.Max(SamplesPerStep, FewestSamples / pieces.Count));

    /// <summary>The polynomial of each step, in working coordinates.</summary>
    internal IReadOnlyList<Piece> Pieces => pieces;

    /// <summary>The point at a time.</summary>
    public Point At(double time)
    {
        var u = new double[source.Size];
        PieceAt(time).Values(time, u);
        return new Point(source.ModelAt(u), time);
    }

    /// <summary>
    /// A quantity at one time. Unlike <see cref="At"/> it never underflows: <c>Log(x)</c> is right
    /// at x = exp(-1000).
    /// </summary>
    public double Value(Expr quantity, double time) => Reader(quantity)(time);

    /// <summary>A quantity at each of the given times, or of <see cref="Times"/>.</summary>
    public double[] Values(Expr quantity, IEnumerable<double>? at = null) => [.. (at ?? Times).Select(Reader(quantity))];

    /// <summary>
    /// Every point at which the quantity changes sign, in order, even if several fall within one
    /// step.
    /// </summary>
    public IReadOnlyList<Point> Crossings(Expr quantity)
    {
        var observable = new Observable(source, quantity);
        return [.. pieces.SelectMany((piece, i) => observable.Crossings(piece, i == 0 ? null : observable.Value(pieces[i - 1], piece.Start))).Select(At)];
    }

    /// <summary>The greatest value of a quantity, located between the steps.</summary>
    public double Max(Expr quantity) => Extremes(Reader(quantity)).High.Value;

    /// <summary>The least value of a quantity, located between the steps.</summary>
    public double Min(Expr quantity) => Extremes(Reader(quantity)).Low.Value;

    /// <summary>The time average of a quantity, by Gauss quadrature on each step.</summary>
    public double Mean(Expr quantity)
    {
        var (observable, duration) = (new Observable(source, quantity), pieces[^1].End - pieces[0].Start);
        return duration == 0 ? observable.Value(pieces[0], pieces[0].Start)
            : pieces.Sum(piece => GaussLegendreRule.Integrate(time => observable.Value(piece, time), piece.Start, piece.End, 8)) / duration;
    }

    internal Func<double, double> Reader(Expr quantity)
    {
        var observable = new Observable(source, quantity);
        return time => observable.Value(PieceAt(time), time);
    }

    /// <summary>One working coordinate as a function of time.</summary>
    internal Func<double, double> Coordinate(int index) => time => PieceAt(time).Value(time, index);

    internal ((double At, double Value) Low, (double At, double Value) High) Extremes(Func<double, double> f)
    {
        // A sample just inside each end shows a peak that lies between the end and the next sample.
        var t = Sample(2);
        t = [t[0], t[0] + 1e-4 * (t[1] - t[0]), .. t[1..^1], t[^1] + 1e-4 * (t[^2] - t[^1]), t[^1]];
        var v = Array.ConvertAll(t, f.Invoke);
        (double At, double Value) Highest(double sign)
        {
            var best = sign * v[0] > sign * v[^1] ? (At: t[0], Value: sign * v[0]) : (At: t[^1], Value: sign * v[^1]);
            for (var i = 1; i < t.Length - 1; i++)
            {
                if (!(sign * v[i] > sign * v[i - 1] && sign * v[i] >= sign * v[i + 1])) continue;
                var peak = Scalar.Peak(time => sign * f(time), t[i - 1], sign * v[i - 1], t[i], sign * v[i], t[i + 1], sign * v[i + 1]);
                if (peak.Value > best.Value) best = peak;
            }
            return (best.At, sign * best.Value);
        }
        return (Highest(-1), Highest(1));
    }

    private double[] Sample(int perStep)
    {
        var samples = new double[pieces.Count * perStep + 1];
        for (var i = 0; i < samples.Length - 1; i++) samples[i] = pieces[i / perStep].TimeAt((double)(i % perStep) / perStep);
        samples[^1] = pieces[^1].End;
        return samples;
    }

    private Piece PieceAt(double time)
    {
        var (first, last) = (pieces[0].Start, pieces[^1].End);
        if (!(Math.Abs(2 * time - first - last) <= Math.Abs(last - first) * (1 + 1e-12)))
            throw new InputException($"The orbit runs from t = {Text.Number(first)} to {Text.Number(last)}, so it has no point at t = {Text.Number(time)}.");
        var (low, high) = (0, pieces.Count - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if ((time - pieces[middle].End) * (last - first) > 0) low = middle + 1;
            else high = middle;
        }
        return pieces[low];
    }
}
