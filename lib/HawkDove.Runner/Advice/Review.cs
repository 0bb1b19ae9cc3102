using Microsoft.CodeAnalysis;

namespace HawkDove.Runner;

/// <summary>Gathers the warnings on what a cell will do that its writer may not expect.</summary>
internal sealed class Review(History history)
{
    private readonly HiddenSymbols hiddenSymbols = new(history);

    /// <param name="submission">The latest of the history.</param>
    /// <param name="nameOfLine">What the reader calls a line of its code.</param>
    public List<string> Warnings(Submission submission, Func<int, string> nameOfLine)
    {
        var traps = Arithmetic.Traps(submission.Meaning).Concat(Slips.In(submission, history.Of(submission)));
        List<string> warnings =
        [
            .. traps.OrderBy(trap => trap.Line).Select(trap => $"On {nameOfLine(trap.Line)}: {trap.Text}"),
            .. Staleness.Warnings(history, submission),
            .. hiddenSymbols.Warnings(submission),
        ];

        // A cell that does not compile does nothing of which to warn.
        return warnings.Count > 0 && Compiles(submission) ? [.. warnings.Distinct()] : [];
    }

    private static bool Compiles(Submission submission) =>
        submission.Meaning.GetDiagnostics().All(each => each.Severity != DiagnosticSeverity.Error);
}
