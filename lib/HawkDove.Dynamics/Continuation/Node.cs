namespace HawkDove.Dynamics;

/// <summary>A point of a curve, in the unknowns of <see cref="Curve"/>, with its tangent.</summary>
internal sealed record Node(Curve Curve, double[] Z, double[] Tangent, Solution? Solution)
{
    public Node Reversed => this with { Tangent = Dense.Times(-1, Tangent) };

    /// <summary>The value of the k-th varied parameter.</summary>
    public double Parameter(int k) => Z[Curve.FirstParameter + k];
}

/// <summary>One step of a curve. Both nodes are in the same description.</summary>
internal sealed record Segment(Node From, Node To);
