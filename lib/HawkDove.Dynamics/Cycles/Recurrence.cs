namespace HawkDove.Dynamics;

/// <summary>
/// Looks back from the end of an orbit for the last times at which it passed close by in the same
/// direction, and solves for the cycle that those turns suggest.
/// </summary>
internal sealed class Recurrence
{
    /// <summary>A coordinate that moves by a smaller share of its size is standing still.</summary>
    private const double Still = 1e-4;

    /// <summary>A state's size counts down to this share of its usual one.</summary>
    private const double SmallState = 1e-3;

    /// <summary>
    /// The returns to look through, and those to solve from. Each solution costs many turns.
    /// </summary>
    private const int MostReturns = 64, MostTries = 2;

    /// <summary>
    /// A return may miss by this many times an equilibrium's nearness, as a share of the swing.
    /// </summary>
    private const double Leniency = 10.0 / 3;

    /// <summary>The share of a step to which the time of a return is found.</summary>
    private const double TimeAccuracy = 1e-8;

    /// <summary>
    /// A cycle that comes back within this share of its swing before its period is up repeats
    /// itself.
    /// </summary>
    private const double Repeats = 1e-5;

    /// <summary>A turn is a known cycle's if its duration and its extremes match to this share.</summary>
    private const double Matches = 0.02;

    /// <summary>A period that Newton's method has stretched by more is some number of turns.</summary>
    private const double MostLengthening = 1.9;

    private readonly Field field;
    private readonly List<Piece> pieces;
    private readonly IReadOnlyList<Solution> known;
    private readonly double[] last, rates, swings;
    private readonly bool isMoving;

    public Recurrence(Field field, List<Piece> pieces, IReadOnlyList<Solution> known)
    {
        this.field = field;
        this.pieces = pieces;
        this.known = known;
        last = new double[field.Size];
        rates = new double[field.Size];
        swings = new double[field.Size];
        pieces[^1].Values(End, last);
        field.Rates(last, rates);
        var recent = pieces[(pieces.Count / 2)..];
        for (var i = 0; i < field.Size; i++)
        {
            var swing = recent.Max(piece => Math.Abs(piece.Value(piece.Start, i) - last[i]));
            var least = Still * (field.IsLogarithm[i] ? 1 : Math.Abs(last[i]) + SmallState * field.Sizes[i]);
            isMoving |= swing >= least;
            swings[i] = swing + least;
        }
    }

    private double End => pieces[^1].End;
    private IEnumerable<int> States => Enumerable.Range(0, last.Length);

    /// <summary>The attracting cycle, at its least period; null if there seems to be none.</summary>
    public Cycle? Find(double nearness)
    {
        if (field.Size < 2 || !isMoving) return null;
        var orbit = new Trajectory(field, pieces);
        bool IsClose(double time) =>
            States.All(i => Math.Abs(orbit.Coordinate(i)(time) - last[i]) <= Leniency * nearness * swings[i]);

        var close = Returns().Take(MostReturns).Index().Where(each => IsClose(each.Item));
        foreach (var (earlier, time) in close.Take(MostTries))
        {
            if (known.OfType<Cycle>().FirstOrDefault(other => IsTurnOf(other, time)) is { } old) return old;
            var cycle = CycleStart.Closing(field, orbit, time, End);
            if (cycle?.Period < MostLengthening * (End - time) && Settling.Attracts(cycle, field.Model.Absent))
                return Shortest(cycle, mostTurns: earlier + 2);
        }
        return null;
    }

    /// <summary>
    /// The times, latest first, at which it crossed the plane through its end that faces the flow.
    /// </summary>
    private IEnumerable<double> Returns()
    {
        double Ahead(Piece piece, double time)
        {
            var ahead = 0.0;
            for (var i = 0; i < last.Length; i++)
                ahead += (piece.Value(time, i) - last[i]) * rates[i] / (swings[i] * swings[i]);
            return ahead;
        }
        for (var k = pieces.Count - 2; k >= 0; k--)
        {
            var piece = pieces[k];
            var before = Ahead(piece, piece.Start);
            var after = Ahead(piece, piece.End);
            if (before <= 0 && after > 0)
                yield return Scalar.Root(
                    t => Ahead(piece, t), piece.Start, before, piece.End, after, TimeAccuracy);
        }
    }

    private bool IsTurnOf(Cycle cycle, double start)
    {
        if (cycle.Curve.Field.Coordinates.Key != field.Coordinates.Key) return false;
        if (Math.Abs(Math.Log((End - start) / cycle.Period)) > Matches) return false;
        var turn = pieces.FindAll(piece => piece.End > start);
        return States.All(i =>
        {
            var values = turn.ConvertAll(piece => piece.Value(piece.End, i));
            var miss = Math.Abs(values.Min() - cycle.Outline.Low[i])
                + Math.Abs(values.Max() - cycle.Outline.High[i]);
            return miss <= 2 * Matches * cycle.Curve.Amplitudes[i];
        });
    }

    /// <summary>
    /// Where an orbit spirals onto a cycle, a later return may be nearer than the first.
    /// </summary>
    private Cycle? Shortest(Cycle cycle, int mostTurns)
    {
        for (var turns = mostTurns; turns > 1; turns--)
        {
            var period = cycle.Period / turns;
            if (States.All(i => Math.Abs(cycle.Orbit.Coordinate(i)(period) - cycle.Z[i]) < Repeats * swings[i]))
                return CycleStart.Closing(field, cycle.Orbit, 0, period);
        }
        return cycle;
    }
}
