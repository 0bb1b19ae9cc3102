using System.Security.Cryptography;
using PuppeteerSharp;

namespace HawkDove.EndToEnd;

/// <summary>The pages, opened from disk with no network.</summary>
public sealed class SiteTests
{
    public static TheoryData<string> Pages => [.. Workbook.Names.Prepend("index")];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public async Task PageDrawsEveryChartAndTypesetsEveryFormula(string name)
    {
        RequireBrowserAndKatex();
        var output = await Workbook.OutAsync();
        await using var page = await OfflinePage.OpenFileAsync(Path.Combine(output, name + ".html"));

        Assert.Empty(page.Faults);
        Assert.Equal(0, await page.CountAsync(".math:not(:has(.katex)), .failed, .stderr, .no-webgl"));
        var drawn = await page.CountAsync(".chart:has(.main-svg), .thumbnail:has(img)");
        Assert.Equal(
            name == "index"
                ? Directory.GetFiles(Path.Combine(output, "figures"), "*.json").Length
                : Workbook.Outputs(Path.Combine(output, name + ".ipynb"), Entry.MimeType).Select(Entry.Parse).OfType<ChartEntry>().Count(),
            drawn);

        // What is left of a formula that was never recognised as one.
        Assert.Empty(await page.AskAsync<string[]>("""
            const prose = document.body.cloneNode(true);
            prose.querySelectorAll("pre, code, script, .math, .chart").forEach(element => element.remove());
            prose.textContent.match(/.{0,40}(\$|\\[a-z]{2}).{0,40}/g) ?? []
            """));

        Assert.All(await page.AskAsync<string[]>("[...document.querySelectorAll('a[href]')].map(a => a.href).filter(to => to?.startsWith('file:'))"), address =>
        {
            var target = new Uri(address);
            Assert.True(File.Exists(target.LocalPath), $"{address} leads nowhere.");
            Assert.True(
                target.Fragment == "" || File.ReadAllText(target.LocalPath).Contains($"id=\"{Uri.UnescapeDataString(target.Fragment[1..])}\"", StringComparison.Ordinal),
                $"{address} names no place in its page.");
        });

        await page.Page.SetViewportAsync(new ViewPortOptions { Width = 375, Height = 700 });
        Assert.InRange(await page.AskAsync<int>("document.documentElement.scrollWidth"), 0, 375);
    }

    [SkippableFact]
    public async Task ReadersTextStaysTextAndSlidersMove()
    {
        RequireBrowserAndKatex();
        const string Text = """=1+1 </script><img src=x> *a* $b$ \c {d} [e](f) "g" & 'h' ^~%#_|""";
        var box = new Sandbox().With("text", Sandbox.Parameters + "string text = \"\";", """
            Say($"{text}");
            Say($"${text}$");
            SaveTable("names", new DataFrame(new StringDataFrameColumn("name", [text])));
            Figure("moving", Plot.Slider("K", [1, 2], K => new Plot("t", "y").Line(new[] { 0.0, 1 }, new[] { 0, K }, Plot.PlainText(text), Palette.Prey)), $"{text}");
            """);
        (await box.RunAsync("-p", $"text={Text}")).Expect(0);
        Assert.Equal("'" + Text, box.Rows("out/tables/names.csv")[0][0]);

        await using var page = await OfflinePage.OpenFileAsync(box.PathOf("out/text.html"));
        Assert.Empty(page.Faults);
        Assert.Equal(0, await page.CountAsync("img"));
        Assert.Equal(1, await page.CountAsync(".math"));
        foreach (var place in new[] { ".output p", "td", "figcaption" })
        {
            Assert.StartsWith(Text, await page.AskAsync<string>($"document.querySelector('{place}').textContent"), StringComparison.Ordinal);
        }

        const string Shown = "JSON.stringify(document.querySelector('.js-plotly-plot').data.filter(trace => trace.visible !== false).map(trace => trace.y))";
        var before = await page.AskAsync<string>(Shown);
        var rail = (await page.Page.QuerySelectorAsync(".slider-rail-touch-rect"))!;
        await rail.ScrollIntoViewAsync();
        var bounds = (await rail.BoundingBoxAsync())!;
        await page.Page.Mouse.ClickAsync(bounds.X + bounds.Width * (before.Contains('2', StringComparison.Ordinal) ? 0.05m : 0.95m), bounds.Y + bounds.Height / 2);
        await page.WaitAsync($"{Shown} !== '{before}'");
    }

    [SkippableTheory]
    [InlineData("katex.min.js")]
    [InlineData("katex.min.css")]
    public void ThePublicKatexIsTheOneThatNpmRestores(string file)
    {
        RequireKatex();
        var hash = Convert.ToBase64String(SHA384.HashData(Assets.Files.Single(asset => asset.Name == $"assets/katex/{file}").Content));
        Assert.Contains($"{file}\" integrity=\"sha384-{hash}\"", Assets.PublicKatex, StringComparison.Ordinal);
    }

    private static void RequireKatex() => Shell.Require(Assets.HasKatex ? "katex" : null, "KaTeX, which npm restores,");

    private static void RequireBrowserAndKatex()
    {
        OfflinePage.RequireChromium();
        RequireKatex();
    }
}
