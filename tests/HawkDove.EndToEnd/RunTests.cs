using System.Globalization;
using System.Text.Json.Nodes;

namespace HawkDove.EndToEnd;

/// <summary>The contract of <c>hawkdove run</c>, on small notebooks.</summary>
public sealed class RunTests
{
    private const string Tunable = Sandbox.Parameters + """
        double K = 20;      // capacity, in (0, 100]
        var points = 5;     // in [2, 9]
        string model = "";  // path: a file of equations
        """;

    [Fact]
    public async Task AFailingCellIsNamedAndTheOtherNotebooksRun()
    {
        var box = new Sandbox()
            .With("checked", """Record("early", 1);""", """Check(1 > 2, "one exceeds two");""", """Record("late", 1);""")
            .With("derived", """var x = Positive("x"); Derive((x + 1) * (x + 1), x * x + 1);""")
            .With("flattened", """var x = 1.0 / 3; Say(x > 0 ? $"{x}" : "none");""")
            .With("good", """Record("third", 1.0 / 3); Claim("claim", "It is small.", HoldsIf(false, true), $"It is {1.0 / 3}.");""")
            .With("infinite", """Record("nothing", double.NaN);""")
            .With("repeated", """Record("third", 3);""")
            .With("typo", "var x = missing;");
        var error = (await box.RunAsync()).Expect(1).Error;

        string[] messages =
        [
            @"checked.ipynb, cell 3: Check failed: one exceeds two", @"derived.ipynb, cell 2: Check failed: .* the left is .* the right is", @"flattened.ipynb, cell 2: .*plain",
            @"infinite.ipynb, cell 2: .*finite", @"repeated.ipynb, cell 2: .*already recorded by good.ipynb", @"typo.ipynb, cell 2: .*'missing'",
        ];
        Assert.All(messages, message => Assert.Matches(message, error));
        Assert.Equal("id,value\nthird,0.3333333333333333\n", box.Read("out/results.csv"));
        Assert.Equal("id,verdict,statement,evidence\nclaim,conditional,It is small.,It is 0.33333.\n", box.Read("out/claims.csv"));
        Assert.Contains("checked failed", box.Read("out/index.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ParametersReachTheNotebooksThatHaveThemAndGiveNoVerdict()
    {
        var box = new Sandbox()
            .With("fixed", """Record("fixed", 1);""")
            .With("tunable", """Claim("paper", "A.", HoldsIf(true), "B.");""", Tunable, """
                Record("half", K / points);
                Record("length", File.ReadAllText(model).Length);
                Claim("posing", "A.", HoldsIf(K > 0), "B.");
                """);
        var caller = Shell.NewFolder();
        await File.WriteAllTextAsync(Path.Combine(caller, "my model.ode"), "12345");
        string[] notebooks = [box.PathOf("notebooks/fixed.ipynb"), box.PathOf("notebooks/tunable.ipynb")];
        (await Shell.HawkdoveAsync(caller, ["run", .. notebooks, "-p", "K=3", "-p", "points=2", "-p", "model=my model.ode", "--out", box.PathOf("out")])).Expect(0);

        Assert.Equal("id,value\nfixed,1\nhalf,1.5\nlength,5\n", box.Read("out/results.csv"));
        Assert.Equal("paper", Assert.Single(box.Rows("out/claims.csv"))[0]);
        Assert.Contains("<code>K = 3.0</code> (was 20)", box.Read("out/tunable.html"), StringComparison.Ordinal);
        Assert.DoesNotContain("changed parameters", box.Read("out/fixed.html"), StringComparison.Ordinal);
        var record = JsonNode.Parse(box.Read("out/run.json"))!;
        Assert.Equal("3.0", (string?)record["notebooks"]![1]!["parameters"]!["K"]);
        Assert.StartsWith("5.0.0", (string?)record["versions"]!["MathNet.Numerics"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nearest is 'K'", "-p", "k=3")]
    [InlineData("nearest is 'points'", "-p", "pionts=3")]
    [InlineData("finite number", "-p", "K=NaN")]
    [InlineData("finite number", "-p", "K=1e999")]
    [InlineData("finite number", "-p", "K=1,5")]
    [InlineData("finite number", "-p", "K=")]
    [InlineData("finite number", "-p", "K=1;\nConsole.Write(2)")]
    [InlineData("range (0, 100]", "-p", "K=0")]
    [InlineData("range (0, 100]", "-p", "K=100.5")]
    [InlineData("whole number", "-p", "points=2.5")]
    [InlineData("none at 'absent.ode'", "-p", "model=absent.ode")]
    [InlineData("NAME=VALUE", "-p", "K")]
    [InlineData("twice", "-p", "K=1", "-p", "K=2")]
    [InlineData("its own -p", "-p", "K=1", "points=2")]
    [InlineData("can't go with", "-p", "K=1", "--update")]
    [InlineData("no notebook", "absent.ipynb")]
    [InlineData("not a Jupyter notebook", "notebooks/setup.csx")]
    [InlineData("Unknown option", "--imgs")]
    [InlineData("--out", "--out")]
    [InlineData("is a file", "--out", "notebooks/setup.csx")]
    [InlineData("would overwrite", "--out", "notebooks")]
    public async Task BadUsageGivesOneLineAndTouchesNothing(string cause, params string[] arguments)
    {
        var box = new Sandbox().With("tunable", Tunable);
        Assert.Contains(cause, (await box.RunAsync(arguments)).Refusal(), StringComparison.Ordinal);
        Assert.Equal(3, Directory.GetFileSystemEntries(box.Root, "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task WithoutABrowserImagesSayHowToGetOne()
    {
        var box = new Sandbox().With("empty");
        var outcome = await Shell.RunAsync("dotnet", [Shell.Runner, "run", "--images"], box.Root, ("HAWKDOVE_CHROMIUM", box.PathOf("absent")));
        Assert.Contains("apt install chromium", outcome.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ScenariosRunOnlyTheWhatIfNotebookWhichWarnsOrRefuses()
    {
        var box = new Sandbox().With("other", """Record("other", 1);""").With("08-what-if", Sandbox.Parameters + "string scenarios = \"\";", """
            var rows = File.ReadAllLines(scenarios).Length;
            if (rows == 0) throw new InputException("The table is empty.");
            Warn("Line 2 is bad.");
            Record("rows", rows);
            """);
        await File.WriteAllTextAsync(box.PathOf("table.csv"), "K\nx\n");
        Assert.Contains("warning: Line 2 is bad.", (await box.RunAsync("--scenarios", "table.csv")).Expect(0).Error, StringComparison.Ordinal);
        Assert.Equal("id,value\nrows,2\n", box.Read("out/results.csv"));

        await File.WriteAllTextAsync(box.PathOf("table.csv"), "");
        Assert.Equal("hawkdove: The table is empty.", (await box.RunAsync("--scenarios", "table.csv")).Refusal().Trim());
        Assert.Empty(box.Rows("out/results.csv"));
    }

    [SkippableFact]
    public async Task AnInterruptedRunLeavesOnlyTheReadersOwnFiles()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals to send.");
        var box = new Sandbox().With("quick", $"""Record("old", 1); Figure("old", {Sandbox.Line}, "Old.");""");
        (await box.RunAsync()).Expect(0);
        await File.WriteAllTextAsync(box.PathOf("out/figures/mine.csv"), "mine");

        box.With("endless", """while (true) { Work.Report("still going"); System.Threading.Thread.Sleep(20); }""");
        using var run = Shell.Start("dotnet", [Shell.Runner, "run", "endless.ipynb"], box.Root);
        try
        {
            while (await run.StandardOutput.ReadLineAsync().WaitAsync(Shell.Patience) is { } line && !line.Contains("still going", StringComparison.Ordinal))
            {
            }

            Assert.Contains("Another run", (await box.RunAsync("quick.ipynb")).Refusal(), StringComparison.Ordinal);
        }
        finally
        {
            // Not SIGINT, which a shell's background jobs ignore. The command treats the two alike.
            await Shell.RunAsync("sh", ["-c", "kill -TERM " + run.Id.ToString(CultureInfo.InvariantCulture)], box.Root);
        }

        (await Shell.FinishAsync(run)).Expect(130);
        Assert.Equal([".hawkdove-files", "mine.csv"], Directory.GetFiles(box.PathOf("out"), "*", SearchOption.AllDirectories).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [SkippableFact]
    public async Task UpdateSavesStaticOutputsThatDoNotChangeFromRunToRun()
    {
        OfflinePage.RequireChromium();
        var box = new Sandbox().With("drawn", $$"""
            Figure("line", {{Sandbox.Line}}, "A line.");
            Console.WriteLine(Path.GetFullPath("../data/table.csv"));
            System.Threading.Thread.Sleep(1100);
            Work.Report("nearly " + "there");
            """);
        (await box.RunAsync("--update")).Expect(0);
        var saved = box.Read("notebooks/drawn.ipynb");
        Assert.Single(Workbook.Outputs(box.PathOf("notebooks/drawn.ipynb"), "image/png"));
        Assert.All(new[] { box.Root, "nearly there", "<script", Entry.MimeType }, unwanted => Assert.DoesNotContain(unwanted, saved, StringComparison.Ordinal));
        Assert.Equal("series,piece,t,y\nprey,1,0,0.5\nprey,1,1,2\nprey,1,2,1\n", box.Read("data/figures/line.csv"));

        (await box.RunAsync("--update")).Expect(0);
        Assert.Equal(saved, box.Read("notebooks/drawn.ipynb"));
    }
}
