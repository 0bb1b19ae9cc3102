namespace HawkDove.Dynamics;

/// <summary>What happens at a <see cref="SpecialPoint"/>.</summary>
public enum PointKind
{
    /// <summary>Two equilibria meet and vanish.</summary>
    Fold,

    /// <summary>Two branches of equilibria cross: a transcritical or pitchfork bifurcation.</summary>
    Branch,

    /// <summary>A complex pair of eigenvalues crosses the imaginary axis.</summary>
    Hopf,

    /// <summary>Two cycles meet and vanish.</summary>
    CycleFold,

    /// <summary>Two branches of cycles cross.</summary>
    CycleBranch,

    /// <summary>A multiplier passes through -1.</summary>
    PeriodDoubling,

    /// <summary>A complex pair of multipliers crosses the unit circle.</summary>
    Torus,

    /// <summary>A cycle first touches a switching surface.</summary>
    Grazing,

    /// <summary>The branch meets a switching surface, where it has a corner or ends.</summary>
    Switch,

    /// <summary>The first Lyapunov coefficient of a Hopf curve changes sign.</summary>
    Bautin,

    /// <summary>A double zero eigenvalue, where a Hopf curve ends on a fold curve.</summary>
    BogdanovTakens,

    /// <summary>Two fold curves meet.</summary>
    Cusp,
}
