using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// Checks what the derivatives say of one resident against the fitness of actual variants, which is
/// computed by another method. The variants are the nearest whose fitness should be clear of its error.
/// </summary>
internal sealed class FitnessAudit(Invasion invasion, FitnessShape shape)
{
    /// <summary>Fitness has a sign to rely on at this many times its error.</summary>
    private const double Clear = 1e3;

    /// <summary>The factor by which a measured slope may differ from the gradient.</summary>
    private const double Leeway = 2;

    /// <summary>No variant is nearer than this share of the trait, which would round its distance.</summary>
    private const double Nearest = 1e-8;

    /// <summary>
    /// Where fitness should be flat, variants go this share of the way to the ends of the range.
    /// </summary>
    private const double Far = 0.1;

    private readonly Interval traits = invasion.Traits;
    private readonly double signal = Clear * VariantGrowth.Error(shape.Resident);

    private string Place => $"{traits.Symbol} = {Text.Number(shape.Trait)}";
    private double RoomBelow => shape.Trait - traits.Low;
    private double RoomAbove => traits.High - shape.Trait;

    /// <summary>The doubts about a singular strategy.</summary>
    public IEnumerable<string> Of(SingularStrategy singular)
    {
        if (singular.IsOnBoundary) return OfDirection();
        if (!singular.IsAtRest)
            return [$"At {Place} the selection gradient jumps from one sign to the other, and is not zero."];
        if (!(Math.Abs(singular.GradientSlope) > singular.SlopeError))
            return [$"At {Place} the gradient's slope can't be told from zero, so selection may not lead there."];
        return Guarded(() => singular.Type == SingularType.Neutral ? Flatness(singular) : Bend(singular.Curvature));
    }

    /// <summary>The doubts about the direction of selection.</summary>
    public IEnumerable<string> OfDirection() => Guarded(() => shape.Direction == 0 ? Flatness(null) : Slope());

    /// <summary>A doubt if the variant and the resident are not two lineages of one species.</summary>
    public IEnumerable<string> OfSymmetry() => Guarded(() =>
        invasion.Fitness(shape.Resident, shape.Trait) is var own && Math.Abs(own) > Clear * signal
            ? $"At {Place} a variant with the resident's own trait grows at the rate {Text.Number(own)}, "
                + "and not 0. So their equations differ in more than the trait: look for a slip in one."
            : null);

    /// <summary>A doubt if fitness has a step at this trait, which no gradient shows.</summary>
    public IEnumerable<string> OfContinuity() => Guarded(() =>
    {
        double Step(double distance) => Around(distance) is var (below, above) ? Math.Abs(above - below) : 0;
        var distance = Nearest * (shape.Trait == 0 ? traits.Width : Math.Abs(shape.Trait));
        var step = Step(distance);
        return step > signal && Leeway * step > Step(Clear * distance)
            ? $"Fitness jumps at {Place}. Evolution may stop there, though the gradient is not zero."
            : null;
    });

    private IEnumerable<string> Guarded(Func<string?> check)
    {
        try
        {
            return check() is { } doubt ? [doubt] : [];
        }
        catch (SolverException failure)
        {
            return [$"Selection at {Place} could not be checked. {failure.Message}"];
        }
    }

    private string? Slope()
    {
        var distance = Math.Max(signal / Math.Abs(shape.Slope), Nearest * Math.Abs(shape.Trait));
        if (distance > Far * Math.Max(RoomBelow, RoomAbove)) return null;
        var (below, above) = Around(distance);
        var slope = (above - below) / (Math.Min(distance, RoomBelow) + Math.Min(distance, RoomAbove));
        var ratio = slope / shape.Slope;

        // At an end of the range the gradient may be infinite, as that of a square root is.
        var agrees = RoomBelow * RoomAbove == 0 ? ratio > 0 : ratio is > 1 / Leeway and < Leeway;
        return agrees ? null : $"At {Place} the selection gradient is {Text.Number(shape.Slope)}, but the fitness "
            + $"of nearby variants has the slope {Text.Number(slope)}. The direction of selection is uncertain.";
    }

    private string? Bend(double curvature)
    {
        var distance =
            double.IsFinite(curvature) ? Math.Sqrt(2 * signal / Math.Abs(curvature)) : Nearest * traits.Width;
        distance = Math.Max(distance, Nearest * Math.Abs(shape.Trait));
        if (distance > Math.Max(RoomBelow, RoomAbove)) return null;
        var (below, above) = Around(distance);
        return (below + above) * curvature > 0 ? null : $"At {Place} the curvature of fitness is "
            + $"{Text.Number(curvature)}, but nearby variants don't bear its sign out. The type is uncertain.";
    }

    private string? Flatness(SingularStrategy? singular)
    {
        var distance = Far * Math.Max(RoomBelow, RoomAbove);
        var slope = singular is not null && double.IsFinite(singular.GradientSlope) ? singular.GradientSlope : 0;
        var curvature = shape.Curvature.Error + SingularStrategy.Flat * Math.Abs(slope);
        var (below, above) = Around(distance);
        var allowed = signal + distance * (Math.Abs(shape.Slope) + distance * curvature);
        return Math.Max(Math.Abs(below), Math.Abs(above)) <= allowed ? null
            : $"At {Place} fitness is flat for nearby variants, but not for distant ones, which "
                + (Math.Max(below, above) > allowed ? "can invade." : "do worse.");
    }

    /// <summary>
    /// The fitness of the variants at this distance, within the range, less the resident's own.
    /// </summary>
    private (double Below, double Above) Around(double distance)
    {
        double[] variants =
            [shape.Trait - Math.Min(distance, RoomBelow), shape.Trait, shape.Trait + Math.Min(distance, RoomAbove)];
        var fitness = invasion.Fitness(shape.Resident, variants);
        return (fitness[0] - fitness[1], fitness[2] - fitness[1]);
    }
}
