using System.Text.Json.Nodes;
using HawkDove.Charts;
using HawkDove.Dynamics;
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
    private CellOutlet? latest;
    private TaskCompletionSource<string>? answer;
    private int count;

    public Executor(Sockets sockets, Action<string> complain)
    {
        this.sockets = sockets;
        publisher = new Publisher(sockets);
        pictures = new Pictures(publisher, complain);
        Comms = new Comms(sockets);
        ConsoleStreams.Connect(() => latest, () => AskAsync("", isPassword: false).GetAwaiter().GetResult());
        started = Task.Run(StartAsync);
        Sliders = new Sliders(Comms, token => started.Result.SetToken(token));
    }

    public Comms Comms { get; }

    public Sliders Sliders { get; }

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
            sockets.Publish(
                request, "execute_input", new() { ["code"] = code, ["execution_count"] = count });
        }

        Sliders.CloseThoseOf(request);
        await Sliders.Drawn;
        var execution = new Execution(request, count);
        Action<Output> show = isSilent ? _ => { } : output => pictures.Show(execution, output);
        var failure = await RunAsync(code, show, now);
        if (failure is not null)
        {
            show(failure);
        }

        var reply = failure is null
            ? new JsonObject { ["payload"] = new JsonArray(), ["user_expressions"] = await EvaluateAsync(now) }
            : Publisher.Error(failure);

        // A program that saves the notebook after its last reply must find the pictures in it.
        publisher.Flush();
        await Task.WhenAny(pictures.Drawn, nextRequest(), Task.Delay(Timeout.Infinite, now.Stop.Token));
        running = null;
        reply["status"] = failure is null ? "ok" : "error";
        reply["execution_count"] = count;
        return reply;
    }

    /// <summary>The stop button. The cell ends on another thread.</summary>
    public void Interrupt()
    {
        Sliders.Stop();
        _ = running?.Stop.CancelAsync();
    }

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

    /// <summary>Answers the request's <c>user_expressions</c>, each with its value or its error.</summary>
    private async Task<JsonObject> EvaluateAsync(Running now)
    {
        var answers = new JsonObject();
        foreach (var (name, expression) in now.Request.Content["user_expressions"] as JsonObject ?? [])
        {
            var value = DisplayOutput.Of(CellOutput.Text, "null");
            void Keep(Output output) => value = output is DisplayOutput { IsResult: true } result ? result : value;
            var failure = await RunAsync(expression?.ToString() ?? "", Keep, now);
            var answered = failure is null
                ? new JsonObject { ["data"] = value.Bundle(whole => whole), ["metadata"] = new JsonObject() }
                : Publisher.Error(failure);
            answered["status"] = failure is null ? "ok" : "error";
            answers[name] = answered;
        }

        return answers;
    }

    private async Task<CellFailure?> RunAsync(string code, Action<Output> show, Running now)
    {
        var (kernel, setToken) = await started;
        var (cell, stop) = (new Cell(count, "code", code, [], false), now.Stop.Token);
        CellOutput.Outlet = latest = new CellOutlet(now.Request, show, Sliders);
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
            show(DisplayOutput.Of(CellOutput.Text, "") with { Id = progress.Id, IsUpdate = true });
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
        try
        {
            context.Publish(new InputProduced(await AskAsync(question.Prompt, question.IsPassword), question));
        }
        catch (InputException refusal)
        {
            context.Fail(question, message: refusal.Message);
        }
    }

    private async Task<string> AskAsync(string prompt, bool isPassword)
    {
        if (running is not { } now || (bool?)now.Request.Content["allow_stdin"] != true)
        {
            throw new InputException(running is null
                ? "Only a running cell can ask for input."
                : "The cell asks for input, and this client can't give any.");
        }

        publisher.Flush();
        answer = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        sockets.Send(Line.Stdin, now.Request, "input_request", new() { ["prompt"] = prompt, ["password"] = isPassword });
        return await answer.Task.WaitAsync(now.Stop.Token);
    }

    private sealed record Running(Request Request, CancellationTokenSource Stop);
}
