namespace HawkDove.Dynamics;

/// <summary>Why a step along a curve failed.</summary>
internal enum StepFailure
{
    None,
    NotComputable,
    Singular,
    Diverged,
    TooSlow,
    SharpTurn,
}

/// <summary>The outcome of Newton's method: a point of the curve, or why there is none.</summary>
internal readonly record struct Correction(Node? Node, StepFailure Failure, int Iterations)
{
    public static Correction Failed(StepFailure cause) => new(null, cause, 0);

    /// <summary>A failure as a clause for a reader.</summary>
    public static string InWords(StepFailure failure) => failure switch
    {
        StepFailure.NotComputable => "the equations could not be evaluated further on",
        StepFailure.Singular => "the equations are singular there",
        StepFailure.Diverged => "Newton's method diverged",
        StepFailure.TooSlow => "Newton's method converged too slowly",
        StepFailure.SharpTurn => "it turns too sharply",
        _ => "it used up its steps",
    };
}
