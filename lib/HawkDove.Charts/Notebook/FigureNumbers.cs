using System.Text.Json;
using System.Text.Json.Nodes;

namespace HawkDove.Charts;

/// <summary>The numbers behind any Plotly figure, as CSV with a row for each point.</summary>
internal static class FigureNumbers
{
    /// <summary>
    /// The columns are <c>series</c>; <c>piece</c>, which counts the traces of one name;
    /// and the traces' lists, under Plotly's names.
    /// </summary>
    public static string From(string figureJson)
    {
        var traces = JsonNode.Parse(figureJson)!["data"]!.AsArray().OfType<JsonObject>();
        var rows = (
            from series in traces.GroupBy(trace => Value(trace["name"]) ?? "unnamed")
            from piece in series.Index()
            from point in Points(piece.Item)
            select (Labels: new[] { series.Key, piece.Index + 1 }, Point: point)).ToList();
        var columns = rows.SelectMany(row => row.Point.Keys).Distinct().ToList();
        return CsvText.From(
            ["series", "piece", .. columns],
            rows.Select(row => row.Labels.Concat(
                columns.Select(name => row.Point.GetValueOrDefault(name)))));
    }

    private static IEnumerable<Dictionary<string, object?>> Points(JsonObject trace)
    {
        if (trace["z"] is JsonArray and [JsonArray, ..] grid)
        {
            return GridPoints(trace, grid);
        }

        var lists = trace
            .Where(each => each.Value is JsonArray list && list.All(item => item is null or JsonValue))
            .ToDictionary(each => each.Key, each => each.Value!.AsArray());
        var count = lists.Values.Select(list => list.Count).DefaultIfEmpty().Max();
        return Enumerable.Range(0, count).Select(k =>
            lists.ToDictionary(list => list.Key, list => Value(list.Value.ElementAtOrDefault(k))));
    }

    // A heat map, contour map or surface. Without coordinates Plotly counts the rows and columns.
    private static IEnumerable<Dictionary<string, object?>> GridPoints(JsonObject trace, JsonArray z)
    {
        var isTransposed = trace["transpose"]?.GetValueKind() == JsonValueKind.True;
        return z.SelectMany((row, i) => row!.AsArray().Select((height, j) =>
            new Dictionary<string, object?>
            {
                ["x"] = Coordinate(trace["x"], i, j, isTransposed ? i : j),
                ["y"] = Coordinate(trace["y"], i, j, isTransposed ? j : i),
                ["z"] = Value(height),
            }));
    }

    private static object? Coordinate(JsonNode? axis, int row, int column, int along) => axis switch
    {
        JsonArray and [JsonArray, ..] mesh => Value(mesh[row]![column]),
        JsonArray list => Value(list.ElementAtOrDefault(along)),
        _ => along,
    };

    private static object? Value(JsonNode? node) => node?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.Number => (double)node,
        _ => node.ToString(),
    };
}
