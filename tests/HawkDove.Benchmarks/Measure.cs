using System.Diagnostics;
using System.Globalization;
using HawkDove.Dynamics;

namespace HawkDove.Benchmarks;

/// <summary>A wrong answer, or a peer that can't be run.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>Timing, and the line that compares us with a peer.</summary>
internal static class Measure
{
    /// <summary>On one thread: the first call, and the best of those that follow for some seconds, while the JIT finishes its work.</summary>
    public static (T Result, double Cold, double Warm) Time<T>(Func<T> job, double seconds = 4)
    {
        using var oneThread = Work.Begin(threads: 1);
        var clock = Stopwatch.StartNew();
        var (result, cold, warm) = (job(), clock.Elapsed.TotalMilliseconds, double.PositiveInfinity);
        do
        {
            var start = clock.Elapsed;
            result = job();
            warm = Math.Min(warm, (clock.Elapsed - start).TotalMilliseconds);
        }
        while (clock.Elapsed.TotalSeconds < seconds);
        return (result, cold, warm);
    }

    public static void Compare(string peer, (double Time, double Error) theirs, (double Cold, double Warm, double Error) ours, double allowed)
    {
        Console.WriteLine($"{peer,-6} {theirs.Time,7:F2} ms, error {theirs.Error:0.0e0}; ours {ours.Warm:F2} ms (cold {ours.Cold:F0} ms), error {ours.Error:0.0e0}; {theirs.Time / ours.Warm:F1}x");
        if (!(ours.Error <= allowed)) throw new BenchmarkException($"our error is {ours.Error:0.0e0}, and must be at most {allowed:0e0}.");
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The relative error against a row of data/reference-values.csv.</summary>
    public static double Error(string id, double value) =>
        Math.Abs(value / Number(File.ReadLines(Scratch.Beside("reference-values.csv")).Select(line => line.Split(',')).Single(row => row[0] == id)[1]) - 1);
}
