using System.Globalization;
using System.Text;
using HawkDove.Models;

namespace HawkDove.EndToEnd;

/// <summary>The notebook 08-what-if, from the command line.</summary>
public sealed class WhatIfTests
{
    private const string Notebook = "08-what-if";
    private const string Label = "=1+1 <img src=x> $b$ *c*";

    /// <summary>One run at a changed cost, with a table as a German spreadsheet saves it.</summary>
    private static readonly Lazy<Task<(string Out, Outcome Outcome)>> Changed = new(async () =>
    {
        var folder = Shell.NewFolder();
        var text = $"Meine Szenarien\r\n\r\nName;K;μ\r\n{Label};20;0,5\r\nbad;viel;0,5\r\nbarren;0,8;0,5\r\nnegative;5;-1\r\n";
        await File.WriteAllTextAsync(Path.Combine(folder, "mine.csv"), text, Encoding.Unicode);
        return (Path.Combine(folder, "out"), (await Shell.HawkdoveAsync(folder, "run", "--scenarios", "mine.csv", "-p", "C=1")).Expect(0));
    });

    [Fact]
    public async Task RecordsWhatExistsAndSaysWhyTheRestDoesNot()
    {
        var (output, _) = await Changed.Value;
        var results = Shell.Rows(output, "results.csv").ToDictionary(row => row[0], row => row[1]);

        string[] expected = ["ad.amplitude", "ad.from_doves", "ad.hopf.K", "ad.period", "ad.singular", "rd.amplitude", "rd.hopf.K", "rd.period", "rd5.hopf.K"];
        Assert.Equal(expected.Select(id => "whatif." + id), results.Keys.Order(StringComparer.Ordinal));
        AssertReference("kooi2015.rd.C1.hopf.K", results["whatif.rd.hopf.K"]);
        AssertReference("kooi2015.rd.C1.K20.period", results["whatif.rd.period"]);
        Assert.Contains("no oscillation sets in at any K", Page(output), StringComparison.Ordinal);
        Assert.Empty(Shell.Rows(output, "claims.csv"));
    }

    [Fact]
    public async Task KeepsTheGoodRowsAndNamesTheBad()
    {
        var (output, outcome) = await Changed.Value;
        var rows = Shell.Rows(output, "tables", "scenarios.csv");

        Assert.Equal([["'" + Label, "20", "0.5", "cycle"], ["barren", "0.8", "0.5", "extinction"]], rows.Select(row => row[..4]));
        AssertReference("kooi2015.rd.C1.K20.period", rows[0][7]);
        Assert.Equal(["", ""], rows[1][7..9]);
        Assert.StartsWith("from 0 to 1: 1 (all hawks", rows[0][^1], StringComparison.Ordinal);
        Assert.Collection(
            outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Contains("line 5, column 2 (K): 'viel' is not a number", line, StringComparison.Ordinal),
            line => Assert.Contains("line 7, column 3", line, StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task InTheSavedPageBothSlidersMoveAndLabelsStayText()
    {
        OfflinePage.RequireChromium();
        await using var page = await OfflinePage.OpenFileAsync(Path.Combine((await Changed.Value).Out, Notebook + ".html"));
        Assert.Equal(0, await page.CountAsync("img"));
        Assert.Equal(2, await page.AskAsync<int>($"new Set([...document.querySelectorAll('td, .ytick text')].filter(e => e.textContent === '{Label}').map(e => e.tagName)).size"));

        var rails = await page.Page.QuerySelectorAllAsync(".slider-rail-touch-rect");
        Assert.Equal(2, rails.Length);
        foreach (var (index, rail) in rails.Index())
        {
            var drawn = $"document.querySelectorAll('.js-plotly-plot:has(.slider-rail-touch-rect)')[{index}].querySelector('.js-line')?.getAttribute('d')";
            var before = await page.AskAsync<string>(drawn);
            await rail.ScrollIntoViewAsync();
            var bounds = (await rail.BoundingBoxAsync())!;
            await page.Page.Mouse.ClickAsync(bounds.X + bounds.Width * 0.97m, bounds.Y + bounds.Height / 2);
            await page.WaitAsync($"({drawn} ?? '{before}') !== '{before}'");
        }
    }

    [Fact]
    public async Task WithoutPredatorsTheRunSucceedsAndThePageSaysSo()
    {
        var folder = Shell.NewFolder();
        Assert.Empty((await Shell.HawkdoveAsync(folder, "run", Notebook + ".ipynb", "-p", "mu=2", "-p", "scenarios=")).Expect(0).Error);
        Assert.Empty(Shell.Rows(folder, "out", "results.csv"));
        Assert.Contains("<strong>predators die out</strong>", Page(Path.Combine(folder, "out")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nearest is 'gamma'", "-p", "gama=2")]
    [InlineData("must lie in the range", "-p", "eps=-1")]
    [InlineData("none at", "--scenarios", "absent.csv")]
    [InlineData("No scenario can be used. The first fault is at line 2, column 1", "--scenarios", "mine.csv")]
    public async Task BadInputGivesOneLine(string cause, params string[] arguments)
    {
        var folder = Shell.NewFolder();
        await File.WriteAllTextAsync(Path.Combine(folder, "mine.csv"), "K\n0\nNaN\n");
        Assert.Contains(cause, (await Shell.HawkdoveAsync(folder, ["run", Notebook + ".ipynb", .. arguments])).Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheCellAndTheScenariosAllowTheSameValues()
    {
        var declared = Parameter.In(NotebookFile.Load(Path.Combine(Workbook.Folder, Notebook + ".ipynb")).ParametersCell).Where(parameter => parameter.Type == "double").ToList();
        Assert.Equal(WhatIf.Parameters.Select(range => range.Symbol.Name), declared.Select(parameter => parameter.Name));
        Assert.All(WhatIf.Parameters.Zip(declared), pair => Assert.EndsWith(
            FormattableString.Invariant($"[{pair.First.Low:0e0}, {pair.First.High:0e0}]").Replace("0e0", "0", StringComparison.Ordinal), pair.Second.Comment, StringComparison.Ordinal));
    }

    private static string Page(string output) => File.ReadAllText(Path.Combine(output, Notebook + ".html"));

    private static void AssertReference(string id, string actual)
    {
        var numbers = Shell.Rows(Shell.Checkout, "data", "reference-values.csv").Single(row => row[0] == id)[1..3].Append(actual)
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToArray();
        Assert.Equal(numbers[0], numbers[2], numbers[1] * numbers[0]);
    }
}
