namespace HawkDove.Dynamics;

/// <summary>
/// Checks the condition of Tikhonov's theorem: that the equilibrium which the aggregated model
/// follows attracts at an exponential rate, and that nothing else does.
/// </summary>
/// <param name="system">The fast system.</param>
/// <param name="equilibria">All of its equilibria that are known.</param>
/// <param name="regimes">Those that are followed.</param>
internal sealed class Tikhonov(FastSystem system, IReadOnlyList<FastEquilibrium> equilibria, Regimes regimes)
{
    /// <summary>Even, and so without the start, at which a round number may be a border.</summary>
    private const int GridPoints = 60;

    private const int Bisections = 30, Simulations = 12;

    /// <summary>The rate of decay vanishes at a switch if it falls below this share of that beside it.</summary>
    private const double Vanishing = 1e-4;

    private readonly Samples samples = system.Samples;
    private readonly Dictionary<Sample, Fault> faults = [];
    private readonly Dictionary<Symbol, (double Place, Sample Point)[]> grids = [];

    private enum Fault { None, Infeasible, Repels, Neutral, Rival }

    public List<string> Notes()
    {
        List<string> notes = [.. Enum.GetValues<Fault>().Skip(1).Select(NoteOn).OfType<string>(), .. Families()];
        if (!samples.Own.Prepend(samples.Start).Any(point => FaultAt(point) == Fault.Rival) && !Families().Any())
            notes.AddRange(Strays());
        if (Switches().ToArray() is [_, ..] switches)
        {
            notes.Add($"The fast equilibrium changes its formula {string.Join(", or ", switches)}, and there it does not "
                + "attract at an exponential rate. An orbit of the complete model that crosses such a switch can lag "
                + $"behind the aggregated one, even for small {system.Scales.Small}.");
        }
        return notes;
    }

    /// <summary>An equilibrium's values at a point, in words.</summary>
    public static string Describe(FastSystem system, FastEquilibrium rest, Sample point) => string.Join(", ",
        system.Scales.Moving.Zip(rest.ValuesAt(point), (state, value) => $"{state} = {Samples.Rough(value)}"));

    private Fault FaultAt(Sample point)
    {
        if (faults.TryGetValue(point, out var known)) return known;
        Work.Check();
        return faults[point] = regimes.At(point).Rest.At(point).Pull switch
        {
            Pull.Infeasible => Fault.Infeasible,
            Pull.Repels => Fault.Repels,
            Pull.Neutral => Fault.Neutral,
            _ => RivalAt(point) is null ? Fault.None : Fault.Rival,
        };
    }

    private FastEquilibrium? RivalAt(Sample point)
    {
        var followed = regimes.At(point).Rest;
        return equilibria.FirstOrDefault(other =>
            other != followed && other.At(point).Pull == Pull.Attracts && !AreSame(other, followed, point));
    }

    private bool AreSame(FastEquilibrium a, FastEquilibrium b, Sample point) =>
        FastOrbit.AreSame(a.ValuesAt(point), b.ValuesAt(point), system.Scales.Moving.Select(state => point[state]));

    private string? NoteOn(Fault fault)
    {
        bool Has(Sample point) => FaultAt(point) == fault;
        var onAxes = samples.Axes.SelectMany(Grid).Select(each => each.Point);
        Sample[] tried = [samples.Start, .. onAxes, .. samples.Own, .. samples.Varied];
        if (Array.Find(tried, Has) is not { } example) return null;

        var stretches = string.Join(", or ", samples.Axes.SelectMany(axis => Stretches(axis, Has)));
        var where = (Has(samples.Start), stretches) switch
        {
            _ when Array.TrueForAll(tried, Has) => "at every value that was tried",
            (true, "") => "at the model's own values",
            (true, _) => $"at the model's own values, and as one of them changes, while {stretches}",
            (false, "") => $"when several values differ from the model's own, as at {example.Describe(samples.Axes)}",
            (false, _) => $"where {stretches} (the other values being the model's own)",
        };
        const string invalid = "The aggregated model does not hold there.";
        return fault switch
        {
            Fault.Infeasible => $"The formula for the fast equilibrium gives no feasible state {where}. {invalid}",
            Fault.Repels => $"The fast equilibrium is unstable {where}. {invalid}",
            Fault.Neutral => $"The fast equilibrium does not attract at an exponential rate {where}, so "
                + "Tikhonov's theorem does not vouch for the aggregated model there.",
            _ => $"More than one fast equilibrium attracts {where}. Which is reached then depends on the past. "
                + $"{(stretches == "" && !Has(samples.Start) ? "There" : At(example))} the aggregated model follows {Describe(system, regimes.At(example).Rest, example)}, "
                + $"and not {Describe(system, RivalAt(example)!, example)}. To follow another, give Aggregate its "
                + "formula, as a pair (state, formula).",
        };
    }

    private string At(Sample point)
    {
        var changed = samples.ParameterAxes.Where(each => point[each] != samples.Start[each]);
        return point.Describe([.. samples.SlowAxes, .. changed]) is [_, ..] values ? $"At {values}" : "There";
    }

    /// <summary>The parts of an axis that have a property, unless all of it has.</summary>
    private IEnumerable<string> Stretches(Symbol axis, Func<Sample, bool> has)
    {
        var grid = Grid(axis);
        string? from = null;
        for (var i = 1; i < grid.Length; i++)
        {
            if (has(grid[i - 1].Point) == has(grid[i].Point)) continue;
            var border = Samples.Rough(Border(axis, i, has).After[axis]);
            var isRising = grid[i].Point[axis] > grid[i - 1].Point[axis];
            if (has(grid[i].Point))
            {
                from = border;
                if (grid.Skip(i).All(each => has(each.Point))) yield return $"{axis} is {(isRising ? "above" : "below")} {border}";
            }
            else
            {
                yield return from is null
                    ? $"{axis} is {(isRising ? "below" : "above")} {border}"
                    : $"{axis} is between {from} and {border}";
            }
        }
    }

    private (double Place, Sample Point)[] Grid(Symbol axis)
    {
        if (grids.TryGetValue(axis, out var known)) return known;
        var places = Enumerable.Range(0, GridPoints).Select(i => (2.0 * i + 1) / GridPoints - 1);
        return grids[axis] =
            [.. places.Select(place => (place, Point: samples.Along(axis, place))).Where(each => samples.IsPossible(each.Point))];
    }

    /// <summary>The points on either side of where a property changes, just before a point of the grid.</summary>
    private (Sample Before, Sample After) Border<T>(Symbol axis, int index, Func<Sample, T> property)
    {
        var (before, after) = (Grid(axis)[index - 1], Grid(axis)[index]);
        var first = property(before.Point);
        for (var i = 0; i < Bisections; i++)
        {
            var place = (before.Place + after.Place) / 2;
            var middle = (place, Point: samples.Along(axis, place));
            if (Equals(property(middle.Point), first)) before = middle;
            else after = middle;
        }
        return (before.Point, after.Point);
    }

    /// <summary>A continuum of equilibria, part of which holds what comes near it.</summary>
    private IEnumerable<string> Families() => (
        from point in samples.Own.Concat(samples.Varied)
        from family in equilibria
        where family.Free.Length > 0 && family.At(point).Pull == Pull.Neutral
        where regimes.At(point).Rest.At(point).Pull == Pull.Attracts
        select "The fast system also has a continuum of equilibria, along which it is neutral, and part of which "
            + $"does not repel. {At(point)} one of them is {Describe(system, family, point)}. An orbit that ends there "
            + $"does not obey the aggregated model, which follows {Describe(system, regimes.At(point).Rest, point)}.").Take(1);

    /// <summary>A start from which the fast system goes elsewhere, as to a cycle.</summary>
    private IEnumerable<string> Strays() => (
        from point in samples.Own.Take(Simulations).Prepend(samples.Start)
        where FaultAt(point) == Fault.None
        let rest = regimes.At(point).Rest
        let reaches = FastOrbit.Reaches(system, point, rest)
        where reaches != true
        select $"The fast equilibrium may not be all that attracts. {At(point)} it is {Describe(system, rest, point)}, but "
            + $"a simulation of the fast system from {point.Describe(system.Scales.Moving)} "
            + (reaches is null ? "could not be followed to it." : "did not reach it.")
            + " The aggregated model holds only for orbits that do.").Take(1);

    private (Regime, string) Formula(Sample point) => (regimes.At(point), regimes.At(point).Rest.SidesAt(point));

    /// <summary>Where the slow variables can carry the fast system from one regime to another.</summary>
    private IEnumerable<string> Switches()
    {
        foreach (var axis in samples.SlowAxes)
        {
            var grid = Grid(axis);
            for (var i = 1; i < grid.Length; i++)
            {
                var (left, right) = (grid[i - 1].Point, grid[i].Point);
                var (first, second) = (regimes.At(left), regimes.At(right));
                if (Formula(left) == Formula(right) || FaultAt(left) != Fault.None || FaultAt(right) != Fault.None) continue;
                var (before, after) = Border(axis, i, Formula);
                var isSlow = first.Rest.At(before).Rate < Vanishing * first.Rest.At(left).Rate
                    || regimes.At(after).Rest.At(after).Rate < Vanishing * second.Rest.At(right).Rate;
                if (isSlow) yield return $"at {axis} = {Samples.Rough(after[axis])}";
            }
        }
    }
}
