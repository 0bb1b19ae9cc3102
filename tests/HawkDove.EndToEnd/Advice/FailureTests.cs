namespace HawkDove.EndToEnd;

/// <summary>A cell that fails costs the reader nothing else.</summary>
public sealed class FailureTests(Reader reader) : IClassFixture<Reader>
{
    [Fact]
    public async Task WhatAFailedCellDidNotReachKeepsItsValue()
    {
        await reader.QuietlyAsync("""var (a, b, c, d) = (1, 2, "three", 4.5); var e = new { E = 5 }; var t = (P: 6, Q: 7);""");
        var failed = await reader.RunAsync("""
            int Fail() => throw new Exception("no");
            int a = 0, b = Fail(); var (c, d) = ("new", "text");
            var e = new { E = 0 };
            var t = 1;
            var fresh = 8;
            """);
        Assert.EndsWith("Not reached, and still as before: b, c, d, e, t.", failed.Error, StringComparison.Ordinal);
        Assert.Equal("0 2 three 9 5 7", await reader.QuietlyAsync("""$"{a} {b} {c} {2 * d} {e.E} {t.Q}" """));
        Assert.Contains("fresh has no value", Assert.Single((await reader.RunAsync("fresh")).Warnings), StringComparison.Ordinal);
        Assert.Equal("9", await reader.QuietlyAsync("fresh = 9;", "fresh"));
    }

    [Fact]
    public async Task AKeptValueIsOutOfDateIfTheCellGotAsFarAsItsInput()
    {
        const string Cell = "var root = Positive(\"root\", start).Default;";
        await reader.QuietlyAsync("double start = 1;" + Cell);
        Assert.NotNull((await reader.RunAsync("double start = -1;" + Cell)).Error);
        var answer = await reader.RunAsync("root");
        Assert.Equal("1", answer.Value);
        Assert.StartsWith("root is out of date", Assert.Single(answer.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("double F(double x) => 1 + F(x);\nF(1)")]
    [InlineData("void G() { H(); G(); }\nvoid H() { }\nG();")]
    [InlineData("Func<int, int> f = k => 1 + f(k);\nf(1)")]
    [InlineData("class Loop { public int P => 1 + P; }\nnew Loop().P")]
    public async Task EndlessRecursionIsAnError(string code)
    {
        Assert.StartsWith("A function calls itself", (await reader.RunAsync(code)).Error, StringComparison.Ordinal);
        Assert.Equal("120", await reader.QuietlyAsync("int Fact(int k) => k == 0 ? 1 : k * Fact(k - 1); Fact(5)"));
    }

    [Fact]
    public async Task GuardedFunctionsKeepTheirMeaningAndTheirLines()
    {
        const string Code = """
            var log = "";
            void Add(string s) // comment
                => log += s;
            async Task Later() => await Task.Run(() => Add("a"));
            async Task<int> One() => await Task.FromResult(1);
            int Never() =>
                throw new Exception();
            IEnumerable<int> Two() { yield return 2; }
            double[] List() => [3];
            record struct Pair(int A)
            {
                public Pair() : this(0) => A = 4;
                public int this[int k] => A + k;
                public int B { get => A; set => A = value; }
                public static Pair operator -(Pair p) => new(-p.A);
            }
            Action<int> down = k => { if (k > 0) down(k - 1); };
            Action twice = () => down(2);
            twice();
            await Later();
            $"{log}{await One()}{Two().Single()}{List()[0]}{(-new Pair())[0]}{new Pair { B = 5 }.B}"
            """;
        Assert.Equal("a123-45", await reader.QuietlyAsync(Code));
        Assert.Equal(Code.Split('\n').Length, StopPoints.Into(StackGuard.Into(Code)).Split('\n').Length);
    }

    [Fact]
    public async Task AThreadThatThrowsDoesNotEndTheRun()
    {
        var box = new Sandbox().With("thread", """
            var thread = new System.Threading.Thread(() => throw new Exception("astray"));
            thread.Start();
            thread.Join();
            """, """Record("after", 1);""");
        (await box.RunAsync()).Expect(0);
        Assert.Contains("astray", box.Read("out/thread.ipynb").Split("\"stderr\"")[^1], StringComparison.Ordinal);
    }
}
