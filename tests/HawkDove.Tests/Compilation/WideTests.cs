namespace HawkDove.Tests;

public class WideTests
{
    private static readonly Symbol u = Positive("u"), v = Positive("v"), k = Parameter("k");

    /// <summary>Each output is a logarithm or a ratio that has a closed form in the two logarithms.</summary>
    [Fact]
    public void EveryOperationIsExactFarBeyondTheRangeOfADouble()
    {
        static double LogOfSum(double a, double b) =>
            Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));
        (Expr Output, Func<double, double, double> Value)[] cases =
        [
            (Log(u * v), (a, b) => a + b),
            (Log(u / v), (a, b) => a - b),
            (Log(u + v), LogOfSum),
            (Log(k * u + v), (_, b) => b),
            (Log(Abs(3 * u - 5 * u)), (a, _) => a + Math.Log(2)),
            (Log(Sqrt(u)), (a, _) => a / 2),
            (Log(Pow(u, -2.5)), (a, _) => -2.5 * a),
            (Pow(-u, 3) / Pow(u, 3), (_, _) => -1),
            (Log(Max(u, v)), Math.Max),
            (Log(Exp(Log(v) + 1)), (_, b) => b + 1),
            (Ratio(u, k * v, 7), (_, _) => 7),
            (Tanh(u / (u + v)), (a, b) => Math.Tanh(1 / (1 + Math.Exp(b - a)))),
        ];
        var kernel = new Kernel([.. cases.Select(each => each.Output)], [u, v], [k], logarithms: [0, 1]);
        var (random, results) = (new Random(3), new double[cases.Length]);
        for (var trial = 0; trial < 2000; trial++)
        {
            // Every other pair is close, so that sums also meet on both sides of a change of exponent.
            var a = -121 - 3000 * random.NextDouble();
            var b = trial % 2 == 0 ? 20 - 3000 * random.NextDouble() : a + 20 * random.NextDouble() - 10;
            kernel.Run([a, b], [0], results);
            foreach (var (each, result) in cases.Zip(results)) Expect.Within(each.Value(a, b), result, 1e-11);
        }
    }

    [Theory]
    [InlineData(-130)]
    [InlineData(-300)]
    [InlineData(-700)]
    public void ATinyValueThatADoubleCanHoldIsKept(double logarithm)
    {
        var result = new double[1];
        new Kernel([u * v / u], [u, v], [], logarithms: [0, 1]).Run([-2000, logarithm], [], result);
        Expect.Close(Math.Exp(logarithm), result[0], 1e-12);
    }
}
