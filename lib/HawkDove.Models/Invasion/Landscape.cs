using HawkDove.Dynamics;
using static System.FormattableString;

namespace HawkDove.Models;

/// <summary>
/// The singular strategies and their basins, at one set of parameter values. Within a stretch of traits selection
/// has one direction on each attractor, so following it from stretch to stretch finds where each start leads.
/// </summary>
internal sealed class Landscape
{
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
        transect = new(invasion, invasion.Line);
        stretches = transect.Stretches;
        List<SingularStrategy> found = [.. transect.Zeros.Concat(OnBoundary()).OrderBy(singular => singular.Trait)];
        var notes = LandscapeAudit.Notes(invasion, transect, found);
        Strategies = new AuditedList<SingularStrategy>(found, notes);
        destinations = new(
            () => new AuditedList<Destination>(Merge(Enumerable.Range(0, stretches.Count).SelectMany(Leave)), notes),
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
        SingularType.GardenOfEden => "a Garden of Eden",
        SingularType.Repeller => "a repeller",
        _ => end.Resident is Cycle ? "nearly neutral" : "neutral",
    } + (end.Resident is Cycle ? ", on a cycle" : ", at equilibrium");

    public static string NeverRests(double trait) => Invariant($"selection never rests: near the trait {trait:G3} ")
        + "the population jumps to another attractor, where selection turns back";

    /// <summary>Joins neighbouring stretches that have the same end.</summary>
    private static List<Destination> Merge(IEnumerable<Destination> parts)
    {
        var merged = new List<Destination>();
        foreach (var part in parts)
        {
            var before = merged.FindIndex(other =>
                other.End == part.End && other.Remark == part.Remark && other.To >= part.From);
            if (before < 0) merged.Add(part);
            else merged[before] = merged[before] with { To = part.To };
        }
        return merged;
    }

    private static string Lacking(Resident resident) => resident.Status == ResidentStatus.Extinct
        ? "can't persist"
        : "settles on neither an equilibrium nor a cycle";

    private List<SingularStrategy> OnBoundary() =>
    [
        .. from end in new[] { (Trait: traits.Low, Outward: -1), (Trait: traits.High, Outward: 1) }
           from attractor in invasion.Resident(end.Trait).Attractors
           let shape = transect.ShapeOn(attractor)
           where shape?.Direction == end.Outward
           select new SingularStrategy(invasion, shape, distance: null),
    ];

    /// <summary>Where each attractor of a stretch leads.</summary>
    private IEnumerable<Destination> Leave(int index)
    {
        var stretch = stretches[index];
        if (stretch.Shapes.Length == 0)
            return [new(stretch.Low, stretch.High, null, $"the population {Lacking(stretch.Resident)}")];
        return Enumerable.Range(0, stretch.Shapes.Length).Select(attractor =>
        {
            var (end, remark) = Walk(index, attractor);
            return new Destination(stretch.Low, stretch.High, end, remark);
        });
    }

    private (SingularStrategy? End, string Remark) Walk(int index, int attractor)
    {
        var visited = new HashSet<(int, int)>();
        var lead = "";
        while (true)
        {
            var stretch = stretches[index];
            if (stretch.Shapes[attractor] is not { } shape) return (null, lead + "the selection gradient is unknown");
            if (shape.Direction == 0) return (null, lead + "no trait is selected");
            var (exit, next) = shape.Direction > 0 ? (stretch.High, index + 1) : (stretch.Low, index - 1);
            if (!visited.Add((index, attractor))) return (null, NeverRests(exit));
            if (Reached(stretch, attractor, exit) is { } end)
                return end.IsAtRest ? (end, Describe(end)) : (null, NeverRests(exit));

            var place = Invariant($"the trait {exit:G3}");
            if (next < 0 || next == stretches.Count)
                return (null, $"selection leads towards {place}, where no attractor was found");
            var beyond = stretches[next].Resident;
            if (beyond.Status == ResidentStatus.Unsettled)
                return (null, $"selection leads past {place}, where the population {Lacking(beyond)}");
            if (Entered(beyond, shape.Resident) is not { } entered)
                return (null, $"selection leads to {place}, where the population dies out");
            (index, attractor) = (next, entered);
            lead = $"selection leads to {place}, beyond which ";
        }
    }

    /// <summary>The singular strategy that this attractor has at the end of its stretch, if any.</summary>
    private SingularStrategy? Reached(Stretch stretch, int attractor, double exit) => Strategies
        .Where(singular => transect.Line.IsNear(singular.Trait, exit))
        .FirstOrDefault(singular =>
            stretch.Shapes.Length == 1 || Entered(stretch.Resident, singular.Resident) == attractor);

    /// <summary>
    /// Which of a resident's attractors the population is on when it arrives from a nearby trait; null
    /// if it dies out.
    /// </summary>
    private int? Entered(Resident resident, Solution from)
    {
        if (resident.Attractors.Count == 0) return null;
        if (transect.Line.StableAt(resident.Trait).Count <= 1) return 0;
        var (start, moved) = (from[traits.Symbol], from);
        for (var step = 1; step <= CarefulSteps; step++)
        {
            moved = invasion.Settle(moved, double.Lerp(start, resident.Trait, (double)step / CarefulSteps));
            if (!invasion.IsPresent(moved)) return null;
        }
        var likeness = new Likeness([traits], [.. moved.Model.States.Select(state => Math.Abs(moved.Max(state)))]);
        return resident.Attractors.Index().MinBy(candidate => likeness.Distance(candidate.Item, moved)).Index;
    }
}
