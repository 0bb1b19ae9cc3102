using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>An executed notebook as a page.</summary>
internal sealed class NotebookPage(NotebookRun run, MarkdownRenderer markdown, bool hasImages)
{
    public string ToHtml(NotebookFile? previous, NotebookFile? next)
    {
        var navigation = $"""
            <nav>
            <span>{Neighbour(previous, "prev", title => $"← {title}")}</span>
            <span>{Html.Link(Site.Index, "Contents")}</span>
            <span>{Neighbour(next, "next", title => $"{title} →")}</span>
            </nav>
            """;
        return Html.Page(run.Notebook.Title, $"""
            {navigation}
            <main>
            {Html.Banners(run)}
            {Html.Each(run.Notebook.Cells, ToHtml)}
            </main>
            {navigation}
            <footer>This page as a notebook: {Html.Link(run.Notebook.Name + ".ipynb", Html.Text(run.Notebook.Name + ".ipynb"))}</footer>
            """);
    }

    private string Neighbour(NotebookFile? notebook, string relation, Func<string, string> label) =>
        notebook is null ? "" : $"<a rel=\"{relation}\" href=\"{Html.Address(notebook.Page)}\">{label(markdown.Inline(notebook.Title))}</a>";

    private string ToHtml(Cell cell) => cell.Type switch
    {
        "markdown" => $"<section id=\"{cell.Anchor}\">{markdown.Cell(cell.Source)}</section>",
        "code" => CodeCell(cell),
        _ => $"<pre id=\"{cell.Anchor}\">{Html.Text(cell.Source)}</pre>",
    };

    private string CodeCell(Cell cell)
    {
        var code = $"<pre><code>{Highlighter.ToHtml(cell.Source)}</code></pre>";
        var outputs = Html.Each(run.OutputsOf(cell), ToHtml);
        var content = CellMarks.Of(run.Notebook, cell).Fold switch
        {
            _ when run.Failure?.Cell == cell => code + outputs,
            Fold.Whole => $"<details class=\"code\"><summary>Check</summary>{code}{outputs}</details>",
            Fold.Code => $"<details class=\"code\"><summary>Code</summary>{code}</details>{outputs}",
            _ => code + outputs,
        };
        return $"""
            <section id="{cell.Anchor}" class="cell{(cell.IsParameters ? " parameters" : "")}">
            <a class="cell-number" href="#{cell.Anchor}" title="Cell {cell.Number}">{cell.Number}</a>
            {content}
            </section>
            """;
    }

    private string ToHtml(Output output) => output switch
    {
        CellFailure failure => $"<pre class=\"output failed\">{Html.Text(failure.Message)}</pre>",
        StreamOutput stream => $"<pre class=\"output {stream.Name}\">{Html.Text(stream.Text)}</pre>",
        DisplayOutput { Entry: NumberEntry or CaptionEntry } => "",
        DisplayOutput { Entry: FigureEntry figure } => Figure(figure),
        DisplayOutput { Entry: ChartEntry chart } => $"<figure>{Html.Chart("chart", chart.Json)}</figure>",
        DisplayOutput { Entry: ClaimEntry claim } => $"""
            <div class="claim {claim.VerdictName}" id="claim-{claim.Id}">
            <div><strong>Claim.</strong> {markdown.Inline(claim.Statement)}</div>
            <div>{Html.Badge(claim)} {markdown.Inline(claim.Evidence)}</div>
            </div>
            """,
        DisplayOutput { Entry: TableEntry table } display =>
            $"<div class=\"output\">{Content(display)}<p class=\"files\">{Html.Link(Results.TableFile(table), table.Id + ".csv")}</p></div>",
        DisplayOutput { Entry: FindingEntry } display => $"<div class=\"finding\">{Content(display)}</div>",
        DisplayOutput { Entry: WarningEntry } display => $"<div class=\"banner\">{Content(display)}</div>",
        _ => $"<div class=\"output\">{Content((DisplayOutput)output)}</div>",
    };

    private string Content(DisplayOutput display) => display.Data.Select(each => each.Key switch
    {
        CellOutput.Html or "image/svg+xml" => each.Value,
        CellOutput.Markdown => markdown.Output(each.Value),
        "text/latex" => $"<span class=\"math display\">{Html.Text(each.Value.Trim().Trim('$'))}</span>",
        "image/png" or "image/jpeg" => $"<img alt=\"\" src=\"data:{each.Key};base64,{Html.Text(each.Value)}\">",
        _ => null,
    }).OfType<string>().FirstOrDefault() ?? $"<pre>{Html.Text(display.Data.Values.FirstOrDefault() ?? "")}</pre>";

    private string Figure(FigureEntry figure)
    {
        string[] formats = hasImages ? ["csv", "json", "svg", "png"] : ["csv", "json"];
        var links = formats.Select(format => Html.Link(Results.FigureFile(figure, format), format == "csv" ? "Numbers (CSV)" : format.ToUpperInvariant()));
        return $"""
            <figure id="{figure.Id}">
            {Html.Chart("chart", figure.Json)}
            <figcaption>{(figure.IsNumbered ? $"<strong>{figure.Label}.</strong> " : "")}{markdown.Inline(figure.Caption)}
            <span class="files">{string.Join(" · ", links)}</span></figcaption>
            </figure>
            """;
    }
}
