using System.Diagnostics;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>Runs a notebook's cells in a kernel of its own, up to the first that fails.</summary>
internal sealed class NotebookKernel(NotebookFile notebook, Action<string> report)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    /// <summary>How often to speak for a cell that reports no progress of its own.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(10);

    private readonly Stopwatch sinceReport = Stopwatch.StartNew();
    private readonly Dictionary<int, IReadOnlyList<Output>> outputs = [];
    private readonly Dictionary<string, (List<Output> Outputs, int Index)> replaceable = [];
    private readonly Lock gate = new();

    public static Task<NotebookRun> RunAsync(
        NotebookFile notebook, Action<string> report, CancellationToken cancellation)
    {
        KernelSetup.IsLive = false;
        return new NotebookKernel(notebook, report).RunAsync(cancellation);
    }

    // A result at the reader's values must never pose as one about a paper.
    private static Output WithoutVerdict(Output output) =>
        output is DisplayOutput { Entry: ClaimEntry or FindingEntry }
            ? DisplayOutput.Of(CellOutput.Markdown, "*No verdict is given at changed parameters.*")
            : output;

    private async Task<NotebookRun> RunAsync(CancellationToken cancellation)
    {
        using var kernel = new CellKernel();
        foreach (var cell in notebook.Cells.Where(cell => cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source)))
        {
            var shown = new List<Output>();
            outputs[cell.Number] = shown;
            if (await RunAsync(kernel, cell, shown, cancellation) is not { } failure)
            {
                continue;
            }

            if (!cell.Has("raises-exception"))
            {
                return new NotebookRun(notebook, outputs, failure);
            }

            shown.Add(failure);
        }

        return new NotebookRun(notebook, outputs, null);
    }

    private async Task<CellFailure?> RunAsync(
        CellKernel kernel, Cell cell, List<Output> shown, CancellationToken cancellation)
    {
        var position = $"cell {cell.Number} of {notebook.Cells.Count}";
        var isWhatIf = notebook.Changes.Count > 0 && cell.Number >= notebook.ParametersCell!.Number;
        Report(position);

        // A cell's own loop never looks at the token, so don't wait for it.
        var running = Task.Run(() => kernel.RunAsync(cell, Show, cancellation), cancellation)
            .WaitAsync(cancellation);
        while (await Task.WhenAny(running, Task.Delay(Silence, CancellationToken.None)) != running)
        {
            Report($"{position}, still running");
        }

        cancellation.ThrowIfCancellationRequested();
        return await running;

        void Show(Output output)
        {
            if (output is not DisplayOutput { Entry: ProgressEntry progress })
            {
                Keep(shown, isWhatIf ? WithoutVerdict(output) : output);
            }
            else if (progress.Text != "")
            {
                Report($"{position}, {progress.Text}");
            }
        }
    }

    private void Keep(List<Output> shown, Output output)
    {
        lock (gate)
        {
            switch (output)
            {
                case StreamOutput text when shown is [.., StreamOutput last] && last.Name == text.Name:
                    shown[^1] = last with { Text = last.Text + text.Text };
                    break;
                case DisplayOutput { IsUpdate: true, Id: { } id }
                    when replaceable.TryGetValue(id, out var place):
                    place.Outputs[place.Index] = output;
                    break;
                case DisplayOutput { Id: { } id }:
                    replaceable[id] = (shown, shown.Count);
                    shown.Add(output);
                    break;
                default:
                    shown.Add(output);
                    break;
            }
        }
    }

    private void Report(string text)
    {
        if (sinceReport.Elapsed > ProgressInterval)
        {
            sinceReport.Restart();
            report(text);
        }
    }
}
