using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>A trait at which the selection gradient changes sign, or points out of the range.</summary>
public sealed class SingularStrategy : IAudited
{
    /// <summary>
    /// A curvature below this share of the gradient's slope has no effect that a population could
    /// show.
    /// </summary>
    internal const double Flat = 1e-6;

    /// <summary>
    /// At a true zero the gradient is below this share of its change to either side. At a jump it is
    /// half.
    /// </summary>
    private const double NearZero = 0.05;

    /// <summary>A corner is sought this many times as far as the trait may be from it.</summary>
    private const double Reach = 4;

    private readonly Invasion invasion;
    private readonly Lazy<double> corner;
    private readonly Lazy<GradientChange> slope;
    private readonly Lazy<IReadOnlyList<string>> notes;

    /// <param name="invasion">The analysis.</param>
    /// <param name="shape">The shape of fitness there.</param>
    /// <param name="distance">How far it may be from the change of sign; null at an end of the range.</param>
    internal SingularStrategy(Invasion invasion, FitnessShape shape, double? distance)
    {
        this.invasion = invasion;
        Shape = shape;
        IsOnBoundary = distance is null;
        corner = Once(() => shape.Corner(Reach * distance ?? 0));
        slope = Once(() => FindSlope(distance ?? 0));
        notes = Once<IReadOnlyList<string>>(() => [.. new FitnessAudit(invasion, shape).Of(this)]);
    }

    /// <summary>The trait value.</summary>
    public double Trait => Shape.Trait;

    /// <summary>The equilibrium or cycle of a resident with that trait.</summary>
    public Solution Resident => Shape.Resident;

    /// <summary>
    /// The selection gradient: zero, except on the boundary. At a corner of fitness it is given as
    /// zero.
    /// </summary>
    public double Gradient => IsCorner ? 0 : Shape.Slope;

    /// <summary>
    /// The second derivative of fitness in the variant's trait. Negative means uninvadable. It is
    /// infinite at a corner of fitness.
    /// </summary>
    public double Curvature => corner.Value == 0 ? Shape.Curvature.Value : corner.Value * double.PositiveInfinity;

    /// <summary>
    /// The derivative of the selection gradient in the resident's trait. Negative means convergence
    /// stable. It is infinite where the gradient jumps over zero, at a corner of fitness, or
    /// jumps at an end of the range.
    /// </summary>
    public double GradientSlope => slope.Value.Estimate.Value;

    /// <summary>Whether nearby residents evolve towards it.</summary>
    public bool IsConvergenceStable => IsOnBoundary || GradientSlope < 0;

    /// <summary>Whether every nearby variant does strictly worse.</summary>
    public bool IsUninvadable =>
        Type is SingularType.Boundary or SingularType.ContinuouslyStable or SingularType.GardenOfEden;

    /// <summary>
    /// Its kind. It is neutral if the curvature is below its own error, or a millionth of the gradient's slope.
    /// </summary>
    public SingularType Type => IsOnBoundary ? SingularType.Boundary
        : TypeOf(corner.Value != 0 ? corner.Value : Bend(Shape.Curvature, GradientSlope), IsConvergenceStable);

    /// <summary>
    /// Sentences on any way in which fitness itself disagrees with its type, or that is in doubt.
    /// </summary>
    public IReadOnlyList<string> Notes => notes.Value;

    internal FitnessShape Shape { get; }
    internal bool IsOnBoundary { get; }

    /// <summary>The slope's error, and whether it jumps over zero at a corner of fitness.</summary>
    internal double SlopeError => slope.Value.Estimate.Error;
    internal bool IsCorner => !IsOnBoundary && corner.Value != 0 && double.IsInfinity(GradientSlope);

    /// <summary>
    /// False where the gradient only jumps from one sign to the other, because the resident's
    /// attractor does.
    /// </summary>
    internal bool IsAtRest =>
        IsOnBoundary || IsCorner || Math.Abs(Shape.Gradient.ValueOrZero) <= NearZero * Math.Abs(slope.Value.Rise);

    /// <summary>
    /// Where selection leads from here once a parameter has another value. Small changes take a
    /// millisecond or two, so it suits grids.
    /// </summary>
    /// <exception cref="SolverException">The resident dies out or fails to settle.</exception>
    public SingularStrategy After(Symbol parameter, double value)
    {
        var changed = invasion.With(parameter, value);
        return Selection.Climb(changed, changed.Move(Resident, Trait));
    }

    /// <summary>
    /// The curve of singular strategies through this one, by continuation. X is the parameter and Y the
    /// trait; it ends at the edge of either range.
    /// </summary>
    /// <exception cref="SolverException">This one is on the boundary, where the gradient is not zero.</exception>
    public ZeroCurve Follow(Interval parameter)
    {
        var carrying = invasion.Carrying(parameter.Symbol);
        var locus = new SingularLocus(carrying, parameter, carrying.Move(Resident, Trait), keepsAttractor: false);
        var traced = locus.Trace();
        return new([.. traced.Nodes.Select(locus.PointAt)], traced.Start.Reason, traced.End.Reason);
    }

    /// <summary>The type and the trait.</summary>
    public override string ToString() => FormattableString.Invariant($"{Type} at {Trait:G6}");

    /// <summary>The curvature, or 0 if it is too small to count.</summary>
    internal static double Bend(Estimate curvature, double gradientSlope) =>
        double.IsInfinity(gradientSlope) || Math.Abs(curvature.Value) > Flat * Math.Abs(gradientSlope)
            ? curvature.ValueOrZero
            : 0;

    /// <summary>The classification of Geritz et al. (1998).</summary>
    internal static SingularType TypeOf(double bend, bool isApproached) => (bend, isApproached) switch
    {
        ( < 0, true) => SingularType.ContinuouslyStable,
        ( < 0, false) => SingularType.GardenOfEden,
        ( > 0, true) => SingularType.Branching,
        ( > 0, false) => SingularType.Repeller,
        _ => SingularType.Neutral,
    };

    private static Lazy<T> Once<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.PublicationOnly);

    private GradientChange FindSlope(double distance)
    {
        if (corner.Value != 0)
        {
            // A corner that lies on the diagonal moves with the resident, and leaves the gradient smooth.
            var step = Reach * Math.Max(distance, Scales.Negligible * Math.Abs(Trait)) + double.Epsilon;
            var rise = GradientChange.Beside(invasion, Shape, step).Slope
                - GradientChange.Beside(invasion, Shape, -step).Slope;
            if (rise / corner.Value > 0.5) return new(new(rise * double.PositiveInfinity, 0), rise);
        }
        return GradientChange.At(invasion, Shape, distance);
    }
}
