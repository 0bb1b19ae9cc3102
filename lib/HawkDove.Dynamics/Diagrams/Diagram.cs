namespace HawkDove.Dynamics;

/// <summary>A bifurcation diagram in one parameter or two.</summary>
public sealed class Diagram : IAudited
{
    internal Diagram(
        Model model, Interval[] ranges, List<Branch> branches, List<SpecialPoint> specials, List<string> notes)
    {
        Model = model;
        Ranges = ranges;
        var first = ranges[0].Symbol;
        var uncertain = branches.SelectMany(branch => branch.UncertainPoints);
        UncertainPoints =
            [.. uncertain.Where(point => point.Solution.IsFeasible).OrderBy(point => point.Solution[first])];
        Notes = [.. notes.Concat(Audit.Notes(branches, UncertainPoints, ranges)).Distinct()];
        Branches = Part(branches);
        SpecialPoints = Part(specials.OrderBy(point => point[first]));
    }

    /// <summary>The model whose diagram it is.</summary>
    public Model Model { get; }

    /// <summary>The parameters that vary.</summary>
    public IReadOnlyList<Interval> Ranges { get; }

    /// <summary>Every curve found.</summary>
    public IReadOnlyList<Branch> Branches { get; }

    /// <summary>
    /// Every proved special point once, infeasible ones included, in order of the first parameter.
    /// </summary>
    public IReadOnlyList<SpecialPoint> SpecialPoints { get; }

    /// <summary>
    /// The feasible places where a bifurcation seems to happen but could not be proved, in order of the
    /// first parameter. They are not among the <see cref="SpecialPoints"/>.
    /// </summary>
    public IReadOnlyList<UncertainPoint> UncertainPoints { get; }

    /// <summary>
    /// Sentences on whatever could not be computed or proved: unfinished curves, stretches with nothing
    /// stable, unknown stability and uncertain points. Empty if the audit finds nothing amiss.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The feasible special points of one kind, in order of the first parameter.</summary>
    public IReadOnlyList<SpecialPoint> Points(PointKind kind) =>
        Part(SpecialPoints.Where(point => point.Kind == kind && point.Solution.IsFeasible));

    /// <summary>The curves of one kind.</summary>
    public IReadOnlyList<Branch> Curves(BranchKind kind) =>
        Part(Branches.Where(branch => branch.Kind == kind));

    /// <summary>
    /// The feasible solutions on all its curves at which a varied parameter has this value.
    /// </summary>
    public IReadOnlyList<Solution> At(Symbol parameter, double value) =>
        Part(Branches.SelectMany(branch => branch.At(parameter, value)).Where(solution => solution.IsFeasible));

    internal static string Where(Point point, IEnumerable<Interval> ranges) =>
        string.Join(", ", ranges.Select(range => $"{range.Symbol} = {Text.Number(point[range.Symbol])}"));

    private AuditedList<T> Part<T>(IEnumerable<T> items) => new(items, Notes);
}
