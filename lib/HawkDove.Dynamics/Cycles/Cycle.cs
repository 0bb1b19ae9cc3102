using System.Numerics;

namespace HawkDove.Dynamics;

/// <summary>A periodic orbit. As a <see cref="Point"/> it is one state on that orbit.</summary>
public sealed class Cycle : Solution
{
    private readonly Lazy<Trajectory> orbit;
    private readonly Lazy<(Complex[] Multipliers, double Residual)> evidence;
    private readonly Dictionary<object, (double Low, double High)> extremes = [];
    private (double[] Low, double[] High)? bounds;

    internal Cycle(CycleCurve curve, double[] z, Shot[] shots) : base(curve.Field.ModelAt(curve.Field.ToState(z)))
    {
        (Curve, Z, Shots) = (curve, z, shots);
        Period = curve.Period(z);
        Rough = Shooting.Multipliers(shots, curve.Amplitudes);
        Outline = ([.. shots[0].Low], [.. shots[0].High]);
        foreach (var shot in shots)
            for (var i = 0; i < shot.Low.Length; i++) (Outline.Low[i], Outline.High[i]) = (Math.Min(Outline.Low[i], shot.Low[i]), Math.Max(Outline.High[i], shot.High[i]));
        (orbit, evidence) = (new(Integrate), new(Verify));
    }

    /// <summary>The time it takes to go round.</summary>
    public double Period { get; }

    /// <summary>One turn, from t = 0 to the period. It is accurate for an unstable cycle too, being joined from short segments.</summary>
    public Trajectory Orbit => orbit.Value;

    /// <summary>The Floquet multipliers: first the trivial 1, then the others by decreasing size.</summary>
    public IReadOnlyList<Complex> Multipliers => evidence.Value.Multipliers;

    /// <summary>The largest gap between the end of one segment and the start of the next; relative, for densities.</summary>
    public override double Residual => evidence.Value.Residual;

    /// <inheritdoc/>
    public override bool IsStable => Rough[0].Magnitude < 1;

    /// <inheritdoc/>
    public override int UnstableDirections => Rough.Count(value => value.Magnitude > 1);

    internal CycleCurve Curve { get; }
    internal double[] Z { get; }

    /// <summary>The shots of the last Newton iteration, and their non-trivial multipliers, which are one small step out of date.</summary>
    internal Shot[] Shots { get; }
    internal Complex[] Rough { get; }
    internal Hint[] Hints => Array.ConvertAll(Shots, shot => shot.Hint);

    /// <summary>The extremes of each working coordinate at the solver's steps: good enough for scaling, and free.</summary>
    internal (double[] Low, double[] High) Outline { get; }

    /// <summary>The extremes of each working coordinate.</summary>
    internal (double[] Low, double[] High) Bounds
    {
        get
        {
            lock (extremes)
            {
                if (bounds is { } known) return known;
                var each = Enumerable.Range(0, State.Count).Select(i => Orbit.Extremes(Orbit.Coordinate(i))).ToArray();
                return (bounds = (Array.ConvertAll(each, x => x.Low.Value), Array.ConvertAll(each, x => x.High.Value))).Value;
            }
        }
    }

    /// <inheritdoc/>
    public override double Min(Expr quantity) => Extremes(quantity).Low;

    /// <inheritdoc/>
    public override double Max(Expr quantity) => Extremes(quantity).High;

    /// <inheritdoc/>
    public override double Mean(Expr quantity) => Orbit.Mean(quantity);

    /// <summary>One turn, simulated from where a quantity is greatest. <see cref="Orbit"/> starts at no particular place.</summary>
    public Trajectory OrbitFromPeak(Expr quantity) => Orbit.At(Orbit.Extremes(Orbit.Reader(quantity)).High.At).Model.Simulate(Period);

    /// <summary>The period, and the range of each state.</summary>
    public override string ToString() => $"period {Text.Number(Period)}"
        + string.Concat(Model.States.Select(state => $", {state} from {Text.Number(Min(state))} to {Text.Number(Max(state))}"));

    private (double Low, double High) Extremes(Expr quantity)
    {
        if (quantity is Symbol symbol && Model.Equations.Slots.TryGetValue(symbol.Name, out var i))
        {
            if (i >= State.Count) return (this[symbol], this[symbol]);
            return Curve.Field.IsLogarithm[i] ? (Math.Exp(Bounds.Low[i]), Math.Exp(Bounds.High[i])) : (Bounds.Low[i], Bounds.High[i]);
        }
        lock (extremes)
        {
            if (extremes.TryGetValue(quantity, out var known)) return known;
            var (low, high) = Orbit.Extremes(Orbit.Reader(quantity));
            return extremes[quantity] = (low.Value, high.Value);
        }
    }

    private Field OwnField()
    {
        var field = new Field(Model, Curve.Field.Logarithms);
        Curve.Sides.CopyTo(field.Sides);
        return field;
    }

    private Trajectory Integrate()
    {
        var (field, pieces, time) = (OwnField(), new List<Piece>(), 0.0);
        var integrator = new Integrator(field, Shooting.Options with { MaxSteps = 1_000_000 });
        Curve.Moving.CopyTo(integrator.Moving, 0);
        for (var i = 0; i < Shots.Length; i++)
        {
            (integrator.FirstStep, integrator.IsStiff) = (Shots[i].Hint.Step, Shots[i].Hint.Stiff);
            integrator.Run(time, Z.AsSpan(i * (field.Size + 1)), time += Curve.Duration(Z, i), piece => { pieces.Add(piece); return true; });
        }
        return new Trajectory(field, pieces) { Evaluations = integrator.Flow.Evaluations };
    }

    private (Complex[], double) Verify()
    {
        var shots = new Shooting(OwnField()).Shoot(Z, Curve.Hints, Curve.Moving) ?? Shots;
        var gaps = shots.Select((shot, i) => Dense.Largest(Dense.Add(shot.End, -1, Z.AsSpan((i + 1) % shots.Length * (State.Count + 1)))));
        return ([1, .. Shooting.Multipliers(shots, Curve.Amplitudes)], gaps.Max());
    }
}
