using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>The kinds of trait value at which directional selection stops.</summary>
public enum SingularType
{
    /// <summary>Approached and uninvadable: a CSS.</summary>
    ContinuouslyStable,

    /// <summary>Approached, but then invadable from both sides.</summary>
    Branching,

    /// <summary>Uninvadable, but selection leads away from it.</summary>
    GardenOfEden,

    /// <summary>Invadable, and selection leads away from it.</summary>
    Repeller,

    /// <summary>Fitness is flat there, so nearby variants neither gain nor lose.</summary>
    Neutral,

    /// <summary>An end of the range, towards which selection points.</summary>
    Boundary,
}

/// <summary>A trait at which the selection gradient is zero, or points out of the range.</summary>
public sealed class SingularStrategy
{
    /// <summary>A true zero of the gradient lies nearer than this share of the range of traits.</summary>
    private const double NearestZero = 1e-5;

    /// <summary>The gradient's slope is a difference over this share of the range of traits, each way.</summary>
    private const double SlopeStep = 1e-4;

    /// <summary>A curvature below this share of the gradient's slope has no effect that a population could show.</summary>
    private const double Flat = 1e-6;

    private readonly Invasion invasion;
    private readonly Lazy<FitnessShape> shape;
    private readonly Lazy<double> gradientSlope;
    private readonly bool onBoundary;

    internal SingularStrategy(Invasion invasion, Solution resident, bool onBoundary)
    {
        this.invasion = invasion;
        this.onBoundary = onBoundary;
        Resident = resident;
        shape = new(() => FitnessShape.At(invasion, resident), LazyThreadSafetyMode.PublicationOnly);
        gradientSlope = new(() =>
        {
            var traits = invasion.Traits;
            var low = Math.Max(traits.Low, Trait - SlopeStep * traits.Width);
            var high = Math.Min(traits.High, Trait + SlopeStep * traits.Width);
            return (invasion.Gradient(invasion.Move(resident, high)) - invasion.Gradient(invasion.Move(resident, low))) / (high - low);
        }, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The trait value.</summary>
    public double Trait => Resident[invasion.Traits.Symbol];

    /// <summary>The equilibrium or cycle of a resident with that trait.</summary>
    public Solution Resident { get; }

    /// <summary>The selection gradient: zero, except on the boundary.</summary>
    public double Gradient => shape.Value.Slope;

    /// <summary>The second derivative of fitness in the variant's trait. Negative means uninvadable.</summary>
    public double Curvature => shape.Value.Curvature;

    /// <summary>The derivative of the selection gradient in the resident's trait. Negative means convergence stable.</summary>
    public double GradientSlope => gradientSlope.Value;

    /// <summary>Whether nearby residents evolve towards it.</summary>
    public bool IsConvergenceStable => onBoundary || GradientSlope < 0;

    /// <summary>Whether every nearby variant does strictly worse.</summary>
    public bool IsUninvadable => Type is SingularType.Boundary or SingularType.ContinuouslyStable or SingularType.GardenOfEden;

    /// <summary>Its kind. It is neutral if the curvature is below a millionth of the gradient's slope, or is lost in rounding error.</summary>
    public SingularType Type => onBoundary ? SingularType.Boundary
        : Math.Abs(Curvature) <= Math.Max(Flat * Math.Abs(GradientSlope), FitnessShape.CurvatureError(invasion, Resident))
            ? SingularType.Neutral
        : Curvature < 0 ? IsConvergenceStable ? SingularType.ContinuouslyStable : SingularType.GardenOfEden
        : IsConvergenceStable ? SingularType.Branching : SingularType.Repeller;

    internal bool IsOnBoundary => onBoundary;

    /// <summary>False where the gradient only jumps from one sign to the other, because the resident's attractor does.</summary>
    internal bool IsAtRest => onBoundary || Math.Abs(Gradient) <= NearestZero * invasion.Traits.Width * Math.Abs(GradientSlope);

    /// <summary>Where selection leads from here once a parameter has another value. Small changes take a millisecond or two, so it suits grids.</summary>
    /// <exception cref="SolverException">The resident dies out or fails to settle.</exception>
    public SingularStrategy After(Symbol parameter, double value)
    {
        var changed = invasion.With(parameter, value);
        return Selection.Climb(changed, changed.Move(Resident, Trait));
    }

    /// <summary>The curve of singular strategies through this one, by continuation. X is the parameter and Y the trait; it ends at the edge of either range.</summary>
    /// <exception cref="SolverException">This one is on the boundary, where the gradient is not zero.</exception>
    public ZeroCurve Follow(Interval parameter)
    {
        var near = Resident;
        double Slope(double value, double trait)
        {
            try
            {
                var changed = invasion.With(parameter.Symbol, value);
                return changed.Gradient(near = changed.Move(near, trait));
            }
            catch (SolverException)
            {
                // No resident persists here, and the tracer reports the end of the curve.
                return double.NaN;
            }
        }
        return Continuation.FollowZero(Slope, parameter, invasion.Traits, (invasion.Pair.Start[parameter.Symbol], Trait));
    }

    /// <summary>The type and the trait.</summary>
    public override string ToString() => FormattableString.Invariant($"{Type} at {Trait:G6}");
}
