using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>
/// Equilibria against one parameter. The tests are the eigenvalues' real parts in order, so a
/// neutral saddle is no event.
/// </summary>
internal sealed record EquilibriumCurve : SteadyCurve
{
    /// <summary>
    /// A located real part above this share of its change over the step is a pole, not a zero.
    /// </summary>
    private const double PoleShare = 0.1;

    /// <summary>
    /// A double zero splits into a false complex pair. A true frequency exceeds this share of the
    /// real part's change, and this many times what is left of the real part.
    /// </summary>
    private const double LeastFrequency = 1e-3, FrequencyMargin = 100;

    /// <summary>A smaller entry of a unit direction is rounding error: that state stays absent.</summary>
    private const double Negligible = 1e-7;

    /// <summary>
    /// Keeps the row that excludes the known tangent where the whole Jacobian vanishes.
    /// </summary>
    private const double LeastRow = 1e-3;

    /// <summary>
    /// A real part below this share of its eigenvalue may be only the error of an ordinary point, as it is
    /// all along a branch of centres.
    /// </summary>
    private const double Doubtful = 1e-6;

    /// <summary>The arclengths at which to look for a crossing branch, in turn.</summary>
    private static readonly double[] SideSteps = [0.02, 0.002, 0.0002];

    private EquilibriumCurve(Equilibrium start, Interval range, double[] typical)
        : base(start, [range], typical) { }

    public override int Size => N + 1;
    public override int TestCount => N;

    public static Node? Start(Equilibrium at, Interval range, double[] typical) => at.Reduced is { } reduced
        ? Start(reduced, range,
            [.. reduced.Model.States.Select(state => typical[at.Model.Equations.StateIndex(state)])])
        : new EquilibriumCurve(at, range, typical).Begin(at);

    /// <summary>
    /// Equilibria a short way along the other branch through a branch point, on either side.
    /// </summary>
    public static IEnumerable<Equilibrium> OnOtherBranch(Node at)
    {
        var curve = (EquilibriumCurve)at.Curve with { Absent = [], Emptied = [] };
        if (curve.OtherTangent(at) is not { } direction) yield break;
        var normal = Arclength.Normal(direction, curve.Weights(at.Z));
        Node? Beside(double distance)
        {
            var guess = Dense.Add(at.Z, distance, direction);
            var domain = curve.Field.Model.Domain;
            var snapped = RestTest.Snapped(domain, guess[..^1], curve.Typical, Negligible * Math.Abs(distance));
            var face = domain.Absent(snapped);
            var onFace = curve with { Absent = [.. face.Where(i => i < curve.N)], Emptied = domain.Emptied(face) };
            return new Corrector().Correct(onFace, guess, normal, precise: true).Node;
        }
        foreach (var sign in new[] { 1, -1 })
        {
            var found = SideSteps.Select(step => Beside(sign * step)).FirstOrDefault(node => node is not null);
            if (found?.Solution is Equilibrium equilibrium) yield return equilibrium;
        }
    }

    public override double Test(Node node, int test) =>
        ((Equilibrium)node.Solution!).Eigenvalues[test].Real;

    public override double Noise(Node node) =>
        Stability.NoiseMargin * ((Equilibrium)node.Solution!).Noise;

    public override PointKind? Classify(int test, Node before, Node at, Node after)
    {
        var eigenvalue = ((Equilibrium)at.Solution!).Eigenvalues[test];
        var left = Math.Abs(eigenvalue.Real);
        var change = Math.Abs(Test(after, test) - Test(before, test));
        if (left > PoleShare * change) return null;
        var nearer = Math.Min(Math.Abs(Test(before, test)), Math.Abs(Test(after, test)));
        if (nearer < Doubtful * eigenvalue.Magnitude && IsNeutralBeside(test, at)) return null;
        if (Math.Abs(eigenvalue.Imaginary) > LeastFrequency * change + FrequencyMargin * left)
            return PointKind.Hopf;
        return Folds(before, at, after) ? PointKind.Fold : PointKind.Branch;
    }

    /// <summary>
    /// A Hopf point with a fold close beside it can leave one test with the sign that it had.
    /// </summary>
    public override bool IsExplained(Segment step, IEnumerable<PointKind> found) =>
        Stability.ChangeIsExplained((Equilibrium)step.From.Solution!, (Equilibrium)step.To.Solution!, found);

    /// <summary>Whether a test is still zero a short way to one side, where that is solved to full accuracy.</summary>
    private bool IsNeutralBeside(int test, Node at)
    {
        var normal = Arclength.Normal(at.Tangent, Weights(at.Z));
        bool IsZero(double distance) =>
            new Corrector().Correct(this, Dense.Add(at.Z, distance, at.Tangent), normal, precise: true).Node
                is { } beside
            && Math.Abs(Test(beside, test)) <= ((Equilibrium)beside.Solution!).Noise;
        return IsZero(SideSteps[0]) || IsZero(-SideSteps[0]);
    }

    /// <summary>
    /// Both tangents are null vectors. With the known one excluded, one direction is left.
    /// </summary>
    private double[]? OtherTangent(Node at)
    {
        var weights = Weights(at.Z);
        var matrix = new double[Size * Size];
        if (!Evaluate(at.Z, new double[Size], matrix)) return null;
        var scaled = Matrix<double>.Build.Dense(
            Size, Size, (i, j) => matrix[i * Size + j] * weights[i] / weights[j]);
        var size = scaled.InfinityNorm() + LeastRow;
        scaled.SetRow(N, [.. at.Tangent.Select((x, j) => x * weights[j] * size)]);
        return Dense.TrySvd(scaled)?.VT.Row(N)
            .Select((x, j) => Math.Abs(x) < Negligible ? 0 : x / weights[j]).ToArray();
    }
}
