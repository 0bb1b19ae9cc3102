using System.Buffers.Binary;
using System.Globalization;
using System.Xml.Linq;

namespace HawkDove.EndToEnd;

/// <summary>What a run of the whole workbook computes, against the independent values and the committed figures.</summary>
public sealed class FullRunTests
{
    /// <summary>Each paper whose notebooks are in the workbook, with how many numbered figures it has.</summary>
    private static readonly Dictionary<string, int> Papers = new() { ["auger2002"] = 7, ["auger2006"] = 4, ["moussaoui2015"] = 1 };

    public static TheoryData<string> PaperNames => [.. Papers.Keys];

    public static TheoryData<string, double, double> ReferenceValues
    {
        get
        {
            var values = new TheoryData<string, double, double>();
            foreach (var row in Shell.Rows(Shell.Checkout, "data", "reference-values.csv").Where(row => Papers.ContainsKey(row[0].Split('.')[0])))
            {
                values.Add(row[0], Number(row[1]), Number(row[2]));
            }

            return values;
        }
    }

    [Theory]
    [MemberData(nameof(ReferenceValues))]
    public async Task MeetsTheReferenceValue(string id, double expected, double tolerance)
    {
        var actual = Number(Assert.Single(Shell.Rows(await Workbook.OutAsync(), "results.csv"), row => row[0] == id)[1]);
        Assert.Equal(expected, actual, tolerance * (expected == 0 ? 1 : Math.Abs(expected)));
    }

    [Theory]
    [MemberData(nameof(PaperNames))]
    public async Task RedrawsEveryNumberedFigureAndJudgesTheClaims(string paper)
    {
        var output = await Workbook.OutAsync();
        var index = await File.ReadAllTextAsync(Path.Combine(output, "index.html"));
        Assert.All(Enumerable.Range(1, Papers[paper]), number => Assert.Contains($".html#{paper}-fig{number}\"", index, StringComparison.Ordinal));
        var claims = Shell.Rows(output, "claims.csv").Where(row => row[0].StartsWith(paper, StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(claims);
        Assert.All(claims, claim => Assert.Matches("^(holds|conditional|fails|misprint)$", claim[1]));
        Assert.All(claims, claim => Assert.DoesNotContain("", claim));
    }

    [Fact]
    public async Task FiguresHaveTheCommittedNumbers()
    {
        var (drawn, committed) = (Path.Combine(await Workbook.OutAsync(), "figures"), Path.Combine(Shell.Checkout, "data", "figures"));
        Assert.True(Directory.Exists(committed), "data/figures is missing. `hawkdove run --update` writes it.");
        Assert.Equal(CsvFiles(committed), CsvFiles(drawn));
        Assert.All(CsvFiles(drawn), name =>
        {
            var expected = FigureSample.Parse(File.ReadAllText(Path.Combine(committed, name)));
            var actual = FigureSample.Parse(FigureSample.From(File.ReadAllText(Path.Combine(drawn, name))));
            Assert.Equal(expected[0], actual[0]);
            Assert.Equal(expected.Length, actual.Length);
            foreach (var column in Enumerable.Range(0, expected[0].Length))
            {
                // Six digits of each value, but no finer than the rounding error of the column's largest.
                var floor = 1e-10 * expected.Select(row => Math.Abs(FigureSample.Number(row[column]) ?? 0)).Where(double.IsFinite).Max();
                foreach (var (was, now) in expected.Zip(actual, (a, b) => (a[column], b[column])).Where(pair => pair.Item1 != pair.Item2))
                {
                    Assert.True(
                        FigureSample.Number(was) is { } a && FigureSample.Number(now) is { } b && Math.Abs(a - b) <= 1e-6 * Math.Abs(a) + floor,
                        $"'{expected[0][column]}' was {was} and is {now}. If that is intended, `hawkdove run --update` records it.");
                }
            }
        });
    }

    [SkippableFact]
    public async Task EveryFigureHasImagesForPrint()
    {
        OfflinePage.RequireChromium();
        var figures = Directory.GetFiles(Path.Combine(await Workbook.OutAsync(), "figures"), "*.json");
        Assert.NotEmpty(figures);
        Assert.All(figures, figure =>
        {
            Assert.Contains(XDocument.Load(Path.ChangeExtension(figure, "svg")).Descendants(), element => element.Name.LocalName is "path" or "image");
            var png = File.ReadAllBytes(Path.ChangeExtension(figure, "png"));
            Assert.Equal("PNG"u8.ToArray(), png[1..4]);
            Assert.InRange(BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), 2000, 6000);
        });
    }

    [Fact]
    public void CommittedNotebooksReadOnAGitHost() => Assert.All(Workbook.Names, name =>
    {
        var path = Path.Combine(Workbook.Folder, name + ".ipynb");
        Assert.InRange(new FileInfo(path).Length, 1, SourceUpdate.MostBytes);
        var cells = NotebookFile.Load(path).Document["cells"]!.AsArray().Where(cell => (string?)cell!["cell_type"] == "code").ToList();
        Assert.True(cells.TrueForAll(cell => cell!["execution_count"] is not null), "It has cells without outputs. `hawkdove run --update` saves them.");
        Assert.DoesNotContain(Workbook.Outputs(path, CellOutput.Html), html => html.Contains("<script", StringComparison.Ordinal));
        Assert.DoesNotMatch(@"[ ""'](/(home|Users|tmp|root)/|[A-Z]:\\\\Users)|""output_type"": ""error""|""name"": ""stderr""", File.ReadAllText(path));
    });

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<string> CsvFiles(string folder) => [.. Directory.GetFiles(folder, "*.csv").Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal)];
}
