using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>
/// Whether a name that was defined again means what it meant: the same code, on the same inputs.
/// Running a cell again then puts nothing out of date, and a change to one of its lines only what
/// depends on that line.
/// </summary>
internal sealed class Sameness(History history)
{
    private readonly Dictionary<(Definition, Definition), bool> known = [];

    public bool Holds(Definition earlier, Definition later)
    {
        if (earlier == later) return true;
        if (known.TryGetValue((earlier, later), out var same)) return same;

        // Functions may call each other. They are the same unless something else tells them apart.
        known[(earlier, later)] = true;
        return known[(earlier, later)] = Compare(earlier, later);
    }

    private bool Compare(Definition earlier, Definition later)
    {
        if (earlier.IsUnassigned != later.IsUnassigned) return false;
        if (earlier.Number is { } number) return number == later.Number;
        if (!earlier.IsWrittenLike(later)) return false;
        if (later.IsUpdate) return false;

        var before = history.Inputs(earlier, earlier.Owner.Order).ToList();
        var after = history.Inputs(later, later.Owner.Order).ToList();
        return before.Count == after.Count
            && before.Zip(after).All(pair => Holds(pair.First, pair.Second))
            && !ReadsAnEditedFile(earlier, later, after);
    }

    private static bool ReadsAnEditedFile(Definition earlier, Definition later, List<Definition> inputs)
    {
        static bool IsPath(Definition each) => each.Sources is [LiteralExpressionSyntax];
        return !IsPath(later) && inputs.Where(IsPath).Append(later)
            .SelectMany(each => each.Quoted)
            .Where(File.Exists)
            .Select(File.GetLastWriteTimeUtc)
            .Any(edited => earlier.Owner.Began < edited && edited < later.Owner.Began);
    }
}
