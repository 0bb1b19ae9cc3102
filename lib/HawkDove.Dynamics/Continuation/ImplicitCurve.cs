namespace HawkDove.Dynamics;

/// <summary>A curve on which a function of two variables is zero.</summary>
/// <param name="Points">Its points, in order.</param>
/// <param name="StartReason">Why it goes no further back.</param>
/// <param name="EndReason">Why it goes no further on.</param>
public sealed record ZeroCurve(
    IReadOnlyList<(double X, double Y)> Points, StopReason StartReason, StopReason EndReason);

/// <summary>The one equation f(x, y) = 0. Where f is NaN it is undefined, and the curve stalls.</summary>
internal sealed record ImplicitCurve(Func<double, double, double> F, Interval[] Ranges) : Curve(Ranges)
{
    /// <summary>The share of a range for a finite difference: the root of a simulation's error.</summary>
    private const double Difference = 1e-5;

    /// <summary>A value of f may cost a simulation, so a gradient is reused within this share.</summary>
    private const double Reuse = 1e-4;

    /// <summary>The last gradient, and where it was taken.</summary>
    private (double X, double Y, double ByX, double ByY) known = (double.NaN, 0, 0, 0);

    public override int Size => 2;
    public override double Tolerance => Difference;

    public static ZeroCurve Follow(
        Func<double, double, double> f, Interval x, Interval y, (double X, double Y) start)
    {
        var curve = new ImplicitCurve(f, [x, y]);
        double[] z =
        [
            Text.Finite(start.X, $"The start of {x.Symbol}"),
            Text.Finite(start.Y, $"The start of {y.Symbol}"),
        ];
        var gradient = new double[4];
        var solvesForX = curve.Evaluate(z, new double[2], gradient)
            && Math.Abs(gradient[0]) * x.Width > Math.Abs(gradient[1]) * y.Width;
        var node = new Corrector().Correct(curve, z, Dense.Axis(2, solvesForX ? 1 : 0)).Node
            ?? throw new SolverException("The function has no regular zero near "
                + $"{x.Symbol} = {Text.Number(start.X)}, {y.Symbol} = {Text.Number(start.Y)}.");

        var traced = TracedCurve.From(node);
        return new([.. traced.Nodes.Select(at => (at.Z[0], at.Z[1]))], traced.Start.Reason, traced.End.Reason);
    }

    public override bool Evaluate(double[] z, double[] residual, double[] matrix)
    {
        // The function need not exist outside the ranges, so beyond them it is continued linearly.
        var x = Math.Clamp(z[0], Ranges[0].Low, Ranges[0].High);
        var y = Math.Clamp(z[1], Ranges[1].Low, Ranges[1].High);
        var value = F(x, y);
        double Slope(Func<double, double> f, double at, Interval range)
        {
            var step = (at < range.Low + range.Width / 2 ? Difference : -Difference) * range.Width;
            return (f(at + step) - value) / step;
        }

        var isKnown = Math.Abs(x - known.X) < Reuse * Ranges[0].Width
            && Math.Abs(y - known.Y) < Reuse * Ranges[1].Width
            && double.IsFinite(known.ByX + known.ByY);
        if (!isKnown) known = (x, y, Slope(at => F(at, y), x, Ranges[0]), Slope(at => F(x, at), y, Ranges[1]));
        matrix[0] = known.ByX;
        matrix[1] = known.ByY;
        residual[0] = value + known.ByX * (z[0] - x) + known.ByY * (z[1] - y);
        return double.IsFinite(residual[0]);
    }

    public override double[] Weights(double[] z) =>
        [.. Ranges.Select(range => UnitsInRange / range.Width)];
}
