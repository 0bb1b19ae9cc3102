using System.Globalization;

namespace HawkDove.Tests;

internal static class Expect
{
    private static readonly Dictionary<string, string[]> Rows = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", "reference-values.csv"))
        .Skip(1).Select(line => line.Split(',')).ToDictionary(row => row[0]);

    public static void Close(double expected, double actual, double relative) =>
        Assert.True(Math.Abs(actual - expected) <= relative * Math.Abs(expected), $"Expected {expected:R} to {relative:G2}, got {actual:R} (off by {actual / expected - 1:G2}).");

    public static void Within(double expected, double actual, double absolute) =>
        Assert.True(Math.Abs(actual - expected) <= absolute, $"Expected {expected:R} ± {absolute:G2}, got {actual:R}.");

    /// <summary>Compares with a row of data/reference-values.csv, at that row's tolerance.</summary>
    public static void Reference(string id, double actual) =>
        Close(double.Parse(Rows[id][1], CultureInfo.InvariantCulture), actual, double.Parse(Rows[id][2], CultureInfo.InvariantCulture));
}
