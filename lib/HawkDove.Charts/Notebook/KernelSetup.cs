using System.Globalization;
using System.Runtime.CompilerServices;
using HawkDove.Dynamics;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace HawkDove.Charts;

/// <summary>Prepares a .NET Interactive kernel for the workbook. <c>setup.csx</c> calls it.</summary>
public static class KernelSetup
{
    // Formatters belong to the process, in which the runner has several kernels at once.
    private static readonly Lazy<bool> Formatters = new(RegisterFormatters);
    private static readonly ConditionalWeakTable<Kernel, object> Prepared = [];

    /// <summary>False under the runner, where no browser is watching.</summary>
    internal static bool IsLive { get; set; } = true;

    /// <summary>Teaches the kernel to display charts, tables and mathematics, and to stop and report on long computations.</summary>
    public static void Apply()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        _ = Formatters.Value;
        var context = CellOutput.Context;
        if (Prepared.TryAdd(context.HandlingKernel, context.HandlingKernel))
        {
            context.HandlingKernel.AddMiddleware(CellWork.Middleware);
        }

        if (IsLive)
        {
            JupyterInterrupt.Listen();
            using var output = new PassingOutput(context);
            output.Show(ChartHtml.Loader, "");
        }
    }

    private static bool RegisterFormatters()
    {
        IKernelExtension plotly = new Plotly.NET.Interactive.FormatterKernelExtension();
        plotly.OnLoadAsync(Kernel.Current).GetAwaiter().GetResult();
        Formatter.Register<GenericChart>(chart => new ChartEntry(GenericChart.toFigureJson(chart)).ToJson(), Entry.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(GenericChart), CellOutput.Html, Entry.MimeType);

        RegisterChart<Plot>(plot => plot);
        RegisterChart<Diagram>(Notebook.AsCellValue);
        RegisterChart<Branch>(branch => branch.ToPlot());
        RegisterChart<Cycle>(cycle => cycle.ToPlot());
        RegisterChart<Trajectory>(orbit => orbit.ToPlot());

        Formatter.Register<Equilibrium>(rest => SolutionCharts.InWords(rest).Markdown, CellOutput.Markdown);
        Formatter.SetPreferredMimeTypesFor(typeof(Equilibrium), CellOutput.Markdown);

        Formatter.Register<Prose>(text => text.Markdown, CellOutput.Markdown);
        Formatter.SetPreferredMimeTypesFor(typeof(Prose), CellOutput.Markdown);

        Formatter.Register<DataFrame>(TableHtml.From, CellOutput.Html);
        Formatter.SetPreferredMimeTypesFor(typeof(DataFrame), CellOutput.Html);

        Formatter.Register<ILatex>(math => Notebook.DisplayMath(math.ToLatex()), CellOutput.Markdown);
        Formatter.SetPreferredMimeTypesFor(typeof(ILatex), CellOutput.Markdown);
        return true;
    }

    private static void RegisterChart<T>(Func<T, Plot> draw)
    {
        Formatter.Register<T>(value => ChartHtml.From(draw(value).ToJson()), CellOutput.Html);
        Formatter.Register<T>(value => new ChartEntry(draw(value).ToJson()).ToJson(), Entry.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), CellOutput.Html, Entry.MimeType);
    }
}
