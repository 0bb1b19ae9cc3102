using Plotly.NET;

namespace HawkDove.Charts;

/// <summary>Charts in a live notebook page, drawn by the plotly.js that Plotly.NET carries.</summary>
internal static class ChartHtml
{
    // A reloaded page has lost the copy that the setup cell sent, so it falls back on the public one.
    private static readonly string DrawScript = $$"""
        <script>
        setTimeout(async () => {
          window.hawkdovePlotly ??= fetch("{{Address}}.js").then(reply => reply.text())
            .then(code => { new Function("define", "module", "exports", code)(); return window.Plotly; });
          for (const chart of document.querySelectorAll("[data-hawkdove-figure]")) {
            const figure = JSON.parse(chart.dataset.hawkdoveFigure);
            delete chart.dataset.hawkdoveFigure;
            Promise.resolve(window.hawkdovePlotly).then(
              plotly => { chart.textContent = ""; plotly.newPlot(chart, { ...figure, config: { displaylogo: false } }); },
              () => { chart.textContent = "Run the first cell and this one again to draw the chart."; });
          }
        });
        </script>
        """;

    public static string Library
    {
        get
        {
            using var stream = typeof(GenericChart).Assembly.GetManifestResourceStream($"Plotly.NET.plotly-{Globals.PLOTLYJS_VERSION}.min.js")!;
            using var reader = new StreamReader(stream);
            return reader.ReadToEnd();
        }
    }

    /// <summary>Puts plotly.js into the page, for our charts and for those of Plotly.NET.Interactive, which asks require.js for it.</summary>
    public static string Loader => $$"""
        <script>
        (function (define, module, exports) { {{Library}}
        })();
        window.hawkdovePlotly = window.Plotly;
        if (window.requirejs) {
          define("plotly", [], () => window.hawkdovePlotly);
          requirejs.config({ context: "fsharp-plotly" })(["plotly"], () => {});
        }
        </script>
        """;

    private static string Address => $"https://cdn.plot.ly/plotly-{Globals.PLOTLYJS_VERSION}.min";

    public static string From(string figureJson)
    {
        var attribute = figureJson.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("'", "&#39;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);
        return $"<div class=\"tex2jax_ignore mathjax_ignore\" data-hawkdove-figure='{attribute}'></div>\n{DrawScript}";
    }
}
