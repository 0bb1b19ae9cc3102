using HawkDove.Dynamics;
using MathNet.Numerics.Integration;

namespace HawkDove.Models;

/// <summary>
/// Follows the selection gradient, continuing the resident's attractor from one trait to the next.
/// </summary>
internal static class Selection
{
    /// <summary>The shortest step, as a share of the trait; and near zero, of the range.</summary>
    private const double Shortest = 5e-4, ShortestAtZero = 1e-9;

    /// <summary>No step covers more than this share of the range, nor of the way to zero.</summary>
    private const double Longest = 0.05, TowardsZero = 0.75;

    /// <summary>
    /// A long step could pass two zeros at once, so it goes this share of the way to the next.
    /// </summary>
    private const double Caution = 0.9;

    /// <summary>A step is taken back if the gradient is off its forecast by this share of its size.</summary>
    private const double Surprise = 0.5;

    /// <summary>The ratio of a step to the last: at most, and after one that was taken back.</summary>
    private const double MostGrowth = 100, Shrinkage = 0.25;

    /// <summary>Below this share of the greatest gradient met, it may be lost in its error.</summary>
    private const double Faint = 1e-4;

    /// <summary>
    /// The canonical equation is given at so many traits, until this share of the way is left.
    /// </summary>
    private const int CanonicalSteps = 60;
    private const double Remaining = 1e-4;

    /// <summary>A trait this near to its end point, relatively, is there.</summary>
    private const double Arrived = 1e-7;

    /// <summary>Walks uphill until the gradient changes sign or the range ends.</summary>
    public static SingularStrategy Climb(Invasion invasion, Solution resident)
    {
        var traits = invasion.Traits;
        var here = new FitnessShape(invasion, invasion.RequirePresent(resident));
        var direction = here.Direction;
        var (trend, greatest) = (0.0, Math.Abs(here.Slope));
        var step = 0.0;
        while (direction != 0 && (Math.Abs(here.Slope) > Faint * greatest || here.Direction != 0))
        {
            Work.Report($"Following selection: {traits.Symbol} = {Text.Number(here.Trait)}");
            var shortest = Shortest * Math.Min(Math.Abs(here.Trait), traits.Width) + ShortestAtZero * traits.Width;
            var trait = Math.Clamp(here.Trait + direction * (shortest + step), traits.Low, traits.High);
            if (trait == here.Trait) return new(invasion, here, distance: null);

            var start = invasion.Alone.At([.. here.Resident.State]).With(traits.Symbol, trait);
            var moved = ResidentSearch.Surviving(
                start, invasion.ResidentPopulation, () => invasion.Settle(here.Resident, trait));
            var isShort = step < shortest;
            var next = moved is null ? null : new FitnessShape(invasion, moved);
            if (next is null && isShort)
                throw new SolverException(
                    $"Selection leads to the trait {Text.Number(trait)}, where the resident can't persist.");
            var forecast = here.Slope + trend * (trait - here.Trait);
            var allowed = Surprise * Math.Max(Math.Abs(here.Slope), Math.Abs(forecast));
            if (next is null || (!isShort && Math.Abs(next.Slope - forecast) > allowed))
            {
                step = Shrinkage * Math.Abs(trait - here.Trait);
                continue;
            }
            if (direction * next.Slope < 0) return ZeroBetween(invasion, here, next);

            trend = (next.Slope - here.Slope) / (trait - here.Trait);
            step = NextStep(next, trend, Math.Abs(trait - here.Trait),
                Math.Abs(next.Slope - forecast) / allowed, traits);
            greatest = Math.Max(greatest, Math.Abs(next.Slope));
            here = next;
        }
        return new(invasion, here, distance: 0);
    }

    public static List<(double Time, double Trait)> Canonical(Invasion invasion, double from, double speed)
    {
        if (!(speed > 0 && double.IsFinite(speed)))
            throw new InputException("The speed of evolution must be a positive number.");
        var near = invasion.Settled(from);
        var end = Climb(invasion, near).Trait;
        List<(double Time, double Trait)> path = [(0, from)];
        if (Math.Abs(end - from) <= Arrived * Math.Abs(from)) return path;

        // With the distance left written as exp(-u), the time per unit of u stays finite at a singular strategy.
        double Trait(double u) => end + (from - end) * Math.Exp(-u);
        double Mark(int k) => -Math.Log(Remaining) * k * k / (CanonicalSteps * CanonicalSteps);
        double Pace(double u)
        {
            near = invasion.Move(near, Trait(u));
            return (end - Trait(u)) / (speed * invasion.Gradient(near));
        }
        for (var k = 1; k <= CanonicalSteps; k++)
            path.Add((path[^1].Time + GaussLegendreRule.Integrate(Pace, Mark(k - 1), Mark(k), 2), Trait(Mark(k))));
        return path;
    }

    /// <summary>
    /// The step from a trait, given the last one's length and the share of its allowed error that it
    /// had.
    /// </summary>
    private static double NextStep(FitnessShape here, double trend, double last, double error, Interval traits)
    {
        var step = Math.Min(Longest * traits.Width, last * Math.Clamp(Caution / error, 1, MostGrowth));
        if (trend < 0) step = Math.Min(step, Caution * Math.Abs(here.Slope / trend));
        return here.Slope * here.Trait < 0 ? Math.Min(step, TowardsZero * Math.Abs(here.Trait)) : step;
    }

    private static SingularStrategy ZeroBetween(Invasion invasion, FitnessShape one, FitnessShape other)
    {
        List<FitnessShape> known = [one, other];
        var (shape, distance) = GradientZero.Between(invasion.Traits.Symbol, one, other, trait =>
        {
            var near = known.MinBy(each => Math.Abs(each.Trait - trait))!;
            known.Add(new(invasion, invasion.Move(near.Resident, trait)));
            return known[^1];
        });
        return new(invasion, shape, distance);
    }
}
