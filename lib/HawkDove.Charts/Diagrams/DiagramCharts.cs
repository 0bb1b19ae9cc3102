using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>
/// Bifurcation diagrams as plots. Stable is solid and unstable dashed, and a cycle is drawn as its
/// minimum and maximum. Cycles of unknown stability are dotted, and an uncertain point is a grey
/// open diamond. In two parameters a supercritical Hopf curve is solid and a subcritical one
/// dashed.
/// </summary>
public static class DiagramCharts
{
    /// <summary>The share of the range beside a pole that the vertical axis need not hold.</summary>
    private const double NearPole = 0.04;

    /// <summary>The share of its span by which that axis then exceeds the rest.</summary>
    private const double Margin = 0.05;

    private const int MostInAColumn = 3;

    /// <summary>
    /// A panel for each quantity. By default that is each state, or the second parameter if there
    /// are two.
    /// </summary>
    public static Plot ToPlot(this Diagram diagram, params Expr[] quantities) =>
        Panels(diagram.Model, diagram.Ranges, quantities,
            (plot, y) => WithoutPoles(plot, diagram, y).Add(diagram, y));

    /// <inheritdoc cref="ToPlot(Diagram, Expr[])"/>
    public static Plot ToPlot(this Branch branch, params Expr[] quantities) =>
        Panels(branch.Points[0].Model, branch.Ranges, quantities, (plot, y) => plot.Add(branch, y));

    /// <summary>Draws the curves and the special points on a plot, and returns it.</summary>
    /// <param name="plot">The axes, which may hold other layers and may be logarithmic.</param>
    /// <param name="diagram">What to draw.</param>
    /// <param name="y">
    /// The quantity on the vertical axis. By default the second parameter, or else the first state.
    /// </param>
    /// <param name="style">Colour, legend, labels, and which parts to draw.</param>
    public static Plot Add(this Plot plot, Diagram diagram, Expr? y = null, DiagramStyle? style = null) =>
        plot.Add(diagram.Branches, y, style);

    /// <summary>Draws one curve and its special points, as for a whole diagram.</summary>
    public static Plot Add(this Plot plot, Branch branch, Expr? y = null, DiagramStyle? style = null) =>
        plot.Add([branch], y, style);

    /// <summary>
    /// Draws some curves, such as <c>diagram.Curves(BranchKind.Hopf)</c>, and their special points,
    /// as for a whole diagram.
    /// </summary>
    public static Plot Add(this Plot plot, IReadOnlyList<Branch> branches, Expr? y = null, DiagramStyle? style = null)
    {
        plot.MadeFrom(branches);
        if (branches is not [var first, ..]) return plot;
        style ??= new();
        var x = style.X ?? first.Ranges[0].Symbol;
        y ??= Quantities(first.Points[0].Model, first.Ranges)[0];
        new DiagramDrawing(plot, x, y, style).Draw(branches);
        return plot;
    }

    /// <summary>
    /// Fits the vertical axis to all but the last stretch of each branch that grows without bound,
    /// which would flatten the rest.
    /// </summary>
    private static Plot WithoutPoles(Plot plot, Diagram diagram, Expr y)
    {
        if (diagram.Ranges is not [var range]) return plot;
        bool IsNearPole(Branch branch, Solution point) => Stretch.Ends(branch).Any(end =>
            end is { Reason: StopReason.Unbounded, Solution.IsFeasible: true }
            && Math.Abs(end.Solution[range.Symbol] - point[range.Symbol]) < NearPole * range.Width);
        var points = diagram.Branches
            .SelectMany(branch => branch.Points, (branch, point) => (Branch: branch, Point: point))
            .Where(each => each.Point.IsFeasible)
            .ToLookup(each => IsNearPole(each.Branch, each.Point), each => each.Point);
        if (!points.Contains(true) || !points.Contains(false)) return plot;

        var low = points[false].Min(point => point.Min(y));
        var high = points[false].Max(point => point.Max(y));
        var margin = Margin * (high - low);
        return high > low ? plot.YRange(low - margin, high + margin) : plot;
    }

    private static Expr[] Quantities(Model model, IReadOnlyList<Interval> ranges) =>
        ranges.Count > 1 ? [ranges[1].Symbol] : [.. model.States];

    private static Plot Panels(
        Model model, IReadOnlyList<Interval> ranges, Expr[] quantities, Func<Plot, Expr, Plot> draw)
    {
        Plot Panel(Expr y)
        {
            var across = ranges[0];
            var plot = new Plot(Naming.Title(across.Symbol), Naming.Title(y)).XRange(across.Low, across.High);
            if (ranges is [_, var up] && ReferenceEquals(up.Symbol, y)) plot = plot.YRange(up.Low, up.High);
            return draw(plot, y);
        }
        var panels = Array.ConvertAll(quantities.Length > 0 ? quantities : Quantities(model, ranges), Panel);
        return panels is [var only] ? only : Plot.Panels(panels.Length > MostInAColumn ? 2 : 1, panels);
    }
}
