namespace HawkDove.Dynamics;

/// <summary>
/// Checks the condition of Tikhonov's theorem: that the equilibrium which the aggregated model
/// follows attracts at an exponential rate, and that nothing else does.
/// </summary>
/// <param name="system">The fast system.</param>
/// <param name="equilibria">All of its equilibria that are known.</param>
/// <param name="regimes">Those that are followed.</param>
internal sealed class Tikhonov(FastSystem system, List<FastEquilibrium> equilibria, Regimes regimes)
{
    /// <summary>The random starts from which the fast system is simulated.</summary>
    private const int Simulations = 12;

    /// <summary>Decay stops at a switch if its rate falls below this share of that beside it.</summary>
    private const double Vanishing = 1e-4;

    /// <summary>The borders off the axes that are examined, in each set of seeded points.</summary>
    private const int Crossings = 8;

    private readonly Samples samples = system.Samples;
    private readonly AxisScan[] scans =
        Array.ConvertAll(system.Samples.Axes, axis => new AxisScan(system.Samples, axis));

    private readonly Dictionary<Sample, Fault> faults = [];

    private enum Fault { None, Infeasible, Repels, Neutral, Rival }

    /// <param name="aggregated">The model that follows the regimes.</param>
    public List<string> Notes(Model aggregated)
    {
        var family = Family();
        var hasRival = samples.Own.Prepend(samples.Start).Any(point => FaultAt(point) == Fault.Rival);

        // An orbit that goes elsewhere is news only if nothing else is known to attract.
        var stray = family is null && !hasRival ? Stray() : null;
        var faulty = Enum.GetValues<Fault>().Skip(1).Select(NoteOn);
        string?[] notes = [NotSmall(), .. faulty, family, stray, Singular(aggregated), Switch()];
        return [.. notes.OfType<string>()];
    }

    private string? NotSmall()
    {
        var small = system.Scales.Small;
        var value = system.Scales.Model.Start[small];
        return Math.Abs(value) <= 1
            ? null
            : $"{small} is {Text.Number(value)}, which is not small, and "
            + $"this is the limit as it tends to 0. {system.Scales.IfASpeed}";
    }

    /// <summary>
    /// A slow term that has no value at the equilibrium, as the logarithm of an absent state.
    /// </summary>
    private string? Singular(Model aggregated)
    {
        var scales = system.Scales;
        var before = new Tape([.. scales.Model.States.Select(scales.Slow)]);
        var after = new Tape(aggregated.Equations.Rates);
        static bool AreFinite(double[] rates) => Array.TrueForAll(rates, double.IsFinite);
        var point = samples.Own.Prepend(samples.Start).FirstOrDefault(each =>
            FaultAt(each) == Fault.None && AreFinite(each.Outputs(before))
                && !AreFinite(each.Outputs(after)));
        return point is null
            ? null
            : $"The aggregated model's rates are not all finite. {At(point)} a slow "
            + $"term has no value at the fast equilibrium {Followed(point).Describe(point)}.";
    }

    private FastEquilibrium Followed(Sample point) => regimes.At(point).Rest;

    private Fault FaultAt(Sample point)
    {
        if (faults.TryGetValue(point, out var known)) return known;
        Work.Check();
        return faults[point] = Followed(point).At(point).Pull switch
        {
            Pull.Infeasible => Fault.Infeasible,
            Pull.Repels => Fault.Repels,
            Pull.Neutral => Fault.Neutral,
            _ => RivalAt(point) is null ? Fault.None : Fault.Rival,
        };
    }

    private FastEquilibrium? RivalAt(Sample point)
    {
        var followed = Followed(point);
        var sizes = system.Scales.Moving.Select(state => point[state]);
        return equilibria.Find(other => other != followed
            && other.At(point).Pull == Pull.Attracts
            && !FastOrbit.AreSame(other.ValuesAt(point), followed.ValuesAt(point), sizes));
    }

    private string? NoteOn(Fault fault)
    {
        bool Has(Sample point) => FaultAt(point) == fault;
        Sample[] tried =
            [samples.Start, .. scans.SelectMany(scan => scan.Points), .. samples.Own,
                .. samples.Varied];
        if (Array.Find(tried, Has) is not { } example) return null;

        // A start that happens to lie on a switch adds nothing to the note on that switch.
        var isByChance = fault == Fault.Neutral && !samples.Own.Concat(samples.Varied).Any(Has);
        if (isByChance && Has(samples.Start) && Switch() is not null) return null;

        var stretches = string.Join(", or ", scans.SelectMany(scan => scan.Stretches(Has)));
        var where = (Has(samples.Start), stretches) switch
        {
            _ when Array.TrueForAll(tried, Has) => "at every value that was tried",
            (true, "") => "at the model's own values",
            (true, _) => $"at the model's own values, and wherever {stretches} (changing one value "
                + "at a time)",
            (false, "") when fault == Fault.Rival => "when several values differ from the model's own",
            (false, "") => $"when several values differ from the model's own, as at {Values(example)}",
            (false, _) => $"where {stretches} (the other values being the model's own)",
        };
        const string invalid = "The aggregated model does not hold there.";
        return fault switch
        {
            Fault.Infeasible =>
                $"The formula for the fast equilibrium gives no feasible state {where}. {invalid}",
            Fault.Repels => $"The fast equilibrium is unstable {where}. {invalid}",
            Fault.Neutral => $"The fast equilibrium does not attract at an exponential rate {where}, "
                + "so Tikhonov's theorem does not vouch for the aggregated model there.",
            _ => $"More than one fast equilibrium attracts {where}. Which is reached then depends on "
                + $"the past. {At(example)} the aggregated model follows "
                + $"{Followed(example).Describe(example)}, and not "
                + $"{RivalAt(example)!.Describe(example)}. "
                + "To follow another, give Aggregate its formula, as a pair (state, formula).",
        };
    }

    /// <summary>
    /// The slow variables at a point, and the parameters that are not the model's own.
    /// </summary>
    private string Values(Sample point) => point.Describe(
        [.. samples.SlowAxes,
            .. samples.ParameterAxes.Where(each => point[each] != samples.Start[each])]);

    private string At(Sample point) => Values(point) is [_, ..] values ? $"At {values}" : "There";

    /// <summary>A continuum of equilibria, part of which holds what comes near it.</summary>
    private string? Family() => (
        from point in samples.Own.Concat(samples.Varied)
        from family in equilibria
        where family.Free.Length > 0 && family.At(point).Pull == Pull.Neutral
        where Followed(point).At(point).Pull == Pull.Attracts
        select "The fast system also has a continuum of equilibria, along which it is neutral, and "
            + $"part of which does not repel. {At(point)} one of them is {family.Describe(point)}. An "
            + "orbit that ends there does not obey the aggregated model, which follows "
            + $"{Followed(point).Describe(point)}.").FirstOrDefault();

    /// <summary>A start from which the fast system goes elsewhere, as to a cycle.</summary>
    private string? Stray() => (
        from point in samples.Own.Take(Simulations).Prepend(samples.Start)
        where FaultAt(point) == Fault.None
        let reaches = FastOrbit.Reaches(system, point, Followed(point))
        where reaches != true
        let outcome = reaches is null ? "could not be followed to it" : "did not reach it"
        select $"The fast equilibrium may not be all that attracts. {At(point)} it is "
            + $"{Followed(point).Describe(point)}, but a simulation of the fast system from "
            + $"{point.Describe(system.Scales.Moving)} {outcome}. The aggregated model holds only "
            + "for orbits that do.").FirstOrDefault();

    /// <summary>
    /// Where the slow variables can carry the fast system across a change of stability.
    /// </summary>
    private string? Switch()
    {
        var onAxes = (
            from scan in scans.Take(samples.SlowAxes.Length)
            from border in scan.Borders(FormulaAt)
            where Stalls(border)
            select (scan.Axis, Border: border)).ToArray();
        var places = onAxes.Select(each => $"at {each.Border.After.Describe([each.Axis])}").ToList();
        var deciding = regimes.All.SelectMany(regime => regime.Chosen)
            .SelectMany(each => each.Greater.Symbols.Concat(each.Less.Symbols));
        if (places.Count > 0 && samples.SlowAxes.IntersectBy(deciding.Select(Name), Name).Count() > 1)
            places[^1] += " (the other values being the model's own)";

        // A border may pass by every axis, as when each of two consumers alone exhausts a resource.
        bool IsNew(Border border) => !onAxes.Any(known => Parts(known.Border).SetEquals(Parts(border)));
        Border? Among(Sample[] starts) =>
            OffAxes(starts).FirstOrDefault(border => IsNew(border) && Stalls(border));
        if ((Among(samples.Own) ?? (places.Count == 0 ? Among(samples.Varied) : null)) is { } other)
        {
            var preposition = samples.SlowAxes.Length > 1 ? "on a border that passes through" : "at";
            places.Add($"{preposition} {Values(other.After)}");
        }
        if (places.Count == 0) return null;
        return $"The fast equilibrium changes its formula {string.Join(", or ", places)}, and there "
            + "it does not attract at an exponential rate. An orbit of the complete model that "
            + "crosses such a switch can lag behind the aggregated one, even for small "
            + $"{system.Scales.Small}.";
    }

    private static string Name(Symbol symbol) => symbol.Name;

    private (FastEquilibrium, string) FormulaAt(Sample point)
    {
        var followed = Followed(point);
        return (followed, followed.SidesAt(point));
    }

    private HashSet<(FastEquilibrium, string)> Parts(Border border) =>
        [FormulaAt(border.Before), FormulaAt(border.After)];

    /// <summary>Whether the fast equilibrium attracts on both sides, but ever more slowly.</summary>
    private bool Stalls(Border border)
    {
        double Rate(Sample point) => Followed(point).At(point).Rate;
        bool Attracts(Sample point) => Followed(point).At(point).Pull == Pull.Attracts;
        return Attracts(border.Left) && Attracts(border.Right)
            && (Rate(border.Before) < Vanishing * Rate(border.Left)
                || Rate(border.After) < Vanishing * Rate(border.Right));
    }

    /// <summary>Borders on the ways from these points to other seeded states.</summary>
    private IEnumerable<Border> OffAxes(Sample[] starts)
    {
        if (regimes.All is [var only] && !only.Rest.Values.Any(Choices.AreIn)) return [];
        var ends = starts.SelectMany(_ => samples.Own).Skip(1);
        return starts.Zip(ends, samples.Path)
            .Where(path => FormulaAt(path(0)) != FormulaAt(path(1)))
            .Take(Crossings)
            .Select(path => Border.On(path, FormulaAt));
    }
}
