namespace HawkDove.Models;

/// <summary>The outcome of a contest between a resident and a rare variant.</summary>
public enum Outcome
{
    /// <summary>The variant can't invade, and the resident could invade it: the region −.</summary>
    Fails,

    /// <summary>The variant invades, and the resident can't invade back: the region +.</summary>
    Replaces,

    /// <summary>Each invades the other, so they coexist: the region ++.</summary>
    Coexists,

    /// <summary>Neither invades the other: the region −−.</summary>
    FirstWins,

    /// <summary>The variant's fitness is zero to rounding error, as on the diagonal.</summary>
    Neutral,

    /// <summary>The resident has no attractor, or several.</summary>
    Undefined,
}
