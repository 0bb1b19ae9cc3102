using HawkDove.Dynamics;
using static System.FormattableString;

namespace HawkDove.Models;

/// <summary>
/// The singular strategies and their basins, at one set of parameter values. Within a stretch of traits selection
/// has one direction on each attractor, so following it from stretch to stretch finds where each start leads.
/// </summary>
internal sealed class Landscape
{
    /// <summary>A smaller gradient is rounding error.</summary>
    private const double NoSelection = 1e-11;

    /// <summary>In how many steps an attractor is continued, where it must be told from another.</summary>
    private const int CarefulSteps = 8;

    private readonly Invasion invasion;
    private readonly Interval traits;
    private readonly Transect transect;
    private readonly IReadOnlyList<Stretch> stretches;
    private readonly Lazy<IReadOnlyList<Destination>> destinations;

    public Landscape(Invasion invasion)
    {
        this.invasion = invasion;
        traits = invasion.Traits;
        transect = new(invasion, invasion.Residents);
        stretches = transect.Stretches;
        Strategies = [.. transect.Zeros.Concat(OnBoundary()).OrderBy(singular => singular.Trait)];
        destinations = new(
            () => Merge(stretches.Index().SelectMany(stretch => Leave(stretch.Index))),
            LazyThreadSafetyMode.PublicationOnly);
    }

    public IReadOnlyList<SingularStrategy> Strategies { get; }

    public IReadOnlyList<Destination> Destinations => destinations.Value;

    /// <summary>What kind of end point it is, in a few words.</summary>
    public static string Describe(SingularStrategy end) => end.Type switch
    {
        SingularType.Boundary => "the end of the range",
        SingularType.ContinuouslyStable => "continuously stable",
        SingularType.Branching => "a branching point",
        _ => end.Resident is Cycle ? "nearly neutral" : "neutral",
    } + (end.Resident is Cycle ? ", on a cycle" : ", at equilibrium");

    public static string NeverRests(double trait) => Invariant(
        $"selection never rests: near the trait {trait:G3} the population jumps to another attractor, where selection turns back");

    /// <summary>Joins neighbouring stretches that have the same end.</summary>
    private static List<Destination> Merge(IEnumerable<Destination> parts)
    {
        var merged = new List<Destination>();
        foreach (var part in parts)
        {
            var before = merged.FindIndex(other => other.End == part.End && other.Remark == part.Remark && other.To >= part.From);
            if (before < 0) merged.Add(part);
            else merged[before] = merged[before] with { To = part.To };
        }
        return merged;
    }

    private List<SingularStrategy> OnBoundary() =>
    [
        .. from end in new[] { (Trait: traits.Low, Outward: -1), (Trait: traits.High, Outward: 1) }
           where !transect.Zeros.Any(singular => transect.IsNear(singular.Trait, end.Trait))
           from attractor in invasion.Resident(end.Trait).Attractors
           where end.Outward * invasion.Gradient(attractor) > -NoSelection
           select new SingularStrategy(invasion, attractor, onBoundary: true),
    ];

    /// <summary>Where each attractor of a stretch leads.</summary>
    private IEnumerable<Destination> Leave(int index)
    {
        var stretch = stretches[index];
        if (stretch.Slopes.Length == 0)
            return [new(stretch.Low, stretch.High, null, $"the population {Lacking(stretch.Resident)}")];
        return Enumerable.Range(0, stretch.Slopes.Length).Select(attractor =>
        {
            var (end, remark) = Walk(index, attractor);
            return new Destination(stretch.Low, stretch.High, end, remark);
        });

        static string Lacking(Resident resident) => resident.Status == ResidentStatus.Extinct
            ? "can't persist" : "settles on neither an equilibrium nor a cycle";
    }

    private (SingularStrategy? End, string Remark) Walk(int index, int attractor)
    {
        var visited = new HashSet<(int, int)>();
        while (true)
        {
            var stretch = stretches[index];
            var (slope, here) = (stretch.Slopes[attractor], stretch.Resident.Attractors[attractor]);
            if (slope == 0) return (null, "no trait is selected");
            var (exit, next) = slope > 0 ? (stretch.High, index + 1) : (stretch.Low, index - 1);
            if (!visited.Add((index, attractor))) return (null, NeverRests(exit));
            if (Reached(stretch, attractor, exit) is { } end) return (end, Describe(end));
            if (next < 0 || next == stretches.Count)
                return (null, Invariant($"selection leads towards the trait {exit:G3}, where no attractor was found"));

            var beyond = stretches[next].Resident;
            if (beyond.Status == ResidentStatus.Unsettled)
                return (null, Invariant($"selection leads past the trait {exit:G3}, where the population settles on neither an equilibrium nor a cycle"));
            if (Entered(beyond, here) is not { } entered)
                return (null, Invariant($"selection leads to the trait {exit:G3}, where the population dies out"));
            (index, attractor) = (next, entered);
        }
    }

    /// <summary>The singular strategy that this attractor has at the end of its stretch, if any.</summary>
    private SingularStrategy? Reached(Stretch stretch, int attractor, double exit) => Strategies
        .Where(singular => transect.IsNear(singular.Trait, exit))
        .FirstOrDefault(singular => stretch.Slopes.Length == 1 || Entered(stretch.Resident, singular.Resident) == attractor);

    /// <summary>Which of a resident's attractors the population is on when it arrives from a nearby trait; null if it dies out.</summary>
    private int? Entered(Resident resident, Solution from)
    {
        if (resident.Attractors.Count == 0) return null;
        var rivals = invasion.Residents.At(traits.Symbol, resident.Trait).Count(solution => solution.IsStable);
        if (rivals <= 1) return 0;
        var (start, moved) = (from[traits.Symbol], from);
        for (var step = 1; step <= CarefulSteps; step++)
        {
            moved = invasion.Alone.With(traits.Symbol, double.Lerp(start, resident.Trait, (double)step / CarefulSteps)).Attractor(moved);
            if (!invasion.IsPresent(moved)) return null;
        }
        var likeness = new Likeness([traits], [.. moved.Model.States.Select(state => Math.Abs(moved.Max(state)))]);
        return resident.Attractors.Index().MinBy(candidate => likeness.Distance(candidate.Item, moved)).Index;
    }
}
