using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>What the eigenvalues say about an equilibrium. Node and focus go by the eigenvalue nearest the imaginary axis.</summary>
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

    /// <summary>Whether every small disturbance dies away, including an invasion by states that are absent.</summary>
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
}

/// <summary>A state at which every rate is zero, with its eigenvalues.</summary>
public sealed class Equilibrium : Solution
{
    private readonly Matrix<double> jacobian;
    private double? lyapunov;

    /// <summary>The equilibrium at x, on the sides of the switches that the field has.</summary>
    internal Equilibrium(Field field, double[] x) : base(field.ModelAt(x))
    {
        var linear = new double[field.LinearSize];
        field.Linearize(x, linear);
        (Residual, jacobian, Sides) = (Dense.Largest(linear.AsSpan(0, x.Length)), Dense.Square(linear.AsSpan(x.Length), x.Length), field.Sides.ToArray());
        var eigenvalues = Dense.Eigenvalues(jacobian);
        Array.Sort(eigenvalues, (a, b) => (b.Real, b.Imaginary).CompareTo((a.Real, a.Imaginary)));
        (Eigenvalues, Noise) = (eigenvalues, 1e-12 * eigenvalues.Max(value => value.Magnitude));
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

    /// <summary>The angular frequency ω of the complex pair of eigenvalues nearest the imaginary axis; 0 if there is none.</summary>
    public double Frequency => Eigenvalues.Where(value => value.Imaginary > 0).DefaultIfEmpty().MinBy(value => Math.Abs(value.Real)).Imaginary;

    /// <summary>
    /// At a Hopf point, the first Lyapunov coefficient: negative if supercritical, positive if subcritical. It is for a unit
    /// eigenvector, divided by 2ω (Kuznetsov). Null if there is no complex pair, or if an eigenvalue is zero.
    /// </summary>
    public double? LyapunovCoefficient => lyapunov ??= NormalForm.Lyapunov(this, jacobian);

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
