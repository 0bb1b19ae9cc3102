namespace HawkDove.Charts;

/// <summary>What the computation says about a claim of a paper.</summary>
public enum Verdict
{
    /// <summary>True as stated.</summary>
    Holds,

    /// <summary>True only under a condition that the paper does not state.</summary>
    Conditional,

    /// <summary>False.</summary>
    Fails,

    /// <summary>Wrong as printed, and right after a small correction.</summary>
    Misprint,
}
