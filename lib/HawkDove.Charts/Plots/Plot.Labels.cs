using Vertex = (double X, double Y);

namespace HawkDove.Charts;

// Labels that find their own place.
public sealed partial class Plot
{
    /// <summary>Writes text beside a point, on the side where it least overlaps the panel's lines, marks and other labels.</summary>
    public Plot LabelNear(double x, double y, string text, string colour = Palette.Ink) => Layer(null, panel => panel.Floating.Add(new([(x, y)], text, colour)));

    /// <summary>Writes text in the same way beside the visible part of a curve, as near its middle as there is room.</summary>
    public Plot LabelCurve(IEnumerable<Vertex> curve, string text, string colour = Palette.Ink)
    {
        Vertex[] path = [.. curve];
        return Layer(null, panel => panel.Floating.Add(new(path, text, colour)));
    }
}

/// <summary>Text that belongs beside a point, or anywhere along a path.</summary>
internal sealed record FloatingLabel(Vertex[] Path, string Text, string Colour);

/// <summary>Places a finished panel's floating labels one by one, each where it costs least. It works in pixels, on a page of typical width.</summary>
internal sealed class LabelPlacer
{
    private const double PageWidth = 720, Spacing = 3, LetterWidth = 7.5, LineHeight = 15, Gap = 4;
    private const int MostAnchors = 15;
    private static readonly Place[] Sides = [Place.TopRight, Place.TopLeft, Place.Top, Place.BottomRight, Place.BottomLeft, Place.Bottom, Place.Right, Place.Left];

    private readonly Panel _panel;
    private readonly Area _frame;
    private readonly List<Vertex> _ink = [];
    private readonly List<Area> _taken = [];

    private LabelPlacer(Panel panel, bool equalScales)
    {
        var (width, height) = (PageWidth * (panel.Area.Right - panel.Area.Left), panel.Canvas.PixelsHigh * (panel.Area.Top - panel.Area.Bottom));
        var aspect = equalScales ? (panel.ViewX.To - panel.ViewX.From) / (panel.ViewY.To - panel.ViewY.From) : width / height;
        (_panel, _frame) = (panel, new(0, Math.Min(width, height * aspect), 0, Math.Min(height, width / aspect)));
        foreach (var trace in panel.Canvas.Traces.Select(trace => trace.Properties))
        {
            object? Get(string key) => trace.TryGetValue(key, out var value) ? value : null;
            if (Get("xaxis") as string != panel.XRef || Get("fill") is not null || Get("x") is not double?[] xs || Get("y") is not double?[] ys) continue;
            var path = xs.Zip(ys, (x, y) => ToPixels((x ?? double.NaN, y ?? double.NaN)));
            if (Get("mode") is "markers") _taken.AddRange(path.Where(IsVisible).Select(p => new Area(p.X - 3, p.X + 3, p.Y - 3, p.Y + 3)));
            else _ink.AddRange(Along([.. path]));
        }

        foreach (var note in panel.Canvas.Annotations.Where(note => note["xref"] as string == panel.XRef && note["yref"] as string == panel.YRef))
        {
            int Side(string key) => note[key] switch { "left" or "bottom" => 1, "right" or "top" => -1, _ => 0 };
            _taken.Add(Box(ToPixels((panel.X.Unscale((double)note["x"]), panel.Y.Unscale((double)note["y"]))), (string)note["text"], (Side("xanchor"), Side("yanchor"))));
        }

        foreach (var rule in panel.Canvas.Shapes.Where(shape => shape["type"] is "line"))
        {
            var at = ToPixels(((double)rule["x0"], (double)rule["y0"]));
            if (rule["xref"] as string == panel.XRef) _ink.AddRange(Along([(at.X, 0), (at.X, _frame.Top)]));
            else if (rule["yref"] as string == panel.YRef) _ink.AddRange(Along([(0, at.Y), (_frame.Right, at.Y)]));
        }
    }

    /// <summary>Writes the labels. The insets are in fractions of the panel.</summary>
    public static void Write(Panel panel, IEnumerable<Area> insets, bool equalScales)
    {
        if (panel.Floating.Count == 0) return;
        var placer = new LabelPlacer(panel, equalScales);
        placer._taken.AddRange(insets.Select(inset => placer._frame.Part(inset.Left, inset.Right, inset.Bottom, inset.Top)));
        panel.Floating.ForEach(placer.Write);
    }

    private void Write(FloatingLabel label)
    {
        List<Vertex> path = [.. Along([.. label.Path.Select(ToPixels)])];
        if (path.Count == 0) return;
        var count = Math.Min(path.Count, MostAnchors);
        var choices = from k in Enumerable.Range(0, count)
                      let share = (k + 0.5) / count
                      from side in Sides
                      let anchor = path[(int)(share * path.Count)]
                      select (Anchor: anchor, Side: side, Box: Box(anchor, label.Text, side.Direction()), Offset: Math.Abs(share - 0.5));
        var (at, place, box, _) = choices.MinBy(choice => Cost(choice.Box) + choice.Offset);
        _taken.Add(box);
        var (x, y) = label.Path is [var only] ? only : (
            _panel.X.Unscale(double.Lerp(_panel.ViewX.From, _panel.ViewX.To, at.X / _frame.Right)),
            _panel.Y.Unscale(double.Lerp(_panel.ViewY.From, _panel.ViewY.To, at.Y / _frame.Top)));
        _panel.Write(x, y, label.Text, label.Colour, place, Gap);
    }

    /// <summary>Covering text or leaving the panel is worse than crossing a line, and merely coming near one counts a little.</summary>
    private double Cost(Area box)
    {
        static double Overlap(Area a, Area b) =>
            Math.Max(0, Math.Min(a.Right, b.Right) - Math.Max(a.Left, b.Left)) * Math.Max(0, Math.Min(a.Top, b.Top) - Math.Max(a.Bottom, b.Bottom));
        var cost = (_taken.Sum(other => Overlap(box, other)) + Overlap(box, box) - Overlap(box, _frame)) / 4;
        foreach (var (x, y) in _ink)
        {
            var distance = Math.Max(Math.Max(box.Left - x, x - box.Right), Math.Max(box.Bottom - y, y - box.Top));
            cost += distance < 0 ? 1 : distance < 8 ? 0.02 : 0;
        }

        return cost;
    }

    private static Area Box(Vertex at, string text, (int X, int Y) side)
    {
        var lines = text.Split("<br>");
        var (width, height) = (3 + LetterWidth * lines.Max(line => Plot.WithoutTags(line).Length), LineHeight * lines.Length);
        var (x, y) = (at.X + side.X * (Gap + width / 2), at.Y + side.Y * (Gap + height / 2));
        return new(x - width / 2, x + width / 2, y - height / 2, y + height / 2);
    }

    /// <summary>The visible points of a path, evenly spaced.</summary>
    private IEnumerable<Vertex> Along(Vertex[] path)
    {
        var ahead = 0.0;
        foreach (var (a, b) in path.Zip(path.Skip(1)))
        {
            var length = double.Hypot(b.X - a.X, b.Y - a.Y);
            if (!double.IsFinite(length)) continue;
            // In a magnified view a step can be millions of pixels long.
            for (; ahead < length; ahead += Math.Max(Spacing, length / 1000))
            {
                Vertex at = (double.Lerp(a.X, b.X, ahead / length), double.Lerp(a.Y, b.Y, ahead / length));
                if (IsVisible(at)) yield return at;
            }

            ahead = Math.Min(ahead - length, Spacing);
        }

        if (path is [var only] && IsVisible(only)) yield return only;
    }

    private bool IsVisible(Vertex p) => p.X > -1 && p.X < _frame.Right + 1 && p.Y > -1 && p.Y < _frame.Top + 1;

    private Vertex ToPixels(Vertex p) => (
        _frame.Right * (_panel.X.Scale(p.X) - _panel.ViewX.From) / (_panel.ViewX.To - _panel.ViewX.From),
        _frame.Top * (_panel.Y.Scale(p.Y) - _panel.ViewY.From) / (_panel.ViewY.To - _panel.ViewY.From));
}
