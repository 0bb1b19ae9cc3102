using Vertex = (double X, double Y);

namespace HawkDove.Dynamics;

/// <summary>The part of a phase plane's window from which orbits reach one stable equilibrium.</summary>
/// <param name="Attractor">The equilibrium.</param>
/// <param name="Outlines">Closed curves, anticlockwise around the basin and clockwise around its holes.</param>
/// <param name="Share">Its area, as a fraction of the window's.</param>
public sealed record Basin(Equilibrium Attractor, IReadOnlyList<IReadOnlyList<Vertex>> Outlines, double Share);

/// <summary>Finds basins by following orbits, from few points inside a basin and from many near its edge.</summary>
internal sealed class BasinSearch
{
    private const int Cells = 64, Coarsest = 8, Bisections = 5, None = -1;

    private readonly PhasePlane plane;
    private readonly Equilibrium[] attractors;
    private readonly Func<Vertex, bool>[] traps;
    private readonly double[] xs, ys;
    private readonly int?[,] fates = new int?[Cells + 1, Cells + 1];

    public BasinSearch(PhasePlane plane)
    {
        (this.plane, xs, ys) = (plane, plane.X.Grid(Cells + 1), plane.Y.Grid(Cells + 1));
        attractors = [.. plane.Equilibria.Where(point => point.IsStable)];
        traps = [.. attractors.Select(Trap)];
    }

    public IReadOnlyList<Basin> Run()
    {
        if (attractors.Length == 0) return [];
        Classify();
        var edges = Square(0, 0, Cells, 1).SelectMany(a => new[] { (A: a, B: (I: a.I + 1, a.J)), (A: a, B: (a.I, J: a.J + 1)) })
            .Where(edge => edge.B.I <= Cells && edge.B.J <= Cells && fates[edge.A.I, edge.A.J] != fates[edge.B.I, edge.B.J]).ToArray();
        var crossings = edges.Zip(Work.Map(edges, edge => Bisect(edge.A, edge.B), "Refining basins")).ToDictionary();
        return [.. attractors.Select((attractor, k) =>
        {
            var outlines = Contour.Outlines(xs, ys, (i, j) => fates[i, j] == k, (a, b) => crossings.TryGetValue((a, b), out var s) ? s : 1 - crossings[(b, a)]);
            var area = outlines.Sum(loop => loop.Zip(loop.Skip(1), (a, b) => (a.X - b.X) * (a.Y + b.Y) / 2).Sum());
            return new Basin(attractor, outlines, area / (plane.X.Width * plane.Y.Width));
        })];
    }

    private static IEnumerable<(int I, int J)> Square(int i, int j, int size, int step) =>
        Enumerable.Range(0, size / step + 1).SelectMany(a => Enumerable.Range(0, size / step + 1).Select(b => (i + a * step, j + b * step)));

    /// <summary>A quadtree: a square whose corners agree, and that holds no separatrix or attractor, is filled without more orbits.</summary>
    private void Classify()
    {
        var landmarks = plane.Separatrices.SelectMany(curve => curve).Concat(attractors.Select(plane.Place))
            .Select(at => (I: (at.X - xs[0]) / plane.X.Width * Cells, J: (at.Y - ys[0]) / plane.Y.Width * Cells)).ToArray();
        var (squares, settled) = (Square(0, 0, Cells - Coarsest, Coarsest).ToList(), new List<(int I, int J, int Size)>());
        for (var size = Coarsest; size >= 1; size /= 2)
        {
            var nodes = squares.SelectMany(square => Square(square.I, square.J, size, size)).Distinct().Where(node => fates[node.I, node.J] is null).ToArray();
            foreach (var (node, fate) in nodes.Zip(Work.Map(nodes, node => Fate(node.I, node.J), "Finding basins"))) fates[node.I, node.J] = fate;
            if (size == 1) break;
            var plain = squares.ToLookup(square => Square(square.I, square.J, size, size).All(corner => fates[corner.I, corner.J] == fates[square.I, square.J])
                && !Array.Exists(landmarks, at => Math.Abs(at.I - square.I - size / 2.0) <= 0.6 * size && Math.Abs(at.J - square.J - size / 2.0) <= 0.6 * size));
            settled.AddRange(plain[true].Select(square => (square.I, square.J, size)));
            squares = [.. plain[false].SelectMany(square => Square(square.I, square.J, size / 2, size / 2))];
        }
        foreach (var (i, j, size) in settled)
            foreach (var node in Square(i, j, size, 1)) fates[node.I, node.J] ??= fates[i, j];
    }

    private double Bisect((int I, int J) a, (int I, int J) b)
    {
        var s = 0.5;
        for (var k = 2; k < 2 + Bisections; k++)
            s += Math.ScaleB(Fate(double.Lerp(a.I, b.I, s), double.Lerp(a.J, b.J, s)) == fates[a.I, a.J] ? 1 : -1, -k);
        return s;
    }

    /// <summary>The attractor reached from a point of the grid. The frame may be an invariant axis, so points on it move a little inwards.</summary>
    private int Fate(double i, double j)
    {
        static double Inside(Interval range, double k) => range.Low + range.Width * Math.Clamp(k, 0.01, Cells - 0.01) / Cells;
        var fate = None;
        Vertex start = (Inside(plane.X, i), Inside(plane.Y, j));
        if (!plane.Model.Domain.Contains(plane.State(start))) return None;
        plane.Follow(start, 1, 1e-6, 1, at => (fate = Array.FindIndex(traps, trap => trap(at))) == None);
        return fate;
    }

    /// <summary>
    /// An ellipse around an attractor that orbits never leave, so that they can stop on reaching it: the largest level of the
    /// linearisation's Lyapunov function V = z·Pz, where AᵀP + PA = -I, inside which V falls at every point sampled.
    /// </summary>
    private Func<Vertex, bool> Trap(Equilibrium attractor)
    {
        var (centre, widths, jacobian) = (attractor.Model.State, plane.State((plane.X.Width, plane.Y.Width)), attractor.Jacobian);
        var (a, b, c, d) = (jacobian[0, 0], jacobian[0, 1] * widths[1] / widths[0], jacobian[1, 0] * widths[0] / widths[1], jacobian[1, 1]);
        var (p, q, r) = (a * d - b * c + c * c + d * d, -(a * c + b * d), a * d - b * c + a * a + b * b); // P, up to a positive factor
        double Form(double u, double v, double du, double dv) => (p * u + q * v) * du + (q * u + r * v) * dv;

        var (plain, rates) = (new Field(plane.Model, []), new double[2]);
        bool Falls(double level, double angle)
        {
            var (v, u) = Math.SinCos(angle);
            var radius = Math.Sqrt(level / Form(u, v, u, v));
            double[] state = [centre[0] + radius * u * widths[0], centre[1] + radius * v * widths[1]];
            if (!plane.Model.Domain.Contains(state)) return true;
            plain.Settle(state);
            plain.Rates(state, rates);
            return Form(u, v, rates[0] / widths[0], rates[1] / widths[1]) < 0;
        }

        // No other equilibrium may lie inside, however thin the gap that the samples leave.
        double V(double[] state) => ((state[0] - centre[0]) / widths[0], (state[1] - centre[1]) / widths[1]) is var (u, v) ? Form(u, v, u, v) : 0;
        var size = plane.Equilibria.Where(other => other != attractor).Select(other => V(other.Model.State) / 2).Append(0.05 * Math.Min(p, r)).Min();
        while (size > 1e-16 * p && !Enumerable.Range(0, 8 * 48).All(k => Falls(size * Math.Pow((k / 48 + 1) / 8.0, 2), k * Math.Tau / 48))) size /= 2;
        return at => V(plane.State(at)) < size / 2;
    }
}
