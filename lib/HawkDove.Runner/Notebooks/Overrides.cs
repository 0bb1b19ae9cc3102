using Fastenshtein;

namespace HawkDove.Runner;

/// <summary>A parameter, and the C# literal that replaces its value.</summary>
internal sealed record Change(Parameter Parameter, string Literal);

/// <summary>Puts the values of <c>-p NAME=VALUE</c> into the parameters cells of the notebooks that have those names.</summary>
internal static class Overrides
{
    public static IReadOnlyList<NotebookFile> Apply(IReadOnlyList<string> assignments, IReadOnlyList<NotebookFile> notebooks)
    {
        if (assignments.Count == 0)
        {
            return notebooks;
        }

        var declared = notebooks.Select(notebook => Parameter.In(notebook.ParametersCell)).ToList();
        var known = declared.SelectMany(parameters => parameters).Select(parameter => parameter.Name).Distinct().ToList();
        var values = new Dictionary<string, string>();
        foreach (var assignment in assignments)
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                throw new CommandException($"-p takes NAME=VALUE, and '{assignment}' is not of that form.");
            }

            if (!known.Contains(name))
            {
                throw new CommandException($"Unknown parameter '{name}'. {Suggest(name, known)}");
            }

            if (!values.TryAdd(name, value))
            {
                throw new CommandException($"The parameter {name} is given twice.");
            }
        }

        return [.. notebooks.Zip(declared, (notebook, parameters) => Apply(notebook, parameters, values))];
    }

    private static NotebookFile Apply(NotebookFile notebook, IReadOnlyList<Parameter> parameters, Dictionary<string, string> values)
    {
        var changes = parameters.Where(parameter => values.ContainsKey(parameter.Name))
            .Select(parameter => ChangeOf(parameter, values[parameter.Name], notebook))
            .Where(change => !change.Parameter.IsDefault(change.Literal))
            .ToList();
        return notebook with { Changes = changes, Cells = [.. notebook.Cells.Select(cell => cell == notebook.ParametersCell ? Rewrite(cell) : cell)] };

        Cell Rewrite(Cell cell) => cell with
        {
            Source = Enumerable.Reverse(changes).Aggregate(
                cell.Source, (source, change) => source[..change.Parameter.Span.Start] + change.Literal + source[change.Parameter.Span.End..]),
        };
    }

    private static Change ChangeOf(Parameter parameter, string value, NotebookFile notebook)
    {
        try
        {
            return new Change(parameter, parameter.Literal(value));
        }
        catch (CommandException error)
        {
            throw new CommandException($"In {notebook.Name}, {error.Message}");
        }
    }

    private static string Suggest(string name, List<string> known)
    {
        var nearest = known.MinBy(other => (Levenshtein.Distance(name.ToUpperInvariant(), other.ToUpperInvariant()), Levenshtein.Distance(name, other)));
        return nearest is null
            ? "No notebook of this run has a cell tagged `parameters`."
            : $"The nearest is '{nearest}'; the known ones are {string.Join(", ", known)}.";
    }
}
