using System.ComponentModel;
using System.Diagnostics;

namespace HawkDove.Benchmarks;

/// <summary>A temporary folder in which to run other programs.</summary>
/// <param name="needs">What to install if one fails.</param>
internal sealed class Scratch(string needs) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("hawkdove-");

    /// <summary>The most memory that the last program was seen to hold, in bytes.</summary>
    public long PeakMemory { get; private set; }

    public string this[string name] => Path.Combine(folder.FullName, name);

    public static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>The environment of its programs. Their numerical libraries are held to one thread.</summary>
    public Dictionary<string, string> Settings { get; } =
        new() { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" };

    public Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Settings) start.Environment[name] = value;
        return Process.Start(start)!;
    }

    /// <summary>Runs a program, and returns its output.</summary>
    public string Run(string program, params IEnumerable<string> arguments)
    {
        try
        {
            using var process = Start(program, arguments);
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            for (PeakMemory = 0; !process.WaitForExit(200); process.Refresh())
                PeakMemory = Math.Max(PeakMemory, Peak(process));
            return process.ExitCode == 0 ? output.Result : throw new BenchmarkException(
                $"{Path.GetFileName(program)} failed. It needs {needs}.\n{errors.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"{program} was not found. This job needs {needs}.");
        }
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static long Peak(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
