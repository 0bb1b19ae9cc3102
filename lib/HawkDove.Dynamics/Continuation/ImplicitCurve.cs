namespace HawkDove.Dynamics;

/// <summary>A curve on which a function of two variables is zero.</summary>
/// <param name="Points">Its points, in order.</param>
/// <param name="StartReason">Why it goes no further back.</param>
/// <param name="EndReason">Why it goes no further on.</param>
public sealed record ZeroCurve(IReadOnlyList<(double X, double Y)> Points, StopReason StartReason, StopReason EndReason);

/// <summary>The one equation f(x, y) = 0. Where f is NaN it is undefined, and the curve stalls.</summary>
internal sealed record ImplicitCurve(Func<double, double, double> F, Interval[] Ranges) : Curve(Ranges)
{
    /// <summary>The last gradient and where it was taken. A value of f may cost a simulation, so Newton's later steps reuse it.</summary>
    private (double X, double Y, double ByX, double ByY) known = (double.NaN, 0, 0, 0);

    public override int Size => 2;
    public override double Tolerance => 1e-5;

    public static ZeroCurve Follow(Func<double, double, double> f, Interval x, Interval y, (double X, double Y) start)
    {
        var (curve, gradient) = (new ImplicitCurve(f, [x, y]), new double[4]);
        double[] z = [Text.Finite(start.X, $"The start of {x.Symbol}"), Text.Finite(start.Y, $"The start of {y.Symbol}")];
        var held = curve.Evaluate(z, new double[2], gradient) && Math.Abs(gradient[0]) * x.Width > Math.Abs(gradient[1]) * y.Width ? 1 : 0;
        var node = new Corrector().Correct(curve, z, Corrector.Axis(2, held))
            ?? throw new SolverException($"The function has no regular zero near {x.Symbol} = {Text.Number(start.X)}, {y.Symbol} = {Text.Number(start.Y)}.");
        var forward = new Tracer(node);
        var backward = forward.Reason == StopReason.Closed ? null : new Tracer(node.Reversed);
        Node[] nodes = [.. Enumerable.Reverse(backward?.Segments ?? []).Select(step => step.To), node, .. forward.Segments.Select(step => step.To)];
        return new([.. nodes.Select(point => (point.Z[0], point.Z[1]))], backward?.Reason ?? StopReason.Closed, forward.Reason);
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        // The function need not exist outside the ranges, so beyond them it is continued linearly.
        var (x, y) = (Math.Clamp(z[0], Ranges[0].Low, Ranges[0].High), Math.Clamp(z[1], Ranges[1].Low, Ranges[1].High));
        var value = F(x, y);
        double Slope(Func<double, double> f, double at, Interval range)
        {
            var step = (at < range.Low + range.Width / 2 ? 1e-5 : -1e-5) * range.Width;
            return (f(at + step) - value) / step;
        }
        if (!(Math.Abs(x - known.X) < 1e-4 * Ranges[0].Width && Math.Abs(y - known.Y) < 1e-4 * Ranges[1].Width && double.IsFinite(known.ByX + known.ByY)))
            known = (x, y, Slope(at => F(at, y), x, Ranges[0]), Slope(at => F(x, at), y, Ranges[1]));
        (matrix[0], matrix[1]) = (known.ByX, known.ByY);
        residual[0] = value + matrix[0] * (z[0] - x) + matrix[1] * (z[1] - y);
        return double.IsFinite(residual[0]);
    }

    public override double[] Weights(double[] z) => [4 / Ranges[0].Width, 4 / Ranges[1].Width];
}
