using System.Text;
using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary><c>--update</c>: saves outputs that read on a git host in the notebooks themselves, and the figures' numbers in <c>data/figures</c>.</summary>
internal static class SourceUpdate
{
    public const int MostBytes = 1_500_000;

    private static readonly double[] Scales = [1.5, 1, 0.75];

    /// <summary>A notebook that failed is left as it was.</summary>
    public static async Task ApplyAsync(IReadOnlyList<NotebookRun> runs, bool isWholeWorkbook, ImageExporter images, Terminal terminal, CancellationToken cancellation)
    {
        foreach (var run in runs.Where(run => run.Failure is null))
        {
            var content = await FitAsync(run, images, cancellation);
            if (!System.Text.Json.Nodes.JsonNode.DeepEquals(NotebookFile.Load(run.Notebook.FullPath).Document, run.Notebook.Document))
            {
                throw new CommandException($"{run.Notebook.FullPath} was edited during the run, so it is left as it is.", ExitStatus.Failed);
            }

            Paths.WriteWhole(run.Notebook.FullPath, content);
            foreach (var figure in run.All<FigureEntry>())
            {
                Paths.WriteWhole(Path.Combine(FiguresFolder(run), figure.Id + ".csv"), Encoding.UTF8.GetBytes(FigureSample.From(figure.Csv)));

                // A picture that is kept there, as for the README, stays current.
                if (Path.Combine(FiguresFolder(run), figure.Id + ".png") is var picture && File.Exists(picture))
                {
                    Paths.WriteWhole(picture, await images.DrawAsync(figure, "png", Scales[0], cancellation));
                }
            }

            terminal.Say($"{run.Notebook.Name}: updated, {content.Length / 1000} kB");
        }

        if (isWholeWorkbook && runs.All(run => run.Failure is null) && Directory.Exists(FiguresFolder(runs[0])))
        {
            var current = runs.SelectMany(run => run.All<FigureEntry>()).Select(figure => figure.Id).ToHashSet();
            foreach (var file in Directory.GetFiles(FiguresFolder(runs[0]), "*.csv").Where(file => !current.Contains(Path.GetFileNameWithoutExtension(file))))
            {
                terminal.Complain($"No notebook draws the figure of {file} any more. Delete it if that is intended.");
            }
        }
    }

    private static string FiguresFolder(NotebookRun run) => Path.GetFullPath(Path.Combine(run.Notebook.Folder, "..", "data", "figures"));

    private static async Task<byte[]> FitAsync(NotebookRun run, ImageExporter images, CancellationToken cancellation)
    {
        foreach (var scale in Scales)
        {
            var still = await run.WithOutputsAsync(async output => output switch
            {
                DisplayOutput { Entry: NumberEntry } => null,
                DisplayOutput { Entry: ChartEntry chart } display =>
                    Picture(display, await images.DrawAsync(chart, "png", scale, cancellation)),
                _ => Portable(output, Path.GetDirectoryName(run.Notebook.Folder)),
            });
            if (Json.Bytes(still.ToJson()) is { Length: < MostBytes } content)
            {
                return content;
            }
        }

        throw new CommandException($"{run.Notebook.Name}.ipynb would pass 1.5 MB even with small images. Show fewer figures, or split it.", ExitStatus.Failed);
    }

    private static DisplayOutput Picture(DisplayOutput chart, byte[] png)
    {
        var picture = DisplayOutput.Of(CellOutput.Png, Convert.ToBase64String(png));
        return picture.With(CellOutput.Text, chart.Data[CellOutput.Text]) with { IsResult = chart.IsResult };
    }

    // Without the recorded entries, and with paths in the workbook made relative to the notebook.
    private static Output Portable(Output output, string? workbook)
    {
        return output switch
        {
            StreamOutput stream => stream with { Text = Relative(stream.Text) },
            DisplayOutput display => display with
            {
                Data = display.Data.Where(each => each.Key != Entry.MimeType)
                    .ToDictionary(each => each.Key, each => Relative(each.Value)),
            },
            _ => output,
        };

        string Relative(string text) =>
            workbook is null ? text : text.Replace(workbook + Path.DirectorySeparatorChar, "../", StringComparison.Ordinal);
    }
}
