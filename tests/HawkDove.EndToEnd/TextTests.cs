using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using HawkDove.Dynamics;
using Microsoft.Data.Analysis;

namespace HawkDove.EndToEnd;

/// <summary>From what a cell says to what the page and the CSV files hold.</summary>
public sealed class TextTests
{
    private static readonly MarkdownRenderer Renderer = new(new HashSet<string> { "01-game" });

    [Fact]
    public void NumbersAreTheSameInEveryLocale()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            Prose prose = $"{1.0 / 3}, {-2e-9}, ${2.5e12}$, {1234.5:F2}, {(1.5, 2)}, {-0.0}, {new System.Numerics.Complex(1, -0.5)}";
            Assert.Equal(@"0.33333, −2×10⁻⁹, $2.5\times10^{12}$, 1234.50, (1.5, 2), 0, 1 − 0.5i", prose.Markdown);
            Assert.Equal("x,name\n-0.5,'-1\n,\"a;b\"\n", CsvText.From(new DataFrame(
                new DoubleDataFrameColumn("x", [-0.5, double.NaN]), new StringDataFrameColumn("name", ["-1", "a;b"]))));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void AnExpressionIsTypesetInsideAndOutsideMathematics()
    {
        var n = Algebra.Positive("n");
        Prose prose = $"{n} and $2{n}$";
        Assert.Equal("$n$ and $2{n}$", prose.Markdown);
    }

    [Fact]
    public void AnyTextInAHoleComesOutLetterForLetter()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var text = new string(random.GetItems<char>("\\`*_{}[]()<>#+-=.!|~&$^:/;\"' a1\uE000\uE001", 8)).Trim() + "z";
            Prose prose = $"{text}";
            var html = Renderer.Inline(prose.Markdown);
            Assert.DoesNotContain('<', html);
            Assert.Equal(text, WebUtility.HtmlDecode(html));
        }
    }

    [Theory]
    [InlineData("the $n$th and $a_1 * b_2 * c$", "n", "a_1 * b_2 * c")]
    [InlineData("|a|b|\n|-|-|\n|$|x|$|2|", "|x|")]
    [InlineData(@"so $$\begin{aligned}a \\ b\end{aligned}$$ and $a<b$", @"\begin{aligned}a \\ b\end{aligned}", "a&lt;b")]
    [InlineData("`$a$`, \\$1 and \\$2\n\n```\n$b$\n```")]
    public void FormulasAreFoundAsJupyterFindsThem(string markdown, params string[] formulas) =>
        Assert.Equal(formulas, Regex.Matches(Renderer.Cell(markdown), "<span class=\"math \\w+\">(.*?)</span>").Select(match => match.Groups[1].Value));

    [Fact]
    public void LinksLeadToPagesOrKeepOnlyTheirWords() => Assert.Equal(
        "<a href=\"01-game.html#the-ess\">a</a>, b <em>c</em>, d", Renderer.Inline("[a](01-game.ipynb#The-ESS), [b *c*](02-absent.ipynb), [d](../data/README.md)"));

    [Fact]
    public void ALinkWithinThePageFindsItsHeading()
    {
        Assert.Contains("id=\"what-if\"", Renderer.Cell("## What if?"), StringComparison.Ordinal);
        Assert.Equal("<a href=\"#what-if\">a</a>", Renderer.Inline("[a](#What-if?)"));
        Assert.Equal("<a href=\"#beyond-it-why-and-how\">a</a>", Renderer.Inline("[a](#Beyond-it:-why,-and-how)"));
    }

    [Fact]
    public void HighlightingKeepsEveryCharacterOfTheCode()
    {
        var cells = Workbook.Names.SelectMany(name => NotebookFile.Load(Path.Combine(Workbook.Folder, name + ".ipynb")).Cells).Select(cell => cell.Source);
        Assert.All(cells.Append("if (a < b) { \"unfinished"), code => Assert.Equal(code, WebUtility.HtmlDecode(Regex.Replace(Highlighter.ToHtml(code), "</?span[^>]*>", ""))));
    }

    [Fact]
    public void ALongTableIsCutInTheMiddle()
    {
        var html = TableHtml.From(new DataFrame(new Int32DataFrameColumn("i", Enumerable.Range(1, 100))));
        Assert.Equal([.. Enumerable.Range(1, 10), .. Enumerable.Range(91, 10)], Regex.Matches(html, @">(\d+)<").Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)));
        Assert.Contains("80 more rows", html, StringComparison.Ordinal);
    }

    [Fact]
    public void AFiguresSampleKeepsTheEndsOfACurveAndALonePoint()
    {
        var rows = Enumerable.Range(0, 5000).Select(i => new object[] { i == 1234 ? "Hopf" : "curve", i });
        var sample = FigureSample.Parse(FigureSample.From(CsvText.From(["series", "x"], rows))).Select(row => string.Join(',', row)).ToList();
        Assert.InRange(sample.Count, 100, 241);
        Assert.Subset(sample.ToHashSet(), new HashSet<string> { "curve,0", "Hopf,1234", "curve,4999" });
    }

    [Fact]
    public void VerdictsFollowFromTheOutcomes()
    {
        Assert.Equal([Verdict.Holds, Verdict.Conditional, Verdict.Fails], [Notebook.HoldsIn(true, true), Notebook.HoldsIn(true, false), Notebook.HoldsIn(false)]);
        Assert.Equal([Verdict.Holds, Verdict.Misprint, Verdict.Fails], [Notebook.MisprintIf(false, true), Notebook.MisprintIf(true, true), Notebook.MisprintIf(true, false)]);
        Assert.Throws<CheckFailedException>(() => Notebook.HoldsIn());
    }

    [Theory]
    [InlineData("../up")]
    [InlineData("a/b")]
    [InlineData("=sum")]
    [InlineData("a\n")]
    [InlineData("")]
    public void AnIdIsAlwaysASafeFileName(string id) => Assert.Throws<ArgumentException>(() => Entry.ValidId(id));
}
