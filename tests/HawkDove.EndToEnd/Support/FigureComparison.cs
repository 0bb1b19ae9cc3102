namespace HawkDove.EndToEnd;

/// <summary>
/// Compares a figure with its committed sample. Adaptive steps land elsewhere on a processor that rounds differently, so a committed
/// point need not be drawn again: it must lie on the drawn series, to within the width of a fine line.
/// </summary>
internal static class FigureComparison
{
    /// <summary>As a share of the panel, whose axes are linear, or logarithmic if they span many decades.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>Values this much smaller than a column's largest are the solver's error.</summary>
    private const double Floor = 1e-7;

    public static List<string> Differences(string committed, string drawn)
    {
        var (expected, actual) = (FigureSample.Parse(committed), FigureSample.Parse(FigureSample.From(drawn)));
        if (!expected[0].SequenceEqual(actual[0])) return [$"The columns are now {string.Join(", ", actual[0])}."];
        var (piece, panel) = (Array.IndexOf(expected[0], "piece"), Array.IndexOf(expected[0], "panel"));
        string Key(string[] row) => string.Join(" / ", row[..(piece + 1)].Select(field => (object?)(float?)FigureSample.Number(field) ?? field));
        string Series(string[] row) => string.Join(" / ", row[..piece].Where(field => FigureSample.Number(field) is null));
        var differences = actual.Skip(1).Select(Series).Except(expected.Select(Series)).Select(name => $"{name} is new.").ToList();

        var whole = FigureSample.Parse(drawn).Skip(1).ToLookup(row => panel < 0 ? "" : row[panel]);
        foreach (var sample in expected.Skip(1).GroupBy(row => panel < 0 ? "" : row[panel]))
        {
            var axes = Enumerable.Range(piece + 1, expected[0].Length - piece - 1).Select(column => Axis(column, sample)).ToArray();
            double[] Place(string[] row) => [.. axes.Select(axis => axis(row))];
            var lines = whole[sample.Key].ToLookup(Key, Place);
            differences.AddRange(sample.Where(row => !lines[Key(row)].Zip(lines[Key(row)].Skip(1).Append(lines[Key(row)].LastOrDefault()))
                .Any(segment => Distance(Place(row), segment.First, segment.Second!) <= Tolerance)).Select(row => $"{string.Join(", ", row)} is no longer drawn."));

            // A curve that has grown still holds every old point.
            var ends = actual.Skip(1).ToLookup(Series);
            differences.AddRange(sample.GroupBy(Series).Where(series => ends[series.Key].LastOrDefault() is { } last
                && (Key(last) != Key(series.Last()) || Distance(Place(last), Place(series.Last()), Place(series.Last())) > 10 * Tolerance)).Select(series => $"{series.Key} ends elsewhere."));
        }

        return differences;
    }

    private static Func<string[], double> Axis(int column, IEnumerable<string[]> rows)
    {
        var values = rows.Select(row => FigureSample.Number(row[column])).OfType<double>().DefaultIfEmpty().ToArray();
        var (low, high, floor) = (values.Min(), values.Max(), Floor * values.Max(Math.Abs) + 1e-12);
        Func<double, double> scale = low > 0 && high > 1e4 * low ? x => Math.Log(Math.Abs(x) + floor) : x => x;
        var span = scale(high) - scale(low) + floor;
        return row => FigureSample.Number(row[column]) is { } x ? scale(x) / span : 0;
    }

    private static double Distance(double[] point, double[] from, double[] to)
    {
        var (offset, along) = (point.Zip(from, (a, b) => a - b).ToArray(), to.Zip(from, (a, b) => a - b).ToArray());
        var share = Math.Clamp(offset.Zip(along, (a, b) => a * b).Sum() / (along.Sum(x => x * x) + double.Epsilon), 0, 1);
        return offset.Zip(along, (a, b) => Math.Abs(a - share * b)).Max();
    }
}
