using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace HawkDove.Charts;

/// <summary>
/// A figure, composed by chaining calls. Each call adds to this plot and returns it; later layers are drawn on top.
/// Labels may hold Unicode and the tags &lt;i&gt;, &lt;b&gt;, &lt;sub&gt;, &lt;sup&gt; and &lt;br&gt;. Colours are "#RRGGBB", as in <see cref="Palette"/>.
/// </summary>
/// <example><code>
/// new Plot("time &lt;i&gt;t&lt;/i&gt;", "density").LogY().Line(t, n, "prey", Palette.Prey).HorizontalRule(K, "K")
/// </code></example>
/// <param name="x">The title of the horizontal axis.</param>
/// <param name="y">The title of the vertical axis.</param>
public sealed partial class Plot(string x = "", string y = "")
{
    private readonly List<Action<Panel>> _layers = [];
    private readonly List<Series> _series = [];
    private Axis _x = new(x);
    private Axis _y = new(y);
    private string? _title;
    private int? _height;
    private bool _hideAxes;
    private bool _square;

    /// <summary>Fixes the horizontal range. Without it the axis fits the data.</summary>
    public Plot XRange(double from, double to) => Set(() => _x = _x.Between(from, to));

    /// <summary>Fixes the vertical range. Without it the axis fits the data.</summary>
    public Plot YRange(double from, double to) => Set(() => _y = _y.Between(from, to));

    /// <summary>Makes the horizontal axis logarithmic. Coordinates are still given as plain values.</summary>
    public Plot LogX() => Set(() => _x = _x with { Log = true });

    /// <summary>Makes the vertical axis logarithmic. Coordinates are still given as plain values.</summary>
    public Plot LogY() => Set(() => _y = _y with { Log = true });

    /// <summary>Makes the vertical axis a list of rows, from the top down. The first is at y = 0, the second at y = 1, and so on.</summary>
    public Plot YNames(params IEnumerable<string> names) => names.ToArray() is { Length: > 0 } all
        ? Set(() => _y = _y with { Names = all, Range = (all.Length - 0.5, -0.5) })
        : throw new ArgumentException("An axis of names needs at least one.", nameof(names));

    /// <summary>Puts a short heading, such as "(a) K = 10", above the panel.</summary>
    public Plot Title(string title) => Set(() => _title = title);

    /// <summary>Sets the whole figure's height in pixels. Its width is always that of the page.</summary>
    public Plot Height(int pixels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(pixels, 150);
        return Set(() => _height = pixels);
    }

    /// <summary>Gives a unit the same length on both axes, as an invasibility plot or a simplex needs.</summary>
    public Plot EqualScales() => Set(() => _square = true);

    /// <summary>Hides both axes, for a diagram.</summary>
    public Plot NoAxes() => Set(() => _hideAxes = true);

    /// <summary>Draws another single panel's layers on this plot's axes.</summary>
    public Plot Add(Plot other)
    {
        if (other._panels is not null || other._slider is not null)
        {
            throw new ArgumentException("Only a single panel can be drawn on another plot's axes.", nameof(other));
        }

        RequireSinglePanel();
        _layers.AddRange(other._layers);
        _series.AddRange(other._series);
        _zTitle ??= other._zTitle;
        _isSurface |= other._isSurface;
        _hasColourBar |= other._hasColourBar;
        return this.MadeFrom(other);
    }

    /// <summary>Makes any text safe as a label: it is shown letter for letter, and never read as tags or mathematics.</summary>
    /// <param name="text">The text.</param>
    /// <param name="most">Longer text is cut to this many letters and an ellipsis.</param>
    public static string PlainText(string text, int most = int.MaxValue) => Special().Replace(
        new StringInfo(text) is var letters && letters.LengthInTextElements > most ? letters.SubstringByTextElements(0, most) + "…" : text,
        match => FormattableString.Invariant($"&#{(int)match.Value[0]};"));

    internal static string WithoutTags(string label) => WebUtility.HtmlDecode(Tag().Replace(label, match => match.Value == "<br>" ? " " : ""));

    [GeneratedRegex("[&<>$%]")]
    private static partial Regex Special();

    [GeneratedRegex("</?(i|b|sub|sup|br)>")]
    private static partial Regex Tag();

    private Plot Set(Action change)
    {
        change();
        return this;
    }

    private Plot Layer(Series? data, Action<Panel> draw)
    {
        RequireSinglePanel();
        if (data is not null)
        {
            _series.Add(data);
        }

        _layers.Add(draw);
        return this;
    }

    private void RequireSinglePanel()
    {
        if (_panels is not null || _slider is not null)
        {
            throw new InvalidOperationException("Draw on each plot before it goes into Panels or Slider.");
        }
    }

    /// <summary>The numbers behind one layer. A point that is not finite is a gap.</summary>
    private sealed record Series(string Name, double[] X, double[] Y, double[]? Z = null, string[]? Notes = null)
    {
        public static Series Of(string name, IEnumerable<(double X, double Y)> points, IEnumerable<string>? notes = null)
        {
            var all = points.ToArray();
            var texts = notes?.ToArray();
            return texts is null || texts.Length == all.Length
                ? new(name, [.. all.Select(p => p.X)], [.. all.Select(p => p.Y)], Notes: texts)
                : throw new ArgumentException($"'{name}' has {all.Length} points but {texts.Length} hover texts.");
        }
    }
}
