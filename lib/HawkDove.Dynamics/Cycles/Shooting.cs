namespace HawkDove.Dynamics;

/// <summary>
/// How a segment's integration began last time, so that it can begin well, and alike on every run.
/// </summary>
internal readonly record struct Hint(double Step, bool Stiff);

/// <summary>One segment of a cycle, integrated.</summary>
internal sealed record Shot(double[] Start, double Duration, double[] End, Hint Hint)
{
    /// <summary>The rates at its start, and at its end.</summary>
    public required double[] StartRates { get; init; }
    public required double[] Rates { get; init; }

    /// <summary>The derivatives of its end, a column for each coordinate and free parameter.</summary>
    public required double[] Derivatives { get; init; }

    /// <summary>The extremes of each coordinate at the integrator's steps.</summary>
    public required double[] Low { get; init; }
    public required double[] High { get; init; }
}

/// <summary>
/// Integrates the segments of a cycle with their variational equations. Each node of a mesh is its
/// coordinates and the logarithm of its segment's duration.
/// </summary>
internal sealed class Shooting(Field field)
{
    /// <summary>A segment that needs more steps than these comes from a poor guess.</summary>
    public static readonly SolverOptions Options =
        new() { Tolerance = 1e-10, Negligible = 1e-3, MaxSteps = 20_000 };

    private static readonly SolverOptions RoughOptions = Options with { Tolerance = 1e-6 };

    private Integrator? exact, quick;

    /// <summary>The shots of the latest evaluation that was asked to be kept.</summary>
    public Shot[] Last { get; set; } = [];

    /// <summary>The segments' shots; null if one fails, as it may from a poor guess.</summary>
    public Shot[]? Shoot(double[] z, Hint[] hints, bool[] moving, bool rough = false)
    {
        var n = field.Size;
        var shots = new Shot[hints.Length];
        for (var i = 0; i < shots.Length; i++)
        {
            var node = z.AsSpan(i * (n + 1), n + 1);
            if (Shoot(node[..n], Math.Exp(node[n]), hints[i], moving, rough) is not { } shot) return null;
            shots[i] = shot;
        }
        return shots;
    }

    public Shot? Shoot(ReadOnlySpan<double> start, double duration, Hint hint, bool[] moving, bool rough = false)
    {
        var n = field.Size;
        var integrator = rough
            ? quick ??= new(field, RoughOptions, variational: true)
            : exact ??= new(field, Options, variational: true);
        moving.CopyTo(integrator.Moving, 0);
        integrator.FirstStep = hint.Step;
        integrator.IsStiff = hint.Stiff;
        var startRates = new double[n];
        field.Settle(start, moving);
        field.Rates(start, startRates);
        try
        {
            integrator.Run(0, start, duration);
        }
        catch (SolverException)
        {
            return null;
        }
        return new Shot([.. start], duration, integrator.Y[..n], new(integrator.FirstStep, integrator.IsStiff))
        {
            StartRates = startRates,
            Rates = [.. integrator.Rates[..n]],
            Derivatives = integrator.Y[n..integrator.Flow.Size],
            Low = integrator.Lowest,
            High = integrator.Highest,
        };
    }

    /// <summary>The same segment as two; null if either fails.</summary>
    public Shot[]? Halve(Shot shot, bool[] moving)
    {
        var half = shot.Duration / 2;
        if (Shoot(shot.Start, half, shot.Hint, moving) is not { } first) return null;
        return Shoot(first.End, half, new(0, first.Hint.Stiff), moving) is { } second ? [first, second] : null;
    }
}
