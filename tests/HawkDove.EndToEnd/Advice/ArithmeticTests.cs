namespace HawkDove.EndToEnd;

/// <summary>Code that compiles and means something else is warned of, and proper code is not.</summary>
public sealed class ArithmeticTests(Reader reader) : IClassFixture<Reader>
{
    [Theory]
    [InlineData("double C = 3/2; C", "1", "3/2 is 1,", "Write 3.0/2.")]
    [InlineData("var C = 3 / 2; C", "1", "line 1", "Write 3.0 / 2.")]
    [InlineData("var x = Positive(\"x\", 4);\n(1/2*x).Evaluate()", "0", "line 2", "1.0/2")]
    [InlineData("Pow(Positive(\"x\", 8), 1/3).Evaluate()", "1", "1/3 is 0,", "1.0/3")]
    [InlineData("Math.Pow(8, -(1/3))", "1", "1/3 is 0,", "1.0/3")]
    [InlineData("var G = 3; var C = 4; G / C", "0", "drops the fraction", "G / (double)C")]
    [InlineData("var (G, C) = (3, 4); $\"{G / (2 * C)}\"", "0", "drops the fraction", "G / (double)(2 * C)")]
    [InlineData("var sum = 0.0; for (var i = 0; i < 10; i++) { var x = i / 10; sum += x; } sum", "0", "drops", "i / 10.0")]
    [InlineData("Enumerable.Range(0, 11).Select(i => i / 10).Sum()", "1", "drops", "i / 10.0")]
    [InlineData("new[] { 2, 4 }.Select(C => 3 / C).Sum()", "1", "drops", "3.0 / C")]
    [InlineData("int[] a = [1, 2]; double mean = a.Sum() / a.Length; mean", "1", "drops", "(double)a.Length")]
    [InlineData("int[] a = [1, 2]; var mean = a.Sum() / a.Length; mean", "1", "drops", "(double)a.Length")]
    [InlineData("int[] a = [1, 2]; a.Select(c => c / a.Sum()).Max()", "0", "drops", "(double)a.Sum()")]
    [InlineData("int hawks = 12, doves = 28; hawks / (hawks + doves)", "0", "drops", "(double)(hawks + doves)")]
    [InlineData("var N = 10; for (var t = 0; t < 1; t++) N += N * (1 - N / 40); N", "20", "drops", "N / 40.0")]
    [InlineData("var pop = 25; pop /= 2; pop", "12", "drops", "double pop = 25;")]
    [InlineData("var cells = 100000; cells * cells", "1410065408", "overflows", "1.0 * cells * cells")]
    [InlineData("$\"{11.0:.2f}\"", "112f", "not a format", "{11.0:F2}")]
    [InlineData("$\"{0.256:.1%}\"", "261%", "not a format", "{0.256:P1}")]
    [InlineData("double dens = dens + 5; dens", "5", "used before", "dens = …")]
    [InlineData("var early = late * 2; var late = 5.0; early", "0", "used before", "late = …")]
    [InlineData("double[] f = [1]; f.Append(4); f.Length", "1", "throws away", "Add(4)")]
    [InlineData("Kooi2015.RD4.With(\"K\", 5); 1", "1", "throws away", "var changed =")]
    [InlineData("var size = 2; Say(\"It is {size}.\"); size", "2", "value of size", "put $")]
    [InlineData("var first = Parameter(\"q\"); var second = Parameter(\"q\"); 1", "1", "both called", "\"second\"")]
    [InlineData("void F() => Explore(Kooi2015.RD4, m => 1, Foraging.K.Between(1, 2)); 1", "1", "does not use", "Write m")]
    [InlineData("0.7 > 1/2", "True", "1/2 is 0", "1.0/2")]
    [InlineData("double K = 10^2; K", "8", "10^2 is 8,", "Math.Pow(10, 2)")]
    [InlineData("int K = 10^2; K", "8", "is not a power", "Math.Pow(10, 2)")]
    [InlineData("5*10^-3", "-49", "For 10^-3", "Math.Pow(10, -3)")]
    [InlineData("var K = 20; K^2 + 1", "23", "For K^2 ", "Math.Pow(K, 2)")]
    [InlineData("Enumerable.Range(1, 2).Select(k => 2^k).Sum()", "3", "is not a power", "Math.Pow(2, k)")]
    [InlineData("var y = 1; y <- 5", "False", "<- compares", "var y = 5;")]
    public async Task ATrapIsNamedWithItsRightSpellingAndKeepsItsMeaning(string code, string value, string fault, string cure)
    {
        var answer = await reader.RunAsync(code);
        Assert.Equal((null, value), (answer.Error, answer.Value));
        var warning = Assert.Single(answer.Warnings);
        Assert.Contains(fault, warning, StringComparison.Ordinal);
        Assert.Contains(cure, warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("double C = 3.0/2, D = 3/2.0, E = 4/2; var x = Positive(\"x\"); x/2 + 1/x + x*1/2")]
    [InlineData("int[] a = [1, 2, 3]; var mid = a.Length / 2; a[mid] + a[a.Length / 2]")]
    [InlineData("var n = 7; var mid = n / 2; (new int[9])[mid]")]
    [InlineData("int half = 7 / 2; Enumerable.Range(0, 9).Take(7 / 2).Count()")]
    [InlineData("int total = 7; Console.WriteLine(total / 2); var rows = (total + 1) / 2;")]
    [InlineData("double dropped = (int)(7 / 2); Math.Floor((double)(int)(7 / 2))")]
    [InlineData("int Half(int k) => k / 2; int Other(int k) { return k / 2; }")]
    [InlineData("for (var k = 0; k < 7 / 2; k++) { double row = k / 2, column = k % 2; }")]
    [InlineData("var m = 100; var digits = 0; while (m > 0) { m = m / 10; digits++; }")]
    [InlineData("Enumerable.Range(0, 9).GroupBy(k => k / 3).Count()")]
    [InlineData("var flags = 0x10 ^ 0x01; int hash = 17; hash = hash * 31 ^ 7; var bits = (5 & 3) ^ 2; true ^ false")]
    [InlineData("int[] pair = [1, 2]; for (var k = 0; k < 2; k++) pair[k] = pair[k ^ 1]; pair[^1]")]
    [InlineData("var v = 0.5; Say(@\"$\\frac{v}{2}$\"); double F() => later; var later = 1; $\"{v:0.0%} {v:.00} {v:F2}\"")]
    [InlineData("var z = 1; if (z <-1) z = 2; \"1/2 and 10^2\" // 1/2")]
    public async Task ProperCodeGetsNoWarning(string code) => (await reader.RunAsync(code)).Quiet();

    [Fact]
    public async Task WholeNumbersOfAnEarlierCellCount()
    {
        await reader.QuietlyAsync("var gain = 3;", "var cost = 4;");
        Assert.Contains("gain / (double)cost", Assert.Single((await reader.RunAsync("gain / cost")).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheCommandPrintsTheWarningAndPutsItOnThePage()
    {
        var box = new Sandbox().With("half", "#!time\ndouble C = 3/2;");
        Assert.Contains("half: warning: On line 2: 3/2 is 1", (await box.RunAsync()).Expect(0).Error, StringComparison.Ordinal);
        Assert.Contains("3.0/2", box.Read("out/half.html"), StringComparison.Ordinal);
    }
}
