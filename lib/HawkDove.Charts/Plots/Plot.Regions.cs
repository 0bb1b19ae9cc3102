using HawkDove.Dynamics;

namespace HawkDove.Charts;

// Regions of the plane, drawn as outlines so that they stay sharp in print.
public sealed partial class Plot
{
    /// <summary>Shades the regions into which a function sorts the plane. Their boundaries are refined between the grid's nodes.</summary>
    /// <param name="xs">The grid's increasing abscissae.</param>
    /// <param name="ys">The grid's increasing ordinates.</param>
    /// <param name="kind">The name of the region that holds (x, y). A name that is not in <paramref name="colours"/> stays white.</param>
    /// <param name="colours">Each region's name and colour, of which a pale tint is used.</param>
    /// <param name="inPlace">True writes each name inside its region; false puts it in the legend.</param>
    public Plot Regions(
        IReadOnlyList<double> xs, IReadOnlyList<double> ys, Func<double, double, string?> kind, IEnumerable<(string Name, string Colour)> colours, bool inPlace = true)
    {
        var kinds = Sample(xs, ys, kind);
        foreach (var (name, colour) in colours)
        {
            Region(xs, ys, (i, j) => kinds[i, j] == name, name, colour, inPlace, (a, b) =>
            {
                var s = 0.5;
                for (var step = 0.25; step > 1e-3; step /= 2)
                {
                    s += kind(double.Lerp(xs[a.I], xs[b.I], s), double.Lerp(ys[a.J], ys[b.J], s)) == name ? step : -step;
                }

                return s;
            });
        }

        return this;
    }

    /// <summary>Shades regions known only on a grid: kinds[i, j] is the name at (xs[i], ys[j]). Boundaries run halfway between nodes.</summary>
    public Plot Regions(IReadOnlyList<double> xs, IReadOnlyList<double> ys, string?[,] kinds, IEnumerable<(string Name, string Colour)> colours, bool inPlace = true)
    {
        RequireShape(xs, ys, kinds);
        foreach (var (name, colour) in colours)
        {
            Region(xs, ys, (i, j) => kinds[i, j] == name, name, colour, inPlace, (_, _) => 0.5);
        }

        return this;
    }

    /// <summary>Shades where z[i, j], the value at (xs[i], ys[j]), is positive. The boundary is interpolated, so a coarse grid gives a smooth one.</summary>
    public Plot Region(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double[,] z, string name, string colour, bool inPlace = true)
    {
        RequireShape(xs, ys, z);
        return Region(xs, ys, (i, j) => z[i, j] > 0, name, colour, inPlace, (a, b) =>
            z[a.I, a.J] / (z[a.I, a.J] - z[b.I, b.J]) is var s && double.IsFinite(s) ? s : 0.5);
    }

    private Plot Region(
        IReadOnlyList<double> xs, IReadOnlyList<double> ys, Func<int, int, bool> inside, string name, string colour, bool inPlace,
        Func<(int I, int J), (int I, int J), double> crossing)
    {
        FitGrid(xs, ys);
        var outlines = Contour.Outlines(xs, ys, inside, crossing);
        if (outlines.Count == 0)
        {
            return this;
        }

        var data = Series.Of(name, outlines.SelectMany(outline => Corners(outline).Append((double.NaN, double.NaN))));
        var tint = Palette.Tint(colour);
        Layer(data, panel => panel.Add("scatter", Fill(data, name, tint, 1), name, legend: !inPlace));
        foreach (var (i, j) in inPlace ? Hearts(xs.Count, ys.Count, inside) : [])
        {
            var (x, y) = (xs[i], ys[j]);
            Layer(null, panel => panel.Write(x, y, name, Palette.Ink, Place.Centre)["font"] = new Props { ["size"] = name.Length <= 2 ? 20 : 13 });
        }

        return this;
    }

    /// <summary>Drops repeated vertices, and those in the middle of a horizontal or vertical run.</summary>
    internal static IReadOnlyList<(double X, double Y)> Corners(IReadOnlyList<(double X, double Y)> curve)
    {
        var path = curve.Where((p, k) => k == 0 || p != curve[k - 1]).ToArray();
        return [.. path.Where((p, k) => k == 0 || k == path.Length - 1 || !((path[k - 1].X == p.X && p.X == path[k + 1].X) || (path[k - 1].Y == p.Y && p.Y == path[k + 1].Y)))];
    }

    /// <summary>Where labels go: the node farthest from the edge in the region's largest part, and in any other with room for one.</summary>
    private static IEnumerable<(int I, int J)> Hearts(int columns, int rows, Func<int, int, bool> inside)
    {
        // Two sweeps give each node's city-block distance from the outside (Rosenfeld and Pfaltz 1966).
        var depth = new double[columns + 2, rows + 2];
        var nodes = Enumerable.Range(1, columns).SelectMany(i => Enumerable.Range(1, rows).Select(j => (I: i, J: j))).Where(n => inside(n.I - 1, n.J - 1)).ToList();
        var (dx, dy) = (1.0 / columns, 1.0 / rows);
        foreach (var (i, j) in nodes)
        {
            depth[i, j] = Math.Min(depth[i - 1, j] + dx, depth[i, j - 1] + dy);
        }

        foreach (var (i, j) in Enumerable.Reverse(nodes))
        {
            depth[i, j] = Math.Min(depth[i, j], Math.Min(depth[i + 1, j] + dx, depth[i, j + 1] + dy));
        }

        var hearts = new List<((int I, int J) Node, double Depth)>();
        var seen = new bool[columns + 2, rows + 2];
        foreach (var start in nodes.Where(n => !seen[n.I, n.J]))
        {
            List<(int I, int J)> part = [start];
            seen[start.I, start.J] = true;
            for (var k = 0; k < part.Count; k++)
            {
                var (i, j) = part[k];
                foreach (var (a, b) in (ReadOnlySpan<(int, int)>)[(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)])
                {
                    if (depth[a, b] > 0 && !seen[a, b])
                    {
                        seen[a, b] = true;
                        part.Add((a, b));
                    }
                }
            }

            var most = part.Max(n => depth[n.I, n.J]);
            var deepest = part.Where(n => depth[n.I, n.J] >= 0.95 * most).Order().ToList();
            hearts.Add((deepest[deepest.Count / 2], most));
        }

        return hearts.OrderByDescending(heart => heart.Depth).Where((heart, k) => k == 0 || heart.Depth > 0.04).Select(heart => (heart.Node.I - 1, heart.Node.J - 1));
    }
}
