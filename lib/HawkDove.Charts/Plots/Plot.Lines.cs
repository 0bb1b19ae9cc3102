using MathNet.Numerics;

namespace HawkDove.Charts;

// Lines, points, labels and fills.
public sealed partial class Plot
{
    /// <summary>Draws a line through points. A NaN leaves a gap.</summary>
    /// <param name="points">The vertices, in order.</param>
    /// <param name="name">Its entry in the legend, which all layers of that name share. Null for none.</param>
    /// <param name="colour">By default the name's colour, or ink.</param>
    /// <param name="stroke">Solid for what is stable, dashed for what is not.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="arrows">How many arrowheads, evenly spaced along the visible part, show its direction.</param>
    /// <param name="hover">A text for each point, shown under its coordinates.</param>
    /// <param name="legend">False keeps the name for hovering and for the table only.</param>
    public Plot Line(
        IEnumerable<(double X, double Y)> points, string? name = null, string? colour = null, Stroke stroke = Stroke.Solid,
        double width = 2, int arrows = 0, IEnumerable<string>? hover = null, bool legend = true)
    {
        var data = Series.Of(name ?? "line", points, hover);
        return Layer(data, panel =>
        {
            var ink = panel.Canvas.Colour(colour, name);
            var trace = Scatter(panel, Thinned(panel, data), name, "lines");
            var line = Styles.Line(ink, stroke, width);
            (line["simplify"], trace["line"]) = (false, line); // Plotly's own thinning leaves corners on tight loops.
            panel.Add("scatter", trace, name, legend);
            if (arrows > 0)
            {
                panel.Add("scatter", Arrowheads.Along(panel, data.X, data.Y, arrows, ink, 7 + 1.5 * width), name, legend: false);
            }
        });
    }

    /// <summary>Draws y against x. The options are those of the overload that takes points.</summary>
    public Plot Line(
        IEnumerable<double> x, IEnumerable<double> y, string? name = null, string? colour = null, Stroke stroke = Stroke.Solid,
        double width = 2, int arrows = 0, IEnumerable<string>? hover = null, bool legend = true) =>
        Line(Pairs(x, y), name, colour, stroke, width, arrows, hover, legend);

    /// <summary>Draws the graph of a function at 301 points, evenly spaced on the horizontal axis as it is now.</summary>
    public Plot Curve(
        Func<double, double> f, double from, double to, string? name = null, string? colour = null, Stroke stroke = Stroke.Solid, double width = 2, bool legend = true) =>
        Line(Generate.LinearSpaced(301, _x.Scale(from), _x.Scale(to)).Select(_x.Unscale).Select(x => (x, f(x))), name, colour, stroke, width, legend: legend);

    /// <summary>Marks points. The options are those of a line.</summary>
    public Plot Points(
        IEnumerable<(double X, double Y)> points, string? name = null, string? colour = null, Mark mark = Mark.Dot,
        double size = 8, IEnumerable<string>? hover = null, bool legend = true)
    {
        var data = Series.Of(name ?? "points", points, hover);
        return Layer(data, panel =>
        {
            var trace = Scatter(panel, data, name, "markers");
            trace["marker"] = Styles.Marker(panel.Canvas.Colour(colour, name), mark, size);
            trace["cliponaxis"] = false; // An equilibrium on an axis is drawn whole.
            panel.Add("scatter", trace, name, legend);
        });
    }

    /// <summary>Marks one point, and writes <paramref name="label"/> beside it. With a <paramref name="name"/> it is also in the legend.</summary>
    public Plot Point(
        double x, double y, string? label = null, string colour = Palette.Ink, Mark mark = Mark.Dot,
        Place place = Place.TopRight, string? name = null, string? hover = null, double size = 9)
    {
        Points([(x, y)], name ?? label, colour, mark, size, hover is null ? null : [hover], legend: name is not null);

        // Curves converge on special points, so their labels get a pale outline to stay legible.
        return label is null ? this : Label(x, y, $"<span style=\"paint-order:stroke;stroke:rgba(255,255,255,0.8);stroke-width:3px\">{label}</span>", colour, place);
    }

    /// <summary>Writes text at, or beside, a point.</summary>
    public Plot Label(double x, double y, string text, string colour = Palette.Ink, Place place = Place.Centre) =>
        Layer(null, panel => panel.Write(x, y, text, colour, place));

    /// <summary>Draws a straight arrow, with an optional label beside its middle.</summary>
    public Plot Arrow((double X, double Y) from, (double X, double Y) to, string? label = null, string colour = Palette.Ink, Place place = Place.Top, double width = 1.5) =>
        Layer(Series.Of(label ?? "arrow", [from, to]), panel =>
        {
            panel.Add("scatter", Arrowheads.AtEnd([from, to], colour, width));
            if (label is not null)
            {
                static double Middle(Axis axis, double a, double b) => axis.Unscale((axis.Scale(a) + axis.Scale(b)) / 2);
                panel.Write(Middle(panel.X, from.X, to.X), Middle(panel.Y, from.Y, to.Y), label, colour, place, gap: 2);
            }
        });

    /// <summary>Draws a vertical line across the panel. <paramref name="place"/> picks the end and the side of its label.</summary>
    public Plot VerticalRule(double x, string? label = null, string colour = Palette.Grey, Stroke stroke = Stroke.Dotted, Place place = Place.TopRight) =>
        Rule(vertical: true, x, label, colour, stroke, place);

    /// <summary>Draws a horizontal line across the panel. <paramref name="place"/> picks the end and the side of its label.</summary>
    public Plot HorizontalRule(double y, string? label = null, string colour = Palette.Grey, Stroke stroke = Stroke.Dotted, Place place = Place.TopRight) =>
        Rule(vertical: false, y, label, colour, stroke, place);

    /// <summary>Fills a polygon with a translucent colour. A NaN starts another polygon.</summary>
    public Plot Polygon(IEnumerable<(double X, double Y)> corners, string? name = null, string? colour = null, double opacity = 0.2, bool legend = true)
    {
        var data = Series.Of(name ?? "polygon", corners);
        return Layer(data, panel => panel.Add("scatter", Fill(data, name, Palette.Translucent(panel.Canvas.Colour(colour, name), opacity), 0), name, legend));
    }

    /// <summary>Fills the band between two curves, such as a cycle's minima and maxima.</summary>
    public Plot Band(IEnumerable<double> x, IEnumerable<double> low, IEnumerable<double> high, string? name = null, string? colour = null, double opacity = 0.2, bool legend = true)
    {
        double[] xs = [.. x];
        var outline = new List<(double, double)>();
        var run = new List<((double X, double Y) Low, (double X, double Y) High)>();
        foreach (var (bottom, top) in Pairs(xs, low).Zip(Pairs(xs, high)).Append(((double.NaN, 0), (0, 0))))
        {
            if (double.IsFinite(bottom.X + bottom.Y + top.Y))
            {
                run.Add((bottom, top));
            }
            else if (run.Count > 0)
            {
                outline.AddRange([.. run.Select(p => p.Low), .. run.Select(p => p.High).Reverse(), (double.NaN, double.NaN)]);
                run.Clear();
            }
        }

        return Polygon(outline, name, colour, opacity, legend);
    }

    /// <summary>Shades the panel's whole height between two values of x.</summary>
    public Plot VerticalBand(double from, double to, string? label = null, string colour = Palette.Grey, double opacity = 0.15) =>
        Layer(new(label ?? "band", [from, to], [double.NaN, double.NaN]), panel =>
        {
            var shape = panel.Shape("rect", from, to, 0, 1, new() { ["width"] = 0 });
            (shape["yref"], shape["fillcolor"], shape["layer"]) = (panel.YRef + " domain", Palette.Translucent(colour, opacity), "below");
            if (label is not null)
            {
                var note = panel.Write(panel.X.Unscale((panel.X.Scale(from) + panel.X.Scale(to)) / 2), 1, label, Palette.Ink, Place.Bottom);
                (note["yref"], note["y"]) = (panel.YRef + " domain", 1);
            }
        });

    private Plot Rule(bool vertical, double at, string? label, string colour, Stroke stroke, Place place) =>
        Layer(new(label ?? "rule", [vertical ? at : double.NaN], [vertical ? double.NaN : at]), panel =>
        {
            if (!double.IsFinite((vertical ? panel.X : panel.Y).Scale(at)))
            {
                return;
            }

            var (across, reference) = vertical ? ("y", panel.YRef + " domain") : ("x", panel.XRef + " domain");
            var line = Styles.Line(colour, stroke, 1.25);
            (vertical ? panel.Shape("line", at, at, 0, 1, line) : panel.Shape("line", 0, 1, at, at, line))[across + "ref"] = reference;
            if (label is not null)
            {
                // Along the rule the label is anchored at the panel's edge, and so faces inwards.
                var note = panel.Write(vertical ? at : 1, vertical ? 1 : at, label, colour == Palette.Grey ? Palette.Ink : colour, place, gap: 2);
                var end = vertical ? place.Direction().Y : place.Direction().X;
                (note[across + "ref"], note[across], note[across + "shift"]) = (reference, (end + 1) / 2.0, -3 * end);
                note[across + "anchor"] = end == 0 ? "auto" : vertical ? end > 0 ? "top" : "bottom" : end > 0 ? "right" : "left";
            }
        });

    private static (double X, double Y)[] Pairs(IEnumerable<double> x, IEnumerable<double> y)
    {
        var (xs, ys) = (x.ToArray(), y.ToArray());
        return xs.Length == ys.Length ? [.. xs.Zip(ys)] : throw new ArgumentException($"There are {xs.Length} values of x but {ys.Length} of y.");
    }

    // A point with a hover text of its own is there to be read.
    private static Series Thinned(Panel panel, Series data)
    {
        if (data.Notes is not null) return data;
        var kept = Thinning.Kept(panel, data.X, data.Y);
        return data with { X = [.. kept.Select(k => data.X[k])], Y = [.. kept.Select(k => data.Y[k])] };
    }

    private static Props Scatter(Panel panel, Series data, string? name, string mode)
    {
        var trace = new Props
        {
            ["x"] = Props.Numbers(data.X),
            ["y"] = Props.Numbers(data.Y),
            ["mode"] = mode,
            ["hovertemplate"] = panel.Hover(name, data.Notes is null ? "" : "<br>%{text}"),
        };
        if (data.Notes is not null)
        {
            trace["text"] = data.Notes.Distinct().Count() == 1 ? data.Notes[0] : data.Notes;
        }

        return trace;
    }

    private static Props Fill(Series data, string? name, string colour, double edge) => new()
    {
        ["x"] = Props.Numbers(data.X),
        ["y"] = Props.Numbers(data.Y),
        ["mode"] = "lines",
        ["fill"] = "toself",
        ["fillcolor"] = colour,
        ["line"] = new Props { ["color"] = colour, ["width"] = edge },
        ["hoveron"] = "fills",
        ["text"] = name ?? "",
        ["hoverinfo"] = name is null ? "skip" : "text",
    };
}
