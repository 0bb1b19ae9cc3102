using System.Net;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>The pieces that all pages share.</summary>
internal static class Html
{
    public static string Text(string text) => WebUtility.HtmlEncode(text);

    public static string Address(string file, string? anchor = null) =>
        string.Join('/', file.Split('/').Select(Uri.EscapeDataString)) + (anchor is null ? "" : "#" + anchor);

    public static string Link(string file, string html, string? anchor = null) => $"<a href=\"{Address(file, anchor)}\">{html}</a>";

    public static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));

    /// <summary>A place for site.js to draw in. In JSON a '&lt;' can only be inside a string, where its escape can't end the script.</summary>
    public static string Chart(string style, string figureJson) =>
        $"<div class=\"{style}\"><script type=\"application/json\">{figureJson.Replace("<", "\\u003c", StringComparison.Ordinal)}</script></div>";

    public static string Badge(ClaimEntry claim) => $"<span class=\"verdict {claim.VerdictName}\">{claim.VerdictName}</span>";

    /// <summary>What a reader must know before trusting a notebook's results.</summary>
    public static string Banners(NotebookRun run)
    {
        var (notebook, html) = (run.Notebook, "");
        if (run.Failure is { Cell: var cell })
        {
            html += $"<p class=\"banner failed\"><strong>{Text(notebook.Name)} failed</strong> at {Link(notebook.Page, $"cell {cell.Number}", cell.Anchor)}. "
                + "The cells after it did not run, and its numbers and verdicts are left out of the results.</p>";
        }

        if (notebook.Changes.Count > 0)
        {
            var values = notebook.Changes.Select(change => $"<code>{Text($"{change.Parameter.Name} = {change.Literal}")}</code> (was {Text(change.Parameter.Default)})");
            html += $"<p class=\"banner\"><strong>{Text(notebook.Name)} ran with changed parameters:</strong> {string.Join(", ", values)}. "
                + $"Results from {Link(notebook.Page, "the parameters cell", notebook.ParametersCell!.Anchor)} on are for these values, and say nothing about the papers.</p>";
        }

        return html;
    }

    public static string Page(string title, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Text(title)}</title>
        <link rel="icon" href="data:,">
        {Assets.Head}
        </head>
        <body>
        {body}
        </body>
        </html>

        """;
}
