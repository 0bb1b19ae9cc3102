using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>The outcome of a contest between a resident and a rare variant.</summary>
public enum Outcome
{
    /// <summary>The variant can't invade, and the resident could invade it: the region −.</summary>
    Fails,

    /// <summary>The variant invades, and the resident can't invade back: the region +.</summary>
    Replaces,

    /// <summary>Each invades the other, so they coexist: the region ++.</summary>
    Coexists,

    /// <summary>Neither invades the other: the region −−.</summary>
    FirstWins,

    /// <summary>The variant's fitness is zero to rounding error, as on the diagonal.</summary>
    Neutral,

    /// <summary>The resident has no attractor, or several.</summary>
    Undefined,
}

/// <summary>Fitness for every pair of traits on a grid, and the curves that divide the plane.</summary>
public sealed class InvasibilityPlot
{
    private readonly Interval range;
    private readonly double[]?[] columns;
    private readonly double noise;
    private readonly Lazy<IReadOnlyList<ZeroCurve>> curves;

    internal InvasibilityPlot(Invasion invasion, Interval range, int count)
    {
        (Invasion, this.range, Traits, curves) = (invasion, range, range.Grid(count), new(Trace));
        Bifurcations = [.. invasion.Residents.SpecialPoints.Where(point =>
            point.Solution.IsFeasible && point.Kind is not (PointKind.Switch or PointKind.Grazing) && range.Contains(point[range.Symbol]))];
        var computed = Work.Map(Traits, trait =>
        {
            var resident = invasion.Resident(trait);
            return (Resident: resident, Fitness: resident.Attractors is [var only] ? invasion.Fitness(only, Traits) : null);
        }, "Residents");
        (Residents, columns) = ([.. computed.Select(column => column.Resident)], [.. computed.Select(column => column.Fitness)]);
        noise = 1e-8 * columns.Max(column => column?.Max(Math.Abs) ?? 0);
    }

    /// <summary>The analysis that it comes from.</summary>
    public Invasion Invasion { get; }

    /// <summary>The grid, the same for resident and variant.</summary>
    public IReadOnlyList<double> Traits { get; }

    /// <summary>What becomes of each resident on its own.</summary>
    public IReadOnlyList<Resident> Residents { get; }

    /// <summary>
    /// The bifurcations of the resident on its own, each a vertical line of the plot; a Hopf point is Kooi's H1.
    /// The same traits are horizontal lines for the variant on its own (H2).
    /// </summary>
    public IReadOnlyList<SpecialPoint> Bifurcations { get; }

    /// <summary>Besides the diagonal, the curves on which the variant starts to invade (Kooi's TC2), by continuation. X is the resident.</summary>
    public IReadOnlyList<ZeroCurve> VariantInvades => curves.Value;

    /// <summary>Their mirror images, on which the resident starts to invade the variant (TC1).</summary>
    public IReadOnlyList<ZeroCurve> ResidentInvades => [.. VariantInvades.Select(curve => curve with { Points = [.. curve.Points.Select(point => (point.Y, point.X))] })];

    /// <summary>The variant's fitness, by indices into <see cref="Traits"/>; null where the resident has no single attractor.</summary>
    public double? Fitness(int resident, int variant) => columns[resident]?[variant];

    /// <summary>The outcome, by indices into <see cref="Traits"/>. A variant that has no attractor on its own counts as not invaded back.</summary>
    public Outcome this[int resident, int variant] => (Fitness(resident, variant), Fitness(variant, resident)) switch
    {
        (null, _) => Outcome.Undefined,
        var (forth, _) when resident == variant || Math.Abs(forth.Value) <= noise => Outcome.Neutral,
        ( > 0, var back) => back > noise ? Outcome.Coexists : Outcome.Replaces,
        (_, var back) => back < -noise ? Outcome.FirstWins : Outcome.Fails,
    };

    /// <summary>Starts a curve in each cell of the grid where the sign changes and no curve passes yet.</summary>
    private List<ZeroCurve> Trace()
    {
        var (found, cell, residents) = (new List<ZeroCurve>(), range.Width / (Traits.Count - 1), new Dictionary<double, Resident>());

        // Fitness over the distance from the diagonal, which removes the diagonal's own zero.
        double Quotient(double resident, double variant)
        {
            if (!residents.TryGetValue(resident, out var known)) known = residents[resident] = Invasion.Resident(resident);
            if (known.Attractors is not [var attractor]) return double.NaN;
            var half = Math.Max(Math.Abs(variant - resident) / 2, 5e-5 * Invasion.Traits.Width);
            var middle = Math.Clamp((variant + resident) / 2, Invasion.Traits.Low + half, Math.Max(Invasion.Traits.Low + half, Invasion.Traits.High - half));
            var pair = Invasion.Fitness(attractor, [middle - half, middle + half]);
            return (pair[1] - pair[0]) / (2 * half);
        }
        double? Signed(int i, int j) => i < Traits.Count && j < Traits.Count && i != j ? Fitness(i, j) * (j - i) : null;
        bool Covered(double x, double y) => found.Exists(curve => curve.Points.Zip(curve.Points.Skip(1)).Any(step => Distance(step.First, step.Second, x, y) < 2 * cell + 0.005 * range.Width));

        var failures = 0;
        for (var i = 0; i < Traits.Count; i++)
        {
            for (var j = 0; j < Traits.Count; j++)
            {
                var (across, up) = (Signed(i, j) * Signed(i + 1, j) <= 0, Signed(i, j) * Signed(i, j + 1) <= 0);
                var (x, y) = (Traits[i] + (across ? cell / 2 : 0), Traits[j] + (across ? 0 : cell / 2));
                if (!(across || up) || Covered(x, y)) continue;
                try
                {
                    found.Add(Continuation.FollowZero(Quotient, range, Invasion.VariantPopulation.Trait.Between(range.Low, range.High), (x, y)));
                }
                catch (SolverException) when (++failures < 2 * Traits.Count)
                {
                    // The sign can also jump, where the resident's attractor does; and a neighbouring cell may start the curve.
                }
            }
        }
        return found;
    }

    private static double Distance((double X, double Y) a, (double X, double Y) b, double x, double y)
    {
        var (dx, dy) = (b.X - a.X, b.Y - a.Y);
        var along = Math.Clamp(((x - a.X) * dx + (y - a.Y) * dy) / (dx * dx + dy * dy + double.Epsilon), 0, 1);
        return double.Hypot(a.X + along * dx - x, a.Y + along * dy - y);
    }
}
