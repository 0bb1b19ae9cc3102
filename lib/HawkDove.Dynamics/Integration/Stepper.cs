using System.Runtime.CompilerServices;

namespace HawkDove.Dynamics;

/// <summary>
/// One integration method. It takes single steps; the <see cref="Integrator"/> owns the loop.
/// </summary>
internal abstract class Stepper(Flow flow)
{
    protected Flow Flow { get; } = flow;

    /// <summary>The end of the last step tried.</summary>
    public double[] Next { get; } = flow.NewVector();

    /// <summary>The power of the step size to which the error estimate is proportional.</summary>
    public abstract int ErrorOrder { get; }

    /// <summary>The most by which the step after the last one tried may exceed it, as a factor.</summary>
    public virtual double MostGrowth => 6;

    /// <summary>
    /// The last step times the fastest rate of decay: above about 6 the explicit method is
    /// unstable.
    /// </summary>
    public abstract double Stiffness { get; }

    /// <summary>
    /// Tries a step from y, where the rates are known. Returns the error over the tolerance, or NaN
    /// if the step failed.
    /// </summary>
    public abstract double Try(double t, double[] y, double[] rates, double h);

    /// <summary>The rates at the end, time t, of the step just accepted.</summary>
    public virtual void NextRates(double t, double[] rates) => Flow.Rates(t, Next, rates);

    /// <summary>
    /// The interpolant of the first <paramref name="count"/> components over the step just
    /// accepted, which began at (t, y).
    /// </summary>
    public abstract Piece Interpolate(double t, double[] y, int count);

    /// <summary>
    /// Tells the method that the step was accepted, or, with h = 0, that the next one does not
    /// follow on from it.
    /// </summary>
    public virtual void Remember(double h) { }
}

/// <summary>
/// The solution over one step, as a polynomial in Newton's form in the fraction s of the step.
/// </summary>
internal sealed class Piece(double start, double step, double[] nodes, double[] coefficients)
{
    public double Start => start;

    /// <summary>Where its validity ends: before the step's end, if a switch cut it short.</summary>
    public double End { get; set; } = start + step;

    [MethodImpl(Jit.AtOnce)]
    public double Value(double t, int component)
    {
        var s = (t - start) / step;
        var c = coefficients.AsSpan(component * (nodes.Length + 1), nodes.Length + 1);
        var value = c[^1];
        for (var k = nodes.Length - 1; k >= 0; k--) value = c[k] + (s - nodes[k]) * value;
        return value;
    }

    [MethodImpl(Jit.AtOnce)]
    public void Values(double t, Span<double> values)
    {
        for (var i = 0; i < values.Length; i++) values[i] = Value(t, i);
    }

    public double TimeAt(double fraction) => fraction == 1 ? End : start + fraction * (End - start);
}
