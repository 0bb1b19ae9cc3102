using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>How the integration of one segment began last time, so that it can begin well, and alike on every run.</summary>
internal readonly record struct Hint(double Step, bool Stiff);

/// <summary>One segment of a cycle, integrated: its end, the rates there, the derivatives of the end a column at a time, and its rough extremes.</summary>
internal sealed record Shot(double[] End, double[] Rates, double[] Derivatives, Hint Hint, double[] Low, double[] High);

/// <summary>Integrates the segments of a cycle with their variational equations. Each node of a mesh is its coordinates and the logarithm of its segment's duration.</summary>
internal sealed class Shooting(Field field)
{
    public static readonly SolverOptions Options = new() { Tolerance = 1e-10, Negligible = 1e-3, MaxSteps = 20_000 };

    private Integrator? exact, quick;

    /// <summary>The shots of the latest evaluation that was asked to be kept.</summary>
    public Shot[] Last { get; set; } = [];

    /// <summary>The segments' shots; null if one fails, as it may from a poor guess.</summary>
    public Shot[]? Shoot(double[] z, Hint[] hints, bool[] moving, bool rough = false)
    {
        var (n, shots) = (field.Size, new Shot[hints.Length]);
        for (var i = 0; i < shots.Length; i++)
        {
            if (Shoot(z.AsSpan(i * (n + 1), n), Math.Exp(z[i * (n + 1) + n]), hints[i], moving, rough) is not { } shot) return null;
            shots[i] = shot;
        }
        return shots;
    }

    public Shot? Shoot(ReadOnlySpan<double> start, double duration, Hint hint, bool[] moving, bool rough = false)
    {
        var n = field.Size;
        var integrator = rough ? quick ??= new(field, Options with { Tolerance = 1e-6 }, variational: true) : exact ??= new(field, Options, variational: true);
        moving.CopyTo(integrator.Moving, 0);
        (integrator.FirstStep, integrator.IsStiff) = (hint.Step, hint.Stiff);
        try
        {
            integrator.Run(0, start, duration);
        }
        catch (SolverException)
        {
            return null;
        }
        return new Shot(integrator.Y[..n], integrator.Rates[..n].ToArray(), integrator.Y[n..integrator.Flow.Size], new(integrator.FirstStep, integrator.IsStiff), integrator.Lowest, integrator.Highest);
    }

    /// <summary>
    /// The product of the segments' derivatives, with the direction of the flow projected out at each node. Its eigenvalues are the
    /// Floquet multipliers with 0 in place of the trivial 1, which would otherwise blur a second multiplier near 1 and swamp small ones.
    /// </summary>
    public static double[] Monodromy(Shot[] shots, double[] scales)
    {
        var n = scales.Length;
        var product = new double[n * n];
        for (var column = 0; column < n; column++)
        {
            var v = Dense.Axis(n, column);
            foreach (var shot in shots) v = Carry(shot, v, scales);
            v.CopyTo(product, column * n);
        }
        return product;
    }

    /// <summary>A disturbance carried over one segment, less its part along the orbit.</summary>
    public static double[] Carry(Shot shot, double[] v, double[] scales)
    {
        var (n, image, along, speed) = (v.Length, new double[v.Length], 0.0, 0.0);
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++) image[i] += shot.Derivatives[j * n + i] * v[j];
            var rate = shot.Rates[i] / (scales[i] * scales[i]);
            (along, speed) = (along + image[i] * rate, speed + shot.Rates[i] * rate);
        }
        for (var i = 0; i < n && speed > 0; i++) image[i] -= along / speed * shot.Rates[i];
        return image;
    }

    /// <summary>The non-trivial multipliers, largest first.</summary>
    public static Complex[] Multipliers(Shot[] shots, double[] scales)
    {
        var monodromy = Monodromy(shots, scales);
        var size = Dense.Largest(monodromy);
        if (!double.IsFinite(size)) return [double.PositiveInfinity, .. new Complex[scales.Length - 2]];
        if (size < 1e-290) return new Complex[scales.Length - 1];
        var values = Dense.Eigenvalues(Dense.Square(Dense.Times(1 / size, monodromy), scales.Length));
        Array.Sort(values, (a, b) => (b.Magnitude, b.Imaginary).CompareTo((a.Magnitude, a.Imaginary)));
        return Array.ConvertAll(values[..^1], value => value * size);
    }
}
