namespace HawkDove.Dynamics;

/// <summary>
/// XPPAUT stores quantities in the order of their declarations, and <c>shift</c> counts along that
/// order.
/// </summary>
internal sealed class DeclaredOrder
{
    private readonly Dictionary<Declaration, (List<Declaration> Run, int Index)> places =
        new(ReferenceEqualityComparer.Instance);

    public DeclaredOrder(List<Declaration> declarations)
    {
        AddRuns(declarations.Where(each => each.Role == Role.State));
        AddRuns(declarations.Where(each => each.Role == Role.Fixed));
        // These share one table, so each kind interrupts the others.
        AddRuns(declarations.Where(each => each.Role is Role.Parameter or Role.Number or Role.Derived));
    }

    /// <summary>The declaration so many places on, if all up to it are of one kind.</summary>
    public Declaration? Shifted(Declaration from, int distance) =>
        places.TryGetValue(from, out var place)
            ? place.Run.ElementAtOrDefault(place.Index + distance)
            : null;

    private void AddRuns(IEnumerable<Declaration> table)
    {
        var run = new List<Declaration>();
        foreach (var declaration in table)
        {
            if (run.Count > 0 && run[^1].Role != declaration.Role) run = [];
            places[declaration] = (run, run.Count);
            run.Add(declaration);
        }
    }
}
