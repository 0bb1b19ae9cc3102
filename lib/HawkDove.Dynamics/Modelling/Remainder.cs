namespace HawkDove.Dynamics;

/// <summary>
/// A density that has no equation, being what the other states leave of a conserved total.
/// </summary>
/// <param name="Value">The density, in terms of those states.</param>
/// <param name="Size">The size of the terms, to which its rounding error is proportional.</param>
internal sealed record Remainder(Expr Value, double Size)
{
    public bool IsNegativeAt(Point point) => point[Value] < -Scales.Negligible * Size;
}
