namespace HawkDove.Dynamics;

/// <summary>A located bifurcation.</summary>
/// <param name="Kind">What happens.</param>
/// <param name="Solution">The equilibrium or cycle, at the parameter values where it happens.</param>
public sealed record SpecialPoint(PointKind Kind, Solution Solution)
{
    /// <summary>The value there of a parameter, a state, or an expression.</summary>
    public double this[Expr quantity] => Solution[quantity];

    /// <summary>
    /// At a Hopf point, the first Lyapunov coefficient: negative if supercritical, positive if
    /// subcritical. Otherwise null.
    /// </summary>
    public double? LyapunovCoefficient =>
        Kind == PointKind.Hopf ? (Solution as Equilibrium)?.LyapunovCoefficient : null;

    internal Node? Node { get; init; }

    /// <summary>Whether it was located on a switch, so that it has no critical eigenvalue.</summary>
    internal bool IsCorner { get; init; }
}
