using System.Globalization;
using CsvHelper;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>A figure's numbers, thinned to be small enough to commit: evenly spaced rows of each series, to nine digits.</summary>
internal static class FigureSample
{
    private const int RowsPerFigure = 240;

    public static string From(string csv)
    {
        var table = Parse(csv);
        if (table is not [var header, .. var rows])
        {
            return csv;
        }

        // Each series is thinned by itself, so a lone special point is always kept. Hover notes only repeat the numbers.
        var width = header[^1] == "note" ? header.Length - 1 : header.Length;
        var labels = header.Index().Where(column => column.Item is "panel" or "series").ToList();
        var series = rows.Index().GroupBy(row => string.Join('\n', labels.Select(column => row.Item[column.Index]))).Select(group => group.ToList()).ToList();
        var share = Math.Max(3, RowsPerFigure / Math.Max(1, series.Count));
        var kept = series.SelectMany(all => Enumerable.Range(0, share).Select(i => all[(int)((long)i * (all.Count - 1) / (share - 1))]))
            .DistinctBy(row => row.Index)
            .OrderBy(row => row.Index);
        return CsvText.From(header[..width], kept.Select(row => row.Item[..width].Select(Rounded)));
    }

    public static string[][] Parse(string csv)
    {
        using var parser = new CsvParser(new StringReader(csv), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return [.. rows];
    }

    public static double? Number(string field) =>
        double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static object Rounded(string field) =>
        Number(field) is { } number ? Number(number.ToString("G9", CultureInfo.InvariantCulture))! : field;
}
