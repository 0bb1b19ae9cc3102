using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>Fitness for every pair of traits on a grid, and the curves that divide the plane.</summary>
public sealed class InvasibilityPlot : IAudited
{
    /// <summary>Interpolated fitness is right to this share of the largest, so less has no sign.</summary>
    private const double RelativeNoise = 1e-8;

    private readonly double[]?[] columns;
    private readonly double noise;
    private readonly Lazy<IReadOnlyList<ZeroCurve>> curves;

    internal InvasibilityPlot(Invasion invasion, Interval range, int count)
    {
        Invasion = invasion;
        Traits = range.Grid(count);
        Bifurcations = [.. invasion.Line.SpecialPoints.Where(point =>
            point.Kind is not (PointKind.Switch or PointKind.Grazing) && range.Contains(point[range.Symbol]))];

        var computed = Work.Map(Traits, Column, "Residents");
        Residents = [.. computed.Select(column => column.Resident)];
        columns = [.. computed.Select(column => column.Fitness)];
        noise = RelativeNoise * columns.Max(column => column?.Max(Math.Abs) ?? 0);
        curves = new(
            () => new FitnessZeros(invasion, range, Traits, Fitness, noise).Trace(),
            LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The analysis that it comes from.</summary>
    public Invasion Invasion { get; }

    /// <summary>Sentences on wherever the resident's attractors are in doubt.</summary>
    public IReadOnlyList<string> Notes => Invasion.Line.Notes;

    /// <summary>The grid, the same for resident and variant.</summary>
    public IReadOnlyList<double> Traits { get; }

    /// <summary>What becomes of each resident on its own.</summary>
    public IReadOnlyList<Resident> Residents { get; }

    /// <summary>
    /// The bifurcations of the resident on its own, each a vertical line of the plot; a Hopf point is
    /// Kooi's H1. The same traits are horizontal lines for the variant on its own (H2).
    /// </summary>
    public IReadOnlyList<SpecialPoint> Bifurcations { get; }

    /// <summary>
    /// Besides the diagonal, the curves on which the variant starts to invade (Kooi's TC2), by
    /// continuation. X is the resident.
    /// </summary>
    public IReadOnlyList<ZeroCurve> VariantInvades => curves.Value;

    /// <summary>Their mirror images, on which the resident starts to invade the variant (TC1).</summary>
    public IReadOnlyList<ZeroCurve> ResidentInvades => [.. VariantInvades.Select(curve =>
        curve with { Points = [.. curve.Points.Select(point => (point.Y, point.X))] })];

    /// <summary>
    /// The outcome, by indices into <see cref="Traits"/>. A variant that has no attractor on its own
    /// counts as not invaded back.
    /// </summary>
    public Outcome this[int resident, int variant]
    {
        get
        {
            if (Fitness(resident, variant) is not { } forth) return Outcome.Undefined;
            if (resident == variant || Math.Abs(forth) <= noise) return Outcome.Neutral;
            var back = Fitness(variant, resident);
            if (forth > 0) return back > noise ? Outcome.Coexists : Outcome.Replaces;
            return back < -noise ? Outcome.FirstWins : Outcome.Fails;
        }
    }

    /// <summary>
    /// The variant's fitness, by indices into <see cref="Traits"/>; null where the resident has no single
    /// attractor.
    /// </summary>
    public double? Fitness(int resident, int variant) => columns[resident]?[variant];

    private (Resident Resident, double[]? Fitness) Column(double trait)
    {
        var resident = Invasion.Resident(trait);
        return (resident, resident.Attractors is [var only] ? Invasion.Fitness(only, Traits) : null);
    }
}
