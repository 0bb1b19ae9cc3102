using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>
/// The cell that papermill puts after the parameters cell. It says <c>var C = 3;</c>, which would make
/// a double an int, pass any range, and come too late for whatever the cell before has computed.
/// </summary>
internal sealed class Injection
{
    public const string Tag = "injected-parameters";

    private readonly List<Cell> earlier = [];

    /// <summary>The injected values, typed and checked as those of <c>-p</c> are.</summary>
    /// <exception cref="CommandException">A value doesn't suit its parameter.</exception>
    public static List<Change> Changes(IEnumerable<Parameter> declared, IEnumerable<Parameter> injected) =>
    [
        .. from parameter in declared
           from given in injected
           where parameter.IsSetBy(given)
           select new Change(parameter, parameter.LiteralOf(given)),
    ];

    /// <summary>The code to run for each cell in turn: its own, unless it is papermill's.</summary>
    /// <exception cref="CommandException">A value doesn't suit its parameter.</exception>
    public string Prepare(Cell cell, Action<Output> show)
    {
        if (!ParameterNames.IsInjected(cell.Source))
        {
            earlier.Add(cell);
            return cell.Source;
        }

        // A reader may run papermill's cell again, long after the one above it.
        var injected = Parameter.In(cell);
        var previous = earlier.FindLast(each => Parameter.In(each).Any(own => injected.Any(own.IsSetBy)))
            ?? earlier.LastOrDefault();
        var declared = Parameter.In(previous);
        var changes = Changes(declared, injected);
        var known = declared.Select(parameter => parameter.Name).ToList();
        var strangers = injected.Where(given => known.Count > 0 && !declared.Any(own => own.IsSetBy(given)));
        foreach (var stranger in strangers)
        {
            show(StreamOutput.Note($"Warning: {stranger.Name} is not a parameter of the cell above. "
                + Overrides.Suggest(stranger.Name, known)));
        }

        var variables = declared.Select(parameter => parameter.Variable).ToHashSet();
        var own = ParameterNames.InjectedAs(Overrides.Rewrite(cell, changes).Source, variables);
        var isNews = changes.Exists(change => !change.Parameter.IsDefault(change.Literal));
        if (!isNews || Parameter.AreAllOf(previous!))
        {
            return own;
        }

        // The cell before has computed with the old values, so it runs again with the new ones.
        return $"{own}\n#!csharp\n{Overrides.Rewrite(previous!, changes).Source}";
    }
}
