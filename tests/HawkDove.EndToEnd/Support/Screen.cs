using PuppeteerSharp;

namespace HawkDove.EndToEnd;

/// <summary>A reader's window, in CSS pixels.</summary>
internal sealed record Screen(int Width, int Height)
{
    public static readonly Screen Desk = new(1280, 720);
    public static readonly Screen Phone = new(375, 700);
}

/// <summary>What a reader does to a page of the site, and what the reader then meets.</summary>
internal static class SiteReading
{
    /// <summary>In pixels: the size of an inset's tick labels, the smallest text of a figure.</summary>
    private const int LeastTextSize = 10;

    private static readonly string Axe =
        Path.Combine(Shell.Checkout, "tests", "HawkDove.EndToEnd", "node_modules", "axe-core", "axe.min.js");

    public static async Task ResizeAsync(this OfflinePage page, Screen screen)
    {
        await page.Page.SetViewportAsync(new ViewPortOptions { Width = screen.Width, Height = screen.Height });
        await page.WaitAsync($"innerWidth === {screen.Width}");
        await page.SettleAsync();
    }

    public static async Task UnfoldEverythingAsync(this OfflinePage page)
    {
        await page.Page.EvaluateExpressionAsync("document.querySelectorAll('details').forEach(fold => fold.open = true)");
        await page.SettleAsync();
    }

    /// <summary>The rules of axe-core, rated serious or critical, that the page breaks.</summary>
    public static async Task<string[]> SeriousViolationsAsync(this OfflinePage page)
    {
        var axe = Shell.Require(File.Exists(Axe) ? Axe : null, "axe-core, which npm restores,");
        await page.Page.EvaluateExpressionAsync(await File.ReadAllTextAsync(axe) + ";\nundefined");

        // Preloading would fetch the style sheets, which a page from disk may not do.
        return await page.AskAsync<string[]>("""
            axe.run({ resultTypes: ["violations"], preload: false }).then(({ violations }) => violations
              .filter(rule => ["serious", "critical"].includes(rule.impact))
              .map(rule => `${rule.id}: ${rule.nodes[0].target}`))
            """);
    }

    /// <summary>The charts' texts that are too small as they stand on the screen, after any scaling.</summary>
    public static Task<string[]> SmallChartTextAsync(this OfflinePage page) => page.AskAsync<string[]>($$"""
        [...document.querySelectorAll(".chart .main-svg text")].filter(text => {
          const { a, b } = text.getScreenCTM();
          const size = parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
          return text.textContent !== "" && Math.round(size) < {{LeastTextSize}};
        }).map(text => text.textContent)
        """);

    // The page hears of a change by the next frame, and is not "ready" again until it has followed it.
    private static async Task SettleAsync(this OfflinePage page)
    {
        await page.Page.EvaluateExpressionAsync(
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done())))");
        await page.WaitAsync("document.body.classList.contains('ready')");
    }
}
