using System.Text.Json.Nodes;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>One output of a cell, as nbformat has them.</summary>
internal abstract record Output
{
    public abstract JsonObject ToJson();
}

/// <summary>Text written to <c>stdout</c> or <c>stderr</c>.</summary>
internal sealed record StreamOutput(string Name, string Text) : Output
{
    public override JsonObject ToJson() => new() { ["name"] = Name, ["output_type"] = "stream", ["text"] = Json.Lines(Text) };
}

/// <summary>One thing displayed, by MIME type.</summary>
internal sealed record DisplayOutput(IReadOnlyDictionary<string, string> Data) : Output
{
    public Entry? Entry { get; } = Data.TryGetValue(Entry.MimeType, out var json) ? Entry.Parse(json) : null;

    public static DisplayOutput Of(string mimeType, string content) => new(new Dictionary<string, string> { [mimeType] = content });

    public override JsonObject ToJson() => new()
    {
        ["data"] = new JsonObject(Data.OrderBy(each => each.Key, StringComparer.Ordinal).Select(each =>
            KeyValuePair.Create(each.Key, each.Key.StartsWith("text/", StringComparison.Ordinal) ? Json.Lines(each.Value) : (JsonNode?)each.Value))),
        ["metadata"] = new JsonObject(),
        ["output_type"] = "display_data",
    };
}

/// <summary>Why a notebook stopped. Bad input is the fault of a reader's file, and not of the notebook.</summary>
internal sealed record CellFailure(Cell Cell, string Message, bool IsBadInput = false) : Output
{
    public override JsonObject ToJson() =>
        new() { ["ename"] = "Error", ["evalue"] = Message, ["output_type"] = "error", ["traceback"] = new JsonArray(Message) };
}

/// <summary>A notebook with the outputs of the cells that ran, by cell number.</summary>
internal sealed record NotebookRun(NotebookFile Notebook, IReadOnlyDictionary<int, IReadOnlyList<Output>> Outputs, CellFailure? Failure)
{
    public IEnumerable<Output> OutputsOf(Cell cell) =>
        Outputs.GetValueOrDefault(cell.Number, []).Concat(Failure?.Cell == cell ? [Failure] : []);

    public IEnumerable<(Cell Cell, T Entry)> Located<T>()
        where T : Entry =>
        Notebook.Cells.SelectMany(cell => OutputsOf(cell).OfType<DisplayOutput>().Select(output => output.Entry).OfType<T>().Select(entry => (cell, entry)));

    public IEnumerable<T> All<T>()
        where T : Entry => Located<T>().Select(each => each.Entry);

    /// <summary>The executed notebook, in nbformat 4.5. Cells' metadata keeps no timings of an earlier run.</summary>
    public JsonObject ToJson()
    {
        var document = Notebook.Document.DeepClone().AsObject();
        var count = 0;
        foreach (var (cell, node) in Notebook.Cells.Zip(document["cells"]!.AsArray().Select(node => node!.AsObject())))
        {
            node["id"] ??= cell.Anchor;
            var metadata = (node["metadata"] ??= new JsonObject()).AsObject();
            metadata.Remove("execution");
            metadata.Remove("ExecuteTime");
            node["source"] = Json.Lines(cell.Source);
            if (cell.IsCode)
            {
                node["execution_count"] = Outputs.ContainsKey(cell.Number) ? ++count : null;
                node["outputs"] = new JsonArray([.. OutputsOf(cell).Select(output => output.ToJson())]);
            }
        }

        document["metadata"] ??= new JsonObject();
        document["nbformat_minor"] = 5;
        return document;
    }
}
