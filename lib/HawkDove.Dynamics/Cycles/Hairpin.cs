namespace HawkDove.Dynamics;

/// <summary>
/// Measured in a very narrow range, a fold of cycles is a hairpin bend, tighter than the integrator's
/// error allows a curve to turn. There the parameter takes its unit from the cycle instead.
/// </summary>
internal static class Hairpin
{
    /// <summary>A multiplier this near to 1 may be a fold's.</summary>
    private const double NearOne = 0.3;

    /// <summary>A change of the parameter by that unit moves a turn by this share of its swing.</summary>
    private const double Effect = 0.1;

    /// <summary>
    /// A range that is less narrow keeps its own unit. The most is for a parameter with no effect.
    /// </summary>
    private const double LeastWidening = 10, MostWidening = 1e6;

    /// <summary>The factor by which to widen the parameter's unit at this cycle; 1 for none.</summary>
    public static double Widening(Node node)
    {
        if (node is not { Curve: CycleCurve { Ranges.Length: 1 } curve, Solution: Cycle cycle }) return 1;
        if (!Array.Exists(cycle.Rough, value => (value - 1).Magnitude < NearOne)) return 1;

        var n = curve.Field.Size;
        var sensitivity = cycle.Shots.Sum(shot =>
            Dense.Largest(ScaledJacobian.Scaled(shot.Derivatives[(n * n)..], curve.Amplitudes)));
        var factor = Effect / sensitivity * curve.Weights(node.Z)[^1];
        return factor > LeastWidening ? Math.Min(factor, MostWidening) : 1;
    }
}
