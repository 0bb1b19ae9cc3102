namespace HawkDove.Runner;

/// <summary>
/// The cell that papermill puts after the parameters cell. It says <c>var C = 3;</c>, which would make
/// a double an int, pass any range, and come too late for whatever the cell before has computed.
/// </summary>
internal sealed class Injection
{
    public const string Tag = "injected-parameters";

    private Cell? previous;

    /// <summary>The injected values, typed and checked as those of <c>-p</c> are.</summary>
    /// <exception cref="CommandException">A value doesn't suit its parameter.</exception>
    public static List<Change> Changes(IEnumerable<Parameter> declared, IEnumerable<Parameter> injected) =>
    [
        .. from parameter in declared
           join given in injected on parameter.Name equals given.Name
           select new Change(parameter, parameter.LiteralOf(given)),
    ];

    /// <summary>The code to run for each cell in turn: its own, unless it is papermill's.</summary>
    /// <exception cref="CommandException">A value doesn't suit its parameter.</exception>
    public string Prepare(Cell cell, Action<Output> show)
    {
        if (!IsInjected(cell))
        {
            previous = cell;
            return cell.Source;
        }

        var declared = Parameter.In(previous);
        var injected = Parameter.In(cell);
        var changes = Changes(declared, injected);
        var known = declared.Select(parameter => parameter.Name).ToList();
        foreach (var stranger in injected.Where(given => known.Count > 0 && !known.Contains(given.Name)))
        {
            show(StreamOutput.Note($"Warning: {stranger.Name} is not a parameter of the cell above. "
                + Overrides.Suggest(stranger.Name, known)));
        }

        var own = Overrides.Rewrite(cell, changes).Source;
        var isNews = changes.Exists(change => !change.Parameter.IsDefault(change.Literal));
        if (!isNews || Parameter.AreAllOf(previous!))
        {
            return own;
        }

        // The cell before has computed with the old values, so it runs again with the new ones.
        return $"{own}\n#!csharp\n{Overrides.Rewrite(previous!, changes).Source}";
    }

    // Jupyter sends a kernel no tags, so there the cell is known by its first line.
    private static bool IsInjected(Cell cell) =>
        cell.Source.StartsWith("// Parameters\nvar ", StringComparison.Ordinal);
}
