using System.Diagnostics;
using System.Globalization;

namespace HawkDove.Tests.Ode;

/// <summary>Runs the real XPPAUT. Without it a test is skipped, except in CI.</summary>
internal static class Xppaut
{
    /// <summary>XPPAUT prints single precision, and its own integration error adds to that.</summary>
    private const double Agreement = 1e-5;

    public static void AssertSameOrbit(string text, Model model, double duration, params Expr[] auxiliaries)
    {
        var (rows, orbit) = (Run(text), model.Simulate(duration));
        Expect.Close(duration, rows[^1][0], 1e-6);
        Expr[] columns = [.. model.States, .. auxiliaries];
        Assert.Equal(1 + columns.Length, rows[0].Length);
        // The printed times are rounded too, and the rows are evenly spaced.
        var times = rows.Select((_, k) => duration * k / (rows.Length - 1)).ToArray();
        foreach (var (i, column) in columns.Index())
        {
            var ours = orbit.Values(column, times);
            var size = ours.Max(Math.Abs);
            for (var k = 0; k < rows.Length; k++) Expect.Within(rows[k][1 + i], ours[k], Agreement * size);
        }
    }

    /// <summary>The rows that XPPAUT writes: time, the states, then the auxiliary quantities.</summary>
    public static double[][] Run(string text)
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(place => Path.Combine(place, "xppaut")).FirstOrDefault(File.Exists);
        Skip.If(program is null && Environment.GetEnvironmentVariable("CI") != "true", "xppaut is not on the PATH.");
        Assert.True(program is not null, "CI requires xppaut.");
        var folder = Directory.CreateTempSubdirectory("hawkdove-xppaut-");
        try
        {
            File.WriteAllText(Path.Combine(folder.FullName, "model.ode"), text);
            using var process = Process.Start(new ProcessStartInfo(program, ["model.ode", "-silent"]) { WorkingDirectory = folder.FullName, RedirectStandardOutput = true })!;
            var log = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            var output = Path.Combine(folder.FullName, "output.dat");
            Assert.True(File.Exists(output), log);
            return [.. File.ReadLines(output).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
