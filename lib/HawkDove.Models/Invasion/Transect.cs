using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>A range of values between two cuts, and the resident in its middle.</summary>
/// <param name="Low">The lower cut.</param>
/// <param name="High">The upper.</param>
/// <param name="Resident">The resident.</param>
/// <param name="Shapes">The shape of fitness on each of its attractors; null where fitness has no value.</param>
internal sealed record Stretch(double Low, double High, Resident Resident, FitnessShape?[] Shapes);

/// <summary>
/// The selection gradient on every attractor of the resident, as its trait or another parameter varies.
/// The attractors' ends and the gradient's zeros cut the range into stretches, in which selection has
/// one direction on each attractor.
/// </summary>
internal sealed class Transect
{
    private readonly Invasion invasion;

    public Transect(Invasion invasion, ResidentLine line)
    {
        this.invasion = invasion;
        Line = line;
        var scans = Work.Map(line.Runs, run => new GradientScan(invasion, line.Range, run), "Selection gradients");
        Zeros = [.. scans.SelectMany(scan => scan.Zeros).Select(zero => Strategy(zero.Shape, zero.Distance))];
        Notes = [.. line.Notes, .. scans.SelectMany(scan => scan.Notes)];
        Stretches = Cut(
        [
            .. Zeros.Select(singular => singular.Resident[line.Range.Symbol]),
            .. line.Runs.SelectMany(run => new[] { run.Low, run.High }),
            .. scans.SelectMany(scan => scan.Edges),
        ]);
    }

    public ResidentLine Line { get; }

    /// <summary>Where the gradient changes sign on a stable equilibrium or cycle.</summary>
    public IReadOnlyList<SingularStrategy> Zeros { get; }

    public IReadOnlyList<Stretch> Stretches { get; }
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The shape of fitness on an attractor; null if it has none, on which there is a note.</summary>
    public FitnessShape? ShapeOn(Solution attractor)
    {
        try
        {
            return new FitnessShape(invasion, attractor) is { Slope: not double.NaN } shape ? shape : null;
        }
        catch (SolverException)
        {
            return null;
        }
    }

    private SingularStrategy Strategy(FitnessShape shape, double distance)
    {
        var varied = Line.Range.Symbol;
        return varied.Name == invasion.Traits.Symbol.Name
            ? new(invasion, shape, distance)
            : new(invasion.With(varied, shape.Resident[varied]), shape, 0);
    }

    private List<Stretch> Cut(IEnumerable<double> values)
    {
        List<double> cuts = [Line.Range.Low, Line.Range.High];
        foreach (var value in values.Where(Line.Range.Contains))
        {
            if (!cuts.Exists(cut => Line.IsNear(cut, value))) cuts.Add(value);
        }
        cuts.Sort();
        return [.. cuts.Zip(cuts.Skip(1), (low, high) =>
        {
            var resident = Line.At((low + high) / 2);
            return new Stretch(low, high, resident, [.. resident.Attractors.Select(ShapeOn)]);
        })];
    }
}
