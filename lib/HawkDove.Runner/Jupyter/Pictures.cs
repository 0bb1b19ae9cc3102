using System.Threading.Channels;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>Shows each chart at once, and again with its picture when the browser has drawn that.</summary>
internal sealed class Pictures : IAsyncDisposable
{
    /// <summary>An idle browser holds some hundred megabytes, and starts again in a second or two.</summary>
    private static readonly TimeSpan LongestIdle = TimeSpan.FromMinutes(1);

    /// <summary>A picture takes under a second. A browser that needs this long has hung.</summary>
    private static readonly TimeSpan LongestDrawing = TimeSpan.FromMinutes(1);

    private readonly Publisher publisher;
    private readonly Action<string> complain;
    private readonly string? chromium = Chromium.Find();
    private readonly Channel<Job> jobs = Channel.CreateUnbounded<Job>();
    private readonly Dictionary<string, Job> latest = [];
    private readonly Lock gate = new();
    private ImageExporter? browser;
    private bool hasNoBrowser;

    public Pictures(Publisher publisher, Action<string> complain)
    {
        this.publisher = publisher;
        this.complain = complain;
        hasNoBrowser = chromium is null;
        _ = Task.Run(DrawAllAsync);
    }

    /// <summary>Completes when every chart shown so far has its picture, or can't have one.</summary>
    public Task Drawn { get; private set; } = Task.CompletedTask;

    public void Show(Execution cell, Output output)
    {
        lock (gate)
        {
            // A picture must not bring back a chart that its cell has since replaced.
            latest.Remove((output as DisplayOutput)?.Id ?? "");
            if (hasNoBrowser || output is not DisplayOutput { Entry: ChartEntry chart } display)
            {
                publisher.Show(cell, output);
                return;
            }

            // JupyterLab updates only display_data, so a cell's value is sent as that.
            var key = Guid.NewGuid().ToString("N");
            var job = new Job(cell, display with { Id = display.Id ?? key, IsResult = false }, key, new());
            publisher.Show(cell, job.Chart.With(CellOutput.Html, ChartHtml.From(chart.Json, key: key)));
            latest[job.Chart.Id!] = job;
            Drawn = job.Done.Task;
            jobs.Writer.TryWrite(job);
        }
    }

    public async ValueTask DisposeAsync()
    {
        hasNoBrowser = true;
        await CloseAsync();
    }

    private async Task DrawAllAsync()
    {
        while (true)
        {
            var next = jobs.Reader.ReadAsync().AsTask();
            if (await Task.WhenAny(next, Task.Delay(LongestIdle)) != next)
            {
                await CloseAsync();
            }

            var job = await next;
            var pictured = IsWanted(job) ? await DrawAsync(job) : null;
            lock (gate)
            {
                if (IsWanted(job) && latest.Remove(job.Chart.Id!) && pictured is DisplayOutput display)
                {
                    publisher.Show(job.Cell, display with { IsUpdate = true });
                }
            }

            job.Done.SetResult();
        }
    }

    private bool IsWanted(Job job)
    {
        lock (gate)
        {
            return !hasNoBrowser && ReferenceEquals(latest.GetValueOrDefault(job.Chart.Id!), job);
        }
    }

    // Whatever goes wrong, the chart keeps its line of text, and the cells go on.
    private async Task<Output?> DrawAsync(Job job)
    {
        try
        {
            browser ??= await ImageExporter.StartAsync(chromium!).WaitAsync(LongestDrawing);
            return await browser.WithPictureAsync(job.Chart, job.Key, CancellationToken.None)
                .WaitAsync(LongestDrawing);
        }
        catch (Exception error)
        {
            complain($"A chart has no picture: {error.Message}");
            hasNoBrowser |= browser is null;
            await CloseAsync();
            return null;
        }
    }

    private async Task CloseAsync()
    {
        if (Interlocked.Exchange(ref browser, null) is { } open)
        {
            var closing = open.DisposeAsync().AsTask().WaitAsync(LongestDrawing);
            await closing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private sealed record Job(Execution Cell, DisplayOutput Chart, string Key, TaskCompletionSource Done);
}
