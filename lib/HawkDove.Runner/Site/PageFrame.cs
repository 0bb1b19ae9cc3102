namespace HawkDove.Runner;

/// <summary>What surrounds every page: its head, the navigation and the footer.</summary>
internal sealed class PageFrame(Site site)
{
    /// <param name="file">The page's own file, which the navigation marks.</param>
    /// <param name="title">Plain text.</param>
    /// <param name="content">The page's main part.</param>
    /// <param name="control">A control to stand beside the navigation.</param>
    public string Around(string file, string title, string content, string control = "") => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Html.Text(title)}</title>
        <link rel="icon" href="data:,">
        {Assets.Head}
        </head>
        <body>
        <header>
        <a class="skip" href="#main-content">Skip to the content</a>
        <nav aria-label="Workbook">
        {Html.Each(Destinations(), place => Link(place.File, place.Words, place.File == file))}
        </nav>
        {control}
        </header>
        <main id="main-content">
        {content}
        </main>
        <footer>
        {Html.Link(Results.NumbersFile, "Recorded numbers (CSV)")} ·
        {Html.Link(Results.ClaimsFile, "Claims (CSV)")} ·
        {Html.Link(RunRecord.Name, "Versions and parameters")}
        </footer>
        </body>
        </html>

        """;

    private static string Link(string file, string words, bool isCurrent) =>
        $"<a href=\"{Html.Address(file)}\"{(isCurrent ? " aria-current=\"page\"" : "")}>{Html.Text(words)}</a>";

    private IEnumerable<(string File, string Words)> Destinations() =>
    [
        (Site.Index, "Hawk–dove"),
        (site.Runs[0].Notebook.Page, "Start here"),
        .. site.Coverage.Papers.Select(paper => (site.PageFor(paper.Id), paper.Name)),
        (site.FiguresFile, "Figures"),
        (site.ClaimsFile, "Claims"),
    ];
}
