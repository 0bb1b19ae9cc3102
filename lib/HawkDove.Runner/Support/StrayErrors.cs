using System.Runtime.ExceptionServices;

namespace HawkDove.Runner;

/// <summary>An exception that leaves a thread of a reader's own would end the process, and every variable.</summary>
internal static class StrayErrors
{
    /// <summary>From now on it ends only that thread. A process may call this once.</summary>
    public static void Contain() => ExceptionHandling.SetUnhandledExceptionHandler(error =>
    {
        // The stop button ends the threads of the cell that it stops.
        if (error is not OperationCanceledException)
        {
            Console.Error.WriteLine($"A thread ended with {error.GetType().Name}: {error.Message}");
        }

        return true;
    });
}
