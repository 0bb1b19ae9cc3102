using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace HawkDove.Runner;

/// <summary><c>hawkdove kernel</c>: installs the stock kernel at a pinned version, and tells Jupyter how to start it.</summary>
internal static class KernelCommand
{
    /// <summary>The release built from the same source as the Microsoft.DotNet.Interactive packages that the runner uses.</summary>
    private const string Version = "1.0.712001";

    /// <summary>The stock kernel's name, which the notebooks ask for.</summary>
    private const string Name = ".net-csharp";

    private static readonly string DotnetRoot = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    public static async Task RunAsync(Terminal terminal, CancellationToken cancellation)
    {
        var jupyter = JupyterDataFolder();
        var tools = Path.Combine(jupyter, "hawkdove", $"dotnet-interactive-{Version}");
        var program = Path.Combine(tools, OperatingSystem.IsWindows() ? "dotnet-interactive.exe" : "dotnet-interactive");
        if (!File.Exists(program))
        {
            terminal.Say($"Installing .NET Interactive {Version} in {tools}");
            await InstallAsync(tools, cancellation);
        }

        var file = Path.Combine(jupyter, "kernels", Name, "kernel.json");
        if (File.Exists(file) && !(await File.ReadAllTextAsync(file, cancellation)).Contains("HAWKDOVE_LIBRARY", StringComparison.Ordinal))
        {
            var kept = Enumerable.Range(1, int.MaxValue).Select(n => $"{file}.{n}.bak").First(name => !File.Exists(name));
            File.Copy(file, kept);
            terminal.Say($"Kept the earlier registration as {kept}");
        }

        Paths.WriteWhole(file, Json.Bytes(Specification(program)));
        terminal.Say($"Registered the kernel \".NET (C#)\" in {file}");
    }

    // The tool's own `jupyter install` registers a kernel that listens on every interface.
    private static JsonObject Specification(string program) => new()
    {
        ["argv"] = new JsonArray(program, "jupyter", "--default-kernel", "csharp", "--http-local-only", "{connection_file}"),
        ["display_name"] = ".NET (C#)",
        ["language"] = "C#",
        ["env"] = new JsonObject
        {
            ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
            ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
            ["DOTNET_ROOT"] = DotnetRoot,
            ["HAWKDOVE_LIBRARY"] = AppContext.BaseDirectory,
        },
    };

    private static async Task InstallAsync(string folder, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(
            Path.Combine(DotnetRoot, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"),
            ["tool", "install", "Microsoft.dotnet-interactive", "--version", Version, "--tool-path", folder])
        {
            RedirectStandardOutput = true,
        };
        using var install = Process.Start(start)!;
        using var stop = cancellation.Register(install.Kill);
        await install.StandardOutput.ReadToEndAsync(cancellation);
        await install.WaitForExitAsync(cancellation);
        if (install.ExitCode != 0)
        {
            throw new CommandException("`dotnet tool install` could not fetch the kernel. It needs to reach NuGet once.", ExitStatus.Failed);
        }
    }

    // As in jupyter_core.paths.jupyter_data_dir.
    private static string JupyterDataFolder()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        var applicationData = OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData) : Setting("XDG_DATA_HOME");
        return Path.GetFullPath(Setting("JUPYTER_DATA_DIR") ?? (OperatingSystem.IsMacOS()
            ? Path.Combine(home, "Library", "Jupyter")
            : Path.Combine(applicationData ?? Path.Combine(home, ".local", "share"), "jupyter")));

        static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
    }
}
