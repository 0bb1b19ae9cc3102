namespace HawkDove.Charts;

// A function of two variables, as colours, contours or a surface.
public sealed partial class Plot
{
    private string? _zTitle;
    private bool _isSurface;
    private bool _hasColourBar;
    private (double X, double Y, double Z) _eye;

    /// <summary>The values f(xs[i], ys[j]) as z[i, j], which is how heat maps, contours and surfaces take them.</summary>
    public static T[,] Sample<T>(IReadOnlyList<double> xs, IReadOnlyList<double> ys, Func<double, double, T> f)
    {
        var z = new T[xs.Count, ys.Count];
        for (var i = 0; i < xs.Count; i++)
        {
            for (var j = 0; j < ys.Count; j++)
            {
                z[i, j] = f(xs[i], ys[j]);
            }
        }

        return z;
    }

    /// <summary>Colours each cell by z[i, j], the value at (xs[i], ys[j]); NaN stays white. A <paramref name="diverging"/> scale is centred on zero.</summary>
    public Plot HeatMap(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double[,] z, string title, bool diverging = false) =>
        Field(xs, ys, z, title, colourBar: true, (panel, trace) =>
        {
            if (diverging)
            {
                (trace["zmid"], trace["colorscale"]) = (0, new object[][] { [0, Palette.Blue], [0.5, "#F7F7F7"], [1, Palette.Hawk] });
            }

            panel.Add("heatmap", trace);
        });

    /// <summary>
    /// Draws about <paramref name="levels"/> contours of z[i, j]: with colours and a colour bar if
    /// <paramref name="filled"/>, and otherwise as labelled lines.
    /// </summary>
    public Plot Contours(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double[,] z, string title, int levels = 12, bool filled = true) =>
        Field(xs, ys, z, title, colourBar: filled, (panel, trace) =>
        {
            trace["ncontours"] = levels;
            trace["line"] = new Props { ["color"] = filled ? "rgba(0,0,0,0.45)" : Palette.Grey, ["width"] = 0.75 };
            trace["contours"] = new Props
            {
                ["coloring"] = filled ? "fill" : "none",

                // Plotly places labels with no regard for other lines, and a colour bar needs none.
                ["showlabels"] = !filled,
                ["labelfont"] = new Props { ["size"] = 11, ["color"] = Palette.Ink },
            };
            panel.Add("contour", trace);
        });

    /// <summary>
    /// Draws z[i, j] as a surface in three dimensions, seen from <paramref name="azimuth"/> degrees anticlockwise
    /// from the x axis and <paramref name="elevation"/> degrees above it. Only <see cref="Line3D"/> can draw on it.
    /// </summary>
    public Plot Surface(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double[,] z, string title, double azimuth = -125, double elevation = 25)
    {
        const double Distance = 2.0;
        var (turn, rise) = (double.DegreesToRadians(azimuth), double.DegreesToRadians(elevation));
        (_isSurface, _eye) = (true, (Distance * Math.Cos(turn) * Math.Cos(rise), Distance * Math.Sin(turn) * Math.Cos(rise), Distance * Math.Sin(rise)));
        return Field(xs, ys, z, title, colourBar: false, (panel, trace) =>
        {
            trace.Remove("hoverongaps");
            panel.AddToScene("surface", trace);
        });
    }

    /// <summary>Draws a line in the space of a <see cref="Surface"/>.</summary>
    public Plot Line3D(IEnumerable<(double X, double Y, double Z)> points, string? name = null, string? colour = null, Stroke stroke = Stroke.Solid, double width = 5)
    {
        if (!_isSurface)
        {
            throw new InvalidOperationException("Call Surface before Line3D.");
        }

        var all = points.ToArray();
        var data = new Series(name ?? "line", [.. all.Select(p => p.X)], [.. all.Select(p => p.Y)], [.. all.Select(p => p.Z)]);
        return Layer(data, panel =>
        {
            var trace = Scatter(panel, data, name, "lines");
            var line = Styles.Line(panel.Canvas.Colour(colour, name), stroke, width);
            line["dash"] = stroke switch { Stroke.Dashed => "dash", Stroke.Dotted => "dot", Stroke.DashDot => "dashdot", _ => "solid" }; // WebGL takes names only.
            (trace["z"], trace["line"], trace["hovertemplate"]) = (Props.Numbers(data.Z!), line, panel.Hover(name, HoverZ(_zTitle!)));
            panel.AddToScene("scatter3d", trace, name);
        });
    }

    private static string HoverZ(string title) => $"<br>{Panel.Literal(title)} = %{{z:.6~g}}";

    private static void RequireShape<T>(IReadOnlyList<double> xs, IReadOnlyList<double> ys, T[,] z)
    {
        if (z.GetLength(0) != xs.Count || z.GetLength(1) != ys.Count)
        {
            throw new ArgumentException($"The grid is {xs.Count} by {ys.Count}, but its values are {z.GetLength(0)} by {z.GetLength(1)}: the first index runs over x.");
        }
    }

    /// <summary>An axis that has no range yet takes the grid's.</summary>
    private void FitGrid(IReadOnlyList<double> xs, IReadOnlyList<double> ys)
    {
        if (xs.Count < 2 || ys.Count < 2)
        {
            throw new ArgumentException("A grid needs at least two values on each axis.");
        }

        _x = _x.Range is null ? _x.Between(xs[0], xs[^1]) : _x;
        _y = _y.Range is null ? _y.Between(ys[0], ys[^1]) : _y;
    }

    private Plot Field(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double[,] z, string title, bool colourBar, Action<Panel, Props> draw)
    {
        RequireShape(xs, ys, z);
        FitGrid(xs, ys);
        (_zTitle, _hasColourBar) = (title, _hasColourBar || colourBar);
        var (x, y) = (Props.Numbers(xs), Props.Numbers(ys));
        var rows = ys.Select((_, j) => Props.Numbers(xs.Select((_, i) => z[i, j]))).ToArray();
        var data = new Series(title, [.. xs.SelectMany(value => ys.Select(_ => value))], [.. xs.SelectMany(_ => ys)], [.. z.Cast<double>()]);
        return Layer(data, panel => draw(panel, new()
        {
            ["x"] = x,
            ["y"] = y,
            ["z"] = rows,
            ["hovertemplate"] = panel.Hover(null, HoverZ(title)),
            ["hoverongaps"] = false,

            // Light enough at both ends for black lines and labels, and ordered in greyscale.
            ["colorscale"] = new object[][] { [0, "#FFFFE0"], [0.25, "#D5EEB8"], [0.5, "#8FD2BC"], [0.75, "#4DB0C6"], [1, "#3584C0"] },
            ["showscale"] = colourBar,
            ["colorbar"] = new Props
            {
                ["title"] = new Props { ["text"] = title, ["side"] = "right" },
                ["x"] = panel.Area.Right,
                ["y"] = (panel.Area.Bottom + panel.Area.Top) / 2,
                ["len"] = panel.Area.Top - panel.Area.Bottom,
                ["thickness"] = 12,
                ["ypad"] = 0,
                ["exponentformat"] = "power",
            },
        }));
    }

    private Props Scene(Panel panel)
    {
        // WebGL text knows no tags.
        static Props Describe(Axis axis)
        {
            var described = new Props
            {
                ["title"] = new Props { ["text"] = PlainText(WithoutTags(axis.Title)) },
                ["type"] = axis.Log ? "log" : "linear",
                ["gridcolor"] = "#CCCCCC",
                ["nticks"] = 5, // More collide where two axes meet.
                ["tickfont"] = new Props { ["size"] = 11 },
            };
            if (axis.Range is var (from, to))
            {
                described["range"] = new[] { axis.Scale(from), axis.Scale(to) };
            }

            return described;
        }

        return new()
        {
            ["domain"] = new Props { ["x"] = panel.Area.Horizontal, ["y"] = panel.Area.Vertical },
            ["xaxis"] = Describe(_x),
            ["yaxis"] = Describe(_y),
            ["zaxis"] = Describe(new(_zTitle!)),
            ["aspectratio"] = new Props { ["x"] = 1.1, ["y"] = 1.1, ["z"] = 0.7 },
            ["camera"] = new Props
            {
                ["eye"] = new Props { ["x"] = _eye.X, ["y"] = _eye.Y, ["z"] = _eye.Z },
                ["center"] = new Props { ["x"] = 0, ["y"] = 0, ["z"] = -0.2 },
            },
        };
    }
}
