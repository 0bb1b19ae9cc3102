using System.Text.Json.Nodes;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>The front page: findings, contents, gallery and claims, each linked to the cell that computes it.</summary>
internal sealed class IndexPage(IReadOnlyList<NotebookRun> runs, MarkdownRenderer markdown)
{
    private readonly List<NotebookRun> sound = [.. runs.Where(run => run.Failure is null)];

    public string ToHtml() => Html.Page(Site.Title, $"""
        <main class="index">
        <h1>{Site.Title}</h1>
        <p class="lead">Four papers on hawks and doves in population models: derived step by step, redrawn from their equations, and tested claim by claim.</p>
        {Html.Each(runs, Html.Banners)}
        {Section("findings", "What the workbook found", "<ul class=\"findings\">", Findings(), "</ul>")}
        {Section("notebooks", "Notebooks", "<ul class=\"contents\">", Html.Each(runs, Contents), "</ul>")}
        {Section("gallery", "The papers’ figures, redrawn", "<div class=\"gallery\">", Gallery(numbered: true), "</div>")}
        {Section("more-figures", "Beyond the papers", "<div class=\"gallery\">", Gallery(numbered: false), "</div>")}
        {Section("claims", "The claims", $"<p>{Tally()}</p>", Html.Each(sound.Where(run => run.All<ClaimEntry>().Any()), Claims), "")}
        </main>
        <footer>{Html.Link(Results.NumbersFile, "Recorded numbers")} · {Html.Link(Results.ClaimsFile, "Claims")} · {Html.Link(RunRecord.Name, "Versions and parameters")}</footer>
        """);

    private static string Section(string anchor, string title, string opening, string items, string closing) =>
        items == "" ? "" : $"<h2 id=\"{anchor}\">{title}</h2>\n{opening}\n{items}\n{closing}";

    // A thumbnail can't move, and a slider's frames can be most of a figure's size.
    private static string WithoutFrames(string json)
    {
        var figure = JsonNode.Parse(json)!.AsObject();
        return figure.Remove("frames") ? figure.ToJsonString() : json;
    }

    private IEnumerable<(NotebookFile Notebook, Cell Cell, T Entry)> All<T>()
        where T : Entry => sound.SelectMany(run => run.Located<T>().Select(each => (run.Notebook, each.Cell, each.Entry)));

    private string Findings() => Html.Each(All<FindingEntry>(), each =>
        $"<li>{markdown.Inline(each.Entry.Markdown)} <span class=\"files\">{Html.Link(each.Notebook.Page, Html.Text(each.Notebook.Name), each.Cell.Anchor)}</span></li>");

    private string Contents(NotebookRun run) =>
        $"<li>{Html.Link(run.Notebook.Page, markdown.Inline(run.Notebook.Title))} <span class=\"files\">{Html.Text(run.Notebook.Name)}</span></li>";

    private string Gallery(bool numbered) => Html.Each(All<FigureEntry>().Where(each => each.Entry.IsNumbered == numbered), each => $"""
        <figure>
        <a href="{Html.Address(each.Notebook.Page, each.Entry.Id)}" aria-label="{each.Entry.Label}">{Html.Chart("thumbnail", WithoutFrames(each.Entry.Json))}</a>
        <figcaption><div class="excerpt">{(numbered ? $"<strong>{each.Entry.Label}.</strong> " : "")}{markdown.Inline(each.Entry.Caption)}</div>
        <span class="files">{Html.Link(Results.FigureFile(each.Entry, "csv"), "Numbers (CSV)")}</span></figcaption>
        </figure>
        """);

    private string Tally() => string.Join(" ", All<ClaimEntry>().GroupBy(each => each.Entry.Verdict).OrderBy(group => group.Key)
        .Select(group => $"<span class=\"tally\">{Html.Badge(group.First().Entry)} {group.Count()}</span>"));

    private string Claims(NotebookRun run) => $"""
        <h3>{markdown.Inline(run.Notebook.Title)}</h3>
        <div class="claims">
        {Html.Each(run.Located<ClaimEntry>(), each => $"""
            <div>{Html.Badge(each.Entry)}</div>
            <div>{markdown.Inline(each.Entry.Statement)}
            <div class="evidence">{markdown.Inline(each.Entry.Evidence)} <span class="files">{Html.Link(run.Notebook.Page, $"cell {each.Cell.Number}", each.Cell.Anchor)}</span></div></div>
            """)}
        </div>
        """;
}
