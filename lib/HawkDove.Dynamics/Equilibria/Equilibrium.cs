using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>
/// What the eigenvalues say about an equilibrium. Node and focus go by the eigenvalue nearest the
/// imaginary axis.
/// </summary>
public enum EquilibriumType
{
    /// <summary>Attracts without turning.</summary>
    StableNode,

    /// <summary>Attracts in a spiral.</summary>
    StableFocus,

    /// <summary>Attracts in some directions and repels in others.</summary>
    Saddle,

    /// <summary>Repels without turning.</summary>
    UnstableNode,

    /// <summary>Repels in a spiral.</summary>
    UnstableFocus,

    /// <summary>An eigenvalue has no real part, so the linear terms don't decide.</summary>
    NonHyperbolic,
}

/// <summary>A state that the model keeps to for ever: an <see cref="Equilibrium"/> or a cycle.</summary>
public abstract class Solution : Point
{
    private protected Solution(Model model) : base(model) { }

    /// <summary>
    /// Whether every small disturbance dies away, including an invasion by states that are absent.
    /// </summary>
    public abstract bool IsStable { get; }

    /// <summary>The number of directions in which disturbances grow.</summary>
    public abstract int UnstableDirections { get; }

    /// <summary>How far it is from satisfying its equations.</summary>
    public abstract double Residual { get; }

    /// <summary>The least value that a quantity takes on it.</summary>
    public abstract double Min(Expr quantity);

    /// <summary>The greatest value that a quantity takes on it.</summary>
    public abstract double Max(Expr quantity);

    /// <summary>The time average of a quantity on it.</summary>
    public abstract double Mean(Expr quantity);

    /// <summary>The least and the greatest value of each state.</summary>
    internal virtual (double[] Low, double[] High) Span => (Model.State, Model.State);

    /// <summary>The time of one turn; 0 if it stands still.</summary>
    internal virtual double Turn => 0;
}

/// <summary>A state at which every rate is zero, with its eigenvalues.</summary>
public sealed class Equilibrium : Solution
{
    /// <summary>The rounding error of an eigenvalue, as a share of the largest.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// An eigenvalue within this many times that error of zero makes Newton's method unreliable.
    /// </summary>
    private const double SingularMargin = 1e3;

    private readonly Matrix<double> jacobian;
    private Estimate? lyapunov;

    private Equilibrium(Field field, double[] x, double residual, Matrix<double> jacobian, Complex[] eigenvalues)
        : base(field.ModelAt(x))
    {
        this.jacobian = jacobian;
        Residual = residual;
        Sides = field.Sides.ToArray();
        Array.Sort(eigenvalues, (a, b) => (b.Real, b.Imaginary).CompareTo((a.Real, a.Imaginary)));
        Eigenvalues = eigenvalues;
        Noise = Rounding * eigenvalues.Max(value => value.Magnitude);
    }

    /// <summary>
    /// The equilibrium at x, on the sides of the switches that the field has. Null if its eigenvalues
    /// can't be computed, as where the model is singular.
    /// </summary>
    internal static Equilibrium? At(Field field, double[] x)
    {
        var linear = new double[field.LinearSize];
        field.Linearize(x, linear);
        var jacobian = Dense.Square(linear.AsSpan(x.Length), x.Length);
        return Dense.TryEigenvalues(jacobian) is { } eigenvalues
            ? new(field, x, Dense.Largest(linear.AsSpan(0, x.Length)), jacobian, eigenvalues)
            : null;
    }

    /// <summary>The eigenvalues of the Jacobian, by decreasing real part.</summary>
    public IReadOnlyList<Complex> Eigenvalues { get; }

    /// <summary>A copy of the Jacobian.</summary>
    public Matrix<double> Jacobian => jacobian.Clone();

    /// <summary>The largest rate.</summary>
    public override double Residual { get; }

    /// <inheritdoc/>
    public override bool IsStable => Eigenvalues[0].Real < -Noise;

    /// <inheritdoc/>
    public override int UnstableDirections => Eigenvalues.Count(value => value.Real > Noise);

    /// <summary>Node, focus, saddle or undecided.</summary>
    public EquilibriumType Type =>
        Eigenvalues.Any(value => Math.Abs(value.Real) <= Noise) ? EquilibriumType.NonHyperbolic
        : IsStable ? Eigenvalues[0].Imaginary == 0 ? EquilibriumType.StableNode : EquilibriumType.StableFocus
        : UnstableDirections < Eigenvalues.Count ? EquilibriumType.Saddle
        : Eigenvalues[^1].Imaginary == 0 ? EquilibriumType.UnstableNode : EquilibriumType.UnstableFocus;

    /// <summary>
    /// The angular frequency ω of the complex pair of eigenvalues nearest the imaginary axis; 0 if
    /// there is none.
    /// </summary>
    public double Frequency => Eigenvalues.Where(value => value.Imaginary > 0)
        .DefaultIfEmpty().MinBy(value => Math.Abs(value.Real)).Imaginary;

    /// <summary>
    /// At a Hopf point, the first Lyapunov coefficient: negative if supercritical, positive if
    /// subcritical. It is for a unit eigenvector, divided by 2ω (Kuznetsov). It is exactly 0 if it
    /// is lost in rounding error, as at a degenerate point. Null if there is no complex pair, or if
    /// an eigenvalue is zero.
    /// </summary>
    public double? LyapunovCoefficient => Lyapunov?.ValueOrZero;

    /// <summary>That coefficient as computed, with its error.</summary>
    internal Estimate? Lyapunov => lyapunov ??= NormalForm.Lyapunov(this, jacobian);

    /// <summary>Whether an eigenvalue is zero, so that it may be one of a family.</summary>
    internal bool IsSingular => Eigenvalues.Any(value => value.Magnitude <= SingularMargin * Noise);

    /// <summary>The size below which a real part counts as zero.</summary>
    internal double Noise { get; }
    internal double[] Sides { get; }

    /// <summary>The unit eigenvector of one of the <see cref="Eigenvalues"/>.</summary>
    public Complex[] Eigenvector(int index) => Dense.Eigenvector(jacobian, Eigenvalues[index]).ToArray();

    /// <inheritdoc/>
    public override double Min(Expr quantity) => this[quantity];

    /// <inheritdoc/>
    public override double Max(Expr quantity) => this[quantity];

    /// <inheritdoc/>
    public override double Mean(Expr quantity) => this[quantity];
}
