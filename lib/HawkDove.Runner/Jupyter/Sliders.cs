using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using HawkDove.Charts;
using HawkDove.Dynamics;

namespace HawkDove.Runner;

/// <summary>Answers the moves of all live sliders. One view is computed at a time, and none during a cell.</summary>
/// <param name="comms">The widgets.</param>
/// <param name="obey">Makes the loops of cells' own functions, called from here on, obey a token.</param>
internal sealed class Sliders(Comms comms, Action<CancellationToken> obey)
{
    /// <summary>
    /// A page sends a slider's next move when the last has been answered, and that move cancels the view
    /// under way. The answer waits this long for the view, or a steady drag would show none at all.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(100);

    /// <summary>Each panel, with what cancels its latest view.</summary>
    private readonly ConcurrentDictionary<SliderPanel, CancellationTokenSource> panels = [];

    private readonly Lock gate = new();

    /// <summary>Completes when no view is being computed.</summary>
    public Task Drawn { get; private set; } = Task.CompletedTask;

    /// <summary>Makes the widgets, and returns the outputs that display them.</summary>
    public IEnumerable<Output> Open(Request cell, Exploration exploration, IReadOnlyList<Shown> first)
    {
        var panel = new SliderPanel(comms, cell, exploration, first);
        panels[panel] = new CancellationTokenSource();
        return panel.Display(first);
    }

    /// <summary>Frees the sliders of a cell that is run again.</summary>
    public void CloseThoseOf(Request cell) =>
        Close(cell, panel => panel.CellId is not null && panel.CellId == cell.CellId);

    /// <summary>The stop button.</summary>
    public void Stop()
    {
        foreach (var cancellation in panels.Values)
        {
            _ = cancellation.CancelAsync();
        }
    }

    /// <summary>Serves a <c>comm_msg</c> or a <c>comm_close</c>.</summary>
    public async Task ReceiveAsync(Request request)
    {
        var id = (string?)request.Content["comm_id"] ?? "";
        var data = request.Content["data"] as JsonObject;
        if (request.Type == "comm_close")
        {
            Close(request, panel => panel.Ids.Contains(id));
        }
        else if ((string?)data?["method"] == "request_state")
        {
            comms.SendState(request, id);
        }
        else if (data?["state"] is JsonObject state && state["value"] is JsonValue given
            && given.TryGetValue(out double value)
            && panels.Keys.FirstOrDefault(panel => panel.Move(request, id, value)) is { } moved)
        {
            await RedrawAsync(request, moved);
        }
    }

    private void Close(Request request, Func<SliderPanel, bool> isDone)
    {
        foreach (var panel in panels.Keys.Where(isDone))
        {
            panels.Remove(panel, out var cancellation);
            cancellation?.Cancel();
            panel.Close(request);
        }
    }

    private async Task RedrawAsync(Request move, SliderPanel panel)
    {
        var (earlier, latest) = (panels[panel], new CancellationTokenSource());
        panels[panel] = latest;
        await earlier.CancelAsync();

        var (values, isShown) = (panel.Values, false);
        Drawn = Drawn.ContinueWith(_ => Show(Draw(panel, values, latest.Token)), TaskScheduler.Default);
        await Task.WhenAny(Drawn, Task.Delay(Grace));
        lock (gate)
        {
            if (!isShown)
            {
                panel.MarkAsBehind(move);
            }
        }

        void Show(IReadOnlyList<Shown> frame)
        {
            lock (gate)
            {
                isShown = panels.GetValueOrDefault(panel) == latest;
                if (isShown)
                {
                    panel.Show(move, frame);
                }
            }
        }
    }

    private IReadOnlyList<Shown> Draw(SliderPanel panel, double[] values, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            obey(cancellation);
            using var scope = Work.Begin(cancel: cancellation);
            return panel.Exploration.At(values);
        }
        catch (OperationCanceledException)
        {
            return [Shown.Of(CellOutput.Markdown, "Stopped. Move a slider to draw again.")];
        }
    }
}
