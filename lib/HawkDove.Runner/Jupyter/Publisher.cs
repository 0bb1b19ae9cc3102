using System.Text;
using System.Text.Json.Nodes;

namespace HawkDove.Runner;

/// <summary>One run of a cell, and its number in the margin.</summary>
internal sealed record Execution(Request Request, int Count);

/// <summary>Sends cells' outputs to Jupyter, in order.</summary>
internal sealed class Publisher(Sockets sockets)
{
    /// <summary>Printed text is gathered for this long, since Jupyter drops a flood of messages.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private readonly StringBuilder text = new();
    private string stream = "";
    private Execution? printer;

    public void Show(Execution cell, Output output)
    {
        lock (gate)
        {
            if (output is StreamOutput printed)
            {
                Gather(cell, printed);
                return;
            }

            Flush();
            var content = output is DisplayOutput display
                ? Content(display, cell.Count)
                : Error((CellFailure)output);
            sockets.Publish(cell.Request, TypeOf(output), content);
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            if (text.Length > 0)
            {
                var content = new JsonObject { ["name"] = stream, ["text"] = text.ToString() };
                sockets.Publish(printer?.Request, "stream", content);
                text.Clear();
            }
        }
    }

    /// <summary>What an error's message and the failed request's reply both hold.</summary>
    public static JsonObject Error(CellFailure failure)
    {
        var content = failure.ToJson(0);
        content.Remove("output_type");
        return content;
    }

    private static string TypeOf(Output output) => output switch
    {
        DisplayOutput { IsUpdate: true } => "update_display_data",
        DisplayOutput { IsResult: true } => "execute_result",
        DisplayOutput => "display_data",
        _ => "error",
    };

    private static JsonObject Content(DisplayOutput display, int executionCount)
    {
        var content = new JsonObject
        {
            ["data"] = display.Bundle(whole => whole),
            ["metadata"] = new JsonObject(),
        };
        if (display.Id is not null)
        {
            content["transient"] = new JsonObject { ["display_id"] = display.Id };
        }

        if (display.IsResult)
        {
            content["execution_count"] = executionCount;
        }

        return content;
    }

    private void Gather(Execution cell, StreamOutput printed)
    {
        if (printed.Name != stream || cell != printer)
        {
            Flush();
            stream = printed.Name;
            printer = cell;
        }

        if (text.Length == 0)
        {
            _ = Task.Delay(Gathering).ContinueWith(_ => Flush(), TaskScheduler.Default);
        }

        text.Append(printed.Text);
    }
}
