namespace HawkDove.Dynamics;

/// <summary>
/// A curve of a model's solutions. It keeps each switch on one side, and turns the corner where the
/// curve meets it.
/// </summary>
/// <param name="Field">The model's field, with the varied parameters free.</param>
/// <param name="Ranges">Their ranges.</param>
/// <param name="Sides">The side of each switch.</param>
/// <param name="Absent">States that are zero all along the curve.</param>
/// <param name="Typical">A typical size of each state.</param>
internal abstract record ModelCurve(
    Field Field, Interval[] Ranges, double[] Sides, int[] Absent, double[] Typical) : Curve(Ranges)
{
    /// <summary>Rounding error must not flip a switch on which a whole curve lies.</summary>
    private const double SwitchMargin = 1e-11;

    /// <summary>
    /// If the curves on the two sides of a switch are further apart, the field jumps there.
    /// </summary>
    private const double LargestGap = 1e-5;

    /// <summary>At a located fold, the parameter's part of the unit tangent is less than this.</summary>
    private const double FoldSlope = 1e-3;

    public override object Workspace => Field;
    public override int LimitCount => Sides.Length;
    protected int N => Field.Size;

    public static Field FieldOf(Model model, Coordinates coordinates, Interval[] ranges) =>
        new(model, coordinates, [.. ranges.Select(range => model.Equations.ParameterIndex(range.Symbol))]);

    public override Node? NodeAt(double[] z, double[] tangent)
    {
        Load(z);
        return Describe(z) is { } solution ? new(this, z, tangent, solution) : null;
    }

    public override double Limit(Node node, int limit)
    {
        if (!IsFixed(limit)) return -1;
        Load(node.Z);
        var beyond = -Sides[limit] * Field.Guards(node.Z)[limit];
        return Math.Abs(beyond) < SwitchMargin ? 0 : beyond;
    }

    public override Crossing Cross(Node node, int limit, Corrector corrector)
    {
        Load(node.Z);
        var gradient = Field.GuardGradient(node.Z, limit);
        var inward = new double[Size];
        for (var j = 0; j < gradient.Length; j++) inward[Column(j)] = -Sides[limit] * gradient[j];
        var other = this with { Sides = [.. Sides.Select((side, k) => k == limit ? -side : side)] };

        var beyond = corrector.Correct(other, node.Z, inward, precise: true).Node;
        if (beyond is null || Arclength.Distance(beyond.Z, node.Z, Weights(node.Z)) > LargestGap)
            return Crossing.End(PointKind.Switch, StopReason.Switch);
        var isFold = Ranges.Length == 1 && node.Solution is Equilibrium
            && beyond.Tangent[^1] * node.Tangent[^1] < 0;
        return new(isFold ? PointKind.Fold : PointKind.Switch, beyond);
    }

    /// <summary>Gives the field the parameter values in z, and this description's sides.</summary>
    public void Load(double[] z)
    {
        for (var k = 0; k < Ranges.Length; k++) Field.Constants[Field.Free[k]] = z[FirstParameter + k];
        Sides.CopyTo(Field.Sides);
    }

    /// <summary>The solution at z, once the field has its parameters.</summary>
    protected abstract Solution? Describe(double[] z);

    /// <summary>Whether a switch keeps its side over the whole of one solution.</summary>
    protected virtual bool IsFixed(int guard) => true;

    /// <summary>
    /// The unknown for the field's j-th derivative: a state, or after them a parameter.
    /// </summary>
    protected int Column(int j) => j < N ? j : FirstParameter + j - N;

    /// <summary>The last parameter's part of the unit tangent, without its sign.</summary>
    protected double ParameterSlope(Node node) => Math.Abs(node.Tangent[^1]) * Weights(node.Z)[^1];

    protected static bool TurnsBack(Node before, Node after) =>
        before.Tangent[^1] * after.Tangent[^1] <= 0;

    /// <summary>
    /// At a fold the parameter turns back. Where a real eigenvalue crosses without that, another
    /// branch crosses.
    /// </summary>
    protected bool Folds(Node before, Node at, Node after) =>
        TurnsBack(before, after) && ParameterSlope(at) < FoldSlope;
}
