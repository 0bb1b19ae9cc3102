using HawkDove.Dynamics;
using static HawkDove.Models.Foraging;

namespace HawkDove.Models;

/// <summary>Where a population can end up, in one of Kooi's models at one set of values.</summary>
/// <param name="CanDieOut">Whether a few predators fail to invade.</param>
/// <param name="Attractors">The stable equilibria with predators, and then the stable cycles, the widest first.</param>
/// <param name="Trouble">Why an orbit could not be followed to its end, or null. There may then be another attractor.</param>
public sealed record Fate(bool CanDieOut, IReadOnlyList<Solution> Attractors, string? Trouble)
{
    /// <summary>The possible ends in a few words, such as "equilibrium or cycle".</summary>
    public override string ToString() => string.Join(" or ", Attractors.Select(end => end is Cycle ? "cycle" : "equilibrium")
        .Prepend(CanDieOut ? "extinction" : null).Append(Trouble is null ? null : "unknown").OfType<string>());

    /// <summary>
    /// Cycles surround an equilibrium, so orbits are followed outwards from each unstable one, and inwards from prey at their capacity.
    /// The second finds a cycle around a stable equilibrium too.
    /// </summary>
    internal static Fate Of(Model model, Coexistence coexistence, Allowance allowance, bool trustEigenvalues = true)
    {
        try
        {
            return Search(model, coexistence, allowance, trustEigenvalues);
        }
        catch (SolverException failure)
        {
            return new(false, [], failure.Message);
        }
    }

    private static Fate Search(Model model, Coexistence coexistence, Allowance allowance, bool trustEigenvalues)
    {
        var (capacity, trouble) = (model.Start[K], (string?)null);
        var (rests, canDieOut) = (coexistence.At(capacity), capacity <= coexistence.Threshold * (1 + 1e-9));
        if (rests.Count == 0 && !canDieOut) trouble = "The equilibrium is lost in rounding error, because the parameters differ too much in size.";
        List<Solution> found = [.. rests.Where(rest => trustEigenvalues && rest.IsStable)];

        // Of two equilibria the first is a saddle, which parts extinction from persistence.
        if (rests is [.., var last])
        {
            var start = model.With(last);
            var outside = model.States.Aggregate(start, (moved, state) => moved.With(state, state == n ? capacity : last[state] * (canDieOut ? 1 : 0.01)));
            foreach (var from in found.Contains(last) ? [outside] : new[] { outside, start.With(n, 1.02 * last[n]) })
            {
                try
                {
                    var end = Work.Within(allowance, from.Attractor);
                    var persists = end is Cycle || model.States.Any(state => state != n && end[state] > 0);
                    if (persists && !found.Exists(known => Same(known, end))) found.Add(end);
                    if (!persists && !canDieOut) trouble = "The predators become rarer than a number can hold, though they would recover.";
                }
                catch (SolverException failure)
                {
                    trouble = failure.Message;
                }
            }
        }
        return new(canDieOut, [.. found.OrderBy(end => end is Cycle).ThenBy(end => end.Min(n))], trouble);
    }

    private static bool Same(Solution a, Solution b) => a is Cycle == b is Cycle && Math.Abs(a.Max(n) / b.Max(n) - 1) < 1e-5;
}
