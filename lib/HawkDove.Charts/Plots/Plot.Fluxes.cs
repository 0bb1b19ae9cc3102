namespace HawkDove.Charts;

// Flux diagrams: boxes, and labelled arrows between them.
public sealed partial class Plot
{
    private readonly Dictionary<string, (double X, double Y, double Width, double Height)> _boxes = [];
    private readonly HashSet<(string From, string To)> _fluxes = [];

    /// <summary>Draws a compartment centred on (x, y), and hides the axes. It shows <paramref name="text"/>, or else its name.</summary>
    public Plot Box(string name, double x, double y, string? text = null, string colour = Palette.Grey, double width = 1, double height = 0.6)
    {
        if (!_boxes.TryAdd(name, (x, y, width, height)))
        {
            throw new ArgumentException($"There is already a box named '{name}'.", nameof(name));
        }

        return NoAxes().Layer(Series.Of(name, [(x, y)]), panel =>
        {
            var (left, right, bottom, top) = (x - width / 2, x + width / 2, y - height / 2, y + height / 2);
            var trace = Fill(Series.Of(name, [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]), null, Palette.Tint(colour), 0);
            trace["line"] = Styles.Line(colour, Stroke.Solid, 1.5);
            (trace["mode"], trace["marker"]) = ("lines+markers", new Props { ["opacity"] = 0 }); // Plotly leaves a margin around markers only.
            panel.Add("scatter", trace);
            panel.Write(x, y, text ?? name, Palette.Ink, Place.Centre)["font"] = new Props { ["size"] = 15 };
        });
    }

    /// <summary>Draws an arrow from one box's edge to another's. Two opposite arrows move apart, each with its label on the outside.</summary>
    /// <param name="from">The name of the box that it leaves.</param>
    /// <param name="to">The name of the box that it enters.</param>
    /// <param name="label">The rate.</param>
    /// <param name="colour">The colour of the arrow and of its label.</param>
    /// <param name="bend">How far its middle bows to the traveller's left, as a fraction of its length; negative for the right.</param>
    /// <param name="at">How far along it, from 0 to 1, the label sits.</param>
    /// <param name="place">The label's side. By default the outside of the bend, or the traveller's left.</param>
    public Plot Flux(string from, string to, string? label = null, string colour = Palette.Ink, double bend = 0, double at = 0.5, Place? place = null)
    {
        var (a, b) = (Named(from), Named(to));
        var (dx, dy) = (b.X - a.X, b.Y - a.Y);
        _fluxes.Add((from, to));
        return Layer(Series.Of(label ?? $"{from} to {to}", [(a.X, a.Y), (b.X, b.Y)]), panel =>
        {
            var shift = bend == 0 && _fluxes.Contains((to, from)) ? 0.15 * Math.Min(a.Width, a.Height) / double.Hypot(dx, dy) : 0;
            (double X, double Y) At(double s)
            {
                var aside = shift + 4 * bend * s * (1 - s);
                return (a.X + s * dx - aside * dy, a.Y + s * dy + aside * dx);
            }

            static bool Within((double X, double Y, double Width, double Height) box, (double X, double Y) p) =>
                Math.Abs(p.X - box.X) < 0.53 * box.Width && Math.Abs(p.Y - box.Y) < 0.53 * box.Height;
            var outside = Enumerable.Range(0, 501).Select(k => k / 500.0).Where(s => !Within(a, At(s)) && !Within(b, At(s))).ToArray();
            if (outside.Length < 2)
            {
                throw new InvalidOperationException($"The boxes '{from}' and '{to}' touch, which leaves no room for an arrow.");
            }

            var pieces = bend == 0 ? 1 : 24;
            panel.Add("scatter", Arrowheads.AtEnd([.. Enumerable.Range(0, pieces + 1).Select(k => At(double.Lerp(outside[0], outside[^1], (double)k / pieces)))], colour, 1.5));
            if (label is not null)
            {
                var (x, y) = At(double.Lerp(outside[0], outside[^1], at));
                var outwards = bend < 0 ? Math.Atan2(-dx, dy) : Math.Atan2(dx, -dy);
                Place[] compass = [Place.Right, Place.TopRight, Place.Top, Place.TopLeft, Place.Left, Place.BottomLeft, Place.Bottom, Place.BottomRight];
                var note = panel.Write(x, y, label, colour, place ?? compass[(int)Math.Round(outwards / (Math.PI / 4)) & 7], gap: 2);
                note["bgcolor"] = place == Place.Centre ? "white" : "rgba(0,0,0,0)";
            }
        });
    }

    private (double X, double Y, double Width, double Height) Named(string box) =>
        _boxes.TryGetValue(box, out var found) ? found : throw new ArgumentException($"There is no box named '{box}'. The boxes are: {string.Join(", ", _boxes.Keys)}.");
}
