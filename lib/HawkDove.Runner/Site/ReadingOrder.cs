namespace HawkDove.Runner;

/// <summary>
/// The order in which the site offers the notebooks: that of the run, but a notebook with a cell
/// tagged <c>read-after:NAME</c> follows the notebook NAME if that one ran too.
/// </summary>
internal static class ReadingOrder
{
    private const string Prefix = "read-after:";

    public static IReadOnlyList<NotebookRun> Of(IReadOnlyList<NotebookRun> runs)
    {
        var ordered = new List<NotebookRun>();
        var placed = new HashSet<string>();

        // Notebooks that ask to follow each other in a ring are not reached from any other, and come
        // last.
        foreach (var run in runs.OrderBy(run => runs.Any(other => Follows(run, other))))
        {
            Place(run);
        }

        return ordered;

        void Place(NotebookRun run)
        {
            if (!placed.Add(run.Notebook.Name))
            {
                return;
            }

            ordered.Add(run);
            foreach (var follower in runs.Where(other => Follows(other, run)))
            {
                Place(follower);
            }
        }
    }

    private static bool Follows(NotebookRun later, NotebookRun earlier) =>
        later.Notebook.Cells.Any(cell => cell.Has(Prefix + earlier.Notebook.Name));
}
