using HawkDove.Dynamics;
using Vertex = (double X, double Y);

namespace HawkDove.Charts;

/// <summary>
/// Bifurcation diagrams as plots. Stable is solid and unstable dashed, and a cycle is drawn as its
/// minimum and maximum. Cycles of unknown stability are dotted, and an uncertain point is a grey
/// open diamond. In two parameters a supercritical Hopf curve is solid and a subcritical one
/// dashed.
/// </summary>
public static class DiagramCharts
{
    /// <summary>
    /// More uncertain points than this are left to the legend, so as not to bury the curves.
    /// </summary>
    private const int MostQuestionMarks = 6;

    private static readonly Vertex Gap = (double.NaN, double.NaN);

    /// <summary>
    /// A panel for each quantity. By default that is each state, or the second parameter if there
    /// are two.
    /// </summary>
    public static Plot ToPlot(this Diagram diagram, params Expr[] quantities) =>
        Panels(diagram.Model, diagram.Ranges, quantities, (plot, y) => WithoutPoles(plot, diagram, y).Add(diagram, y));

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
    public static Plot Add(this Plot plot, Diagram diagram, Expr? y = null, DiagramStyle? style = null) => plot.Add(diagram.Branches, y, style);

    /// <summary>Draws one curve and its special points, as for a whole diagram.</summary>
    public static Plot Add(this Plot plot, Branch branch, Expr? y = null, DiagramStyle? style = null) => plot.Add([branch], y, style);

    /// <summary>
    /// Draws some curves, such as <c>diagram.Curves(BranchKind.Hopf)</c>, and their special points,
    /// as for a whole diagram.
    /// </summary>
    public static Plot Add(this Plot plot, IReadOnlyList<Branch> branches, Expr? y = null, DiagramStyle? style = null)
    {
        if (branches is not [var first, ..]) return plot;
        style ??= new();
        var drawing = new Drawing(plot, style.X ?? first.Ranges[0].Symbol, y ?? Quantities(first.Points[0].Model, first.Ranges)[0], style);
        var stretches = branches.SelectMany(branch => Stretch.Of(branch, style.Where))
            .Where(stretch => stretch.Character is { IsKept: true } shown && (shown.IsFeasible || style.Infeasible) && (!shown.IsBoundary || style.Boundary))
            .OrderBy(stretch => (!stretch.Character.IsFeasible, stretch.Branch.Kind, !stretch.Character.IsStable, stretch.Character.IsBoundary)).ToList();
        stretches.ForEach(drawing.Curve);

        var drawn = stretches.SelectMany(stretch => stretch.Points).ToHashSet();
        var specials = branches.SelectMany(branch => branch.SpecialPoints).Where(point => point.Kind != PointKind.Switch && drawn.Contains(point.Solution)).Distinct().ToList();
        specials.ForEach(drawing.Special);
        drawing.Uncertain([.. branches.SelectMany(branch => branch.UncertainPoints).Where(point => drawn.Contains(point.Solution))]);
        foreach (var (end, reason) in branches.SelectMany(Stretch.Ends).Where(end => drawn.Contains(end.Solution) && !specials.Exists(point => point.Solution == end.Solution)))
        {
            if (reason is StopReason.Stalled or StopReason.StepLimit || (style.Ends && reason is not (StopReason.RangeEnd or StopReason.Closed))) drawing.End(end, reason);
        }

        // Last, so that the points' labels, which have fewer places to go, choose first.
        stretches.ForEach(drawing.Name);
        return plot;
    }

    /// <summary>
    /// Fits the vertical axis to all but the last stretch of each branch that grows without bound,
    /// which would flatten the rest.
    /// </summary>
    private static Plot WithoutPoles(Plot plot, Diagram diagram, Expr y)
    {
        if (diagram.Ranges is not [var range]) return plot;
        var points = diagram.Branches.SelectMany(branch => branch.Points.Where(point => point.IsFeasible).Select(point => (Point: point,
            IsNearPole: Stretch.Ends(branch).Any(end => end is { Reason: StopReason.Unbounded, Solution.IsFeasible: true }
                && Math.Abs(end.Solution[range.Symbol] - point[range.Symbol]) < 0.04 * range.Width)))).ToLookup(each => each.IsNearPole, each => each.Point);
        if (!points.Contains(true) || !points.Contains(false)) return plot;
        var (low, high) = (points[false].Min(point => point.Min(y)), points[false].Max(point => point.Max(y)));
        return high > low ? plot.YRange(low - 0.05 * (high - low), high + 0.05 * (high - low)) : plot;
    }

    private static Plot Stack(IEnumerable<Plot> panels) => panels.ToArray() switch
    {
        [var only] => only,
        var all => Plot.Panels(all.Length > 3 ? 2 : 1, all),
    };

    private static Expr[] Quantities(Model model, IReadOnlyList<Interval> ranges) =>
        ranges.Count > 1 ? [ranges[1].Symbol] : [.. model.States];

    private static Plot Panels(Model model, IReadOnlyList<Interval> ranges, Expr[] quantities, Func<Plot, Expr, Plot> draw) =>
        Stack((quantities.Length > 0 ? quantities : Quantities(model, ranges)).Select(y =>
        {
            var plot = new Plot(Naming.Title(ranges[0].Symbol), Naming.Title(y)).XRange(ranges[0].Low, ranges[0].High);
            return draw(ranges is [_, var second] && ReferenceEquals(second.Symbol, y) ? plot.YRange(second.Low, second.High) : plot, y);
        }));

    private sealed class Drawing(Plot plot, Expr x, Expr y, DiagramStyle style)
    {
        public void Curve(Stretch stretch)
        {
            var (kind, character) = (stretch.Branch.Kind, stretch.Character);
            var words = character.IsFeasible ? Naming.Of(stretch).Words : "infeasible";
            var stroke = !character.IsFeasible || !character.IsKnown || kind == BranchKind.Grazing ? Stroke.Dotted
                : !character.IsStable ? Stroke.Dashed : kind == BranchKind.CycleFold && style.Colour is not null ? Stroke.DashDot : Stroke.Solid;
            var width = !character.IsFeasible || character.IsBoundary ? 1.2 : kind is BranchKind.Cycles or BranchKind.CycleFold ? 1.5 : 2.2;
            var (top, bottom) = (stretch.Points.ConvertAll(Top), stretch.Points.ConvertAll(Bottom));
            var hover = stretch.Points.ConvertAll(point => Hover(point, character.IsFeasible ? words : "infeasible: a density is negative", kind == BranchKind.Hopf));
            if (!top.SequenceEqual(bottom)) (top, hover) = ([.. top, Gap, .. bottom], [.. hover, "", .. hover]);
            plot.Line(top, character.IsFeasible ? style.Name ?? words : words, Colour(stretch), stroke, width, hover: hover, legend: style.Legend);
        }

        public void Name(Stretch stretch)
        {
            if (stretch.Character.IsFeasible && Naming.Of(stretch).Label is { Length: > 0 } usual && Label(usual) is { Length: > 0 } label)
                plot.LabelCurve(stretch.Points.ConvertAll(Top), label, Colour(stretch));
        }

        public void Special(SpecialPoint point)
        {
            var (usual, words) = Naming.Of(point);
            if (Label(usual) is not { } label) return;
            var mark = point.Kind switch
            {
                PointKind.Hopf => point.LyapunovCoefficient > 0 ? Mark.Ring : Mark.Dot,
                PointKind.Branch or PointKind.CycleBranch => Mark.Square,
                PointKind.Fold or PointKind.CycleFold => Mark.Diamond,
                PointKind.Bautin or PointKind.BogdanovTakens or PointKind.Cusp => Mark.Dot,
                _ => Mark.Triangle,
            };
            Point(point.Solution, label, words, Hover(point.Solution, words, point.Kind == PointKind.Hopf), mark);
        }

        public void Uncertain(List<UncertainPoint> points)
        {
            if (points.Count == 0) return;
            var hover = points.Select(point => $"uncertain {Naming.Key(point.Kind)}: {point.Reason}");
            var places = points.ConvertAll(point => Top(point.Solution));
            plot.Points(places, "uncertain point", Palette.Grey, Mark.OpenDiamond, 8, hover, legend: style.Legend);
            if (places.Count > MostQuestionMarks) return;
            foreach (var place in places) plot.LabelNear(place.X, place.Y, "?", Palette.Grey);
        }

        public void End(Solution end, StopReason reason) => Point(end, Label(Naming.Of(reason)) ?? "", "end of a curve", Hover(end, Naming.Of(reason), false), Mark.Cross);

        private void Point(Solution solution, string label, string name, string hover, Mark mark)
        {
            Vertex[] places = [.. new[] { Top(solution), Bottom(solution) }.Distinct()];
            var colour = style.Colour ?? Palette.Ink;
            plot.Points(places, style.Name is null ? name : $"{style.Name}: {name}", colour, mark, 8, places.Select(_ => hover), legend: false);
            if (label != "") plot.LabelNear(places[0].X, places[0].Y, label, colour);
        }

        private string? Label(string usual) => style.Label is null ? usual : style.Label(usual);

        private Vertex Top(Solution solution) => (solution.Max(x), solution.Max(y));

        private Vertex Bottom(Solution solution) => (solution.Max(x), solution.Min(y));

        private string Colour(Stretch stretch) => !stretch.Character.IsFeasible ? Palette.Tint(style.Colour ?? Palette.Ink, 0.4) : style.Colour ?? stretch.Branch.Kind switch
        {
            BranchKind.Cycles or BranchKind.CycleFold => Palette.Blue,
            BranchKind.Fold => Palette.Purple,
            BranchKind.Transcritical or BranchKind.Grazing => Palette.Grey,
            _ => Palette.Ink,
        };

        private static string Hover(Solution solution, string words, bool isHopf) => solution switch
        {
            Cycle cycle => $"{words}, period {Numbers.Format(cycle.Period)}",
            Equilibrium rest when isHopf && rest.LyapunovCoefficient is { } l1 => $"{words}, Lyapunov coefficient {Numbers.Format(l1, "G3")}",
            _ => words,
        };
    }
}
