namespace HawkDove.Charts.Tests;

public class TableTests
{
    [Fact]
    public void TuplesKeepTheirTypesAndFullPrecision()
    {
        var frame = Table.Of([("a", 1, Math.PI, (double?)null, true), ("b", 2, double.NaN, 0.5, false)], "name", "count", "value", "maybe", "stable");

        Assert.Equal([typeof(string), typeof(long), typeof(double), typeof(double), typeof(bool)], frame.Columns.Select(column => column.DataType));
        Assert.Equal(["a", 1L, Math.PI, null, true], frame.Rows[0]);
        Assert.Equal(["b", 2L, null, 0.5, false], frame.Rows[1]);
    }

    [Fact]
    public void PropertiesNameTheColumnsEvenWithNoRows()
    {
        var rows = Enumerable.Range(1, 2).Select(k => new { K = 2.0 * k, stroke = Stroke.Dashed }).ToArray();

        Assert.Equal([4.0, "Dashed"], Table.Of(rows).Rows[1]);
        Assert.Equal(["K", "stroke"], Table.Of(rows.Take(0)).Columns.Select(column => column.Name));
    }

    [Fact]
    public void MissingHeadersAreRefused() =>
        Assert.Contains("2 cells, but there are 1 headers", Assert.Throws<ArgumentException>(() => Table.Of([(1, 2)], "only")).Message);
}
