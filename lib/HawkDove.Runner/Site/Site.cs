namespace HawkDove.Runner;

/// <summary>The pages of a run, and what they load.</summary>
internal static class Site
{
    public const string Index = OutputFolder.Index;
    public const string Title = "The hawk–dove workbook";

    public static IEnumerable<OutputFile> Files(IReadOnlyList<NotebookRun> runs, bool hasImages)
    {
        var markdown = new MarkdownRenderer(runs.Select(run => run.Notebook.Name).ToHashSet());
        var pages = runs.Select((run, i) => new OutputFile(
            run.Notebook.Page,
            new NotebookPage(run, markdown, hasImages).ToHtml(runs.ElementAtOrDefault(i - 1)?.Notebook, runs.ElementAtOrDefault(i + 1)?.Notebook)));
        return [.. Assets.Files, .. pages, new OutputFile(Index, new IndexPage(runs, markdown).ToHtml())];
    }
}
