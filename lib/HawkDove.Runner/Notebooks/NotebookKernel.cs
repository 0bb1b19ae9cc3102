using System.Diagnostics;
using HawkDove.Charts;
using HawkDove.Dynamics;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace HawkDove.Runner;

/// <summary>Runs a notebook's cells in a C# kernel of its own, up to the first that fails.</summary>
internal static class NotebookKernel
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    /// <summary>How often to speak for a cell that reports no progress of its own.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(10);

    static NotebookKernel()
    {
        KernelSetup.IsLive = false;

        // As the stock kernel does under Jupyter.
        Formatter.DefaultMimeType = CellOutput.Html;
        Formatter.SetPreferredMimeTypesFor(typeof(string), CellOutput.Text);
    }

    public static async Task<NotebookRun> RunAsync(NotebookFile notebook, Action<string> report, CancellationToken cancellation)
    {
        using var kernel = new CompositeKernel { new CSharpKernel().UseKernelHelpers() }.UseImportMagicCommand();
        kernel.DefaultKernelName = "csharp";
        var outputs = new Dictionary<int, IReadOnlyList<Output>>();
        var sinceReport = Stopwatch.StartNew();
        var position = "";
        using var progress = kernel.KernelEvents.Subscribe(happened =>
        {
            if (happened is DisplayEvent shown && sinceReport.Elapsed > ProgressInterval && ToOutput(shown).Entry is ProgressEntry { Text: not "" } entry)
            {
                Report($"{position}, {entry.Text}");
            }
        });
        foreach (var cell in notebook.Cells.Where(cell => cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source)))
        {
            position = $"cell {cell.Number} of {notebook.Cells.Count}";
            if (sinceReport.Elapsed > ProgressInterval)
            {
                Report(position);
            }

            // A cell's own loop never looks at the token, so don't wait for it.
            var running = Task.Run(() => kernel.SendAsync(new SubmitCode(cell.Source), cancellation), cancellation).WaitAsync(cancellation);
            while (await Task.WhenAny(running, Task.Delay(Silence, CancellationToken.None)) != running)
            {
                if (sinceReport.Elapsed > ProgressInterval)
                {
                    Report($"{position}, still running");
                }
            }

            var result = await running;
            cancellation.ThrowIfCancellationRequested();
            var failed = result.Events.OfType<CommandFailed>().FirstOrDefault();
            var isWhatIf = notebook.Changes.Count > 0 && cell.Number >= notebook.ParametersCell!.Number;
            outputs[cell.Number] = [.. Collect(result.Events, failed is null).Select(output => isWhatIf ? WithoutVerdict(output) : output)];
            if (failed is not null)
            {
                return new NotebookRun(notebook, outputs, Describe(cell, failed));
            }
        }

        return new NotebookRun(notebook, outputs, null);

        void Report(string text)
        {
            sinceReport.Restart();
            report(text);
        }
    }

    private static List<Output> Collect(IEnumerable<KernelEvent> events, bool withWarnings)
    {
        var outputs = new List<Output>();
        var places = new Dictionary<string, int>();
        foreach (var happened in events)
        {
            switch (happened)
            {
                case StandardOutputValueProduced text:
                    AppendText("stdout", text.FormattedValues.Select(value => value.Value));
                    break;
                case StandardErrorValueProduced text:
                    AppendText("stderr", text.FormattedValues.Select(value => value.Value));
                    break;
                case DiagnosticsProduced { FormattedDiagnostics.Count: > 0 } warnings when withWarnings:
                    AppendText("stderr", warnings.FormattedDiagnostics.Select(value => value.Value + "\n"));
                    break;
                case DisplayedValueUpdated update when places.TryGetValue(update.ValueId, out var place):
                    outputs[place] = ToOutput(update);
                    break;
                case DisplayedValueProduced or ReturnValueProduced { Value: not DisplayedValue }:
                    var shown = (DisplayEvent)happened;
                    places[shown.ValueId ?? ""] = outputs.Count;
                    outputs.Add(ToOutput(shown));
                    break;
            }
        }

        outputs.RemoveAll(output => output is DisplayOutput { Entry: ProgressEntry });
        return outputs;

        void AppendText(string stream, IEnumerable<string> pieces)
        {
            if (outputs is [.., StreamOutput last] && last.Name == stream)
            {
                outputs[^1] = last with { Text = last.Text + string.Concat(pieces) };
            }
            else
            {
                outputs.Add(new StreamOutput(stream, string.Concat(pieces)));
            }
        }
    }

    private static DisplayOutput ToOutput(DisplayEvent shown) => new(shown.FormattedValues.ToDictionary(value => value.MimeType, value => value.Value));

    // A result at the reader's values must never pose as one about a paper.
    private static Output WithoutVerdict(Output output) => output is DisplayOutput { Entry: ClaimEntry or FindingEntry }
        ? DisplayOutput.Of(CellOutput.Markdown, "*No verdict is given at changed parameters.*")
        : output;

    private static CellFailure Describe(Cell cell, CommandFailed failed)
    {
        var cause = failed.Exception;
        while (cause is AggregateException { InnerException: { } inner })
        {
            cause = inner;
        }

        return cause switch
        {
            InputException => new CellFailure(cell, cause.Message, IsBadInput: true),
            CheckFailedException => new CellFailure(cell, cause.Message),
            null or CodeSubmissionCompilationErrorException => new CellFailure(cell, failed.Message),
            _ => new CellFailure(cell, string.Join('\n', LibraryFrames(cause).Prepend($"{cause.GetType().Name}: {cause.Message}"))),
        };
    }

    private static IEnumerable<string> LibraryFrames(Exception error) =>
        (error.StackTrace ?? "").Split('\n').Where(frame => frame.Contains(" HawkDove.", StringComparison.Ordinal)).Take(5);
}
