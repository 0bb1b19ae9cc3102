using System.Text;
using HawkDove.Dynamics;
using HawkDove.Models;

namespace HawkDove.Charts.Tests;

public class ScenarioTableTests
{
    private static readonly Interval[] Known =
        [.. "C K r a b alpha beta gamma mu eps".Split(' ').Select(name => Algebra.Parameter(name).Between(0, name == "eps" ? 1 : 1e9))];

    private static ScenarioTable Read(string text, Encoding? encoding = null, IReadOnlyList<Interval>? parameters = null)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text, encoding ?? new UTF8Encoding(false));
            return ScenarioTable.Read(path, parameters ?? Known);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void TheExampleIsReadWhole()
    {
        var table = ScenarioTable.Read(Path.Combine(AppContext.BaseDirectory, "data", "scenarios", "example.csv"), Known);

        Assert.Empty(table.Problems);
        Assert.Equal(["C", "K", "mu"], table.Parameters);
        Assert.Equal((6, "costly, poor", 5), (table.Rows[4].Line, table.Rows[4].Label, table.Rows[4].Values["K"]));
    }

    [Theory]
    [InlineData("K,mu\n12.5,0.25")]
    [InlineData("```csv\nK,mu\n１２．５,０.２５\n```\n")]
    [InlineData("K;μ\r\n12,5;0,25\r\n")]
    [InlineData("k\tMU\r12,5\t2,5E-1\r")]
    [InlineData("K,µ\n\"12,5\",\"0,25\"\n")]
    [InlineData("sep=;\nK;mu\n12.5;.25\n")]
    [InlineData("Effects of mortality, K\nSecond draft, 2024\n\n K , mu ,,\n,,,\n\u00A012.5 , +0.25 ,,\n\n")]
    [InlineData("# K,\\mu\n# a comment\n12.5,0.25\n# K,\\mu\n")]
    [InlineData(";;\n;K;mu\n;12,5;0,25\n")]
    public void FormsOfOneTableAgree(string text)
    {
        var table = Read(text);

        Assert.Empty(table.Problems);
        Assert.Equal(new Dictionary<string, double> { ["K"] = 12.5, ["mu"] = 0.25 }, Assert.Single(table.Rows).Values);
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(1252)]
    public void EncodingsAgree(int codePage)
    {
        var table = Read("name;µ\nété;0,5\n", CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage));
        var row = Assert.Single(table.Rows);

        Assert.Equal(codePage == 1252, table.Notes.Any(note => note.Contains("Windows-1252")));
        Assert.Equal(("été", 0.5), (row.Label, row.Values["mu"]));
    }

    [Theory]
    [InlineData("K\n2,5", 2.5)]
    [InlineData("K,C\n1.125,2", 1.125)]
    [InlineData("K;C\n1,125;2", 1.125)]
    [InlineData("K;C\n1.125;2.5", 1.125)]
    [InlineData("K\tC\n1,125\t2,5", 1.125)]
    [InlineData("K;C\n1.234,5;2", 1234.5)]
    [InlineData("K;C\n1 234;2", 1234)]
    [InlineData("K,C\n\"1,234.5\",2", 1234.5)]
    public void TheFileSettlesItsDecimalMark(string text, double expected) => Assert.Equal(expected, Assert.Single(Read(text).Rows).Values["K"]);

    [Theory]
    [InlineData("1,x", 2, "'x' is not a number")]
    [InlineData("NaN,1", 1, "'NaN' is not a number")]
    [InlineData("1e999,1", 1, "too large")]
    [InlineData("−1,1", 1, "K must lie between 0 and")]
    [InlineData("10²,1", 1, "is not a number")]
    [InlineData("1,1.5", 2, "eps must lie between 0 and 1,")]
    [InlineData("1", 2, "empty")]
    [InlineData("2,5,1", 3, "decimal comma")]
    [InlineData("\"1,000\",1", 1, "could be 1000 or a decimal")]
    [InlineData("1.2.3,1", 1, "not a number")]
    [InlineData("1,\"1", 2, "never closed")]
    public void ABadRowIsPlacedAndTheOthersAreKept(string row, int column, string reason)
    {
        var table = Read($"K,ε\n\n1,0\n{row}\n3,1\n\"4\",1\n");
        var problem = Assert.Single(table.Problems);

        Assert.Equal((4, column), (problem.Line, problem.Column));
        Assert.Contains(reason, problem.Reason);
        Assert.Equal([(3, 1.0), (5, 3.0), (6, 4.0)], table.Rows.Select(good => (good.Line, good.Values["K"])));
    }

    [Fact]
    public void LabelsStayAsWrittenAndLinesAreCountedThroughThem()
    {
        var table = Read("note,K,Scenario\nx,1,\"=1+1, <b>\n\"\"two\"\"\"\ny,2,a\nz,3,\nw,4,5\" prey");

        Assert.Equal([(2, "=1+1, <b>\n\"two\""), (4, "a"), (5, null), (6, "5\" prey")], table.Rows.Select(row => (row.Line, row.Label)));
        Assert.Contains("'note'", Assert.Single(table.Notes));
    }

    [Fact]
    public void ARowOfTotalsIsNoScenario()
    {
        var table = Read("name,K\na,1\nb,2\nTotal,3");

        Assert.Equal((2, 4), (table.Rows.Count, Assert.Single(table.Problems).Line));
    }

    [Theory]
    [InlineData("", "no header")]
    [InlineData("1,2\n3,4", "no header")]
    [InlineData("C,K\n\n", "no scenarios")]
    [InlineData("c,K\n1,2", "c is the learning rate")]
    [InlineData("K,gama\n1,2", "column 2 ('gama')")]
    [InlineData("K,?\n1,2", "UTF-8")]
    [InlineData("alpha,α\n1,2", "alpha already has a column")]
    [InlineData("C,K\n1,2\nK,C\n3,4", "line 3: a second header")]
    [InlineData("C,K\n1,2\nr,a,b\n3,4,5", "line 3: a second header")]
    public void WhatIsAmbiguousIsRefused(string text, string reason) => Assert.Contains(reason, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("C,c\n2,7")]
    [InlineData("c;K;C\n7;20;2")]
    [InlineData("learning\n7")]
    [InlineData("K,Learning,C\n20,7,2")]
    public void TheLearningRateIsReadWhereItCanNotBeTheCost(string text) =>
        Assert.Equal(7, Assert.Single(Read(text, parameters: WhatIf.Parameters).Rows).Values["c"]);

    [Theory]
    [InlineData("c,K\n1,2", "it could be either")]
    [InlineData("learning,c\n1,2", "it could be either")]
    [InlineData("C,c,learning\n1,2,3", "c already has a column")]
    public void ADoubtfulLearningRateIsRefused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(text, parameters: WhatIf.Parameters)).Message);
}
