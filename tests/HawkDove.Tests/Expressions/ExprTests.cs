namespace HawkDove.Tests;

public class ExprTests
{
    private static readonly Symbol x = State("x"), y = State("y"), n = Positive("n"), r = Parameter("r"), K = Parameter("K", 10), mu = Parameter("mu1");

    private static Expr RandomExpr(Random random, int depth)
    {
        if (depth == 0) return random.Next(4) switch { 0 => x, 1 => y, 2 => r, _ => Math.Round(random.NextDouble() * 4 - 2, 2) };
        var (a, b) = (RandomExpr(random, depth - 1), RandomExpr(random, random.Next(depth)));
        return random.Next(15) switch
        {
            0 => a + b,
            1 => a - b,
            2 or 3 => a * b,
            4 => a / (1 + b * b),
            5 => -a,
            6 => Pow(a, random.Next(2, 6)),
            7 => Pow(1 + a * a, Sin(b)),
            8 => Min(a, b),
            9 => Max(a, b).Named("M"),
            10 => Abs(a),
            11 => If(a > b & x < 1.5, a * a, b),
            12 => Ratio(a, 2 + Cos(b), 7),
            _ => Call(Function.All.Keys.ElementAt(random.Next(Function.All.Count)), 0.5 + 0.4 * Sin(a)),
        };
    }

    [Fact]
    public void TinyDensitiesKeepTheirRatios()
    {
        // Each output depends on the two densities only through their ratio, or else is negligible.
        var (u, v, w, k) = (Positive("u"), Positive("v"), State("w"), Parameter("k"));
        Expr[] outputs = [w * u / v, k * w + u * u / (v * (u + v)) * w - v, Sqrt(u * v) / (k * u) / w, If(u > v, w, k), Pow(u, 5) / Pow(v, 5), Log(u) - Log(v)];
        var kernel = new Kernel(outputs, [u, v, w], [k], logarithms: [0, 1]);
        var (expected, actual) = (new double[outputs.Length], new double[outputs.Length]);
        kernel.Run([-50, -50.5, 0.7], [3], expected);
        foreach (var depth in new[] { -130.0, -400, -5000 })
        {
            kernel.Run([depth, depth - 0.5, 0.7], [3], actual);
            Assert.All(expected.Zip(actual), pair => Expect.Close(pair.First, pair.Second, 1e-11));
        }
    }

    [Fact]
    public void DerivativesMatchFiniteDifferencesToThirdOrder()
    {
        var (random, compared) = (new Random(1), 0);
        for (var trial = 0; trial < 300; trial++)
        {
            var (e, x0, y0) = (RandomExpr(random, 4), random.NextDouble() * 2, random.NextDouble() * 2);
            for (var order = 1; order <= 3; order++, e = e.Derivative(x))
            {
                double At(double h) => e.Evaluate((x, x0 + h), (y, y0));
                double Slope(double h) => (8 * (At(h) - At(-h)) - (At(2 * h) - At(-2 * h))) / (12 * h);
                var size = 1 + Math.Abs(At(0)) + Math.Abs(Slope(1e-4));
                if (Math.Abs(Slope(1e-4) - Slope(2e-4)) > 1e-8 * size) continue; // A switch lies between the samples.
                Expect.Within(Slope(1e-4), e.Derivative(x).Evaluate((x, x0), (y, y0)), 1e-7 * size);
                compared++;
            }
        }
        Assert.InRange(compared, 850, 900);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-200)] // Takes the wide-exponent path.
    public void CompiledCodeMatchesTheInterpreter(double logarithm)
    {
        var random = new Random(2);
        foreach (var count in new[] { 1, 3, 10, 200 })
        {
            var outputs = Enumerable.Range(0, count).Select(_ => RandomExpr(random, 5) + n).ToArray();
            var (x0, y0, results) = (random.NextDouble(), random.NextDouble(), new double[count]);
            new Kernel(outputs, [x, y, n], [r], [2]).Run([x0, y0, logarithm], [0.7], results);
            foreach (var (e, result) in outputs.Zip(results))
                Expect.Within(e.Evaluate((x, x0), (y, y0), (r, 0.7), (n, Math.Exp(logarithm))), result, 1e-11 * (1 + Math.Abs(result)));
        }
    }

    [Fact]
    public void LatexLooksHandSet()
    {
        Assert.Equal(@"r n \left(1 - \frac{n}{K}\right) - \mu_{1} n^{2}", (r * n * (1 - n / K) - mu * n * n).ToLatex());
        Assert.Equal("x - (y - r)", (x - (y - r)).ToLatex());
        Assert.Equal("x + y - r", (x + (y - r)).ToLatex());
        Assert.Equal("6 x y", (x * 2 * y * 3).ToLatex());
        Assert.Equal("x - r y", (x + -r * y).ToLatex());
        Assert.Equal("(-x)^{2}", Pow(-x, 2).ToLatex());
        Assert.Equal(@"\frac{x}{r y}", (x / r / y).ToLatex());
        Assert.Equal(@"2.5 \times 10^{-9} x", (2.5e-9 * x).ToLatex());
        Assert.Equal("2 G", (2 * (r * n).Named("G")).ToLatex());
        Assert.Equal(@"\mathrm{my\_rate\,}", Parameter("my_rate}").ToLatex());
    }

    [Fact]
    public void ACheckedIdentityCanFail()
    {
        Assert.True(Identity.Test(Pow(x + y, 2) - x * x - y * y - 2 * x * y, 0).Holds);
        Assert.False(Identity.Test(Pow(x + y, 2), x * x + y * y + 2.000001 * x * y).Holds);
        Assert.False(Identity.Test(1e-20 * x, 2e-20 * x).Holds);
        Assert.False(Identity.Test(Sqrt(x - 1), Sqrt(Abs(x - 1))).Holds);
        Assert.False(Identity.Test(Min(x, y), x).Holds);
        Assert.True(Identity.Test(Min(x, y), x, x < y).Holds);
        Assert.Throws<InputException>(() => Identity.Test(x, x, x > 100));
    }

    [Fact]
    public void DeterminantAndJacobianAreExact()
    {
        var model = new Model { [x] = x * y, [y] = Sin(x) + n, [n] = r * n * y };
        Assert.True(Identity.Test(model.Jacobian().Determinant, -y * r * n - x * Cos(x) * r * y).Holds);
        Assert.True(Identity.Test(model.Jacobian(x, n).Trace, y + r * y).Holds);
    }

    [Fact]
    public void ChangesKeepTheOtherValuesAndTheOriginal()
    {
        var model = new Model { [n] = r * n * (1 - n / K) }.With(K, 30);
        var changed = model.Replace(r, r / (1 + Parameter("h", 2) * n));
        Assert.Equal([30, 2], [changed.Start[K], changed.Start["h"]]);
        Expect.Close(model.Start[model[n]] / 3, changed.Start[changed[n]], 1e-15);
        Assert.Same(model.Equations, model.With(r, 2).Equations);
    }

    [Fact]
    public void BadModelsAreRefusedByName()
    {
        var model = new Model { [n] = r * n };
        Assert.Contains("no symbol K", Assert.Throws<InputException>(() => model.With(K, 1)).Message);
        Assert.Contains("r must be a finite", Assert.Throws<InputException>(() => model.With(r, double.NaN)).Message);
        Assert.Contains("n must be a finite", Assert.Throws<InputException>(() => model.With(n, double.PositiveInfinity)).Message);
        Assert.Contains("density", Assert.Throws<InputException>(() => model.With(n, -1)).Message);
        Assert.Contains("No equation contains", Assert.Throws<InputException>(() => model.Replace(n * n, 1)).Message);
        Assert.Contains("two equations", Assert.Throws<InputException>(() => new Model { [n] = 1, [n] = 2 }.States).Message);
        Assert.Contains("two parameters", Assert.Throws<InputException>(() => new Model { [n] = K * Parameter("K", 3) }.Simulate(1)).Message);
    }
}
