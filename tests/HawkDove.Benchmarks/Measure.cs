using System.Diagnostics;
using System.Globalization;
using HawkDove.Dynamics;

namespace HawkDove.Benchmarks;

/// <summary>A wrong answer, or a peer that can't be run.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>How long a job took, in milliseconds, and the relative error of its answer.</summary>
internal readonly record struct Run(double Time, double Error)
{
    public override string ToString() => $"{Measure.Digits(Time)} ms, {Error:0e0}";
}

/// <summary>Timing. Every time, ours or a peer's, is the median of repeats of the whole job.</summary>
internal static class Measure
{
    private const int FewestRepeats = 3;

    /// <summary>Repeats a job for two seconds, in which the runtime optimises its code.</summary>
    public static void WarmUp<T>(Func<T> job)
    {
        using var oneThread = Work.Begin(threads: 1);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 2;) job();
    }

    /// <summary>A job's result, and its median time in milliseconds on one thread.</summary>
    public static (T Result, double Time) Time<T>(Func<T> job, double seconds = 1)
    {
        using var oneThread = Work.Begin(threads: 1);
        var (clock, times) = (Stopwatch.StartNew(), new List<double>());
        while (true)
        {
            var start = clock.Elapsed;
            var result = job();
            times.Add((clock.Elapsed - start).TotalMilliseconds);
            if (times.Count >= FewestRepeats && clock.Elapsed.TotalSeconds >= seconds)
                return (result, Median(times));
        }
    }

    public static double Median(IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.Median(values);

    /// <summary>Prints a row of the table, and fails if our answer is not accurate enough.</summary>
    public static void Compare(string job, double allowed, Run theirs, Run ours)
    {
        Console.WriteLine($"{job,-6} error allowed {allowed:0e0} | peer {theirs} | ours {ours} "
            + $"| {Digits(theirs.Time / ours.Time)}x");
        if (!(ours.Error <= allowed))
            throw new BenchmarkException($"our error is {ours.Error:0.0e0}, above {allowed:0e0}.");
    }

    /// <summary>Two or three digits, with no exponent.</summary>
    public static string Digits(double value) =>
        value.ToString(value switch { < 1 => "F2", < 100 => "F1", _ => "F0" }, CultureInfo.InvariantCulture);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The numbers on each line of a program's output.</summary>
    public static double[][] Numbers(string output) =>
    [
        .. output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => Array.ConvertAll(line.Split(), Number)),
    ];

    /// <summary>The relative error against a row of data/reference-values.csv.</summary>
    public static double Error(string id, double value)
    {
        var rows = File.ReadLines(Scratch.Beside("reference-values.csv")).Select(line => line.Split(','));
        return Math.Abs(value / Number(rows.Single(row => row[0] == id)[1]) - 1);
    }
}
