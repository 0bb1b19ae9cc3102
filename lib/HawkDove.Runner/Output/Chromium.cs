using PuppeteerSharp;

namespace HawkDove.Runner;

/// <summary>Finds and starts the reader's own Chromium. Nothing is ever downloaded.</summary>
internal static class Chromium
{
    private const string Setting = "HAWKDOVE_CHROMIUM";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge", "msedge"];

    private static readonly string[] UsualPlaces =
    [
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
        @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];

    public static string? Find() => Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } chosen
        ? File.Exists(chosen) ? Path.GetFullPath(chosen) : null
        : Names.Select(Paths.FindProgram).Concat(UsualPlaces).FirstOrDefault(File.Exists);

    public static string Require() => Find() ?? throw new CommandException(
        $"Images need Chromium, Chrome or Edge, and none was found. Install one (on Debian, `apt install chromium`), or set {Setting} to its path.");

    public static async Task<IBrowser> LaunchAsync(string path)
    {
        string[] flags =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--enable-unsafe-swiftshader", // Surfaces need WebGL, which without a GPU is drawn in software.
            .. !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        try
        {
            return await Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = path, Headless = true, Args = flags });
        }
        catch (Exception error) when (error is PuppeteerException or System.ComponentModel.Win32Exception)
        {
            throw new CommandException($"The browser {path} did not start: {error.Message} Set {Setting} to another.");
        }
    }
}
