namespace HawkDove.Dynamics;

/// <summary>
/// What lies at the limit of a description: a special point, and the node from which to go on or
/// else the reason to stop.
/// </summary>
internal sealed record Crossing(PointKind Kind, Node? Beyond, StopReason Reason = default)
{
    public static Crossing End(PointKind kind, StopReason reason) => new(kind, null, reason);
}

/// <summary>
/// One equation fewer than unknowns, which is all that the <see cref="Tracer"/> needs. The free
/// parameters are the last unknowns. An instance is an immutable local description: it fixes the
/// sides of the switches, normalisations and any mesh.
/// </summary>
internal abstract record Curve(Interval[] Ranges)
{
    /// <summary>The tolerance of a curve whose equations are exact to rounding error.</summary>
    private const double ExactTolerance = 1e-8;

    /// <summary>A range is this many units of arclength wide.</summary>
    protected const double UnitsInRange = 4;

    /// <summary>
    /// Near zero, where a wide range usually has most of its structure, it counts as this many.
    /// </summary>
    private const double UnitsNearZero = 20;

    /// <summary>The number of unknowns.</summary>
    public abstract int Size { get; }

    /// <summary>
    /// A last Newton step good enough for an ordinary point. The error is about its square.
    /// </summary>
    public virtual double Tolerance => ExactTolerance;

    /// <summary>
    /// Whether its equations are costly and inexact, so that ordinary points are rough.
    /// </summary>
    public bool IsCoarse => Tolerance > 10 * ExactTolerance;

    public virtual int TestCount => 0;
    public virtual int LimitCount => 0;
    public int FirstParameter => Size - Ranges.Length;

    /// <summary>The scratch space that descriptions of one curve share, for threads to lock.</summary>
    public virtual object Workspace => Ranges;

    /// <summary>
    /// Fills the residuals and their Jacobian, row by row, in a cleared square matrix.
    /// False if they can't be computed.
    /// </summary>
    public abstract bool Evaluate(double[] z, double[] residual, double[] matrix);

    /// <summary>Whether <see cref="Estimate"/> is cheaper than <see cref="Evaluate"/>.</summary>
    public virtual bool CanEstimate => false;

    /// <summary>The same to about six digits: enough for a Newton step that is not the last.</summary>
    public virtual bool Estimate(double[] z, double[] residual, double[] matrix) =>
        Evaluate(z, residual, matrix);

    /// <summary>For each unknown, one over the change that counts as a unit of arclength.</summary>
    public abstract double[] Weights(double[] z);

    /// <summary>Restores exact zeros in a point or a direction.</summary>
    public virtual void Project(double[] z) { }

    /// <summary>
    /// The node at z, just after an evaluation there; null if it has no solution to show.
    /// </summary>
    public virtual Node? NodeAt(double[] z, double[] tangent) => new(this, z, tangent, null);

    /// <summary>A function whose change of sign marks a special point.</summary>
    public virtual double Test(Node node, int test) => double.NaN;

    /// <summary>The size below which a test's sign means nothing.</summary>
    public virtual double Noise(Node node) => 0;

    /// <summary>What the zero of a test between two nodes is; null if it is nothing.</summary>
    public virtual PointKind? Classify(int test, Node before, Node at, Node after) => null;

    /// <summary>Whether the points found in a step account for the change between its ends.</summary>
    public virtual bool IsExplained(Segment step, IEnumerable<PointKind> found) => true;

    /// <summary>A function that is positive where this description no longer holds.</summary>
    public virtual double Limit(Node node, int limit) => -1;

    /// <summary>What lies at a limit.</summary>
    public virtual Crossing Cross(Node node, int limit, Corrector corrector) =>
        Crossing.End(PointKind.Switch, StopReason.Switch);

    /// <summary>The same point in the description to be used for the next step.</summary>
    public virtual Node Anchor(Node node, Corrector corrector) => node;

    /// <summary>A more careful description, after steps have failed; null if there is none.</summary>
    public virtual Node? Refine(Node node, Corrector corrector) => null;

    public virtual double LongestStep(Node node) => double.PositiveInfinity;

    /// <summary>Why the curve ends at the last of these nodes, if it does.</summary>
    public virtual StopReason? Ends(IReadOnlyList<Node> nodes) => null;

    /// <summary>Scaled numbers that identify a point whatever its description.</summary>
    public virtual double[] Signature(Node node) =>
        [.. Ranges.Select((range, k) => node.Z[FirstParameter + k] / range.Width)];

    protected void WeighParameters(double[] z, double[] weights)
    {
        for (var k = 0; k < Ranges.Length; k++)
        {
            var nearZero = Math.Abs(z[FirstParameter + k]) + Ranges[k].Width / UnitsNearZero;
            weights[FirstParameter + k] = 1 / Math.Min(Ranges[k].Width / UnitsInRange, nearZero);
        }
    }
}
