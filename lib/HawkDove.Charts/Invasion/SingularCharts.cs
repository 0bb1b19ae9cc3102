using HawkDove.Models;

namespace HawkDove.Charts;

/// <summary>Singular strategies against a parameter, as a plot.</summary>
public static class SingularCharts
{
    /// <summary>An arrow takes up this share of the stretch of traits whose direction it shows.</summary>
    private const double ArrowShare = 0.5;

    /// <summary>In a stretch narrower than this share of the traits drawn, an arrow would be all head.</summary>
    private const double NarrowestStretch = 0.06;

    /// <summary>Room above and below the traits, so that a curve along an end of the range shows whole.</summary>
    private const double Margin = 0.03;

    /// <summary>
    /// End points are solid, and the watersheds between their basins dashed. Curves are orange where the resident cycles.
    /// Grey arrows show the direction of selection, and a cross marks a start that leads to no end point.
    /// </summary>
    /// <param name="diagram">From <see cref="Invasion.SingularDiagram"/>.</param>
    /// <param name="x">The title of the parameter's axis.</param>
    /// <param name="y">The title of the trait's axis.</param>
    /// <param name="low">The least trait to draw. By default, the least of its range.</param>
    public static Plot ToPlot(this SingularDiagram diagram, string? x = null, string? y = null, double? low = null)
    {
        var (parameter, traits) = (diagram.Parameter, diagram.Invasion.Traits);
        var shown = traits.Symbol.Between(low ?? traits.Low, traits.High);
        var plot = new Plot(x ?? Naming.Title(parameter.Symbol), y ?? "trait " + Naming.Title(traits.Symbol))
            .XRange(parameter.Low - Margin * parameter.Width / 2, parameter.High + Margin * parameter.Width / 2)
            .YRange(shown.Low - Margin * shown.Width, shown.High + Margin * shown.Width)
            .Height(420);
        foreach (var (value, destinations) in diagram.Slices)
        {
            foreach (var basin in destinations) Point(plot, value, basin, shown.Low, NarrowestStretch * shown.Width);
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
        { Type: SingularType.GardenOfEden } => "Garden of Eden",
        _ => InvasionCharts.Name(curve.Type).Words,
    };

    private static string Colour(SingularCurve curve) => curve.Type switch
    {
        SingularType.Branching or SingularType.GardenOfEden => curve.OnCycle ? Palette.Purple : Palette.Predator,
        SingularType.Boundary => curve.OnCycle ? Palette.Hawk : Palette.Grey,
        _ => curve.OnCycle ? Palette.AD : Palette.Ink,
    };

    /// <summary>Arrows from each side of a basin towards its end point.</summary>
    private static void Point(Plot plot, double value, Destination basin, double lowest, double narrowest)
    {
        var from = Math.Max(basin.From, lowest);
        if (from >= basin.To) return;
        if (basin.End is null)
        {
            plot.Points([(value, (from + basin.To) / 2)], "no end point", Palette.Grey, Mark.Cross, hover: [basin.Remark]);
            return;
        }

        var end = Math.Clamp(basin.End.Trait, from, basin.To);
        foreach (var start in new[] { from, basin.To }.Where(start => Math.Abs(start - end) > narrowest))
        {
            var tail = double.Lerp(start, end, (1 - ArrowShare) / 2);
            var head = double.Lerp(start, end, (1 + ArrowShare) / 2);
            plot.Arrow((value, tail), (value, head), colour: Palette.Grey, width: 1);
        }
    }
}
