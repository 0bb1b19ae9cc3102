using System.Text.Json.Nodes;

namespace HawkDove.Runner;

/// <summary>
/// The kernel's side of Jupyter's widgets, in version 2.1 of their protocol. Each is a comm, and a state
/// that is kept here for any page that is loaded later.
/// </summary>
internal sealed class Comms(Sockets sockets)
{
    private const string Target = "jupyter.widget";
    private const string ProtocolVersion = "2.1.0";

    private readonly Dictionary<string, JsonObject> states = [];
    private readonly Lock gate = new();

    /// <summary>How one widget's state names another.</summary>
    public static string Reference(string id) => $"IPY_MODEL_{id}";

    /// <summary>Makes a widget, and returns its id.</summary>
    /// <param name="parent">The request that is being served.</param>
    /// <param name="module">The JavaScript package that has it, such as <c>controls</c>.</param>
    /// <param name="name">Its kind, such as <c>FloatSlider</c>.</param>
    /// <param name="state">What differs from that kind's defaults.</param>
    public string Open(Request parent, string module, string name, JsonObject state)
    {
        foreach (var (side, suffix) in new[] { ("model", "Model"), ("view", "View") })
        {
            state[$"_{side}_name"] = name + suffix;
            state[$"_{side}_module"] = $"@jupyter-widgets/{module}";
            state[$"_{side}_module_version"] = module == "output" ? "1.0.0" : "2.0.0";
        }

        var id = Guid.NewGuid().ToString("N");
        var content = new JsonObject { ["comm_id"] = id, ["target_name"] = Target, ["data"] = Data(state) };
        lock (gate)
        {
            states[id] = state;
            sockets.Publish(parent, "comm_open", content, new() { ["version"] = ProtocolVersion });
        }

        return id;
    }

    /// <summary>Changes a widget in every page, unless it has been closed.</summary>
    /// <param name="parent">The request that caused it.</param>
    /// <param name="id">The widget.</param>
    /// <param name="changes">Part of its state.</param>
    /// <param name="isEcho">Whether the change came from a page, which then needs no telling.</param>
    public void Update(Request parent, string id, JsonObject changes, bool isEcho = false)
    {
        lock (gate)
        {
            if (!states.TryGetValue(id, out var state))
            {
                return;
            }

            foreach (var (key, value) in changes)
            {
                state[key] = value?.DeepClone();
            }

            Send(parent, id, isEcho ? "echo_update" : "update", changes);
        }
    }

    /// <summary>Answers <c>request_state</c>.</summary>
    public void SendState(Request request, string id)
    {
        lock (gate)
        {
            if (states.TryGetValue(id, out var state))
            {
                Send(request, id, "update", state);
            }
        }
    }

    public void Close(Request parent, string? id)
    {
        lock (gate)
        {
            states.Remove(id ?? "");
            sockets.Publish(parent, "comm_close", new() { ["comm_id"] = id, ["data"] = new JsonObject() });
        }
    }

    /// <summary>The content of a <c>comm_info_reply</c>.</summary>
    public JsonObject Info(Request request)
    {
        var open = new JsonObject();
        if ((string?)request.Content["target_name"] is null or Target)
        {
            lock (gate)
            {
                states.Keys.ToList().ForEach(id => open[id] = new JsonObject { ["target_name"] = Target });
            }
        }

        return new() { ["comms"] = open };
    }

    private static JsonObject Data(JsonObject state) =>
        new() { ["state"] = state.DeepClone(), ["buffer_paths"] = new JsonArray() };

    private void Send(Request parent, string id, string method, JsonObject state)
    {
        var data = Data(state);
        data["method"] = method;
        sockets.Publish(parent, "comm_msg", new() { ["comm_id"] = id, ["data"] = data });
    }
}
