using HawkDove.Dynamics;
using Vertex = (double X, double Y);

namespace HawkDove.Models;

/// <summary>The curves of an invasibility plot on which fitness is zero, other than the diagonal.</summary>
/// <param name="invasion">The analysis.</param>
/// <param name="range">The traits of the plot.</param>
/// <param name="grid">Evenly spaced traits in that range.</param>
/// <param name="fitness">The fitness by the resident's and the variant's index in the grid, if any.</param>
/// <param name="noise">The size below which fitness has no sign.</param>
internal sealed class FitnessZeros(
    Invasion invasion, Interval range, IReadOnlyList<double> grid, Func<int, int, double?> fitness, double noise)
{
    /// <summary>
    /// Within this share of the plot's range, a difference of fitness has fewer digits than its
    /// series.
    /// </summary>
    private const double NearDiagonal = 1e-4;

    /// <summary>How far a curve may lie from the chords between its points, as a share of the range.</summary>
    private const double ChordError = 0.005;

    private readonly double cell = range.Width / (grid.Count - 1);
    private readonly Dictionary<double, Resident> residents = [];
    private readonly List<ZeroCurve> found = [];

    /// <summary>
    /// Starts a curve in each cell of the grid where the sign changes and no curve passes yet.
    /// </summary>
    public List<ZeroCurve> Trace()
    {
        var variants = invasion.VariantPopulation.Trait.Between(range.Low, range.High);
        var failures = 0;
        foreach (var start in SignChanges().Where(start => !found.Exists(curve => Passes(curve, start))))
        {
            try
            {
                // A start in a corner may be corrected to a point outside the plot, from which no curve leads.
                var curve = Continuation.FollowZero(Quotient, range, variants, start);
                if (curve.Points.Count > 1) found.Add(curve);
            }
            catch (SolverException) when (++failures < 2 * grid.Count)
            {
                // The sign can also jump, where the resident's attractor does; and a neighbouring cell may
                // start the curve.
            }
        }
        return found;
    }

    /// <summary>The middles of the grid's edges along which <see cref="Quotient"/> changes sign.</summary>
    private IEnumerable<Vertex> SignChanges()
    {
        // A resident at an end of the range may leave every variant neutral. No curve can run along that edge.
        bool IsFlat(int i) => Enumerable.Range(0, grid.Count).All(j => Math.Abs(fitness(i, j) ?? 1) <= noise);
        var (first, last) = (IsFlat(0) ? 1 : 0, IsFlat(grid.Count - 1) ? grid.Count - 2 : grid.Count - 1);
        double? Signed(int i, int j) =>
            i >= first && i <= last && j < grid.Count && i != j ? fitness(i, j) * (j - i) : null;
        for (var i = 0; i < grid.Count; i++)
        {
            for (var j = 0; j < grid.Count; j++)
            {
                if (Signed(i, j) * Signed(i + 1, j) <= 0) yield return (grid[i] + cell / 2, grid[j]);
                else if (Signed(i, j) * Signed(i, j + 1) <= 0) yield return (grid[i], grid[j] + cell / 2);
            }
        }
    }

    private bool Passes(ZeroCurve curve, Vertex point) => curve.Points.Zip(curve.Points.Skip(1))
        .Any(chord => Plane.DistanceToSegment(chord.First, chord.Second, point) < 2 * cell + ChordError * range.Width);

    /// <summary>Fitness over the distance from the diagonal, which removes the diagonal's own zero.</summary>
    private double Quotient(double resident, double variant)
    {
        if (!residents.TryGetValue(resident, out var known))
            known = residents[resident] = invasion.Resident(resident);
        if (known.Attractors is not [var attractor]) return double.NaN;

        var distance = variant - resident;
        if (Math.Abs(distance) < NearDiagonal * range.Width)
        {
            var shape = new FitnessShape(invasion, attractor);
            return shape.Slope + shape.Curvature.Value * distance / 2;
        }
        var pair = invasion.Fitness(attractor, [resident, variant]);
        return (pair[1] - pair[0]) / distance;
    }
}
