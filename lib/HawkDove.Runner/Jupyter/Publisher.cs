using System.Text;
using System.Text.Json.Nodes;

namespace HawkDove.Runner;

/// <summary>Sends cells' outputs to Jupyter, in order, as outputs of the latest execution.</summary>
internal sealed class Publisher(Sockets sockets)
{
    /// <summary>Printed text is gathered for this long, since Jupyter drops a flood of messages.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private readonly StringBuilder text = new();
    private string stream = "";
    private Request? parent;
    private int executionCount;

    public void Begin(Request request, int count)
    {
        lock (gate)
        {
            Flush();
            parent = request;
            executionCount = count;
        }
    }

    public void Show(Output output)
    {
        lock (gate)
        {
            if (output is StreamOutput printed)
            {
                Gather(printed);
                return;
            }

            Flush();
            var content = output is DisplayOutput display ? Content(display) : Error((CellFailure)output);
            sockets.Publish(parent, TypeOf(output), content);
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            if (text.Length > 0)
            {
                sockets.Publish(parent, "stream", new() { ["name"] = stream, ["text"] = text.ToString() });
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

    private JsonObject Content(DisplayOutput display)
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

    private void Gather(StreamOutput printed)
    {
        if (printed.Name != stream)
        {
            Flush();
            stream = printed.Name;
        }

        if (text.Length == 0)
        {
            _ = Task.Delay(Gathering).ContinueWith(_ => Flush(), TaskScheduler.Default);
        }

        text.Append(printed.Text);
    }
}
