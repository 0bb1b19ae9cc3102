namespace HawkDove.Models;

/// <summary>A piece of a curve of singular strategies that has one type, and does not turn back.</summary>
/// <param name="Type">The type, as in Geritz et al. (1998).</param>
/// <param name="IsAttracting">Whether selection leads to it. If not, it is the watershed between two basins.</param>
/// <param name="OnCycle">Whether the resident cycles there.</param>
/// <param name="Points">The parameter's value and the trait, by increasing value.</param>
public sealed record SingularCurve(
    SingularType Type, bool IsAttracting, bool OnCycle, IReadOnlyList<(double Value, double Trait)> Points)
{
    /// <summary>
    /// The trait at a value of the parameter, interpolated between the points; null beyond the ends.
    /// </summary>
    public double? TraitAt(double value)
    {
        if (!(value >= Points[0].Value && value <= Points[^1].Value)) return null;
        var values = Points.Select(point => point.Value);
        var traits = Points.Select(point => point.Trait);
        return MathNet.Numerics.Interpolate.Linear(values, traits).Interpolate(value);
    }
}
