using System.Text.Json;
using System.Text.Json.Nodes;

namespace HawkDove.Runner;

/// <summary>How much of a cell is folded when its page opens.</summary>
internal enum Fold
{
    Nothing,
    Code,
    Whole,
}

/// <summary>What a cell's metadata tells the site. Metadata of another shape tells it nothing.</summary>
internal sealed record CellMarks(IReadOnlyList<string> Tags, Fold Fold)
{
    public static CellMarks Of(NotebookFile notebook, Cell cell)
    {
        var metadata = notebook.Document["cells"]![cell.Number - 1]!["metadata"] as JsonObject;
        var tags = (metadata?["tags"] as JsonArray ?? [])
            .Where(tag => tag?.GetValueKind() == JsonValueKind.String)
            .Select(tag => (string)tag!)
            .ToList();
        var sourceHidden = (metadata?["jupyter"] as JsonObject)?["source_hidden"];
        if (tags.Contains("hide-cell"))
        {
            return new(tags, Fold.Whole);
        }

        var foldsCode = tags.Contains("hide-input") || sourceHidden?.GetValueKind() == JsonValueKind.True;
        return new(tags, foldsCode ? Fold.Code : Fold.Nothing);
    }
}
