using System.Collections.Concurrent;
using PuppeteerSharp;

namespace HawkDove.EndToEnd;

/// <summary>A page in a browser that is refused everything beyond this machine.</summary>
internal sealed class OfflinePage(IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    /// <summary>Console errors, uncaught exceptions and requests for the network.</summary>
    public ConcurrentQueue<string> Faults { get; } = [];

    public static string RequireChromium() => Shell.Require(Chromium.Find(), "Chromium");

    public static async Task<OfflinePage> OpenAsync(string address)
    {
        var browser = await Chromium.LaunchAsync(RequireChromium());
        var page = await browser.NewPageAsync();
        var offline = new OfflinePage(browser, page);
        page.DefaultTimeout = page.DefaultNavigationTimeout = (int)Shell.Patience.TotalMilliseconds / 2;
        page.PageError += (_, error) => offline.Faults.Enqueue(error.Message);
        page.Console += (_, logged) =>
        {
            if (logged.Message.Type == ConsoleType.Error)
            {
                offline.Faults.Enqueue(logged.Message.Text);
            }
        };
        await page.SetRequestInterceptionAsync(true);
        page.AddRequestInterceptor(request =>
        {
            if (!request.Url.StartsWith("http", StringComparison.Ordinal) || new Uri(request.Url).IsLoopback)
            {
                return request.ContinueAsync();
            }

            offline.Faults.Enqueue($"Asked for {request.Url}");
            return request.AbortAsync();
        });
        await page.GoToAsync(address);
        return offline;
    }

    /// <summary>Opens a page of a site from disk, and waits until it has drawn everything.</summary>
    public static async Task<OfflinePage> OpenFileAsync(string path)
    {
        var offline = await OpenAsync(new Uri(path).AbsoluteUri);
        await offline.WaitAsync("document.body.classList.contains('ready')");
        return offline;
    }

    public Task<T> AskAsync<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);

    public Task<int> CountAsync(string selector) => page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    public async Task WaitAsync(string condition)
    {
        try
        {
            await page.WaitForExpressionAsync(condition, new WaitForFunctionOptions { PollingInterval = 100 });
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"Never true: {condition}\n{string.Join('\n', Faults)}\nThe page ends: {await AskAsync<string>("document.body.innerText.slice(-600)")}");
        }
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();
}
