namespace HawkDove.Dynamics;

/// <summary>What the points of a <see cref="Branch"/> are.</summary>
public enum BranchKind
{
    /// <summary>Equilibria, as one parameter varies.</summary>
    Equilibria,

    /// <summary>Cycles, as one parameter varies.</summary>
    Cycles,

    /// <summary>Hopf points, as two vary.</summary>
    Hopf,

    /// <summary>Folds of equilibria, as two vary.</summary>
    Fold,

    /// <summary>Equilibria at which absent states start to invade, as two vary.</summary>
    Transcritical,

    /// <summary>Folds of cycles, as two vary.</summary>
    CycleFold,

    /// <summary>Cycles that just touch a switching surface, as two vary.</summary>
    Grazing,

    /// <summary>Equilibria on a switching surface, across which their stability is lost, as two vary.</summary>
    Switch,

    /// <summary>Equilibria at which two branches cross and nothing invades, as at a pitchfork, as two vary.</summary>
    Branch,
}
