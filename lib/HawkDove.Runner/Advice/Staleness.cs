using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>
/// Finds what a cell uses that was computed from an earlier meaning of a name, and the cells that
/// would bring it up to date.
/// </summary>
internal sealed class Staleness
{
    /// <summary>More names than this in a sentence hide what to do.</summary>
    private const int MostNames = 4;

    private readonly History history;
    private readonly Submission user;
    private readonly Sameness sameness;
    private readonly Dictionary<(Definition, int Called), bool> visited = [];
    private readonly List<(Definition Old, Definition New)> changed = [];
    private readonly List<Submission> reruns = [];
    private readonly List<string> others = [];

    private Staleness(History history, Submission user)
    {
        this.history = history;
        this.user = user;
        sameness = new Sameness(history);
    }

    /// <summary>The warnings for the latest submission of the history.</summary>
    public static List<string> Warnings(History history, Submission user) =>
        history.IsPlain ? [] : new Staleness(history, user).Find();

    private static string Listed(IEnumerable<string> items, int most = MostNames)
    {
        var all = items.Distinct().ToList();
        if (all.Count > most) all = [.. all.Take(most - 1), $"{all.Count - most + 1} more"];
        return all is [var only] ? only : $"{string.Join(", ", all.SkipLast(1))} and {all[^1]}";
    }

    private List<string> Find()
    {
        var quoted = Definition.QuotedIn(user.Code).ToImmutableHashSet();
        var used = user.Reads(user.Code).Select(read => Definition.KeyOf(read.Symbol)).Distinct();

        // What the cell assigns, it may first have read.
        var stale = used.Select(history.Current).OfType<Definition>()
            .Select(each => each.Owner == user && each.IsUpdate ? history.Before(each) : each)
            .OfType<Definition>()
            .Where(each => each.Owner != user && IsStale(each, user.Order, new Trail(each, quoted, [])))
            .ToList();
        return [.. stale.Count == 0 ? others.Distinct() : others.Distinct().Prepend(Sentence(stale))];
    }

    private string Sentence(List<Definition> stale)
    {
        var names = Listed(stale.Select(each => each.Name));
        var verb = stale.DistinctBy(each => each.Name).Count() == 1 ? "is" : "are";
        var causes = Listed(changed.Select(each => each.New.Name));
        var places = Listed(changed.Select(each => each.New.Owner == user ? "this cell" : each.New.Owner.Cell));
        var cells = Listed(reruns.Select(each => each.Description), most: int.MaxValue);

        // Run as it stands, a cell that holds the old value would undo the change.
        var edits = changed.Where(each => reruns.Contains(each.Old.Owner))
            .Select(each => $"Make the change to {each.Old.Name} in {each.Old.Owner.Cell}, which sets it too. ");
        return $"{names} {verb} out of date: computed from {causes} before the change in {places}. "
            + string.Concat(edits.Distinct())
            + $"Run {cells} again{(reruns.Count > 1 ? ", in that order" : "")}, and then this cell.";
    }

    private bool IsStale(Definition definition, int called, Trail trail)
    {
        called = definition.IsFunction ? called : definition.Owner.Order;
        if (visited.TryGetValue((definition, called), out var known)) return known;
        visited[(definition, called)] = false;

        if (definition.IsUnassigned)
        {
            others.Add($"{definition.Name} has no value, since {definition.Owner.Description} "
                + "stopped before giving it one. Run that cell to its end first.");
            return false;
        }

        trail = trail.Through(definition);
        var isStale = false;
        foreach (var input in history.Inputs(definition, called))
        {
            isStale |= IsOutdated(input, called, trail);
        }

        if (definition.IsUpdate && history.Before(definition) is { } former)
        {
            isStale |= IsStale(former, called, trail);
            if (isStale) RerunFromTheStart(former);
        }

        // A function that saw an old value when it was called will see the assigned one next time.
        var mendsItself = definition.IsFunction && called != user.Order
            && !IsStale(definition, user.Order, trail);
        if (isStale && !mendsItself && !reruns.Contains(definition.Owner)) reruns.Add(definition.Owner);
        return visited[(definition, called)] = isStale;
    }

    // A sum that a later cell adds to must first be set to zero again.
    private void RerunFromTheStart(Definition former)
    {
        while (former.IsUpdate && history.Before(former) is { } earlier)
        {
            former = earlier;
        }

        if (!reruns.Contains(former.Owner)) reruns.Add(former.Owner);
    }

    private bool IsOutdated(Definition input, int called, Trail trail)
    {
        // After K = 2 * old; the K that old was computed from is meant to be gone.
        var current = history.Current(input.Key)!;
        if (current == input || trail.Keys.Contains(input.Key)) return IsStale(input, called, trail);

        // A number and a symbol of one name are two things, and neither replaces the other.
        if (input.Type.IsNumber() && current.Type.IsSymbol()) return false;
        if (input.Type.IsSymbol() && current.Type.IsNumber())
        {
            NoteTheNumber(input, trail);
            return false;
        }

        if (IsFoundAgain(input, current)) return false;
        var isSame = sameness.Holds(input, current);
        var isCurrentStale = current.Owner != user && IsStale(current, called, trail);
        if (!isSame) changed.Add((input, current));
        return !isSame || isCurrentStale;
    }

    // As in K = model.Find("K"), which gives back the symbol that the model was built from.
    private static bool IsFoundAgain(Definition input, Definition current) =>
        input.Type.IsSymbol() && current.Type.IsSymbol()
        && current.Sources is [InvocationExpressionSyntax call]
        && call.Callee() == nameof(Dynamics.Model.Find)
        && current.Quoted.Contains(input.Name);

    // Code that names the symbol in quotes, as With("K", K) does, has put the number into the model.
    private void NoteTheNumber(Definition symbol, Trail trail)
    {
        if (trail.Quoted.Contains(symbol.Name)) return;
        others.Add($"{symbol.Name} is now a plain number, and {trail.Used.Name} still has the symbol "
            + $"{symbol.Name} with its old value. To change a model's value, write "
            + $".With(\"{symbol.Name}\", {symbol.Name}) after the model, or edit {symbol.Owner.Description}.");
    }

    /// <summary>The way from a name that the cell uses to one of its inputs.</summary>
    private sealed record Trail(Definition Used, ImmutableHashSet<string> Quoted, ImmutableHashSet<string> Keys)
    {
        public Trail Through(Definition definition) =>
            new(Used, Quoted.Union(definition.Quoted), Keys.Add(definition.Key));
    }
}
