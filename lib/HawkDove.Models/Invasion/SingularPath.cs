using HawkDove.Dynamics;
using Place = (double Value, double Trait);

namespace HawkDove.Models;

/// <summary>
/// One curve of singular strategies, followed for as long as the resident's attractor lasts, and cut where it turns or changes type.
/// The gradient has a corner where one attractor gives way to another, so the curve beyond is another path.
/// </summary>
internal sealed class SingularPath
{
    /// <summary>A point of the same curve lies within this share of the ranges from the line through its computed points.</summary>
    private const double Thickness = 2e-3;

    /// <summary>A curve that ends this near to a bifurcation of the resident has ended with its attractor, and has not failed.</summary>
    private const double NearBifurcation = 0.02;

    /// <summary>The type is computed at about this many points of a piece, and more where two of them differ.</summary>
    private const int TypeSamples = 6;

    /// <summary>A change of type is located to 2⁻¹⁰ of the distance between two samples.</summary>
    private const int Halvings = 10;

    /// <summary>The first step of the secant method, and the step at which it has converged, as shares of the range.</summary>
    private const double FirstStep = 1e-5, LastStep = 1e-9;

    private const int MostSecantSteps = 12;

    private readonly Invasion invasion;
    private readonly Interval parameter, traits;
    private readonly List<Solution> known;
    private readonly List<Place> points;

    public SingularPath(Invasion invasion, Interval parameter, Solution seed)
    {
        this.invasion = invasion;
        this.parameter = parameter;
        traits = invasion.Traits;
        known = [seed];
        var curve = Continuation.FollowZero((value, trait) => Slope((value, trait)), parameter, traits, PlaceOf(seed));
        points = [.. curve.Points];
        CheckEnd(points[0], curve.StartReason);
        CheckEnd(points[^1], curve.EndReason);

        var start = 0;
        foreach (var turn in Turns().ToList())
        {
            points[turn] = Fold(points[turn - 1], points[turn], points[turn + 1]);
            Folds.Add(points[turn]);
            AddPieces(points[start..(turn + 1)]);
            start = turn;
        }
        AddPieces(points[start..]);
    }

    public List<SingularCurve> Pieces { get; } = [];

    public List<Place> Folds { get; } = [];

    public List<string> Notes { get; } = [];

    private bool OnCycle => known[0] is Cycle;

    public bool PassesThrough(Solution resident)
    {
        var point = Scaled(PlaceOf(resident));
        return resident is Cycle == OnCycle
            && points.Zip(points.Skip(1)).Any(step => Plane.DistanceToSegment(Scaled(step.First), Scaled(step.Second), point) < Thickness);
    }

    /// <summary>How far a solution is from losing its stability or its existence: 0 at a bifurcation, and of order 1 far from any.</summary>
    private static double Margin(Solution solution) => solution is Cycle cycle
        ? 1 - cycle.Multipliers[1].Magnitude
        : -((Equilibrium)solution).Eigenvalues[0].Real / ((Equilibrium)solution).Eigenvalues.Max(value => value.Magnitude);

    private static double Secant(Func<double, double> f, double start, Interval range)
    {
        var before = start;
        var atBefore = f(before);
        var now = start + (start < range.Low + range.Width / 2 ? FirstStep : -FirstStep) * range.Width;
        for (var step = 0; step < MostSecantSteps && range.Contains(now); step++)
        {
            var atNow = f(now);
            var next = now - atNow * (now - before) / (atNow - atBefore);
            if (Math.Abs(next - now) < LastStep * range.Width) return next;
            (before, atBefore) = (now, atNow);
            now = next;
        }
        return double.NaN;
    }

    private Place PlaceOf(Solution solution) => (solution[parameter.Symbol], solution[traits.Symbol]);

    private (double X, double Y) Scaled(Place place) => (place.Value / parameter.Width, place.Trait / traits.Width);

    private double Distance(Place one, Place other) =>
        double.Hypot((one.Value - other.Value) / parameter.Width, (one.Trait - other.Trait) / traits.Width);

    private Solution Nearest(Place place) => known.MinBy(solution => Distance(PlaceOf(solution), place))!;

    /// <summary>The path's attractor at a place, or null where it has ended.</summary>
    private Solution? Resident(Place place)
    {
        var model = invasion.Alone.With((parameter.Symbol, place.Value), (traits.Symbol, place.Trait));
        if (model.Continued(Nearest(place)) is not { } resident || !invasion.IsPresent(resident)) return null;
        known.Add(resident);
        return resident;
    }

    private double Slope(Place place) => Resident(place) is { } resident ? invasion.Gradient(resident) : double.NaN;

    private void CheckEnd(Place end, StopReason reason)
    {
        var last = Nearest(end);
        if (reason is StopReason.Stalled or StopReason.StepLimit && Margin(last) > NearBifurcation)
            Notes.Add($"A curve of singular strategies could not be followed beyond {Diagram.Where(last, [parameter, traits])}, and may go on.");
    }

    /// <summary>The points at which the parameter turns back. Those crowded at an end of the curve don't count.</summary>
    private IEnumerable<int> Turns() => Enumerable.Range(1, Math.Max(0, points.Count - 2)).Where(k =>
        (points[k].Value - points[k - 1].Value) * (points[k + 1].Value - points[k].Value) < 0
        && Math.Min(Distance(points[k], points[0]), Distance(points[k], points[^1])) > Thickness / 10);

    /// <summary>Near a fold the parameter is a function of the trait, and the fold is its extreme.</summary>
    private Place Fold(Place before, Place turn, Place after)
    {
        var sign = Math.Sign(turn.Value - before.Value);
        double Height(double trait) => sign * Secant(value => Slope((value, trait)), turn.Value, parameter);
        var (trait, height) = Scalar.Peak(Height,
            before.Trait, sign * before.Value, turn.Trait, sign * turn.Value, after.Trait, sign * after.Value);
        return (sign * height, trait);
    }

    /// <summary>The singular strategy halfway between two points of a piece.</summary>
    private (Place Place, SingularStrategy Strategy) Between(Place one, Place other)
    {
        var value = (one.Value + other.Value) / 2;
        var guess = (one.Trait + other.Trait) / 2;
        var exact = Secant(trait => Slope((value, trait)), guess, traits);
        Place place = (value, traits.Contains(exact) ? exact : guess);
        var there = invasion.With(parameter.Symbol, value);

        // Between two points of the curve the attractor exists, so if the quick solve misses it, it is worth a simulation.
        var resident = Resident(place) ?? there.Move(Nearest(place), place.Trait);
        return (place, new(there, resident, onBoundary: false));
    }

    private void AddPieces(List<Place> run)
    {
        run.Sort();
        if (run.Count < 2) return;

        // Steps crowd towards an end where the attractor vanishes, and there the type can't be computed.
        var steps = run.Zip(run.Skip(1)).ToList();
        var longest = steps.Max(step => Distance(step.First, step.Second));
        steps.RemoveAll(step => Distance(step.First, step.Second) < longest / TypeSamples);
        var samples = Enumerable.Range(0, TypeSamples).Select(k => k * (steps.Count - 1) / (TypeSamples - 1)).Distinct()
            .Select(k => Between(steps[k].First, steps[k].Second)).ToList();

        var start = run[0];
        foreach (var (before, after) in samples.Zip(samples.Skip(1)).Where(pair => pair.First.Strategy.Type != pair.Second.Strategy.Type))
        {
            var change = Change(before.Place, before.Strategy.Type, after.Place);
            AddPiece(run, start, change, before.Strategy);
            start = change;
        }
        AddPiece(run, start, run[^1], samples[^1].Strategy);
    }

    private Place Change(Place before, SingularType type, Place after)
    {
        for (var halving = 0; halving < Halvings; halving++)
        {
            var (middle, strategy) = Between(before, after);
            if (strategy.Type == type) before = middle;
            else after = middle;
        }
        return before;
    }

    private void AddPiece(List<Place> run, Place start, Place end, SingularStrategy example) => Pieces.Add(new(
        example.Type, example.IsConvergenceStable, OnCycle,
        [start, .. run.Where(place => place.Value > start.Value && place.Value < end.Value), end]));
}
