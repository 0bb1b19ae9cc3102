using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>
/// The first cycle of a branch that is born at a bifurcation. It is found by fixing its distance from
/// the old solution along the critical mode, and freeing the parameter.
/// </summary>
internal static class CycleBirth
{
    /// <summary>That distance, in units of arclength. Each further attempt divides it.</summary>
    private const double FirstSize = 0.01, Shrinkage = 5;
    private const int Attempts = 3;

    /// <summary>
    /// The nodes of a small cycle, and the share of their spacing by which they avoid the axes.
    /// </summary>
    private const int Nodes = 4;
    private const double PhaseOffset = 0.3;

    /// <summary>A smaller share of a mode is rounding error: that state stays absent.</summary>
    private const double Negligible = 1e-7;

    /// <summary>A small cycle around a Hopf point.</summary>
    public static Node? AtHopf(Equilibrium hopf, Interval range, double[] typical, double size = FirstSize)
    {
        var x = hopf.Model.State;
        var field = ModelCurve.FieldOf(hopf.Model, Coordinates.For(hopf.Model), [range]);
        hopf.Sides.CopyTo(field.Sides);
        var scaled = hopf.Jacobian.MapIndexed((i, j, slope) => slope * typical[j] / typical[i]);
        var inStates = Dense.Eigenvector(scaled, new Complex(0, hopf.Frequency))
            .Select((entry, i) => entry * typical[i]).ToArray();
        double[] Change(Func<Complex, double> part) => field.Coordinates.Change(x, [.. inStates.Select(part)]);
        Complex[] mode = [.. Change(z => z.Real).Zip(Change(z => z.Imaginary), (re, im) => new Complex(re, im))];
        double Unit(int i) => field.IsLogarithm[i] ? 1 : CycleCurve.TypicalShare * typical[i];
        var widest = Enumerable.Range(0, x.Length).MaxBy(i => mode[i].Magnitude / Unit(i));
        var norm = mode[widest].Magnitude / Unit(widest);

        // If absent states oscillate into being, the cycles leave the face on which they are zero.
        var curve = new CycleCurve(field, [range], typical);
        var still = curve.Absent.Where(i => mode[i].Magnitude <= Negligible * norm * typical[i]);
        int[] ratios = [.. still.Where(field.Coordinates.IsRatio)];
        curve = curve with { Absent = [.. field.Equations.Invariant(still.Except(ratios)), .. ratios] };

        var centre = field.ToWorking(x);
        List<double> origin = [], direction = [];
        for (var k = 0; k < Nodes; k++)
        {
            var turn = Complex.FromPolarCoordinates(
                1 / norm, 2 * Math.PI * (k + PhaseOffset) / Nodes - mode[widest].Phase);
            origin.AddRange([.. centre, Math.Log(2 * Math.PI / hopf.Frequency / Nodes)]);
            direction.AddRange([.. mode.Select(entry => (entry * turn).Real), 0]);
        }
        var reach = Array.ConvertAll(mode, entry => entry.Magnitude / norm);
        for (var attempt = 0; attempt < Attempts; attempt++, size /= Shrinkage)
        {
            var z = Dense.Add([.. origin, hopf[range.Symbol]], size, [.. direction, 0]);
            var around = curve.Around(
                z, new Hint[Nodes], Dense.Add(centre, -size, reach), Dense.Add(centre, size, reach));
            if (Correct(around, z, direction) is { } node) return node;
        }
        return null;
    }

    /// <summary>
    /// The first cycle that leaves a period doubling (two turns), or a branch point (one turn, on the
    /// side given by the sign). Null also if a population would be negative on that side.
    /// </summary>
    public static Node? Leaving(Cycle cycle, int turns, double sign)
    {
        var old = cycle.Curve;
        var mode = Mode(cycle, turns, sign);
        var norm = mode.Max(v => v.Select((x, i) => Math.Abs(x) / old.Units[i]).Max());
        var invaders = Array.FindAll(old.Absent, i => Math.Abs(mode[0][i]) > Negligible * norm * old.Units[i]);
        var densities = Array.FindAll(
            invaders, i => cycle.Model.Domain.IsDensity(i) || cycle.Model.Equations.PerCapita[i] is not null);
        if (densities.Any(i => mode.Exists(v => v[i] <= 0))) return null;

        var size = FirstSize;
        for (var attempt = 0; attempt < Attempts; attempt++, size /= Shrinkage)
        {
            if (Displaced(cycle, mode, size / norm, invaders, densities) is { } found) return found;
        }
        return null;
    }

    /// <summary>The critical disturbance at each node, over so many turns.</summary>
    private static List<double[]> Mode(Cycle cycle, int turns, double sign)
    {
        var scales = cycle.Curve.Amplitudes;
        var monodromy = Dense.Square(Floquet.Monodromy(cycle.Shots, scales), cycle.State.Count);
        List<double[]> mode = [[.. Dense.Eigenvector(monodromy, turns == 2 ? -1 : 1).Select(x => sign * x.Real)]];
        for (var k = 1; k < turns * cycle.Shots.Length; k++)
            mode.Add(Floquet.Carry(cycle.Shots[(k - 1) % cycle.Shots.Length], mode[^1], scales));
        return mode.ConvertAll(v => v.Zip(scales, (x, scale) => x * scale).ToArray());
    }

    /// <summary>
    /// The cycle at a multiple of the mode from the old one. Invading densities become logarithms.
    /// </summary>
    private static Node? Displaced(
        Cycle cycle, List<double[]> mode, double factor, int[] invaders, int[] densities)
    {
        var old = cycle.Curve;
        var n = cycle.State.Count;
        double Coordinate(double x, int i) =>
            densities.Contains(i) ? Math.Log(x) : old.Absent.Contains(i) && !invaders.Contains(i) ? 0 : x;
        double Held(double x, int i) => densities.Length == 0 ? x : densities.Contains(i) ? 1 : 0;

        List<double> nodes = [], direction = [];
        foreach (var (k, v) in mode.Index())
        {
            var node = cycle.Z.AsSpan(k % old.Count * old.Stride, old.Stride);
            nodes.AddRange([.. Dense.Add(node[..n], factor, v).Select(Coordinate), node[n]]);
            direction.AddRange([.. v.Select(Held), 0]);
        }
        IEnumerable<double> AtNodes(int i) => nodes.Where((_, at) => at % old.Stride == i);
        double[] low = [.. cycle.Outline.Low.Select((x, i) => invaders.Contains(i) ? AtNodes(i).Min() : x)];
        double[] high = [.. cycle.Outline.High.Select((x, i) => invaders.Contains(i) ? AtNodes(i).Max() : x)];

        var model = cycle.Model.At(
            [.. cycle.State.Select((x, i) => invaders.Contains(i) ? factor * mode[0][i] : x)]);
        var field = ModelCurve.FieldOf(model, old.Field.Coordinates.WithLogarithms(densities), old.Ranges);
        old.Sides.CopyTo(field.Sides);
        double[] z = [.. nodes, .. cycle.Z[old.FirstParameter..]];
        var curve = new CycleCurve(field, old.Ranges, old.Typical).Around(z, new Hint[mode.Count], low, high);
        return Correct(curve, z, direction);
    }

    private static Node? Correct(CycleCurve curve, double[] z, List<double> held) =>
        new Corrector().Correct(curve, z, Arclength.Normal([.. held, 0], curve.Weights(z)), precise: true).Node;
}
