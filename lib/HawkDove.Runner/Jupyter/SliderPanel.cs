using System.Text.Json.Nodes;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>The widgets of one call of <c>Explore</c>: its sliders, and the view under them.</summary>
internal sealed class SliderPanel
{
    private const string ViewType = "application/vnd.jupyter.widget-view+json";

    /// <summary>The class of a view that no longer shows what the sliders say.</summary>
    private const string Behind = "hawkdove-behind";

    private readonly Comms comms;
    private readonly string layout;
    private readonly string[] sliders;
    private readonly string view;
    private readonly string box;
    private readonly double[] values;

    public SliderPanel(Comms comms, Request cell, Exploration exploration, IReadOnlyList<Shown> first)
    {
        this.comms = comms;
        Exploration = exploration;
        CellId = cell.CellId;
        values = exploration.Start;
        layout = comms.Open(cell, "base", "Layout", new() { ["width"] = "36em", ["max_width"] = "95%" });
        sliders = [.. exploration.Dials.Select(dial => comms.Open(cell, "controls", "FloatSlider", State(dial)))];
        view = comms.Open(cell, "output", "Output", new() { ["outputs"] = Outputs(first) });
        box = comms.Open(cell, "controls", "VBox", new()
        {
            ["children"] = new JsonArray([.. sliders.Append(view).Select(id => (JsonNode)Comms.Reference(id))]),
            ["_dom_classes"] = new JsonArray(Name),
        });
    }

    public Exploration Exploration { get; }

    /// <summary>The cell that made it, if the client names its cells.</summary>
    public string? CellId { get; }

    /// <summary>The sliders' values.</summary>
    public double[] Values => [.. values];

    /// <summary>Its widgets.</summary>
    public string[] Ids => [box, view, .. sliders, layout];

    private string Name => $"hawkdove-{layout}";

    /// <summary>
    /// The cell's outputs: the widgets, a note, and the first view as ordinary outputs. A saved notebook
    /// keeps those, and the note's style shows them in place of widgets that have no kernel.
    /// </summary>
    public IEnumerable<Output> Display(IReadOnlyList<Shown> first)
    {
        const string Row = ".jp-OutputArea-child";
        var isLive = $":has(.{Name}:not(.jupyter-widgets-disconnected))";
        var stills = Enumerable.Range(1, 1 + first.Count)
            .Select(distance => Row + isLive + string.Concat(Enumerable.Repeat("+*", distance)));
        var deadWidgets = $"{Row}:not({isLive}):has(+* .{Name}-note)";
        var style = $"<style class=\"{Name}-note\">{string.Join(',', stills.Append(deadWidgets))}{{display:none}}"
            + $".{Behind}{{opacity:.35;transition:opacity .2s .2s}}</style>";

        var widgets = new JsonObject { ["version_major"] = 2, ["version_minor"] = 0, ["model_id"] = box };
        yield return DisplayOutput.Of(ViewType, widgets.ToJsonString()).With(CellOutput.Text, "");
        yield return KernelOutputs.From(Shown.Of(CellOutput.Html, Exploration.Note() + style));
        foreach (var output in first)
        {
            yield return KernelOutputs.From(output);
        }
    }

    /// <summary>Takes a slider's new value, and returns whether anything has changed.</summary>
    public bool Move(Request request, string id, double value)
    {
        var index = Array.IndexOf(sliders, id);
        if (index < 0)
        {
            return false;
        }

        var before = values[index];
        values[index] = Exploration.Dials[index].Meant(value);
        comms.Update(request, id, new() { ["value"] = values[index] }, isEcho: true);
        return values[index] != before;
    }

    /// <summary>Dims the view until the next one is shown.</summary>
    public void MarkAsBehind(Request request) =>
        comms.Update(request, view, new() { ["_dom_classes"] = new JsonArray(Behind) });

    public void Show(Request request, IReadOnlyList<Shown> frame) =>
        comms.Update(request, view, new() { ["outputs"] = Outputs(frame), ["_dom_classes"] = new JsonArray() });

    // JupyterLab never frees a closed widget, so its outputs are removed first.
    public void Close(Request request)
    {
        Show(request, []);
        Array.ForEach(Ids, id => comms.Close(request, id));
    }

    // A chart's key lets it take over the one before it, with its zoom.
    private static JsonArray Outputs(IReadOnlyList<Shown> frame)
    {
        var outputs = new JsonArray();
        var charts = 0;
        foreach (var shown in frame)
        {
            var output = KernelOutputs.From(shown);
            if (output.Entry is ChartEntry chart)
            {
                output = output.With(CellOutput.Html, ChartHtml.From(chart.Json, key: $"{++charts}"));
            }

            outputs.Add(new JsonObject
            {
                ["output_type"] = "display_data",
                ["data"] = output.Bundle(whole => whole),
                ["metadata"] = new JsonObject(),
            });
        }

        return outputs;
    }

    private JsonObject State(Dial dial) => new()
    {
        ["description"] = dial.Label,
        ["description_allow_html"] = true,
        ["min"] = dial.Low,
        ["max"] = dial.High,
        ["step"] = dial.Step,
        ["value"] = dial.Start,
        ["readout_format"] = $".{dial.Digits}~g",
        ["continuous_update"] = true,
        ["layout"] = Comms.Reference(layout),
    };
}
