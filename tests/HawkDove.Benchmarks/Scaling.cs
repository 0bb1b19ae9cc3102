using HawkDove.Dynamics;
using HawkDove.Models;
using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Benchmarks;

/// <summary>What ten times the work costs, in time and in the memory that the result keeps.</summary>
internal static class Scaling
{
    public static void Run()
    {
        Tenfold("residents of an invasibility plot", 100, count =>
            Kooi2015.Invasion.With(K, 20).Pairwise(count));
        Tenfold("scenarios", 5, count => Enumerable.Range(0, count)
            .Select(k => WhatIf.Table1.With(("K", 20 + (double)k / count)).Answers).ToArray());
        Tenfold("units of time, keeping the orbit", 2000, time => RD4.With(K, 20).Simulate(time));
        Tenfold("units of time, keeping its end", 2000, time => RD4.With(K, 20).Advance(time));
    }

    private static void Tenfold(string what, int size, Func<int, object> job)
    {
        Measure.WarmUp(() => job(size));
        string Cost(int count)
        {
            var time = Measure.Time(() => job(count), seconds: 0).Time;
            var before = GC.GetTotalMemory(forceFullCollection: true);
            var result = job(count);
            var kept = Math.Max(0, GC.GetTotalMemory(forceFullCollection: true) - before);
            GC.KeepAlive(result);
            return $"{time:F0} ms and {kept / 1e6:F1} MB";
        }
        Console.WriteLine($"{size} {what}: {Cost(size)}; {10 * size}: {Cost(10 * size)}");
    }
}
