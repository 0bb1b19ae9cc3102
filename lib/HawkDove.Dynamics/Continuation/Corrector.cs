namespace HawkDove.Dynamics;

/// <summary>Newton's method onto a curve.</summary>
internal sealed class Corrector
{
    /// <summary>Quadratic convergence needs about five. More means a poor guess.</summary>
    private const int MostIterations = 12;

    /// <summary>The last step for a point that is reported, and not only passed through.</summary>
    private const double PreciseTolerance = 1e-9;

    /// <summary>
    /// An ill-conditioned system may stall this far above its tolerance, or at the floor.
    /// </summary>
    private const double NoiseFactor = 10, NoiseFloor = 1e-6;

    private Lu<double> lu = new(0);

    /// <summary>The point of the curve on a plane through the guess.</summary>
    /// <param name="curve">The equations.</param>
    /// <param name="guess">Where to start.</param>
    /// <param name="normal">
    /// The plane's normal, along which the tangent will point. Null if the system is square.
    /// </param>
    /// <param name="precise">Whether to converge to full accuracy.</param>
    /// <param name="far">Whether the guess is so far off that the first steps may be rough.</param>
    public Correction Correct(
        Curve curve, double[] guess, double[]? normal, bool precise = false, bool far = false)
    {
        var size = curve.Size;
        var z = (double[])guess.Clone();
        var step = new double[size];
        var weights = curve.Weights(guess);
        var convergence = new Convergence(
            precise ? Math.Min(PreciseTolerance, curve.Tolerance) : curve.Tolerance,
            Math.Max(NoiseFactor * curve.Tolerance, NoiseFloor),
            estimating: far && curve.CanEstimate);
        if (lu.Matrix.Length != size * size) lu = new(size);
        curve.Project(z);

        for (var iteration = 1; iteration <= MostIterations; iteration++)
        {
            var failure = NewtonStep(curve, z, normal, convergence.IsEstimating, step);
            if (failure != StepFailure.None) return Correction.Failed(failure);

            var progress = convergence.Judge(Arclength.Length(step, weights));
            if (progress == Progress.Diverged) return Correction.Failed(StepFailure.Diverged);
            if (progress != Progress.AtNoise)
            {
                for (var i = 0; i < size; i++) z[i] -= step[i];
            }
            if (progress != Progress.Continuing) return Finish(curve, z, normal, weights, iteration);
        }
        return Correction.Failed(StepFailure.TooSlow);
    }

    private StepFailure NewtonStep(
        Curve curve, double[] z, double[]? normal, bool estimate, double[] step)
    {
        Work.Check();
        Array.Clear(lu.Matrix);
        Array.Clear(step);
        var computed = estimate
            ? curve.Estimate(z, step, lu.Matrix)
            : curve.Evaluate(z, step, lu.Matrix);
        if (!computed) return StepFailure.NotComputable;

        normal?.CopyTo(lu.Matrix, curve.Size * (curve.Size - 1));
        if (!lu.Factor()) return StepFailure.Singular;
        lu.Solve(step);
        curve.Project(step);
        return double.IsFinite(Dense.Largest(step)) ? StepFailure.None : StepFailure.Singular;
    }

    /// <summary>The tangent comes from the matrix of the last step, which is already factored.</summary>
    private Correction Finish(
        Curve curve, double[] z, double[]? normal, double[] weights, int iterations)
    {
        var tangent = Dense.Axis(z.Length, z.Length - 1);
        lu.Solve(tangent);
        curve.Project(tangent);
        var length = Arclength.Length(tangent, weights);
        var hasTangent = length > 0 && double.IsFinite(length);
        if (normal is not null && !hasTangent) return Correction.Failed(StepFailure.Singular);

        return curve.NodeAt(z, Dense.Times(1 / length, tangent)) is { } node
            ? new(node, StepFailure.None, iterations)
            : Correction.Failed(StepFailure.NotComputable);
    }
}
