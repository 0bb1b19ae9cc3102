namespace HawkDove.Dynamics;

/// <summary>A point of a curve, in the unknowns of <see cref="Curve"/>, with its tangent.</summary>
internal sealed record Node(Curve Curve, double[] Z, double[] Tangent, Solution? Solution)
{
    public Node Reversed => this with { Tangent = Dense.Times(-1, Tangent) };
}

/// <summary>
/// One equation fewer than unknowns, which is all that the <see cref="Tracer"/> needs. The free parameters are the last unknowns.
/// An instance is an immutable local description: it fixes the sides of the switches, normalisations and any mesh.
/// </summary>
internal abstract record Curve(Interval[] Ranges)
{
    /// <summary>The number of unknowns.</summary>
    public abstract int Size { get; }

    /// <summary>The size of a last Newton step that is good enough for an ordinary point. The error left is about its square.</summary>
    public virtual double Tolerance => 1e-8;

    public virtual int TestCount => 0;
    public virtual int LimitCount => 0;
    public int FirstParameter => Size - Ranges.Length;

    /// <summary>The scratch space that descriptions of one curve share, to be locked by those that may run on several threads.</summary>
    public virtual object Workspace => Ranges;

    /// <summary>Fills the residuals and their Jacobian, row by row, in a cleared square matrix. False if they can't be computed.</summary>
    public abstract bool Evaluate(double[] z, double[] residual, double[] matrix);

    /// <summary>Whether <see cref="Estimate"/> is cheaper than <see cref="Evaluate"/>.</summary>
    public virtual bool CanEstimate => false;

    /// <summary>The same to about six digits, which is enough for a Newton step that is not the last.</summary>
    public virtual bool Estimate(double[] z, double[] residual, double[] matrix) => Evaluate(z, residual, matrix);

    /// <summary>For each unknown, one over the change that counts as a unit of arclength.</summary>
    public abstract double[] Weights(double[] z);

    /// <summary>Restores exact zeros in a point or a direction.</summary>
    public virtual void Project(double[] z) { }

    /// <summary>The solution at z, just after an evaluation there.</summary>
    public virtual Solution? Describe(double[] z) => null;

    /// <summary>A function whose change of sign marks a special point.</summary>
    public virtual double Test(Node node, int test) => double.NaN;

    /// <summary>The size below which a test's sign means nothing.</summary>
    public virtual double Noise(Node node) => 0;

    /// <summary>What the zero of a test at <paramref name="at"/>, between two nodes, is; null if it is nothing.</summary>
    public virtual PointKind? Classify(int test, Node before, Node at, Node after) => null;

    /// <summary>A function that is positive where this description no longer holds.</summary>
    public virtual double Limit(Node node, int limit) => -1;

    /// <summary>What lies at a limit: a special point, and the node from which to go on or else the reason to stop.</summary>
    public virtual (PointKind? Kind, Node? Beyond, StopReason Reason) Cross(Node node, int limit, Corrector corrector) => default;

    /// <summary>The same point in the description to be used for the next step.</summary>
    public virtual Node Anchor(Node node, Corrector corrector) => node;

    /// <summary>A more careful description, after steps have failed; null if there is none.</summary>
    public virtual Node? Refine(Node node, Corrector corrector) => null;

    public virtual double LongestStep(Node node) => double.PositiveInfinity;

    /// <summary>Why the curve ends at the last of these nodes, if it does.</summary>
    public virtual StopReason? Ends(IReadOnlyList<Node> nodes) => null;

    /// <summary>Scaled numbers that identify a point whatever its description, to recognise a closed loop.</summary>
    public virtual double[] Signature(Node node) => [.. Ranges.Select((range, k) => node.Z[FirstParameter + k] / range.Width)];

    /// <summary>A quarter of the range, and less near zero, where a wide range usually has most of its structure.</summary>
    protected void WeighParameters(double[] z, double[] weights)
    {
        for (var k = 0; k < Ranges.Length; k++)
            weights[FirstParameter + k] = 1 / Math.Min(Ranges[k].Width / 4, Math.Abs(z[FirstParameter + k]) + Ranges[k].Width / 20);
    }
}

/// <summary>A curve of a model's solutions. It keeps each switch on one side, and turns the corner where the curve meets it.</summary>
/// <param name="Field">The model's field, with the varied parameters free.</param>
/// <param name="Ranges">Their ranges.</param>
/// <param name="Sides">The side of each switch.</param>
/// <param name="Absent">States that are zero all along the curve.</param>
/// <param name="Typical">A typical size of each state.</param>
internal abstract record ModelCurve(Field Field, Interval[] Ranges, double[] Sides, int[] Absent, double[] Typical) : Curve(Ranges)
{
    /// <summary>Rounding error must not flip a switch on which a whole curve lies.</summary>
    private const double SwitchMargin = 1e-11;

    public override object Workspace => Field;
    public override int LimitCount => Sides.Length;
    protected int N => Field.Size;

    public static Field FieldOf(Model model, int[] logarithms, Interval[] ranges) =>
        new(model, logarithms, [.. ranges.Select(range => model.Equations.ParameterIndex(range.Symbol))]);

    public override double Limit(Node node, int limit)
    {
        if (!IsFixed(limit)) return -1;
        Load(node.Z);
        var beyond = -Sides[limit] * Field.Guards(node.Z)[limit];
        return Math.Abs(beyond) < SwitchMargin ? 0 : beyond;
    }

    public override (PointKind?, Node?, StopReason) Cross(Node node, int limit, Corrector corrector)
    {
        Load(node.Z);
        var (gradient, inward) = (Field.GuardGradient(node.Z, limit), new double[Size]);
        for (var i = 0; i < gradient.Length; i++) inward[i < N ? i : FirstParameter + i - N] = -Sides[limit] * gradient[i];
        var other = this with { Sides = [.. Sides.Select((side, k) => k == limit ? -side : side)] };
        // Where the field or its Jacobian jumps, the other side's curve is somewhere else.
        var beyond = corrector.Correct(other, node.Z, inward, precise: true);
        if (beyond is null || Corrector.Length(Dense.Add(beyond.Z, -1, node.Z), Weights(node.Z)) > 1e-5) return (PointKind.Switch, null, StopReason.Switch);
        var turnsBack = Ranges.Length == 1 && beyond.Tangent[^1] * node.Tangent[^1] < 0;
        return (turnsBack && node.Solution is Equilibrium ? PointKind.Fold : PointKind.Switch, beyond, default);
    }

    /// <summary>Whether a switch keeps its side over the whole of one solution.</summary>
    protected virtual bool IsFixed(int guard) => true;

    protected void Load(double[] z)
    {
        for (var k = 0; k < Ranges.Length; k++) Field.Constants[Field.Free[k]] = z[FirstParameter + k];
        Sides.CopyTo(Field.Sides);
    }

    /// <summary>At a fold the parameter turns back. Where a real eigenvalue crosses without that, another branch crosses.</summary>
    protected bool Folds(Node before, Node at, Node after) =>
        before.Tangent[^1] * after.Tangent[^1] <= 0 && Math.Abs(at.Tangent[^1]) * Weights(at.Z)[^1] < 1e-3;
}
