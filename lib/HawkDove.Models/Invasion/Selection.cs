using HawkDove.Dynamics;
using MathNet.Numerics.Integration;

namespace HawkDove.Models;

/// <summary>Follows the selection gradient, continuing the resident's attractor from one trait to the next.</summary>
internal static class Selection
{
    /// <summary>The shortest and the longest step, as shares of the range.</summary>
    private const double Shortest = 5e-4, Longest = 0.05;

    /// <summary>The share of its bracket to which a zero is located. A gradient on a cycle is no more exact.</summary>
    public const double RootAccuracy = 1e-8;

    /// <summary>Walks uphill until the gradient changes sign or the range ends.</summary>
    public static SingularStrategy Climb(Invasion invasion, Solution resident)
    {
        var traits = invasion.Traits;
        var (trait, step) = (resident[traits.Symbol], Shortest * traits.Width);
        if (!invasion.IsPresent(resident)) resident = invasion.Move(resident, trait);
        var known = new Dictionary<double, (Solution Resident, double Slope)> { [trait] = (resident, invasion.Gradient(resident)) };
        double Slope(double at)
        {
            Work.Report(FormattableString.Invariant($"Following selection: {traits.Symbol} = {at:G6}"));
            if (!known.ContainsKey(at) && invasion.Move(known.MinBy(other => Math.Abs(other.Key - at)).Value.Resident, at) is var moved)
                known[at] = (moved, invasion.Gradient(moved));
            return known[at].Slope;
        }

        while (Math.Abs(Slope(trait)) > 1e-13)
        {
            var next = Math.Clamp(trait + Math.CopySign(step, Slope(trait)), traits.Low, traits.High);
            if (next == trait) return new(invasion, known[trait].Resident, onBoundary: true);
            if (Slope(next) * Slope(trait) < 0)
            {
                Scalar.Root(Slope, trait, Slope(trait), next, Slope(next), RootAccuracy);
                return new(invasion, known.Where(at => (at.Key - trait) * (at.Key - next) <= 0).MinBy(at => Math.Abs(at.Value.Slope)).Value.Resident, onBoundary: false);
            }
            // A long step could pass two zeros at once, so it stops short of the zero that the secant predicts.
            var (before, after) = (Math.Abs(Slope(trait)), Math.Abs(Slope(next)));
            var ahead = after < before ? step * after / (before - after) : double.PositiveInfinity;
            (trait, step) = (next, Math.Min(0.9 * ahead + Shortest * traits.Width, Longest * traits.Width));
        }
        return new(invasion, known[trait].Resident, onBoundary: false);
    }

    public static List<(double Time, double Trait)> Canonical(Invasion invasion, double from, double speed)
    {
        const int Steps = 60;
        if (!(speed > 0 && double.IsFinite(speed))) throw new InputException("The speed of evolution must be a positive number.");
        var (near, end) = (invasion.Alone.With(invasion.Traits.Symbol, from).Attractor(), invasion.EndPoint(from));
        var path = new List<(double Time, double Trait)> { (0, from) };
        if (Math.Abs(end.Trait - from) < 1e-7 * invasion.Traits.Width) return path;

        // With the distance left written as exp(-u), the time per unit of u stays finite at a singular strategy.
        double Trait(double u) => end.Trait + (from - end.Trait) * Math.Exp(-u);
        double Pace(double u) => (end.Trait - Trait(u)) / (speed * invasion.Gradient(near = invasion.Move(near, Trait(u))));
        double Mark(int k) => Math.Log(1e4) * k * k / (Steps * Steps);
        for (var k = 1; k <= Steps; k++)
            path.Add((path[^1].Time + GaussLegendreRule.Integrate(Pace, Mark(k - 1), Mark(k), 2), Trait(Mark(k))));
        return path;
    }
}
