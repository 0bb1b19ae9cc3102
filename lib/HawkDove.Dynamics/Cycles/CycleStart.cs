using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>The first point of a curve of cycles: from a Hopf point, a simulation, another cycle, or a bifurcation of cycles.</summary>
internal static class CycleStart
{
    /// <summary>A small cycle around a Hopf point, found by fixing its size and freeing the parameter.</summary>
    public static Node? AtHopf(Equilibrium hopf, Interval range, double[] typical, double size = 0.01)
    {
        const int Count = 4;
        var (x, n, omega) = (hopf.Model.State, hopf.State.Count, hopf.Frequency);
        var field = ModelCurve.FieldOf(hopf.Model, Field.Logarithmic(hopf.Model).Logarithms, [range]);
        hopf.Sides.CopyTo(field.Sides);
        var curve = new CycleCurve(field, [range], typical);
        var q = Dense.Eigenvector(hopf.Jacobian, new Complex(0, omega)).Select((entry, i) => field.IsLogarithm[i] ? entry / x[i] : entry).ToArray();
        var norm = Enumerable.Range(0, n).Max(i => q[i].Magnitude / (field.IsLogarithm[i] ? 1 : 0.3 * typical[i]));
        // If absent states oscillate into being, the cycles leave the face on which they are zero.
        if (curve.Absent.Any(i => q[i].Magnitude > 1e-7 * norm * typical[i]))
            curve = curve with { Absent = field.Equations.Invariant(curve.Absent.Where(i => q[i].Magnitude <= 1e-7 * norm * typical[i])) };

        var (centre, origin, direction) = (field.ToWorking(x), new List<double>(), new List<double>());
        for (var k = 0; k < Count; k++)
        {
            origin.AddRange([.. centre, Math.Log(2 * Math.PI / omega / Count)]);
            direction.AddRange([.. q.Select(entry => (entry * Complex.FromPolarCoordinates(1 / norm, 2 * Math.PI * (k + 0.3) / Count)).Real), 0]);
        }
        var reach = q.Select(entry => entry.Magnitude / norm).ToArray();
        for (var attempt = 0; attempt < 3; attempt++, size /= 5)
        {
            var z = Dense.Add([.. origin, hopf[range.Symbol]], size, [.. direction, 0]);
            var around = curve.Around(z, new Hint[Count], Dense.Add(centre, -size, reach), Dense.Add(centre, size, reach));
            if (new Corrector().Correct(around, z, Corrector.Normal([.. direction, 0], around.Weights(z)), precise: true) is { } node) return node;
        }
        return null;
    }

    /// <summary>The cycle, at fixed parameters, near one turn of an orbit. <paramref name="times"/> are those of the nodes, and then the end.</summary>
    public static Cycle? Through(Field field, Func<int, double, double> coordinate, double[] times, double[] low, double[] high)
    {
        var typical = field.ToState(low).Zip(field.ToState(high), (a, b) => Math.Max(Math.Abs(a), Math.Abs(b)) is > 1e-9 and var size ? size : 1).ToArray();
        var z = Nodes(field.Size, coordinate, times);
        var curve = new CycleCurve(field, [], typical).Around(z, new Hint[times.Length - 1], low, high);
        for (var pass = 0; pass < 6; pass++)
        {
            curve.Select(z);
            if (curve.Shooting.Shoot(z, curve.Hints, curve.Moving) is not { } shots) return null;
            if (Mesh.Rebuild(curve, z, z, shots, Mesh.MostGrowth) is not var (finer, _, hints)) break;
            (z, curve) = (finer, curve.Around(finer, hints, low, high));
        }
        return Solve(curve, (z, z, curve.Hints), low, high);
    }

    /// <summary>A known cycle at the nearby parameter values of a model.</summary>
    public static Cycle? Moved(Cycle cycle, Model model)
    {
        var (field, z) = (new Field(model, cycle.Curve.Field.Logarithms), cycle.Z[..cycle.Curve.FirstParameter]);
        var (low, high) = cycle.Outline;
        field.Settle(z);
        var curve = new CycleCurve(field, [], cycle.Curve.Typical).Around(z, [.. cycle.Shots.Select(shot => shot.Hint)], low, high);
        return Solve(curve, Mesh.Rebuild(curve, z, z, cycle.Shots, Mesh.MostGrowth) ?? (z, z, curve.Hints), low, high, quick: true);
    }

    /// <summary>A known cycle as a point of another kind of curve, found by holding a parameter fixed, or else the cycle's size.</summary>
    public static Node? On(Cycle cycle, Interval[] ranges, Func<Field, CycleCurve> create, double[]? sizeDirection = null, double phase = 0)
    {
        var field = ModelCurve.FieldOf(cycle.Model, cycle.Curve.Field.Logarithms, ranges);
        cycle.Curve.Sides.CopyTo(field.Sides);
        var (nodes, hints) = (cycle.Z[..cycle.Curve.FirstParameter], cycle.Curve.Hints);
        if (phase != 0)
        {
            var count = 2 * hints.Length;
            (nodes, hints) = (Nodes(field.Size, (i, t) => cycle.Orbit.Coordinate(i)(t % cycle.Period), [.. Enumerable.Range(0, count + 1).Select(k => phase + cycle.Period * k / count)]), new Hint[count]);
        }
        double[] z = [.. nodes, .. ranges.Select(range => cycle[range.Symbol])];
        var curve = create(field).Around(z, hints, cycle.Outline.Low, cycle.Outline.High);
        var normals = sizeDirection is not null ? [Corrector.Normal([.. sizeDirection, .. new double[ranges.Length]], curve.Weights(z))]
            : Enumerable.Range(nodes.Length, ranges.Length).Reverse().Select(index => Corrector.Axis(z.Length, index));
        return normals.Select(normal => new Corrector().Correct(curve, z, normal, precise: true)).FirstOrDefault(node => node is not null);
    }

    /// <summary>The fold of cycles near a Bautin point, its tangent pointing away from that point.</summary>
    public static Node? AtBautin(Equilibrium bautin, Interval[] ranges, double[] typical) =>
        (from size in Enumerable.Range(0, 3).Select(k => 0.08 * Math.Pow(0.4, k))
         from range in ranges
         let small = AtHopf(bautin, range, typical, size)
         where small is not null
         select On((Cycle)small.Solution!, ranges, field => new CycleFoldCurve(field, ranges, typical), small.Tangent[..^1])).FirstOrDefault(node => node is not null);

    /// <summary>The start of the grazing curve near a cycle that touches a switch; or of the curve that misses or crosses it by a share of the swing.</summary>
    public static Node? AtGrazing(Cycle cycle, Interval[] ranges, double share = 0) => Contact.Nearest(cycle) is not { } contact ? null : On(cycle, ranges, field =>
    {
        field.Sides[contact.Guard] = contact.Side;
        return new GrazingCurve(field, ranges, cycle.Curve.Typical, contact.Guard)
        {
            Offset = share * contact.Swing,
            Moving = [.. field.Equations.Moves.Select((moves, k) => moves && (k != contact.Guard || share != 0))],
        };
    }, phase: contact.Time + cycle.Period);

    /// <summary>The first cycle of the branch that leaves a period doubling (two turns), or a branch point (one turn, on the side given by the sign).</summary>
    public static Node? Leaving(Cycle cycle, int turns, double sign)
    {
        var (old, n) = (cycle.Curve, cycle.State.Count);
        var monodromy = Dense.Square(Shooting.Monodromy(cycle.Shots, old.Amplitudes), n);
        var v = Dense.Eigenvector(monodromy, turns == 2 ? -1 : 1).Select(entry => sign * entry.Real).ToArray();
        var shape = new List<double[]>();
        for (var k = 0; k < turns * old.Count; k++, v = Shooting.Carry(cycle.Shots[(k - 1) % old.Count], v, old.Amplitudes)) shape.Add(v);
        var norm = shape.Max(w => Enumerable.Range(0, n).Max(i => Math.Abs(w[i]) / old.Scales[i]));
        var invaders = old.Absent.Where(i => Math.Abs(shape[0][i]) > 1e-7 * norm * old.Scales[i]).ToArray();
        var densities = invaders.Where(i => cycle.Model.States[i].IsPositive || cycle.Model.Equations.PerCapita[i] is not null).ToArray();
        if (densities.Any(i => shape.Exists(w => w[i] <= 0))) return null;

        for (var size = 0.01; size > 1e-4; size /= 5)
        {
            var (z, direction) = (new List<double>(), new List<double>());
            foreach (var (k, w) in shape.Index())
            {
                var node = cycle.Z.AsSpan(k % old.Count * old.Stride, old.Stride);
                var u = Dense.Add(node[..n], size / norm, w);
                z.AddRange([.. u.Select((x, i) => densities.Contains(i) ? Math.Log(x) : old.Absent.Contains(i) && !invaders.Contains(i) ? 0 : x), node[n]]);
                direction.AddRange([.. w.Select((x, i) => densities.Length == 0 ? x : densities.Contains(i) ? 1 : 0), 0]);
            }
            double[] guess = [.. z, .. cycle.Z[old.FirstParameter..]];
            double[] Bound(double[] known, Func<IEnumerable<double>, double> pick) =>
                [.. known.Select((x, i) => invaders.Contains(i) ? pick(z.Where((_, at) => at % old.Stride == i)) : x)];
            var model = cycle.Model.At([.. cycle.State.Select((x, i) => invaders.Contains(i) ? size / norm * shape[0][i] : x)]);
            var field = ModelCurve.FieldOf(model, [.. old.Field.Logarithms.Union(densities).Order()], old.Ranges);
            old.Sides.CopyTo(field.Sides);
            var curve = new CycleCurve(field, old.Ranges, old.Typical)
                .Around(guess, new Hint[shape.Count], Bound(cycle.Outline.Low, Enumerable.Min), Bound(cycle.Outline.High, Enumerable.Max));
            if (new Corrector().Correct(curve, guess, Corrector.Normal([.. direction, 0], curve.Weights(guess)), precise: true) is { } found) return found;
        }
        return null;
    }

    /// <summary>Solves at fixed parameters. Newton's method may also collapse the guess onto an equilibrium, which is refused.</summary>
    private static Cycle? Solve(CycleCurve curve, (double[] Z, double[], Hint[] Hints) mesh, double[] low, double[] high, bool quick = false) =>
        new Corrector().Correct(curve.Around(mesh.Z, mesh.Hints, low, high), mesh.Z, null, precise: !quick, far: quick)?.Solution is Cycle cycle
        && Enumerable.Range(0, low.Length).Any(i => cycle.Outline.High[i] - cycle.Outline.Low[i] > Math.Max(0.2 * (high[i] - low[i]), 1e-5 * curve.Scales[i])) ? cycle : null;

    private static double[] Nodes(int size, Func<int, double, double> coordinate, double[] times) =>
        [.. times[..^1].SelectMany((time, k) => Enumerable.Range(0, size).Select(i => coordinate(i, time)).Append(Math.Log(times[k + 1] - time)))];
}
