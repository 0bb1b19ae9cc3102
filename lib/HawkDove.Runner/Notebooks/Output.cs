using System.Text.Json;
using System.Text.Json.Nodes;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>One output of a cell, as nbformat has them.</summary>
internal abstract record Output
{
    /// <summary>The output as saved, given the count of the execution that made it.</summary>
    public abstract JsonObject ToJson(int executionCount);
}

/// <summary>Text written to <c>stdout</c> or <c>stderr</c>.</summary>
internal sealed record StreamOutput(string Name, string Text) : Output
{
    public static StreamOutput Note(string line) => new("stderr", line + "\n");

    public override JsonObject ToJson(int executionCount) =>
        new() { ["name"] = Name, ["output_type"] = "stream", ["text"] = Json.Lines(Text) };
}

/// <summary>One thing displayed, by MIME type.</summary>
internal sealed record DisplayOutput(IReadOnlyDictionary<string, string> Data, Entry? Entry) : Output
{
    public DisplayOutput(IReadOnlyDictionary<string, string> data)
        : this(data, Entry.In(data))
    {
    }

    /// <summary>Whether it is the cell's value.</summary>
    public bool IsResult { get; init; }

    /// <summary>The name under which it can be replaced.</summary>
    public string? Id { get; init; }

    /// <summary>Whether it replaces the earlier output of its <see cref="Id"/>.</summary>
    public bool IsUpdate { get; init; }

    public static DisplayOutput Of(string mimeType, string content) =>
        new(new Dictionary<string, string> { [mimeType] = content });

    public DisplayOutput With(string mimeType, string content) =>
        this with { Data = new Dictionary<string, string>(Data) { [mimeType] = content } };

    /// <summary>The data, with JSON types as JSON, and other text as <paramref name="text"/> writes it.</summary>
    public JsonObject Bundle(Func<string, JsonNode> text)
    {
        var bundle = new JsonObject();
        foreach (var (type, content) in Data.OrderBy(each => each.Key, StringComparer.Ordinal))
        {
            bundle[type] = type switch
            {
                _ when type == "application/json" || type.EndsWith("+json", StringComparison.Ordinal) =>
                    Parsed(content),
                _ when type.StartsWith("text/", StringComparison.Ordinal) => text(content),
                _ => content,
            };
        }

        return bundle;
    }

    public override JsonObject ToJson(int executionCount)
    {
        var saved = new JsonObject { ["data"] = Bundle(Json.Lines) };
        if (IsResult)
        {
            saved["execution_count"] = executionCount;
        }

        saved["metadata"] = new JsonObject();
        saved["output_type"] = IsResult ? "execute_result" : "display_data";
        return saved;
    }

    // Text that is not JSON is kept, as a JSON string.
    private static JsonNode? Parsed(string content)
    {
        try
        {
            return JsonNode.Parse(content);
        }
        catch (JsonException)
        {
            return content;
        }
    }
}

/// <summary>Why a cell stopped. Bad input is the fault of a reader's file, and not of the notebook.</summary>
internal sealed record CellFailure(Cell Cell, string Message, bool IsBadInput = false) : Output
{
    /// <summary>The kind of error, for Jupyter.</summary>
    public string Name { get; init; } = "Error";

    public override JsonObject ToJson(int executionCount) => new()
    {
        ["ename"] = Name,
        ["evalue"] = Message,
        ["output_type"] = "error",
        ["traceback"] = new JsonArray([.. Message.Split('\n').Select(line => (JsonNode)line)]),
    };
}
