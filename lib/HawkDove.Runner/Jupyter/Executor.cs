using System.Text.Json.Nodes;
using HawkDove.Charts;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace HawkDove.Runner;

/// <summary>Runs the cells that Jupyter sends, one at a time, and stops them.</summary>
internal sealed class Executor : IAsyncDisposable
{
    // As the stock kernel offers them under Jupyter.
    private const string InputHelpers = """
        static string input(string prompt = "") =>
            Microsoft.DotNet.Interactive.Kernel.GetInputAsync(prompt).GetAwaiter().GetResult();
        static Microsoft.DotNet.Interactive.PasswordString password(string prompt = "") =>
            Microsoft.DotNet.Interactive.Kernel.GetPasswordAsync(prompt).GetAwaiter().GetResult();
        """;

    /// <summary>A solver that begins after the button was pressed must hear of it too.</summary>
    private static readonly TimeSpan PressAgain = TimeSpan.FromMilliseconds(100);

    /// <summary>After so many presses, the reader is told why the cell goes on.</summary>
    private const int PressesInVain = 50;

    private readonly Sockets sockets;
    private readonly Publisher publisher;
    private readonly Pictures pictures;
    private readonly Task<(CellKernel Kernel, Action<CancellationToken> SetToken)> started;
    private Running? running;
    private TaskCompletionSource<string>? answer;
    private int count;

    public Executor(Sockets sockets, Action<string> complain)
    {
        this.sockets = sockets;
        publisher = new Publisher(sockets);
        pictures = new Pictures(publisher, complain);
        started = Task.Run(StartAsync);
    }

    public async Task<CellKernel> KernelAsync() => (await started).Kernel;

    /// <summary>Runs an <c>execute_request</c>, and returns the content of its reply.</summary>
    /// <param name="request">The request.</param>
    /// <param name="nextRequest">Completes when another request waits, which pictures must not hold up.</param>
    public async Task<JsonObject> ExecuteAsync(Request request, Func<Task> nextRequest)
    {
        var code = (string?)request.Content["code"] ?? "";
        var isSilent = (bool?)request.Content["silent"] ?? false;
        var isCounted = !isSilent && ((bool?)request.Content["store_history"] ?? true);
        count += isCounted ? 1 : 0;
        var now = running = new Running(request, new CancellationTokenSource());
        if (!isSilent)
        {
            publisher.Begin(request, count);
            sockets.Publish(
                request, "execute_input", new() { ["code"] = code, ["execution_count"] = count });
        }

        Action<Output> show = isSilent ? _ => { } : pictures.Show;
        var failure = await RunAsync(new Cell(count, "code", code, [], false), show, now.Stop.Token);
        if (failure is not null)
        {
            show(failure);
        }

        // A program that saves the notebook after its last reply must find the pictures in it.
        publisher.Flush();
        await Task.WhenAny(pictures.Drawn, nextRequest(), Task.Delay(Timeout.Infinite, now.Stop.Token));
        running = null;

        var reply = failure is null
            ? new JsonObject { ["payload"] = new JsonArray(), ["user_expressions"] = new JsonObject() }
            : Publisher.Error(failure);
        reply["status"] = failure is null ? "ok" : "error";
        reply["execution_count"] = count;
        return reply;
    }

    /// <summary>The stop button. The cell ends on another thread.</summary>
    public void Interrupt() => _ = running?.Stop.CancelAsync();

    /// <summary>Takes what the reader typed at a prompt.</summary>
    public void Answer(Request reply) => answer?.TrySetResult(reply.Content["value"]?.ToString() ?? "");

    public ValueTask DisposeAsync() => pictures.DisposeAsync();

    private static CellFailure Stopped(Cell cell, CellFailure? failure)
    {
        var places = (failure?.Message ?? "").Split('\n').Where(Failures.IsPlace);
        var message = string.Join('\n', places.Prepend("Stopped. The variables are kept."));
        return new CellFailure(cell, message) { Name = "Interrupted" };
    }

    // A kernel holds one build of the library, and a developer may be changing another.
    private static void NoteAnotherBuild(Cell cell, Action<Output> show)
    {
        var builds = Path.GetFullPath("../lib/HawkDove.Runner/bin");
        var isAnother = Directory.Exists(builds)
            && !AppContext.BaseDirectory.StartsWith(builds, StringComparison.OrdinalIgnoreCase);
        if (isAnother && cell.Source.Contains("#!import setup.csx", StringComparison.Ordinal))
        {
            show(StreamOutput.Note($"This kernel uses the library in {AppContext.BaseDirectory}. To use this "
                + "checkout's, run `dotnet run --project lib/HawkDove.Runner -- kernel` in it."));
        }
    }

    private async Task<(CellKernel, Action<CancellationToken>)> StartAsync()
    {
        var kernel = new CellKernel(cell => $"cell [{cell.Number}]");
        kernel.Root.RegisterCommandHandler<RequestInput>(AskAsync);
        kernel.Root.SetDefaultTargetKernelNameForCommand(typeof(RequestInput), kernel.Root.Name);
        return (kernel, await StopPoints.AddToAsync(kernel, InputHelpers));
    }

    private async Task<CellFailure?> RunAsync(Cell cell, Action<Output> show, CancellationToken stop)
    {
        var (kernel, setToken) = await started;
        setToken(stop);
        NoteAnotherBuild(cell, show);
        DisplayOutput? progress = null;
        var work = Task.Run(
            () => kernel.RunAsync(cell, Watch, CancellationToken.None), CancellationToken.None);
        await Task.WhenAny(work, Task.Delay(Timeout.Infinite, stop));
        for (var presses = 1; !work.IsCompleted; presses++)
        {
            JupyterInterrupt.Press();
            await Task.WhenAny(work, Task.Delay(PressAgain, CancellationToken.None));
            if (presses == PressesInVain)
            {
                show(StreamOutput.Note(
                    "The cell is in a call that can't be stopped. Wait for it, or restart the kernel."));
            }
        }

        // A cell that has failed can't clear its own progress.
        if (progress is { Entry: ProgressEntry { Text: not "" } })
        {
            show(DisplayOutput.Of(CellOutput.Html, "") with { Id = progress.Id, IsUpdate = true });
        }

        var failure = await work;
        return stop.IsCancellationRequested ? Stopped(cell, failure) : failure;

        void Watch(Output output)
        {
            progress = output is DisplayOutput { Entry: ProgressEntry } passing ? passing : progress;
            show(output);
        }
    }

    private async Task AskAsync(RequestInput question, KernelInvocationContext context)
    {
        if (running is not { } now || (bool?)now.Request.Content["allow_stdin"] != true)
        {
            context.Fail(question, message: "The cell asks for input, and this client can't give any.");
            return;
        }

        publisher.Flush();
        answer = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var prompt = new JsonObject { ["prompt"] = question.Prompt, ["password"] = question.IsPassword };
        sockets.Send(Line.Stdin, now.Request, "input_request", prompt);
        context.Publish(new InputProduced(await answer.Task.WaitAsync(now.Stop.Token), question));
    }

    private sealed record Running(Request Request, CancellationTokenSource Stop);
}
