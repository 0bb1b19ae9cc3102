using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace HawkDove.Charts;

/// <summary>
/// Jupyter's stop button. The workbook's own kernel gets a message, and calls <see cref="Press"/>.
/// The stock kernel gets SIGINT, on which its web host would shut down and lose every variable.
/// </summary>
internal static class JupyterInterrupt
{
    private const int Sigint = 2;

    // Kept in a field, because a registration ends when it is collected.
    private static PosixSignalRegistration? registration;

    public static event Action? Pressed;

    public static void Press() => Pressed?.Invoke();

    /// <summary>In the stock kernel, makes the signal cancel the running computation instead.</summary>
    public static void Listen()
    {
        if (registration is not null || OperatingSystem.IsWindows() || !Environment.GetCommandLineArgs().Contains("jupyter"))
        {
            return;
        }

        // No public call removes another's handler. On a runtime that keeps them elsewhere, the stock behaviour stays.
        var field = typeof(PosixSignalRegistration).GetField("s_registrations", BindingFlags.Static | BindingFlags.NonPublic);
        if (field?.GetValue(null) is IDictionary bySignal)
        {
            lock (bySignal)
            {
                (bySignal[Sigint] as IList)?.Clear();
            }
        }

        registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            Press();
        });
    }
}
