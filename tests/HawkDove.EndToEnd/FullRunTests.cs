using System.Buffers.Binary;
using System.Globalization;
using System.Xml.Linq;

namespace HawkDove.EndToEnd;

/// <summary>What a run of the whole workbook computes, against the independent values and the committed figures.</summary>
public sealed class FullRunTests
{
    /// <summary>Each paper, with how many numbered figures it has.</summary>
    private static readonly Dictionary<string, int> Papers = new() { ["auger2002"] = 7, ["auger2006"] = 4, ["moussaoui2015"] = 1, ["kooi2015"] = 13 };

    public static TheoryData<string> PaperNames => [.. Papers.Keys];

    public static TheoryData<string, double, double> ReferenceValues
    {
        get
        {
            var values = new TheoryData<string, double, double>();
            foreach (var row in Shell.Rows(Shell.Checkout, "data", "reference-values.csv"))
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
        var gallery = await File.ReadAllTextAsync(Path.Combine(output, "figures.html"));
        Assert.All(Enumerable.Range(1, Papers[paper]), number => Assert.Contains($".html#{paper}-fig{number}\"", gallery, StringComparison.Ordinal));
        var claims = Shell.Rows(output, "claims.csv").Where(row => row[0].StartsWith(paper, StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(claims);
        Assert.All(claims, claim => Assert.Matches("^(holds|conditional|fails|misprint)$", claim[1]));
        Assert.All(claims, claim => Assert.DoesNotContain("", claim));
    }

    [Fact]
    public async Task EveryClaimHasItsCommittedVerdict()
    {
        static IEnumerable<string> Verdicts(params string[] path) => Shell.Rows(path).Select(row => $"{row[0]},{row[1]}").Order(StringComparer.Ordinal);
        Assert.Equal(Verdicts(Shell.Checkout, "data", "verdicts.csv"), Verdicts(await Workbook.OutAsync(), "claims.csv"));
    }

    [Fact]
    public async Task FiguresHaveTheCommittedNumbers()
    {
        var (drawn, committed) = (Path.Combine(await Workbook.OutAsync(), "figures"), Path.Combine(Shell.Checkout, "data", "figures"));
        Assert.True(Directory.Exists(committed), "data/figures is missing. `hawkdove run --update` writes it.");
        Assert.Equal(CsvFiles(committed), CsvFiles(drawn));
        Assert.All(CsvFiles(drawn), name =>
        {
            var differences = FigureComparison.Differences(File.ReadAllText(Path.Combine(committed, name)), File.ReadAllText(Path.Combine(drawn, name)));
            Assert.True(differences.Count == 0, $"{string.Join(' ', differences.Take(3))} If that is intended, `hawkdove run --update` records it.");
        });
    }

    [Theory]
    [InlineData(400, 1, 1, "curve", true)]
    [InlineData(377, 1, 1, "curve", true)]
    [InlineData(400, 1.005, 1, "curve", false)]
    [InlineData(400, 1, 0.9, "curve", false)]
    [InlineData(400, 1, 1.1, "curve", false)]
    [InlineData(400, 1, 1, "another", false)]
    public void AFigureMayChangeItsStepsButNotItsShape(int steps, double height, double length, string name, bool same)
    {
        static string Curve(int steps, double height, double length, string name) => "series,piece,x,y\n" + string.Concat(
            Enumerable.Range(0, steps + 1).Select(k => length * k / steps).Select(x => FormattableString.Invariant($"{name},1,{x},{height * Math.Sin(6 * x)}\n")));
        Assert.Equal(same, FigureComparison.Differences(FigureSample.From(Curve(400, 1, 1, "curve")), Curve(steps, height, length, name)).Count == 0);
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
