using System.Text.Json.Nodes;
using HawkDove.Runner;
using PuppeteerSharp;

namespace HawkDove.Benchmarks;

/// <summary>The time from a slider's move to its drawn chart, in JupyterLab in Chromium.</summary>
internal static class Widgets
{
    /// <summary>The two simulations must end within about a pixel of each other.</summary>
    private const double Allowed = 3e-3;

    private const string Preamble = """
        #!import setup.csx
        using static HawkDove.Models.Foraging;
        using static HawkDove.Models.Kooi2015;

        """;

    private const string Simulation =
        "Explore(RD4, m => m.Simulate(200).ToPlot(), K.Between(5, 30), C.Between(0, 4));";

    private const string Diagram = "Explore(Auger2006.Aggregated, "
        + "m => m.Diagram(Auger2006.delta.Between(0, 3)).ToPlot(n), K.Between(5, 30));";

    /// <summary>The slider goes up through these twice. The first pass is reported apart.</summary>
    private static readonly int[] Capacities = [.. Enumerable.Range(0, 13).Select(k => 6 + 2 * k)];

    public static void Race(Tool tool) => RaceAsync(tool).GetAwaiter().GetResult();

    private static async Task RaceAsync(Tool tool)
    {
        using var workbook = tool.NewWorkbook();
        using var lab = await LabServer.StartAsync(tool, workbook);
        await using var browser = await Chromium.LaunchAsync(
            Chromium.Find() ?? throw new BenchmarkException("This job needs Chromium."));

        var ours = await TimeAsync("simulation", ".net-csharp", Preamble + Simulation);
        await TimeAsync("diagram", ".net-csharp", Preamble + Diagram);
        var python = await File.ReadAllTextAsync(Scratch.Beside("sliders.py"));
        foreach (var solver in new[] { "same", "loose" })
        {
            var theirs = await TimeAsync($"ipywidgets-{solver}", "python3", $"SOLVER = '{solver}'\n{python}");
            var gap = Math.Abs(theirs.Prey / ours.Prey - 1);
            Console.WriteLine($"  ours is {Measure.Digits(theirs.Time / ours.Time)}x; the prey differ by {gap:0e0}");
            if (!(gap <= Allowed))
                throw new BenchmarkException($"the two simulations differ by more than {Allowed:0e0}.");
        }

        async Task<(double Time, double Prey)> TimeAsync(string name, string kernel, string code)
        {
            await File.WriteAllTextAsync(workbook[$"notebooks/{name}.ipynb"], Notebook(kernel, code));
            await using var page = await browser.NewPageAsync();
            await RunAsync(page, lab.AddressOf($"notebooks/{name}.ipynb"));
            var (first, second) = (await PassAsync(page), await PassAsync(page));
            Console.WriteLine($"slider, {name}: {Measure.Median(second):F0} ms, at most {second.Max():F0} ms "
                + $"(first pass {Measure.Median(first):F0} ms, at most {first.Max():F0} ms)");
            var prey = await page.EvaluateExpressionAsync<double>("lastPrey()");
            await page.EvaluateExpressionAsync("panel().sessionContext.shutdown()");
            return (Measure.Median(second), prey);
        }
    }

    private static async Task RunAsync(IPage page, string address)
    {
        var patient = new WaitForFunctionOptions { PollingInterval = 200, Timeout = 120_000 };
        await page.SetViewportAsync(new() { Width = 1300, Height = 900 });
        await page.GoToAsync(address);
        await page.EvaluateExpressionAsync(await File.ReadAllTextAsync(Scratch.Beside("sliders.js")));
        await page.WaitForExpressionAsync("panel()?.context?.isReady && kernel()?.status === 'idle'", patient);
        await page.EvaluateExpressionAsync("jupyterapp.commands.execute('notebook:run-all-cells')");
        await page.WaitForExpressionAsync("!!drawn() && kernel().status === 'idle'", patient);
    }

    private static async Task<List<double>> PassAsync(IPage page)
    {
        List<double> times = [];
        foreach (var capacity in Capacities)
            times.Add(await page.EvaluateExpressionAsync<double>($"move({capacity})"));
        return times;
    }

    // The code is folded, so that the chart is in the window and must be painted.
    private static string Notebook(string kernel, string code) => $$"""
        {
          "nbformat": 4, "nbformat_minor": 4,
          "metadata": { "kernelspec": { "name": "{{kernel}}", "display_name": "{{kernel}}" } },
          "cells": [{
            "cell_type": "code", "execution_count": null, "outputs": [],
            "metadata": { "jupyter": { "source_hidden": true } },
            "source": {{JsonValue.Create(code).ToJsonString()}}
          }]
        }
        """;
}
