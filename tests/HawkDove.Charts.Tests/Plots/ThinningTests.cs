using System.Text.Json.Nodes;

namespace HawkDove.Charts.Tests;

/// <summary>A long line is drawn with fewer points, and must look the same.</summary>
public sealed class ThinningTests
{
    private const int Count = 20_001;

    private static readonly double[] Times = [.. Enumerable.Range(0, Count).Select(k => k / 500.0)];

    // The last swings are 1e-9 of the first, so only a reader who zooms in sees them.
    private static double Damped(double t) => Math.Exp(-t / 2) * Math.Sin(t);

    [Fact]
    public void TheLineMovesByLessThanAPixelAtAnyZoom()
    {
        var plot = new Plot().Line(Times, Times.Select(Damped));
        var (x, y) = Drawn(plot);
        Assert.InRange(x.Length, 100, Count / 10);
        Assert.Equal(Count, plot.ToFrame().Rows.Count);

        var line = MathNet.Numerics.Interpolate.Linear(x, y);
        Assert.All(Times, t => Assert.Equal(Damped(t), line.Interpolate(t), 2e-3 * Math.Exp(-t / 2)));
    }

    [Fact]
    public void ASpikeAndAGapOfOnePointStay()
    {
        var values = Times.Select(t => t switch { 10 => 1e-6, 20 => double.NaN, _ => 0 });
        var (x, y) = Drawn(new Plot().YRange(0, 1).Line(Times, values));
        Assert.InRange(x.Length, 100, Count / 10);
        Assert.Equal([9.998, 10, 10.002], Around(Array.IndexOf(y, 1e-6)));
        Assert.Equal([19.998, 20, 20.002], Around(Array.IndexOf(y, double.NaN)));

        double[] Around(int place) => x[(place - 1)..(place + 2)];
    }

    [Fact]
    public void AStraightLineIsACurveOnALogarithmicAxis()
    {
        var (x, y) = Drawn(new Plot().LogY().Line(Times, Times.Select(t => t + 1e-3)));
        var line = MathNet.Numerics.Interpolate.Linear(x, y.Select(Math.Log10));
        Assert.All(Times, t => Assert.Equal(Math.Log10(t + 1e-3), line.Interpolate(t), 0.02));
    }

    private static (double[] X, double[] Y) Drawn(Plot plot)
    {
        var trace = JsonNode.Parse(plot.ToJson())!["data"]![0]!;
        double[] Values(string axis) => [.. trace[axis]!.AsArray().Select(value => (double?)value ?? double.NaN)];
        return (Values("x"), Values("y"));
    }
}
