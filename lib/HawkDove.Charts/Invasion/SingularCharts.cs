using HawkDove.Dynamics;
using HawkDove.Models;

namespace HawkDove.Charts;

/// <summary>Singular strategies against a parameter, as a plot.</summary>
public static class SingularCharts
{
    /// <summary>An arrow takes up this share of the stretch of traits whose direction it shows.</summary>
    private const double ArrowShare = 0.5;

    /// <summary>
    /// In a stretch narrower than this share of the traits drawn, an arrow would be all head.
    /// </summary>
    private const double NarrowestStretch = 0.06;

    /// <summary>
    /// Room above and below the traits, so that a curve along an end of the range shows whole.
    /// </summary>
    private const double Margin = 0.03;

    /// <summary>Traits that span this ratio, or more, get a logarithmic axis.</summary>
    private const double LogarithmicRatio = 100;

    /// <summary>
    /// End points are solid, and the watersheds between their basins dashed. Curves are orange where
    /// the resident cycles.
    /// Grey arrows show the direction of selection, and a cross marks a start that leads to no end point.
    /// Positive traits that span two decades or more get a logarithmic axis.
    /// </summary>
    /// <param name="diagram">From <see cref="Invasion.SingularDiagram"/>.</param>
    /// <param name="x">The title of the parameter's axis.</param>
    /// <param name="y">The title of the trait's axis.</param>
    /// <param name="low">The least trait to draw. By default, the least of its range.</param>
    public static Plot ToPlot(this SingularDiagram diagram, string? x = null, string? y = null, double? low = null)
    {
        var (parameter, traits) = (diagram.Parameter, diagram.Invasion.Traits);
        var shown = traits.Symbol.Between(low ?? traits.Low, traits.High);
        var axis = new TraitAxis(shown);
        var plot = new Plot(x ?? Naming.Title(parameter.Symbol), y ?? "trait " + Naming.Title(traits.Symbol))
            .XRange(parameter.Low - Margin * parameter.Width / 2, parameter.High + Margin * parameter.Width / 2)
            .YRange(axis.TraitAt(-Margin), axis.TraitAt(1 + Margin))
            .Height(420)
            .MadeFrom(diagram);
        if (axis.IsLogarithmic) plot.LogY();
        foreach (var (value, destinations) in diagram.Slices)
        {
            foreach (var basin in destinations) Point(plot, value, basin, axis);
        }

        foreach (var curve in diagram.Curves)
        {
            var name = Name(curve) + (curve.OnCycle ? ", on a cycle" : ", at rest");
            plot.Line(curve.Points, name, Colour(curve), curve.IsAttracting ? Stroke.Solid : Stroke.Dashed, width: 2.5);
        }

        return diagram.Folds.Count == 0 ? plot : plot.Points(diagram.Folds, "fold", Palette.Ink, Mark.Diamond);
    }

    private static string Name(SingularCurve curve) => curve switch
    {
        { Type: SingularType.Neutral, IsAttracting: false } => "neutral watershed",
        _ => InvasionCharts.Name(curve.Type).Words,
    };

    private static string Colour(SingularCurve curve) => curve.Type switch
    {
        SingularType.Branching or SingularType.GardenOfEden => curve.OnCycle ? Palette.Purple : Palette.Predator,
        SingularType.Boundary => curve.OnCycle ? Palette.Hawk : Palette.Grey,
        _ => curve.OnCycle ? Palette.AD : Palette.Ink,
    };

    /// <summary>Arrows from each side of a basin towards its end point.</summary>
    private static void Point(Plot plot, double value, Destination basin, TraitAxis axis)
    {
        if (basin.To <= axis.Shown.Low) return;
        var (from, to) = (axis.HeightOf(basin.From), axis.HeightOf(basin.To));
        if (basin.End is null)
        {
            var middle = axis.TraitAt((from + to) / 2);
            plot.Points([(value, middle)], "no end point", Palette.Grey, Mark.Cross, hover: [basin.Remark]);
            return;
        }

        var end = Math.Clamp(axis.HeightOf(basin.End.Trait), from, to);
        foreach (var start in new[] { from, to }.Where(start => Math.Abs(start - end) > NarrowestStretch))
        {
            var tail = axis.TraitAt(double.Lerp(start, end, (1 - ArrowShare) / 2));
            var head = axis.TraitAt(double.Lerp(start, end, (1 + ArrowShare) / 2));
            plot.Arrow((value, tail), (value, head), colour: Palette.Grey, width: 1);
        }
    }

    /// <summary>The traits drawn, at heights from 0 to 1. Any below them are at 0.</summary>
    private sealed record TraitAxis(Interval Shown)
    {
        public bool IsLogarithmic => Shown.Low > 0 && Shown.High >= LogarithmicRatio * Shown.Low;

        public double TraitAt(double height) =>
            IsLogarithmic ? Shown.Low * Math.Pow(Shown.High / Shown.Low, height) : Shown.Low + height * Shown.Width;

        public double HeightOf(double trait) => trait <= Shown.Low ? 0
            : IsLogarithmic ? Math.Log(trait / Shown.Low, Shown.High / Shown.Low)
            : (trait - Shown.Low) / Shown.Width;
    }
}
