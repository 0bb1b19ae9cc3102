namespace HawkDove.Dynamics;

/// <summary>A computed number, and how far from the truth it may be.</summary>
internal sealed record Estimate(double Value, double Error)
{
    /// <summary>The value, or 0 if its sign means nothing.</summary>
    public double ValueOrZero => Math.Abs(Value) > Error ? Value : 0;
}
