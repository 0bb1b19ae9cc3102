namespace HawkDove.Models;

/// <summary>The kinds of trait value at which directional selection stops.</summary>
public enum SingularType
{
    /// <summary>Approached and uninvadable: a CSS.</summary>
    ContinuouslyStable,

    /// <summary>Approached, but then invadable from both sides.</summary>
    Branching,

    /// <summary>Uninvadable, but selection leads away from it.</summary>
    GardenOfEden,

    /// <summary>Invadable, and selection leads away from it.</summary>
    Repeller,

    /// <summary>Fitness is flat there, so nearby variants neither gain nor lose.</summary>
    Neutral,

    /// <summary>An end of the range, towards which selection points.</summary>
    Boundary,
}
