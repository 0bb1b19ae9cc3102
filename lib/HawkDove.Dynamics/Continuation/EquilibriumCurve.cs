using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>Equilibria against one parameter. The tests are the eigenvalues' real parts in order, so a neutral saddle is no event.</summary>
internal sealed record EquilibriumCurve : SteadyCurve
{
    private EquilibriumCurve(Equilibrium start, Interval range, double[] typical) : base(start, [range], typical) { }

    public override int Size => N + 1;
    public override int TestCount => N;

    public static Node? Start(Equilibrium at, Interval range, double[] typical) => new EquilibriumCurve(at, range, typical).Begin(at);

    /// <summary>Equilibria a short way along the other branch through a branch point, on either side.</summary>
    public static IEnumerable<Equilibrium> Crossing(Node at)
    {
        var curve = (EquilibriumCurve)at.Curve with { Absent = [] };
        var (size, weights, matrix) = (curve.Size, curve.Weights(at.Z), new double[curve.Size * curve.Size]);
        if (!curve.Evaluate(at.Z, new double[size], matrix)) yield break;
        // Both tangents are null vectors. With the known one excluded by the last row, one direction is left.
        var scaled = Matrix<double>.Build.Dense(size, size, (i, j) => i < size - 1 ? matrix[i * size + j] / weights[j] : 0);
        scaled.SetRow(size - 1, [.. at.Tangent.Select((x, j) => x * weights[j] * (scaled.InfinityNorm() + 1e-3))]);
        var direction = scaled.Svd().VT.Row(size - 1).Select((x, j) => Math.Abs(x) < 1e-7 ? 0 : x / weights[j]).ToArray();
        foreach (var sign in new[] { 1, -1 })
        {
            var found = Enumerable.Range(0, 3).Select(k => Dense.Add(at.Z, sign * 0.02 * Math.Pow(0.1, k), direction)).Select(guess =>
                new Corrector().Correct(curve with { Absent = curve.Field.Equations.Absent(guess[..^1]) }, guess, Corrector.Normal(direction, weights), precise: true));
            if (found.FirstOrDefault(node => node is not null) is { Solution: Equilibrium equilibrium }) yield return equilibrium;
        }
    }

    public override double Test(Node node, int test) => ((Equilibrium)node.Solution!).Eigenvalues[test].Real;

    public override double Noise(Node node) => 100 * ((Equilibrium)node.Solution!).Noise;

    public override PointKind? Classify(int test, Node before, Node at, Node after)
    {
        var eigenvalue = ((Equilibrium)at.Solution!).Eigenvalues[test];
        var change = Math.Abs(Test(after, test) - Test(before, test));
        // An eigenvalue can also change sign through infinity, where the model is singular.
        if (Math.Abs(eigenvalue.Real) > 0.1 * change) return null;
        return Math.Abs(eigenvalue.Imaginary) > 1e-3 * change + 100 * Math.Abs(eigenvalue.Real) ? PointKind.Hopf : Folds(before, at, after) ? PointKind.Fold : PointKind.Branch;
    }
}
