namespace HawkDove.Dynamics;

/// <summary>Takes single steps of pseudo-arclength continuation.</summary>
internal sealed class PredictorCorrector(Corrector corrector)
{
    /// <summary>
    /// After this many failures in a row the fault may be the description's, such as its mesh.
    /// </summary>
    private const int FailuresBeforeRefining = 5;

    /// <summary>A refined description wins back three of those halvings.</summary>
    private const double RefinedGain = 8;

    /// <summary>On a coarse curve, the sign of a smaller test needs a precise point.</summary>
    private const double DelicateTest = 1e-4;

    /// <summary>
    /// The change of the tangent for each unit of arclength, if the last step tells it.
    /// </summary>
    private double[]? curvature;

    public StepControl Control { get; } = new();

    /// <summary>Why the last attempt that failed did so.</summary>
    public StepFailure Failure { get; private set; }

    /// <summary>Makes the next prediction a straight one.</summary>
    public void ForgetCurvature() => curvature = null;

    /// <summary>
    /// One step, shortened until the corrector converges and the curve turns little. Its start may
    /// be described afresh. If no step succeeds, it has no end.
    /// </summary>
    public (Node From, Node? To) Advance(Node from)
    {
        for (var failures = 0; !Control.IsExhausted; failures++)
        {
            if (failures == FailuresBeforeRefining && from.Curve.Refine(from, corrector) is { } refined)
            {
                from = refined;
                Control.Length *= RefinedGain;
            }
            Control.Limit(from.Curve.LongestStep(from));

            // The model may have no meaning beyond the range, so the last step aims at its edge.
            var edge = RangeEdge.Ahead(from);
            var lands = edge.IsWithin(Control.Length);
            if (lands) Control.Length = edge.Distance;
            if (Try(from, lands ? edge : null, isFirstTry: failures == 0) is { } to) return (from, to);
            if (lands && edge.IsNear && Failure != StepFailure.SharpTurn) break;

            Control.Reject();
            ForgetCurvature();
        }
        return (from, null);
    }

    private Node? Try(Node from, RangeEdge? landing, bool isFirstTry)
    {
        var curve = from.Curve;
        var length = Control.Length;
        var weights = curve.Weights(from.Z);
        var speed = Arclength.Length(from.Tangent, weights);
        var tangent = Dense.Times(1 / speed, from.Tangent);
        var straight = Dense.Add(from.Z, length, tangent);

        var (guess, normal) = Predict(straight, tangent, weights, landing);
        var isFar = isFirstTry && length > StepControl.First / 2;
        var correction = corrector.Correct(curve, guess, normal, precise: landing is not null, isFar);
        if (correction.Node is not { } to) return Fail(correction.Failure);
        if (landing is { } edge) to.Z[edge.Index] = edge.Value;

        // A jump to a parallel branch turns the chord, though not the tangent.
        var change = Dense.Add(to.Tangent, -1 / Arclength.Length(to.Tangent, weights) * speed, from.Tangent);
        var turn = Math.Max(
            Arclength.Length(change, weights),
            Arclength.Distance(to.Z, straight, weights) / length);
        if (!Control.Allows(turn)) return Fail(StepFailure.SharpTurn);

        if (curve.IsCoarse && HasDelicateTest(to))
            to = corrector.Correct(curve, to.Z, normal, precise: true).Node ?? to;
        curvature = turn < StepControl.MostTurn ? Dense.Times(1 / length, change) : null;
        Control.Accept(turn, correction.Iterations);
        for (var k = 0; k < curve.TestCount; k++) Control.Approach(curve.Test(from, k), curve.Test(to, k));
        return to;
    }

    /// <summary>A guess at the next point, and the normal of the plane in which to correct it.</summary>
    private (double[] Guess, double[] Normal) Predict(
        double[] straight, double[] tangent, double[] weights, RangeEdge? landing)
    {
        if (landing is { } edge)
        {
            double[] onEdge = [.. straight];
            onEdge[edge.Index] = edge.Value;
            return (onEdge, Dense.Axis(tangent.Length, edge.Index, Math.Sign(tangent[edge.Index])));
        }
        var bend = Control.Length * Control.Length / 2;
        var guess = curvature is null ? straight : Dense.Add(straight, bend, curvature);
        return (guess, Arclength.Normal(tangent, weights));
    }

    private static bool HasDelicateTest(Node node) =>
        Enumerable.Range(0, node.Curve.TestCount).Any(k => Math.Abs(node.Curve.Test(node, k)) < DelicateTest);

    private Node? Fail(StepFailure cause)
    {
        Failure = cause;
        return null;
    }
}
