using System.Text.Json.Nodes;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>
/// Every figure as a thumbnail that leads to its cell: first the papers' own, then ours.
/// </summary>
internal sealed class FiguresPage(Site site)
{
    public const string Redrawn = "The papers’ figures, redrawn";
    public const string Beyond = "Beyond the papers";

    public string ToHtml() => site.Frame.Around(site.FiguresFile, "Figures", $"""
        <h1>Figures</h1>
        <p class="lead">{Lead()}</p>
        {Html.Each(site.Runs, Html.Banners)}
        {Html.Section("gallery", Redrawn, Galleries(numbered: true))}
        {Html.Section("more-figures", Beyond, Galleries(numbered: false))}
        """);

    // A thumbnail can't move, and the other steps of a slider can be most of a figure's size.
    private static string Still(string json)
    {
        var figure = JsonNode.Parse(json)!.AsObject();
        figure.Remove("frames");
        (figure["layout"] as JsonObject)?.Remove("sliders");
        (figure["data"] as JsonArray)?.RemoveAll(trace => trace?["visible"]?.ToJsonString() == "false");
        return figure.ToJsonString();
    }

    private string Lead() => site.All<FigureEntry>().Any()
        ? "Each leads to the cell that draws it, at full size."
        : "This run drew none.";

    private string Galleries(bool numbered) => Html.Each(
        site.All<FigureEntry>()
            .Where(each => each.Entry.IsNumbered == numbered)
            .GroupBy(each => each.Notebook.Name),
        figures => $"""
            <h3>{site.Markdown.Heading(figures.First().Notebook.Title)}</h3>
            {Html.Within("div", "gallery", Html.Each(figures, each => Thumbnail(each.Notebook, each.Entry)))}
            """);

    private string Thumbnail(NotebookFile notebook, FigureEntry figure) => $"""
        <figure>
        <a href="{Html.Address(notebook.Page, figure.Id)}" aria-label="{figure.Label}">
        {Html.Chart("thumbnail", Still(figure.Json))}
        </a>
        <figcaption><div class="excerpt">{Html.Caption(figure, site.Markdown)}</div>
        <span class="files">{Html.Link(Results.FigureFile(figure, "csv"), "Numbers (CSV)")}</span></figcaption>
        </figure>
        """;
}
