namespace HawkDove.EndToEnd;

/// <summary>A cell that uses something out of date says so, and says which cells to run.</summary>
public sealed class StalenessTests : IDisposable
{
    private const string Logistic = """
        var n = Positive("n");
        var K = Parameter("K", 20);
        var model = new Model { [n] = n * (1 - n / K) };
        """;

    private const string After = "double After(double start) => Math.Round(model.With(n, start).Advance(50)[n]);";

    private readonly Reader reader = new();

    public void Dispose() => reader.Dispose();

    [Fact]
    public async Task AFunctionOfAnOldModelIsOutOfDateUntilItsCellIsRunAgain()
    {
        await reader.QuietlyAsync(Logistic, After, "var twice = 2 * n;", Logistic.Replace("20", "30", StringComparison.Ordinal));
        Assert.Equal(
            "After is out of date: computed from model before the change in cell 5. "
                + "Run cell 3 (double After(double start) => Math.Round …) again, and then this cell.",
            await WarningAsync("After(7)"));
        Assert.Equal("30", await reader.QuietlyAsync("twice", After, "After(7)"));

        // The same cell again changes nothing.
        await reader.QuietlyAsync(Logistic.Replace("20);", "30); // richer", StringComparison.Ordinal), "After(7)");
    }

    [Fact]
    public async Task EveryCellOfAChainIsNamedInOrder()
    {
        string[] chain = ["var yours = 2 * K;", "var list = new List<double>();\nforeach (var k in new[] { 1, 2 }) list.Add(k * yours);"];
        await reader.QuietlyAsync(["double K = 20, C = 2;", .. chain, "var (cost, size) = (C, K);", "double K = 12, C = 2.0;", "cost"]);
        Assert.Matches(@"^list is .* from K .* cell 6\. Run cell 3 \(.*\) and cell 4 \(.*\) again, in that order", await WarningAsync("list.Sum()"));

        await reader.QuietlyAsync(chain[0]);
        Assert.Matches(@"Run cell 4 \([^)]*\)[^)]*\) again, and", await WarningAsync("list.Sum()"));
        Assert.Equal("72", await reader.QuietlyAsync(chain[1], "list.Sum()"));

        // A parameter or a local variable of the same name is another thing.
        await reader.QuietlyAsync("double F(double size) => size; { var size = 1; size++; }");
    }

    [Fact]
    public async Task AnAssignmentOutdatesValuesButNotFunctions()
    {
        await reader.QuietlyAsync("double K = 20;", "double Half() => K / 2;", "var half = Half();", "K = 12;");
        Assert.Equal("6", await reader.QuietlyAsync("Half()"));
        Assert.Contains("Run cell 4 (var half", await WarningAsync("half"), StringComparison.Ordinal);
        Assert.Contains("in this cell", await WarningAsync("K = 14; half"), StringComparison.Ordinal);
        Assert.Equal("3", await reader.QuietlyAsync("var count = 1;", "count = count + 1;", "count++;", "count"));
    }

    [Fact]
    public async Task ANumberInPlaceOfASymbolDoesNotChangeTheModel()
    {
        await reader.QuietlyAsync(Logistic, "var K = 30;");
        Assert.Contains(""".With("K", K)""", await WarningAsync("model.Advance(50)[n]"), StringComparison.Ordinal);

        // As the released notebooks have it.
        await reader.QuietlyAsync("""var yours = model.With("K", K);""", """var K = model.Find("K");""", "yours.Start[K]");
    }

    [Fact]
    public async Task NorDoesItChangeAPapersModel()
    {
        await reader.QuietlyAsync("using static HawkDove.Models.Foraging;", "var K = 30;", "var other = K;");
        Assert.Contains("""RD4.With("K", K)""", await WarningAsync("Kooi2015.RD4.Start"), StringComparison.Ordinal);
        await reader.QuietlyAsync("""var rich = Kooi2015.RD4.With("K", K);""", """var K = Parameter("K", 50);""");
        Assert.Contains("""rich.With("K", K.Default)""", await WarningAsync("rich.Start[K]"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task FollowingTheAdviceNeitherUndoesTheChangeNorCountsTwice()
    {
        await reader.QuietlyAsync("double rate = 1; var gain = 10 * rate;", "rate = 2;");
        Assert.Contains("Make the change to rate in cell 2", await WarningAsync("gain"), StringComparison.Ordinal);

        string[] filling = ["var list = new List<double>();", "list.Add(rate);"];
        await reader.QuietlyAsync([.. filling, "rate = 3;"]);
        Assert.Matches(@"Run cell 5 \(.*\) and cell 6 \(", await WarningAsync("list.Sum()"));
        Assert.Equal("3", await reader.QuietlyAsync([.. filling, "var sum = list.Sum();", "sum"]));
        Assert.StartsWith("sum is out of date", await WarningAsync("list[0] = 4; sum"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task AFileThatWasEditedAndReadAgainIsAChange()
    {
        var path = Path.Combine(Shell.NewFolder(), "text").Replace('\\', '/');
        const string Read = "var text = File.ReadAllText(path);";
        await File.WriteAllTextAsync(path, "a");
        await reader.QuietlyAsync($"var path = \"{path}\";", Read, "var size = text.Length;", Read, "size");
        await File.WriteAllTextAsync(path, "abc");
        await reader.QuietlyAsync(Read);
        Assert.StartsWith("size is out of date", await WarningAsync("size"), StringComparison.Ordinal);
    }

    private async Task<string> WarningAsync(string code)
    {
        var answer = await reader.RunAsync(code);
        Assert.Null(answer.Error);
        return Assert.Single(answer.Warnings);
    }
}
