using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// How the exact selection gradient changes with the resident's trait: a central difference. Its step
/// starts far too short, and grows tenfold until two in turn agree, so it finds the model's own scale.
/// </summary>
/// <param name="Estimate">The derivative, and its error.</param>
/// <param name="Rise">The change of the gradient over the difference that gave it.</param>
internal sealed record GradientChange(Estimate Estimate, double Rise)
{
    /// <summary>The first step, as a share of the trait. A cycle's gradient has fewer digits.</summary>
    private const double RestingStep = 1e-6, CyclingStep = 2e-5;

    /// <summary>
    /// The step is at least this many times the distance to the true zero, and this share of the
    /// range.
    /// </summary>
    private const double Clearance = 100, Rounding = 1e-16;

    /// <summary>The relative error that is enough.</summary>
    private const double RestingError = 1e-7, CyclingError = 1e-4;

    /// <summary>A smaller one shows that the steps have reached the model's scale.</summary>
    private const double Converging = 0.01;

    /// <summary>A rise is worth comparing once it is this many times the gradient's error.</summary>
    private const double Significant = 10;

    /// <summary>A rise that changes by less than this share in a tenfold step is a jump.</summary>
    private const double Unchanged = 0.1;

    /// <param name="invasion">The analysis.</param>
    /// <param name="shape">The shape of fitness at the trait.</param>
    /// <param name="distance">How far the trait may be from a change of the gradient's sign.</param>
    public static GradientChange At(Invasion invasion, FitnessShape shape, double distance)
    {
        var traits = invasion.Traits;
        var enough = shape.Resident is Cycle ? CyclingError : RestingError;
        var noise = shape.Gradient.Error;
        var isAtEnd = shape.Trait == traits.Low || shape.Trait == traits.High;
        var step = (shape.Resident is Cycle ? CyclingStep : RestingStep) * Math.Abs(shape.Trait);
        step = Math.Min(Math.Max(step, Clearance * distance + Rounding * traits.Width), CyclingStep * traits.Width);

        var best = new GradientChange(new(0, double.PositiveInfinity), 0);
        var least = double.PositiveInfinity;
        (double Rise, double Width)? shorter = null;
        for (; step < traits.Width && least > enough; step *= 10)
        {
            var (low, high) = (Beside(invasion, shape, -step), Beside(invasion, shape, step));
            if (low == high) break;
            var (rise, width) = (high.Slope - low.Slope, high.Trait - low.Trait);
            if (shorter is var (shortRise, shortWidth))
            {
                // The gradient may have another limit at an end, as where patches cease to be linked.
                if (isAtEnd && least > Converging && Math.Abs(rise / shortRise - 1) < Unchanged)
                    return new(new(rise * double.PositiveInfinity, 0), rise);

                var slope = shortRise / shortWidth;
                var error = Math.Abs(rise / width - slope);
                var relative = error / Math.Abs(slope);
                if (relative >= 10 * least && least < Converging) break;
                if (relative < least)
                {
                    best = new(new(slope, error + noise / shortWidth), shortRise);
                    least = relative;
                }
            }
            else if (double.IsInfinity(least) && Math.Abs(rise) > Significant * noise)
            {
                // Beside a bifurcation there may be no room for a second step.
                best = new(new(rise / width, noise / width), rise);
            }
            shorter = Math.Abs(rise) > Significant * noise ? (rise, width) : null;
        }
        return best;
    }

    /// <summary>
    /// The shape a step away, within the range. Where the attractor has ended, the same shape.
    /// </summary>
    public static FitnessShape Beside(Invasion invasion, FitnessShape shape, double step)
    {
        var traits = invasion.Traits;
        var trait = Math.Clamp(shape.Trait + step, traits.Low, traits.High);
        if (trait == shape.Trait) return shape;
        var moved = ResidentSearch.Continued(shape.Resident.Model.With(traits.Symbol, trait), shape.Resident);
        try
        {
            return moved is not null && invasion.IsPresent(moved) ? new(invasion, moved) : shape;
        }
        catch (SolverException)
        {
            return shape;
        }
    }
}
