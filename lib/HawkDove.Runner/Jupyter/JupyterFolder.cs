using System.Runtime.InteropServices;

namespace HawkDove.Runner;

/// <summary>Where Jupyter looks for a user's kernels, as <c>jupyter --data-dir</c> prints it.</summary>
internal static class JupyterFolder
{
    private static readonly string[] Off = ["no", "n", "false", "off", "0", "0.0"];

    public static string Here()
    {
        var system = OperatingSystem.IsWindows() ? OSPlatform.Windows
            : OperatingSystem.IsMacOS() ? OSPlatform.OSX
            : OSPlatform.Linux;
        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Path.GetFullPath(On(system, home, Environment.GetEnvironmentVariable));
    }

    public static string On(OSPlatform system, string home, Func<string, string?> setting)
    {
        if (Folder("JUPYTER_DATA_DIR") is { } chosen)
        {
            return chosen;
        }

        var followsPlatform = setting("JUPYTER_PLATFORM_DIRS") is { } flag
            && !Off.Contains(flag, StringComparer.OrdinalIgnoreCase);
        if (system == OSPlatform.Windows)
        {
            return followsPlatform
                ? Path.Combine(Folder("LOCALAPPDATA") ?? Path.Combine(home, "AppData", "Local"), "Jupyter")
                : Path.Combine(Folder("APPDATA") ?? Path.Combine(home, "AppData", "Roaming"), "jupyter");
        }

        if (system == OSPlatform.OSX)
        {
            return followsPlatform
                ? Path.Combine(
                    Folder("XDG_DATA_HOME") ?? Path.Combine(home, "Library", "Application Support"),
                    "Jupyter")
                : Path.Combine(home, "Library", "Jupyter");
        }

        return Path.Combine(Folder("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"), "jupyter");

        string? Folder(string name) => setting(name) is { Length: > 0 } value ? value : null;
    }
}
