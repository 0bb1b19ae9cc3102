using System.Globalization;

namespace HawkDove.Charts;

// Several plots in one figure: panels, insets and sliders.
public sealed partial class Plot
{
    private readonly List<(Plot Plot, Place Place, double Size)> _insets = [];
    private (int Columns, Plot[] Plots)? _panels;
    private (string Name, double[] Values, Plot[] Plots, int Start)? _slider;
    private bool _isZoom;

    /// <summary>
    /// Arranges plots in rows of <paramref name="columns"/>, with one legend. A column shares its horizontal axis,
    /// and a row its vertical one, when the titles, ranges and scales agree. More than two columns are cramped on a phone.
    /// </summary>
    public static Plot Panels(int columns, params IEnumerable<Plot> plots)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 1);
        Plot[] all = [.. plots];
        return all.Length > 0 && all.All(plot => plot._panels is null && plot._slider is null)
            ? new Plot { _panels = (Math.Min(columns, all.Length), all) }.MadeFrom(all)
            : throw new ArgumentException("Panels needs one or more single plots. For a slider, put the panels inside it.", nameof(plots));
    }

    /// <summary>A slider over plots that are all drawn now, so that it works in a saved page with no kernel.</summary>
    /// <param name="name">The quantity that the slider sets.</param>
    /// <param name="values">Its values.</param>
    /// <param name="draw">The plot at one value. Each must have the same arrangement of panels.</param>
    /// <param name="start">The slider starts at the value nearest to this; by default at the first.</param>
    public static Plot Slider(string name, IEnumerable<double> values, Func<double, Plot> draw, double? start = null)
    {
        double[] all = [.. values];
        Plot[] plots = [.. all.Select(draw)];
        var first = Array.IndexOf(all, all.OrderBy(value => Math.Abs(value - (start ?? all[0]))).FirstOrDefault());
        return all.Length > 0 && plots.All(plot => plot._slider is null && plot._panels?.Plots.Length == plots[0]._panels?.Plots.Length)
            ? new Plot { _slider = (name, all, plots, first) }.MadeFrom(plots)
            : throw new ArgumentException("A slider needs one or more plots, with the same number of panels and no sliders of their own.", nameof(values));
    }

    /// <summary>
    /// Puts another plot inside this one. <paramref name="size"/> is its share of the width and the height.
    /// An inset that fixes both its ranges, and gives its axes this plot's titles or none, is a detail of
    /// this plot: a box marks its source.
    /// </summary>
    public Plot Inset(Plot inset, Place place = Place.TopRight, double size = 0.36)
    {
        RequireSinglePanel();
        inset.RequireSinglePanel();
        return inset != this && size is > 0 and < 0.8
            ? Set(() => _insets.Add((inset, place, size))).MadeFrom(inset)
            : throw new ArgumentException("An inset must be another plot, of a size between 0 and 0.8.");
    }

    /// <summary>Frames a small window, and magnifies what has been drawn in it so far in an inset.</summary>
    public Plot Inset((double From, double To) x, (double From, double To) y, Place place = Place.TopRight, double size = 0.36)
    {
        var zoom = new Plot { _x = _x.Between(x.From, x.To), _y = _y.Between(y.From, y.To), _isZoom = true };
        zoom._layers.AddRange(_layers);
        return Inset(zoom, place, size);
    }

    private int Rows => _panels is var (columns, plots) ? (plots.Length + columns - 1) / columns : 1;

    private int NaturalHeight => _height ?? _slider?.Plots[0].NaturalHeight + 70 ?? (Rows > 1 ? 90 + 240 * Rows : _isSurface ? 430 : _panels?.Columns > 1 ? 380 : 440);

    private bool HasHeading => _title is not null || (_panels?.Plots ?? _slider?.Plots ?? []).Any(plot => plot.HasHeading);

    private void Draw(Canvas canvas, double pixelsHigh)
    {
        canvas.PixelsHigh = pixelsHigh;
        if (_panels is not var (columns, plots))
        {
            DrawPanel(canvas, new(0, 1, 0, 1));
            return;
        }

        static bool Agree(IEnumerable<Plot> line, Func<Plot, Axis> axis) => line.All(plot => !plot._isSurface && !plot._hideAxes) && line.Select(axis).Distinct().Count() == 1;
        var sharesX = Enumerable.Range(0, columns).Select(c => Agree(plots.Where((_, k) => k % columns == c), plot => plot._x)).ToArray();
        var sharesY = plots.Chunk(columns).Select(row => Agree(row, plot => plot._y)).ToArray();

        // The height is known in pixels but the width is not: the gap between columns has to do for a phone.
        // So the second of two columns has its own axis on the right, unless a colour bar is there.
        var outwards = columns == 2 && !plots.Any(plot => plot._hasColourBar);
        var gapX = ((outwards || sharesY.All(shared => shared) ? 0.12 : 0.3) + (plots.Where((_, k) => k % columns < columns - 1).Any(plot => plot._hasColourBar) ? 0.22 : 0)) / columns;
        var gapY = ((sharesX.All(shared => shared) ? 16 : 56) + (plots.Any(plot => plot._title is not null) ? 22 : 0)) / pixelsHigh;
        var (width, height) = ((1 - gapX * (columns - 1)) / columns, (1 - gapY * (Rows - 1)) / Rows);
        var drawn = new List<Panel>();
        foreach (var (k, plot) in plots.Index())
        {
            var (row, column) = Math.DivRem(k, columns);
            var (left, top) = (column * (width + gapX), 1 - row * (height + gapY));
            var panel = plot.DrawPanel(canvas, new(left, left + width, top - height, top));
            drawn.Add(panel);
            if (sharesX[column])
            {
                Share((Props)canvas.Axes["xaxis" + panel.Id], row > 0 ? drawn[column].XRef : null, labelled: k + columns >= plots.Length);
            }

            if (sharesY[row])
            {
                Share((Props)canvas.Axes["yaxis" + panel.Id], column > 0 ? drawn[k - column].YRef : null, labelled: column == 0);
            }
            else if (outwards && column == 1 && canvas.Axes.GetValueOrDefault("yaxis" + panel.Id) is Props axis)
            {
                axis["side"] = "right";
            }
        }
    }

    private static void Share(Props axis, string? leader, bool labelled)
    {
        if (leader is not null)
        {
            axis["matches"] = leader;
        }

        if (!labelled)
        {
            axis["showticklabels"] = false;
            axis.Remove("title");
        }
    }

    private Panel DrawPanel(Canvas canvas, Area area)
    {
        var panel = new Panel(canvas, canvas.NextPanel(), area, _x, _y, _x.View(_series.Select(s => s.X)), _y.View(_series.Select(s => s.Y)));
        _layers.ForEach(draw => draw(panel));
        if (_title is not null)
        {
            var heading = Panel.Text(_title, Palette.Ink, Place.TopRight, 1);
            (heading["xref"], heading["yref"], heading["x"], heading["y"]) = _isSurface ? ("paper", "paper", area.Left, area.Top) : (panel.XRef + " domain", panel.YRef + " domain", 0, 1);
            canvas.Annotations.Add(heading);
        }

        if (_isSurface)
        {
            canvas.Axes["scene" + panel.Id] = Scene(panel);
            return panel;
        }

        // Plotly leaves out axes that no trace uses.
        panel.Add("scatter", new() { ["x"] = Array.Empty<double>(), ["y"] = Array.Empty<double>() });
        var (x, y) = (_x.Describe(panel.ViewX), _y.Describe(panel.ViewY));
        (x["domain"], x["anchor"], x["visible"], canvas.Axes["xaxis" + panel.Id]) = (area.Horizontal, panel.YRef, !_hideAxes, x);
        (y["domain"], y["anchor"], y["visible"], canvas.Axes["yaxis" + panel.Id]) = (area.Vertical, panel.XRef, !_hideAxes, y);
        if (_square)
        {
            (y["scaleanchor"], y["constrain"], x["constrain"]) = (panel.XRef, "domain", "domain");
        }

        var covered = new List<Area>();
        foreach (var (inset, place, size) in _insets)
        {
            inset.MarkSource(panel);

            // Its tick labels, and its titles if it has any, need room to the left and below.
            var room = inset._isZoom || inset._y.Title == "" ? 0.1 : 0.17;
            double Start(int side) => side < 0 ? room : side > 0 ? 0.97 - size : (1 - size) / 2;
            var (left, bottom) = (Start(place.Direction().X), Start(place.Direction().Y));
            covered.Add(new(left - room / 2, left + size, bottom - room / 2, bottom + size));
            var id = inset.DrawPanel(canvas, area.Part(left, left + size, bottom, bottom + size)).Id;
            foreach (var axis in new[] { "xaxis" + id, "yaxis" + id }.Select(key => canvas.Axes.GetValueOrDefault(key)).OfType<Props>())
            {
                (axis["tickfont"], axis["nticks"], axis["automargin"], axis["tickangle"]) = (new Props { ["size"] = 10 }, 4, false, 0);
                var title = (Props)axis["title"];
                (title["text"], title["font"], title["standoff"]) = (inset._isZoom ? "" : title["text"], new Props { ["size"] = 11 }, 2);
            }
        }

        LabelPlacer.Write(panel, covered, _square);
        return panel;
    }

    /// <summary>Frames the window of <paramref name="host"/> that this inset magnifies, if it magnifies one.</summary>
    private void MarkSource(Panel host)
    {
        static bool Repeats(Axis inner, Axis outer) => inner.Title == "" || inner.Title == outer.Title;
        if (_x.Range is { } x && _y.Range is { } y && Repeats(_x, host.X) && Repeats(_y, host.Y))
        {
            var (left, right) = WideEnoughToSee(x, host.X, host.ViewX);
            var (bottom, top) = WideEnoughToSee(y, host.Y, host.ViewY);
            host.Shape("rect", left, right, bottom, top, Styles.Line(Palette.Grey, Stroke.Solid, 1));
        }
    }

    private static (double From, double To) WideEnoughToSee(
        (double From, double To) window, Axis axis, (double From, double To) view)
    {
        const double LeastShare = 0.02; // Any thinner, a box looks like one more line of the plot.
        var (from, to) = (axis.Scale(window.From), axis.Scale(window.To));
        var lack = LeastShare * (view.To - view.From) - (to - from);
        return lack > 0 ? (axis.Unscale(from - lack / 2), axis.Unscale(to + lack / 2)) : window;
    }

    /// <summary>The slider's control. Each step shows its own traces and swaps in its own labels and axes.</summary>
    private static Props SliderControl(string name, double[] values, Canvas[] steps, int start) => new()
    {
        ["active"] = start,
        ["currentvalue"] = new Props { ["prefix"] = name + " = ", ["font"] = new Props { ["size"] = 14 } },
        ["pad"] = new Props { ["t"] = 45, ["b"] = 5 },
        ["steps"] = steps.Select((step, k) => new Props
        {
            ["label"] = values[k].ToString("G4", CultureInfo.InvariantCulture),
            ["method"] = "update",
            ["args"] = new[] { new Props { ["visible"] = steps.SelectMany(other => other.Traces.Select(_ => other == step)).ToArray() }, Furniture(step) },
        }).ToArray(),
    };

    private static Props Furniture(Canvas canvas)
    {
        var layout = new Props { ["annotations"] = canvas.Annotations, ["shapes"] = canvas.Shapes };
        foreach (var (key, axis) in canvas.Axes)
        {
            layout[key] = axis;
        }

        return layout;
    }
}
