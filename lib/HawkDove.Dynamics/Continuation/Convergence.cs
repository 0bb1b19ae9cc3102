namespace HawkDove.Dynamics;

/// <summary>What the length of a Newton step says about the iteration.</summary>
internal enum Progress
{
    /// <summary>Take the step and go on.</summary>
    Continuing,

    /// <summary>Take the step and stop.</summary>
    Converged,

    /// <summary>Stop without the step: it is the system's noise, and more would only wander.</summary>
    AtNoise,

    /// <summary>Give up.</summary>
    Diverged,
}

/// <summary>Judges Newton's method by the lengths of its steps, in units of arclength.</summary>
/// <param name="tolerance">The length of a last step.</param>
/// <param name="noise">A step shorter than this that fails to halve is taken for noise.</param>
/// <param name="estimating">Whether the first steps come from a cheap estimate of the system.</param>
internal struct Convergence(double tolerance, double noise, bool estimating)
{
    /// <summary>A longer step has left the part of the curve that was aimed at.</summary>
    private const double LongestStep = 2;

    /// <summary>After a step this short the next is likely to be the last, so it must be exact.</summary>
    private const double Near = 1e-3;

    /// <summary>Even at a double root, each step is half the one before.</summary>
    private const double SlowestContraction = 0.5;

    private double last = double.PositiveInfinity;
    private double beforeLast = double.PositiveInfinity;

    /// <summary>Whether the next step may come from an estimate.</summary>
    public bool IsEstimating { get; private set; } = estimating;

    public Progress Judge(double length)
    {
        if (!(length < LongestStep)) return Progress.Diverged;
        var isExact = !IsEstimating;
        if (isExact && length > SlowestContraction * last && length < noise) return Progress.AtNoise;

        // In a curved valley the steps alternate between long and short.
        if (length > Math.Max(last, beforeLast)) return Progress.Diverged;
        if (isExact && length < tolerance) return Progress.Converged;

        beforeLast = last;
        // A short estimated step says nothing of the estimate's own error.
        last = isExact ? length : Math.Max(length, Near);
        IsEstimating &= length > Near;
        return Progress.Continuing;
    }
}
