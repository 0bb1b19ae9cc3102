using System.Net;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace HawkDove.Charts;

/// <summary>
/// A chart in a notebook: a picture or a line of text, which a script replaces by the live chart
/// where scripts run. The element holds the notebook's only copy of the figure's data.
/// </summary>
internal static partial class ChartHtml
{
    private const string WithoutPicture =
        "<p><em>A script draws this chart: run the cell, or trust the notebook. "
        + "With Chromium installed, the kernel of <code>hawkdove kernel</code> "
        + "and <code>hawkdove run --images</code> also save a picture.</em></p>";

    private static readonly string DrawScript = $"<script>{Script("draw-charts.js")}</script>"
        .Replace("LIBRARY_FILE", LibraryFile, StringComparison.Ordinal);

    /// <summary>The name of plotly.js, at its public address and in the kernel's folder.</summary>
    public static string LibraryFile => $"plotly-{Globals.PLOTLYJS_VERSION}.min.js";

    /// <summary>The plotly.js that Plotly.NET carries.</summary>
    public static string Library => Read(typeof(GenericChart), $"Plotly.NET.{LibraryFile}");

    /// <summary>Puts plotly.js into the page, for editors that serve no kernel's files.</summary>
    public static string Loader => $$"""
        <script>
        (function (define, module, exports) { {{Library}}
        })();
        window.hawkdovePlotly = window.Plotly;
        </script>
        """;

    /// <summary>The chart's element, and the script that draws it.</summary>
    /// <param name="figureJson">Plotly's figure.</param>
    /// <param name="picture">A PNG of it.</param>
    /// <param name="key">Names a live chart, which then stays as it is when its picture arrives.</param>
    public static string From(string figureJson, byte[]? picture = null, string? key = null)
    {
        var figure = figureJson.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("'", "&#39;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);
        var named = key is null ? "" : $" data-hawkdove-key='{WebUtility.HtmlEncode(key)}'";
        var still = picture is null
            ? WithoutPicture
            : $"<img alt=\"A chart\" style=\"max-width:100%\" src=\"{DataAddress(picture)}\">";
        return $"<div class=\"tex2jax_ignore mathjax_ignore\"{named} data-hawkdove-figure='{figure}'>"
            + $"{still}</div>\n{DrawScript}";
    }

    /// <summary>The figure that <see cref="From"/> was given, or null for any other HTML.</summary>
    public static string? FigureIn(string html) =>
        Attribute().Match(html) is { Success: true } found
            ? WebUtility.HtmlDecode(found.Groups[1].Value)
            : null;

    private static string DataAddress(byte[] png) =>
        $"data:image/png;base64,{Convert.ToBase64String(png)}";

    // Every chart repeats the script, so its comments and indentation are left out.
    private static string Script(string name) => string.Join(' ', Read(typeof(ChartHtml), name)
        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Where(line => !line.StartsWith("//", StringComparison.Ordinal)));

    private static string Read(Type neighbour, string resource)
    {
        using var reader = new StreamReader(neighbour.Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("\\A<div [^>]*?data-hawkdove-figure='([^']*)'")]
    private static partial Regex Attribute();
}
