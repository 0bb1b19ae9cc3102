using Microsoft.Data.Analysis;
using Plotly.NET;

namespace HawkDove.Charts;

// The finished figure, and the numbers behind it.
public sealed partial class Plot
{
    /// <summary>The figure as a Plotly.NET chart, for any styling that this class doesn't offer.</summary>
    public GenericChart ToChart()
    {
        var chart = PlotlyObjects.Retype(Compose());
        foreach (var trace in GenericChart.getTraces(chart)) trace.MadeFrom(this);
        return chart;
    }

    private GenericChart Compose()
    {
        var colours = new Dictionary<string, string>();
        var canvases = (_slider?.Plots ?? [this]).Select(plot =>
        {
            var canvas = new Canvas(colours);
            plot.Draw(canvas, NaturalHeight - (_slider is null ? 110 : 180));
            return canvas;
        }).ToArray();

        var shown = canvases[_slider?.Start ?? 0];
        var props = Furniture(shown);
        if (_slider is var (name, values, _, start))
        {
            props["sliders"] = new[] { SliderControl(name, values, canvases, start) };
            foreach (var trace in canvases.Where(canvas => canvas != shown).SelectMany(canvas => canvas.Traces))
            {
                trace.Properties["visible"] = false;
            }
        }

        var bare = _hideAxes || _isSurface;
        props["height"] = NaturalHeight;
        props["autosize"] = true;
        props["font"] = new Props { ["family"] = "Helvetica, Arial, 'Liberation Sans', sans-serif", ["size"] = 12, ["color"] = Palette.Ink };
        props["margin"] = new Props { ["l"] = bare ? 8 : 52, ["r"] = bare ? 8 : 16, ["t"] = HasHeading ? 30 : 12, ["b"] = bare ? 8 : 46 };
        props["paper_bgcolor"] = props["plot_bgcolor"] = "white";
        props["hovermode"] = "closest";
        props["hoverlabel"] = new Props { ["bgcolor"] = "white", ["font"] = new Props { ["color"] = Palette.Ink } };
        props["showlegend"] = canvases.Any(canvas => canvas.HasLegend);
        props["legend"] = new Props { ["orientation"] = "h", ["x"] = 0, ["y"] = 1 + (HasHeading ? 24.0 : 4.0) / (NaturalHeight - 110), ["yanchor"] = "bottom", ["traceorder"] = "normal" };

        var (layout, config) = (new Layout(), new Config());
        foreach (var (key, value) in props)
        {
            layout.Properties[key] = value;
        }

        (config.Properties["responsive"], config.Properties["displaylogo"]) = (true, false);
        return GenericChart.setConfig(config, GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, Microsoft.FSharp.Collections.ListModule.OfSeq(canvases.SelectMany(canvas => canvas.Traces)))));
    }

    /// <summary>Plotly's figure: data, layout and frames. It holds no literal '&lt;', so it is safe inside a script element.</summary>
    public string ToJson() => GenericChart.toFigureJson(Compose()).Replace("<", "\\u003c", StringComparison.Ordinal);

    /// <summary>
    /// The numbers behind the figure at full precision, a row for each point. The columns are the slider's value and
    /// <c>panel</c> if there are any; <c>series</c>; <c>piece</c>, which counts a series' unbroken parts; the coordinates,
    /// named after their axes if all panels agree and otherwise <c>x</c>, <c>y</c>, <c>z</c>; and <c>note</c> for hover texts.
    /// </summary>
    public DataFrame ToFrame()
    {
        var leaves = (_slider?.Plots ?? [this]).SelectMany((plot, k) => plot.Leaves().Select(leaf => (Step: _slider?.Values[k], leaf.Name, leaf.Plot))).ToArray();
        var rows = new List<(double? Step, string Panel, string Series, int Piece, double? X, double? Y, double? Z, string? Note)>();
        static double? Cell(double value) => double.IsFinite(value) ? value : null;
        foreach (var (step, panel, plot) in leaves)
        {
            foreach (var group in plot._series.GroupBy(series => WithoutTags(series.Name)))
            {
                var piece = 0;
                foreach (var series in group)
                {
                    // A rule or a band has one coordinate only; elsewhere a missing one is a gap.
                    var (hasX, hasY, broken) = (series.X.Any(double.IsFinite), series.Y.Any(double.IsFinite), true);
                    for (var k = 0; k < series.X.Length; k++)
                    {
                        var gap = (!hasX && !hasY) || (hasX && !double.IsFinite(series.X[k])) || (hasY && !double.IsFinite(series.Y[k]));
                        if (!gap)
                        {
                            piece += broken ? 1 : 0;
                            var note = series.Notes is null ? null : WithoutTags(series.Notes[k]);
                            rows.Add((step, panel, group.Key, piece, Cell(series.X[k]), Cell(series.Y[k]), Cell(series.Z?[k] ?? double.NaN), note));
                        }

                        broken = gap;
                    }
                }
            }
        }

        HashSet<string> taken = ["panel", "series", "piece", "note", "x", "y", "z", "step", ""];
        string Header(IEnumerable<string?> titles, string otherwise) =>
            titles.OfType<string>().Select(WithoutTags).Distinct().ToArray() is [var only] && taken.Add(only) ? only : otherwise;
        DataFrameColumn?[] columns =
        [
            _slider is null ? null : new DoubleDataFrameColumn(Header([_slider.Value.Name], "step"), rows.Select(row => row.Step)),
            leaves.DistinctBy(leaf => leaf.Name).Count() == 1 ? null : new StringDataFrameColumn("panel", rows.Select(row => row.Panel)),
            new StringDataFrameColumn("series", rows.Select(row => row.Series)),
            new Int32DataFrameColumn("piece", rows.Select(row => row.Piece)),
            new DoubleDataFrameColumn(Header(leaves.Select(leaf => leaf.Plot._x.Title), "x"), rows.Select(row => row.X)),
            new DoubleDataFrameColumn(Header(leaves.Select(leaf => leaf.Plot._y.Title), "y"), rows.Select(row => row.Y)),
            rows.All(row => row.Z is null) ? null : new DoubleDataFrameColumn(Header(leaves.Select(leaf => leaf.Plot._zTitle), "z"), rows.Select(row => row.Z)),
            rows.All(row => row.Note is null) ? null : new StringDataFrameColumn("note", rows.Select(row => row.Note)),
        ];
        return new DataFrame(columns.OfType<DataFrameColumn>()).MadeFrom(this);
    }

    /// <summary>The single panels that hold numbers, each with a name of its own.</summary>
    private IEnumerable<(string Name, Plot Plot)> Leaves() => (_panels?.Plots ?? [this]).SelectMany((plot, k) =>
    {
        var name = _panels is null ? "main" : FormattableString.Invariant($"{k + 1}: {WithoutTags(plot._title ?? plot._y.Title)}");
        return plot._insets.Where(inset => !inset.Plot._isZoom).Select((inset, i) => (FormattableString.Invariant($"{name}, inset {i + 1}"), inset.Plot)).Prepend((name, plot));
    });
}
