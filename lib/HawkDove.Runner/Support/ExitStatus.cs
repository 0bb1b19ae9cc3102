namespace HawkDove.Runner;

internal enum ExitStatus
{
    Success = 0,

    /// <summary>A cell or a check failed.</summary>
    Failed = 1,

    BadInput = 2,

    /// <summary>What a shell reports for a program ended by Ctrl-C.</summary>
    Interrupted = 130,
}

/// <summary>Ends a command with one line and no stack trace.</summary>
internal sealed class CommandException(string message, ExitStatus status = ExitStatus.BadInput) : Exception(message)
{
    public ExitStatus Status => status;
}
