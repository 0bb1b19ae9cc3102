using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>Locates the place between two values at which the selection gradient changes sign.</summary>
internal static class GradientZero
{
    /// <summary>
    /// The share of its bracket to which a zero is located. A gradient on a cycle is no more exact.
    /// </summary>
    private const double RestingAccuracy = 1e-13, CyclingAccuracy = 1e-8;

    /// <summary>
    /// A gradient that stays this many times above what that accuracy leaves has jumped over zero.
    /// </summary>
    private const double Jump = 100;

    /// <summary>The shape there, and how far from the change of sign it may be.</summary>
    /// <param name="parameter">What varies.</param>
    /// <param name="one">The shape at one end.</param>
    /// <param name="other">That at the other, with a slope of the opposite sign.</param>
    /// <param name="shapeAt">The shape at a value, or null if it has none.</param>
    public static (FitnessShape Shape, double Distance) Between(
        Symbol parameter, FitnessShape one, FitnessShape other, Func<double, FitnessShape?> shapeAt)
    {
        double Width() => Math.Abs(one.Resident[parameter] - other.Resident[parameter]);
        double Slope(double value)
        {
            // A zero stops the search, at the best that it has found.
            if (shapeAt(value) is not { } shape) return 0;
            if (shape.Slope > 0 == one.Slope > 0) one = shape;
            else other = shape;
            return shape.Slope;
        }

        var accuracy = one.Resident is Cycle || other.Resident is Cycle ? CyclingAccuracy : RestingAccuracy;
        var (width, rise) = (Width(), Math.Abs(one.Slope - other.Slope));
        Scalar.Root(Slope, one.Resident[parameter], one.Slope, other.Resident[parameter], other.Slope, accuracy);
        var best = Math.Abs(one.Slope) < Math.Abs(other.Slope) ? one : other;
        return (best, Math.Abs(best.Slope) > Jump * accuracy * rise ? Width() : accuracy * width);
    }
}
