namespace HawkDove.Charts;

/// <summary>How a line is drawn. Stable is solid and unstable is dashed.</summary>
public enum Stroke
{
    /// <summary>An unbroken line.</summary>
    Solid,

    /// <summary>Dashes.</summary>
    Dashed,

    /// <summary>Dots.</summary>
    Dotted,

    /// <summary>Dashes and dots in turn.</summary>
    DashDot,
}

/// <summary>How a point is drawn. Stable is filled and unstable is open.</summary>
public enum Mark
{
    /// <summary>A filled circle.</summary>
    Dot,

    /// <summary>An open circle.</summary>
    Ring,

    /// <summary>A filled square.</summary>
    Square,

    /// <summary>An open square.</summary>
    OpenSquare,

    /// <summary>A filled diamond.</summary>
    Diamond,

    /// <summary>An open diamond.</summary>
    OpenDiamond,

    /// <summary>A filled triangle.</summary>
    Triangle,

    /// <summary>A diagonal cross.</summary>
    Cross,

    /// <summary>A filled star.</summary>
    Star,
}

/// <summary>Where a label sits beside its point, or an inset within its panel.</summary>
public enum Place
{
    /// <summary>On the point.</summary>
    Centre,

    /// <summary>Above.</summary>
    Top,

    /// <summary>Below.</summary>
    Bottom,

    /// <summary>To the left.</summary>
    Left,

    /// <summary>To the right.</summary>
    Right,

    /// <summary>Above and to the left.</summary>
    TopLeft,

    /// <summary>Above and to the right.</summary>
    TopRight,

    /// <summary>Below and to the left.</summary>
    BottomLeft,

    /// <summary>Below and to the right.</summary>
    BottomRight,
}

/// <summary>The styles in plotly's terms.</summary>
internal static class Styles
{
    public static Props Line(string colour, Stroke stroke, double width) => new()
    {
        ["color"] = colour,
        ["width"] = width,
        ["dash"] = stroke switch { Stroke.Dashed => "7px,4px", Stroke.Dotted => "2px,3px", Stroke.DashDot => "8px,3px,2px,3px", _ => "solid" },
    };

    public static Props Marker(string colour, Mark mark, double size)
    {
        var open = mark is Mark.Ring or Mark.OpenSquare or Mark.OpenDiamond;
        return new()
        {
            ["symbol"] = mark switch
            {
                Mark.Square or Mark.OpenSquare => "square",
                Mark.Diamond or Mark.OpenDiamond => "diamond",
                Mark.Triangle => "triangle-up",
                Mark.Cross => "x",
                Mark.Star => "star",
                _ => "circle",
            },
            ["size"] = size,
            ["color"] = open ? "white" : colour,
            ["line"] = new Props { ["color"] = colour, ["width"] = open ? 1.5 : 0.5 },
        };
    }

    /// <summary>-1, 0 or 1 in each direction, with right and up positive.</summary>
    public static (int X, int Y) Direction(this Place place) => (
        place is Place.Left or Place.TopLeft or Place.BottomLeft ? -1 : place is Place.Right or Place.TopRight or Place.BottomRight ? 1 : 0,
        place is Place.Bottom or Place.BottomLeft or Place.BottomRight ? -1 : place is Place.Top or Place.TopLeft or Place.TopRight ? 1 : 0);
}
