using HawkDove.Dynamics;
using Vertex = (double X, double Y);

namespace HawkDove.Charts;

/// <summary>The layers of a phase portrait. Each adds to a plot and returns it.</summary>
public static class PhasePlaneCharts
{
    /// <summary>A whole portrait: basins, nullclines, separatrices, the orbit from the model's initial state, and equilibria.</summary>
    public static Plot ToPlot(this PhasePlane plane)
    {
        var (x, y) = (plane.X.Symbol, plane.Y.Symbol);
        string Name(Symbol state) => $"<i>{Plot.PlainText(state.Name)}</i>";
        return plane.Axes(Name(x), Name(y)).Basins(plane)
            .Nullclines(plane, x, $"{Name(x)} nullcline", Palette.Prey).Nullclines(plane, y, $"{Name(y)} nullcline", Palette.Predator)
            .Separatrices(plane).Orbits(plane, (plane.Model.Start[x], plane.Model.Start[y])).Equilibria(plane);
    }

    /// <summary>An empty plot of the plane's window, with these titles.</summary>
    public static Plot Axes(this PhasePlane plane, string x, string y) => new Plot(x, y).XRange(plane.X.Low, plane.X.High).YRange(plane.Y.Low, plane.Y.High);

    /// <summary>Shades each stable equilibrium's basin, with the name and colour that <paramref name="style"/> gives it.</summary>
    public static Plot Basins(this Plot plot, PhasePlane plane, Func<Equilibrium, (string Name, string Colour)>? style = null)
    {
        foreach (var (k, basin) in plane.Basins().Where(basin => basin.Outlines.Count > 0).Index())
        {
            var (name, colour) = style?.Invoke(basin.Attractor) ?? (FormattableString.Invariant($"basin {k + 1}"), Palette.Series(k));
            plot.Polygon(Joined(basin.Outlines.Select(Plot.Corners)), name, colour, opacity: 0.17);
        }

        return plot;
    }

    /// <summary>Draws the curves on which a state's rate is zero.</summary>
    public static Plot Nullclines(this Plot plot, PhasePlane plane, Symbol state, string name, string colour) =>
        plot.Curves(plane.Nullclines(state), name, colour, Stroke.Solid, 1.5, arrows: 0);

    /// <summary>Draws the saddles' stable manifolds, dashed because nearby orbits leave them.</summary>
    public static Plot Separatrices(this Plot plot, PhasePlane plane) => plot.Curves(plane.Separatrices, "separatrix", Palette.Ink, Stroke.Dashed, 2, arrows: 0);

    /// <summary>Draws the orbit from each starting point, with arrowheads.</summary>
    public static Plot Orbits(this Plot plot, PhasePlane plane, params IEnumerable<Vertex> starts) =>
        starts.Aggregate(plot, (drawn, start) => drawn.Curves(plane.Orbit(start.X, start.Y), "orbit", "#555555", Stroke.Solid, 1, arrows: 2));

    /// <summary>Marks the equilibria in the window by type, filled if stable, with any label that <paramref name="label"/> gives.</summary>
    public static Plot Equilibria(this Plot plot, PhasePlane plane, Func<Equilibrium, string?>? label = null)
    {
        foreach (var point in plane.Equilibria.Where(point => plane.X.Contains(point[plane.X.Symbol]) && plane.Y.Contains(point[plane.Y.Symbol])))
        {
            var mark = point.Type switch
            {
                EquilibriumType.StableFocus => Mark.Dot,
                EquilibriumType.StableNode => Mark.Square,
                EquilibriumType.UnstableFocus => Mark.Ring,
                EquilibriumType.UnstableNode => Mark.OpenSquare,
                EquilibriumType.Saddle => Mark.OpenDiamond,
                _ => Mark.Cross,
            };
            plot.Point(point[plane.X.Symbol], point[plane.Y.Symbol], label?.Invoke(point), mark: mark, name: point.Type.InWords());
        }

        return plot.MadeFrom(plane.Equilibria);
    }

    /// <summary>The type as a reader would say it, such as "stable focus".</summary>
    public static string InWords(this EquilibriumType type) => type switch
    {
        EquilibriumType.StableFocus => "stable focus",
        EquilibriumType.StableNode => "stable node",
        EquilibriumType.UnstableFocus => "unstable focus",
        EquilibriumType.UnstableNode => "unstable node",
        EquilibriumType.Saddle => "saddle",
        _ => "not hyperbolic",
    };

    private static Plot Curves(this Plot plot, IReadOnlyList<IReadOnlyList<Vertex>> curves, string name, string colour, Stroke stroke, double width, int arrows) =>
        curves.Count == 0 ? plot : plot.Line(Joined(curves), name, colour, stroke, width, arrows);

    private static IEnumerable<Vertex> Joined(IEnumerable<IReadOnlyList<Vertex>> curves) => curves.SelectMany(curve => curve.Append((double.NaN, double.NaN)));
}
