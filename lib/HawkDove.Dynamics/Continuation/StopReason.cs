namespace HawkDove.Dynamics;

/// <summary>Why a curve ends.</summary>
public enum StopReason
{
    /// <summary>It reached the edge of a parameter's range.</summary>
    RangeEnd,

    /// <summary>It returned to its start.</summary>
    Closed,

    /// <summary>A state grows without bound.</summary>
    Unbounded,

    /// <summary>It met a switching surface across which it does not continue.</summary>
    Switch,

    /// <summary>The Hopf frequency fell to zero; beyond lie only neutral saddles.</summary>
    BogdanovTakens,

    /// <summary>The cycle shrank to an equilibrium, at a Hopf or Bautin point.</summary>
    Hopf,

    /// <summary>
    /// The period grows without bound as the cycle runs into a homoclinic or heteroclinic orbit.
    /// </summary>
    Homoclinic,

    /// <summary>
    /// It joined another branch, such as cycles of half its period, or ones that lack a population.
    /// </summary>
    Merged,

    /// <summary>
    /// A fold of cycles and a grazing curve meet: the cycle is within 0.2% of touching a switch.
    /// They may run on together, too close to tell apart.
    /// </summary>
    Grazing,

    /// <summary>No step, however short, converged. The curve may go on.</summary>
    Stalled,

    /// <summary>It took 3000 steps, or fewer of a large system. The curve may go on.</summary>
    StepLimit,
}
