namespace HawkDove.Charts;

/// <summary>Arrowheads as markers that plotly turns away from the previous point, so that they stay true at any width or zoom.</summary>
internal static class Arrowheads
{
    /// <summary>Heads at equal distances along the part of a line that is in view.</summary>
    public static Props Along(Panel panel, double[] x, double[] y, int count, string colour, double size)
    {
        var (viewX, viewY) = (panel.ViewX, panel.ViewY);
        var points = x.Zip(y, (a, b) => (
            U: (panel.X.Scale(a) - viewX.From) / (viewX.To - viewX.From),
            V: (panel.Y.Scale(b) - viewY.From) / (viewY.To - viewY.From))).ToArray();
        static bool InView((double U, double V) p) => p is { U: >= -1e-9 and <= 1 + 1e-9, V: >= -1e-9 and <= 1 + 1e-9 };
        var steps = points.Zip(points.Skip(1), (a, b) => (From: a, U: b.U - a.U, V: b.V - a.V, Length: InView(a) && InView(b) ? double.Hypot(b.U - a.U, b.V - a.V) : 0))
            .Where(step => step.Length > 0).ToArray();

        var spacing = steps.Sum(step => step.Length) / count;
        var ahead = spacing / 2;
        var (xs, ys) = (new List<double>(), new List<double>());
        foreach (var step in steps)
        {
            for (; ahead < step.Length; ahead += spacing)
            {
                // Plotly rounds to a hundredth of a pixel, so the point behind is a few pixels back on the tangent.
                foreach (var s in new[] { (ahead - 0.01) / step.Length, ahead / step.Length })
                {
                    xs.Add(panel.X.Unscale(viewX.From + (step.From.U + s * step.U) * (viewX.To - viewX.From)));
                    ys.Add(panel.Y.Unscale(viewY.From + (step.From.V + s * step.V) * (viewY.To - viewY.From)));
                }
            }

            ahead -= step.Length;
        }

        return Trace(xs, ys, "markers", colour, xs.Select((_, k) => k % 2 * size));
    }

    /// <summary>A line with a head on its last point.</summary>
    public static Props AtEnd(IReadOnlyList<(double X, double Y)> path, string colour, double width)
    {
        var trace = Trace(path.Select(p => p.X), path.Select(p => p.Y), "lines+markers", colour, path.Select((_, k) => k == path.Count - 1 ? 7 + 2 * width : 0));
        trace["line"] = Styles.Line(colour, Stroke.Solid, width);
        return trace;
    }

    private static Props Trace(IEnumerable<double> x, IEnumerable<double> y, string mode, string colour, IEnumerable<double> sizes) => new()
    {
        ["x"] = Props.Numbers(x),
        ["y"] = Props.Numbers(y),
        ["mode"] = mode,
        ["hoverinfo"] = "skip",
        ["marker"] = new Props
        {
            ["symbol"] = "arrow",
            ["angleref"] = "previous",
            ["size"] = sizes.ToArray(),
            ["color"] = colour,
            ["opacity"] = 1,
            ["line"] = new Props { ["width"] = 0 },
        },
    };
}
