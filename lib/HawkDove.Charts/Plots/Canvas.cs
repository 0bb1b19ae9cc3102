using System.Globalization;
using Plotly.NET;

namespace HawkDove.Charts;

/// <summary>The attributes of one plotly object.</summary>
internal sealed class Props : Dictionary<string, object>
{
    /// <summary>Numbers for the page: eight digits are more than a screen shows, and plotly breaks a line at a null.</summary>
    public static double?[] Numbers(IEnumerable<double> values) =>
        [.. values.Select(v => double.IsFinite(v) ? double.Parse(v.ToString("G8", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : (double?)null)];
}

/// <summary>A figure while it is drawn: its traces and layout, and what the legend already holds.</summary>
internal sealed class Canvas(Dictionary<string, string> colours)
{
    private readonly HashSet<string> _legend = [];
    private int _panels;

    public List<Trace> Traces { get; } = [];

    public List<Props> Annotations { get; } = [];

    public List<Props> Shapes { get; } = [];

    /// <summary>Axes and scenes, by their key in the layout.</summary>
    public Props Axes { get; } = [];

    /// <summary>The height of the plotting area.</summary>
    public double PixelsHigh { get; set; }

    public bool HasLegend => _legend.Count > 0;

    /// <summary>The suffix of the next panel's axes: "", "2", "3"...</summary>
    public string NextPanel() => ++_panels == 1 ? "" : _panels.ToString(CultureInfo.InvariantCulture);

    /// <summary>The colour given; else the one that this name has throughout the figure.</summary>
    public string Colour(string? colour, string? name)
    {
        if (name is not null)
        {
            colours.TryAdd(name, colour ?? Palette.Series(colours.Count));
        }

        return colour ?? (name is null ? Palette.Ink : colours[name]);
    }

    /// <summary>Adds a trace. The first of each name stands for the others in the legend.</summary>
    public void Add(Trace trace, Props props, string? name, bool legend)
    {
        props["name"] = name ?? "";
        props["showlegend"] = legend && name is not null && _legend.Add(name);
        if (name is not null)
        {
            props["legendgroup"] = name;
        }

        foreach (var (key, value) in props)
        {
            trace.Properties[key] = value;
        }

        Traces.Add(trace);
    }
}

/// <summary>A rectangle of the figure, in fractions of its width and height from the bottom left.</summary>
internal readonly record struct Area(double Left, double Right, double Bottom, double Top)
{
    public Area Part(double left, double right, double bottom, double top) =>
        new(Left + left * (Right - Left), Left + right * (Right - Left), Bottom + bottom * (Top - Bottom), Bottom + top * (Top - Bottom));

    // Rounding can leave an edge just outside [0, 1], and plotly then ignores the whole domain.
    public double[] Horizontal => [Math.Max(0, Left), Math.Min(1, Right)];

    public double[] Vertical => [Math.Max(0, Bottom), Math.Min(1, Top)];
}

/// <summary>One pair of axes on a canvas, which a plot's layers draw on.</summary>
internal sealed record Panel(Canvas Canvas, string Id, Area Area, Axis X, Axis Y, (double From, double To) ViewX, (double From, double To) ViewY)
{
    /// <summary>Labels that are placed once everything else is drawn.</summary>
    public List<FloatingLabel> Floating { get; } = [];

    public string XRef => "x" + Id;

    public string YRef => "y" + Id;

    /// <summary>A hover template that names both coordinates, then <paramref name="more"/>, then the series.</summary>
    public string Hover(string? name, string more = "") =>
        $"{Literal(X.Title)} = %{{x:.6~g}}<br>{Literal(Y.Title)} = %{{y:.6~g}}{more}{(name is null ? "" : "<br>" + Literal(name))}<extra></extra>";

    public static string Literal(string text) => text.Replace("%", "&#37;", StringComparison.Ordinal);

    public void Add(string type, Props props, string? name = null, bool legend = true)
    {
        (props["xaxis"], props["yaxis"]) = (XRef, YRef);
        Canvas.Add(new Trace2D(type), props, name, legend);
    }

    public void AddToScene(string type, Props props, string? name = null)
    {
        props["scene"] = "scene" + Id;
        Canvas.Add(new Trace3D(type), props, name, legend: true);
    }

    /// <summary>Text at a point in data coordinates, or nothing if the axes have no such point.</summary>
    public Props Write(double x, double y, string text, string colour, Place place, double gap = 4)
    {
        var note = Text(text, colour, place, gap);
        if (double.IsFinite(X.Scale(x)) && double.IsFinite(Y.Scale(y)))
        {
            (note["xref"], note["yref"], note["x"], note["y"]) = (XRef, YRef, X.Scale(x), Y.Scale(y));
            Canvas.Annotations.Add(note);
        }

        return note;
    }

    public static Props Text(string text, string colour, Place place, double gap)
    {
        var (dx, dy) = place.Direction();
        return new()
        {
            ["text"] = text,
            ["showarrow"] = false,
            ["font"] = new Props { ["color"] = Palette.ForText(colour), ["size"] = 13 },
            ["xanchor"] = dx < 0 ? "right" : dx > 0 ? "left" : "center",
            ["yanchor"] = dy < 0 ? "top" : dy > 0 ? "bottom" : "middle",
            ["xshift"] = dx * gap,
            ["yshift"] = dy * gap,
        };
    }

    public Props Shape(string type, double x0, double x1, double y0, double y1, Props line)
    {
        var shape = new Props { ["type"] = type, ["xref"] = XRef, ["yref"] = YRef, ["x0"] = x0, ["x1"] = x1, ["y0"] = y0, ["y1"] = y1, ["line"] = line };
        Canvas.Shapes.Add(shape);
        return shape;
    }
}
