using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Dynamics;

/// <summary>
/// The working coordinates in which a domain has no edge to reach: the logarithm of a density, and for
/// shares the logarithms of their <see cref="Ratios"/>. What is zero at the start has no logarithm, and
/// is held plainly.
/// </summary>
internal sealed class Coordinates
{
    private readonly Symbol[] states;
    private readonly int[] statesAsLogarithms;
    private readonly (Remainder Left, Ratios Ratios)[] simplices;

    private Coordinates(Symbol[] states, int[] logarithms, (Remainder, Ratios)[] simplices)
    {
        this.states = states;
        this.simplices = simplices;
        Logarithms = logarithms;
        statesAsLogarithms = HasRatios ? [.. StatesAsLogarithms()] : logarithms;
        Key = string.Join(' ', logarithms);
        foreach (var (rest, ratios) in simplices) Key += $";{rest.Key} {rest.IsClosed} {ratios.Reference}";
    }

    /// <summary>The coordinates that are logarithms, of a state or of a ratio.</summary>
    public int[] Logarithms { get; }
    public string Key { get; }
    public bool HasRatios => simplices.Length > 0;

    /// <summary>The states themselves, but for these, which are logarithms.</summary>
    public static Coordinates Of(Equations equations, int[] logarithms) => new(equations.States, logarithms, []);

    /// <summary>Those that suit the orbit from a model's initial state.</summary>
    public static Coordinates For(Model model)
    {
        var (domain, perCapita) = (model.Domain, model.Equations.PerCapita);
        var logarithms = Enumerable.Range(0, model.State.Length)
            .Where(i => model.State[i] > 0 && (model.States[i].IsPositive || perCapita[i] is not null)).ToArray();
        return domain.Simplices.Length == 0 ? Of(model.Equations, logarithms) : WithRatios(model, [.. logarithms]);
    }

    private static Coordinates WithRatios(Model model, HashSet<int> logarithms)
    {
        List<(Remainder, Ratios)> simplices = [];
        foreach (var rest in model.Domain.Simplices)
        {
            if (RatiosFor(model, rest) is not { } ratios) continue;
            simplices.Add((rest, ratios));
            logarithms.ExceptWith(rest.Slots);
            logarithms.UnionWith(Others(ratios).Where(s => ratios.IsLogarithm[s]).Select(ratios.Slot));
        }
        return new(model.Equations.States, [.. logarithms.Order()], [.. simplices]);
    }

    /// <summary>The same, with these coordinates as logarithms too.</summary>
    public Coordinates WithLogarithms(int[] more)
    {
        Ratios Changed(Ratios old) =>
            old with { IsLogarithm = [.. old.IsLogarithm.Select((was, s) => was || more.Contains(old.Slot(s)))] };
        int[] logarithms = [.. Logarithms.Union(more).Order()];
        return new(states, logarithms, [.. simplices.Select(each => (each.Left, Changed(each.Ratios)))]);
    }

    public bool IsRatio(int coordinate) => HasRatios && IsInSimplex(coordinate);

    private bool IsInSimplex(int coordinate) => Array.Exists(simplices, each => each.Left.Slots.Contains(coordinate));

    /// <summary>The coordinates that are zero on a face of a model's domain.</summary>
    public int[] ZeroOn(Domain domain, int[] face) => domain.Remainders.Length == 0 ? face :
    [
        .. face.Where(i => i < states.Length && !Array.Exists(simplices, each => IsReference(each.Ratios, i)))
            .Concat(
                from each in simplices
                where each.Ratios.Reference < each.Left.Slots.Length
                where each.Left.IsClosed || face.Contains(domain.NumberOf(each.Left))
                select each.Ratios.Slot(each.Left.Slots.Length))
            .Except(Logarithms).Order(),
    ];

    /// <summary>The coordinates of a state, given a way to know the remainders.</summary>
    public double[] ToWorking(double[] state, Func<Remainder, double> left)
    {
        double[] u = [.. state];
        foreach (var i in Logarithms) u[i] = Math.Log(u[i]);
        foreach (var (rest, ratios) in simplices)
        {
            var shares = Shares(rest, state, left(rest));
            var reference = shares[ratios.Reference];
            foreach (var s in Others(ratios))
                u[ratios.Slot(s)] =
                    ratios.IsLogarithm[s] ? Math.Log(shares[s]) - Math.Log(reference) : shares[s] / reference;
        }
        return u;
    }

    /// <summary>The state at some coordinates, and the remainders to their full accuracy.</summary>
    public (double[] State, Leftover[] Leftovers) ToState(ReadOnlySpan<double> u)
    {
        var state = u.ToArray();
        Leftover[] leftovers = HasRatios ? new Leftover[simplices.Length] : [];
        for (var k = 0; k < simplices.Length; k++)
        {
            var (rest, ratios) = simplices[k];
            var last = ratios.Expand(state);
            leftovers[k] = new(rest, ratios.IsLogarithm[^1] ? Math.Exp(last) : last);
        }
        foreach (var i in statesAsLogarithms) state[i] = Math.Exp(state[i]);
        return (state, leftovers);
    }

    /// <summary>The change of the coordinates that a small change of a state makes.</summary>
    public double[] Change(double[] state, double[] change)
    {
        double[] moved = [.. change.Select((x, i) => Logarithms.Contains(i) ? x / state[i] : x)];
        foreach (var (rest, ratios) in simplices)
        {
            var shares = Shares(rest, state, rest.At(state));
            var changes = Shares(rest, change, -rest.Sum(change));
            var r = ratios.Reference;
            foreach (var s in Others(ratios))
            {
                var unit = ratios.IsLogarithm[s] ? shares[s] : shares[r];
                moved[ratios.Slot(s)] = (changes[s] - shares[s] * changes[r] / shares[r]) / unit;
            }
        }
        return moved;
    }

    /// <summary>The expressions with each remainder's own symbol in place of a subtraction.</summary>
    public IReadOnlyList<Expr> Accurate(IReadOnlyList<Expr> values) =>
        simplices.Aggregate(values, (each, simplex) => simplex.Left.Substituted(each));

    /// <summary>The derivatives of some expressions by one coordinate.</summary>
    public Expr[] Derivative(IReadOnlyList<Expr> values, Equations equations, int coordinate)
    {
        if (Array.FindIndex(simplices, each => each.Left.Slots.Contains(coordinate)) is not (>= 0 and var k))
        {
            var state = equations.States[coordinate];
            return Calculus.Along(values, [state], [Logarithms.Contains(coordinate) ? state : 1]);
        }
        var (rest, ratios) = simplices[k];
        Symbol[] shares = [.. rest.Slots.Select(i => states[i]), rest.Symbol];
        var own = Others(ratios).First(s => ratios.Slot(s) == coordinate);
        var factor = shares[ratios.IsLogarithm[own] ? own : ratios.Reference] / ratios.Total;

        // What one share gains the others lose, in proportion to their sizes.
        var others = Total(shares.Select((share, s) => s == own ? 0 : ratios.Weights[s] * share));
        Expr Speed(Symbol share, int s) => factor * (s == own ? others : -ratios.Weights[own] * share);
        return Calculus.Along(values, shares, [.. shares.Select(Speed)]);
    }

    /// <summary>The rate of each coordinate.</summary>
    public Expr[] Rates(Equations equations)
    {
        Expr PerCapita(int i) => equations.PerCapita[i] ?? equations.Locked[i] / equations.States[i];
        Expr[] rates = [.. equations.Locked.Select((rate, i) => Logarithms.Contains(i) ? PerCapita(i) : rate)];
        foreach (var (rest, ratios) in simplices)
        {
            Symbol[] shares = [.. rest.Slots.Select(i => states[i]), rest.Symbol];
            Wall.Growth[] growths =
            [
                .. rest.Slots.Select(i =>
                    equations.PerCapita[i] is { } own ? new(own, 0) : new Wall.Growth(0, equations.Locked[i])),
                rest.IsClosed ? new(0, 0) : Wall.Of(equations, rest).Rate!,
            ];
            var r = ratios.Reference;
            var falling = growths[r].PerCapita + growths[r].Inflow / shares[r];
            foreach (var s in Others(ratios))
            {
                var (rising, inflow) = growths[s];
                rates[ratios.Slot(s)] = ratios.IsLogarithm[s]
                    ? rising + inflow / shares[s] - falling
                    : (shares[s] * (rising - falling) + inflow) / shares[r];
            }
        }
        return [.. Accurate(rates)];
    }

    /// <summary>Compiles expressions to take these coordinates, followed by some more inputs.</summary>
    public Kernel Compile(IReadOnlyList<Expr> outputs, Equations equations, Symbol[] extra)
    {
        Symbol[] passed = [.. equations.States, .. extra];
        var rests = simplices.Index().Where(each => each.Item.Ratios.IsLogarithm[^1])
            .Select(each => passed.Length + each.Index);
        return new(
            Accurate(outputs),
            [.. passed, .. simplices.Select(each => each.Left.Symbol)],
            equations.Constants,
            [.. statesAsLogarithms, .. rests],
            [.. simplices.Select(each => each.Ratios)]);
    }

    private static IEnumerable<int> Others(Ratios ratios) =>
        Enumerable.Range(0, ratios.Weights.Length).Where(s => s != ratios.Reference);

    private static bool IsReference(Ratios ratios, int state) =>
        ratios.Reference < ratios.Members.Length && ratios.Members[ratios.Reference] == state;

    private static double[] Shares(Remainder rest, double[] state, double left) =>
        [.. rest.Slots.Select(i => state[i]), rest.IsClosed ? 0 : left];

    /// <summary>The ratios for a simplex; null where they would be wrong, or of no use.</summary>
    private static Ratios? RatiosFor(Model model, Remainder rest)
    {
        var wall = Wall.Of(model.Equations, rest);
        var shares = Shares(rest, model.State, model.Left(rest));
        if (!rest.IsKept || shares.Any(share => share < 0)) return null;
        // A conserved sum doesn't drift, and each of its shares has a logarithm of its own.
        if (wall.IsConserved || (!rest.IsClosed && wall.Rate is null)) return null;

        // A share that grows from zero has no logarithm, and its ratio to one that dies would overflow.
        if (!rest.IsClosed && shares.Contains(0) && GrowsFromZero(model, rest, shares)) return null;

        var present = Enumerable.Range(0, shares.Length).Where(s => shares[s] > 0).ToList();
        if (present.Count == 0) return null;
        // A share that the others feed can't die, which makes it the best reference after the remainder.
        var reference =
            shares[^1] > 0 ? present[^1] : present.MaxBy(s => model.Equations.PerCapita[rest.Slots[s]] is null);
        return new(rest.Slots, [.. rest.Weights, 1], rest.Total, reference, [.. shares.Select(share => share > 0)]);
    }

    private static bool GrowsFromZero(Model model, Remainder rest, double[] shares)
    {
        var rates = Array.ConvertAll(model.Equations.Rates, rate => model.Start[rate]);
        var noise = Scales.Negligible * rest.Slots.Sum(i => Math.Abs(rest.WeightOf(i) * rates[i]));
        var isFed = !Wall.Of(model.Equations, rest).IsSealed && Math.Abs(rest.Sum(rates)) > noise;
        return (shares[^1] == 0 && isFed) || rest.Slots.Any(i => model.State[i] == 0 && rates[i] != 0);
    }

    /// <summary>The states that compiled code is given as logarithms, once the ratios are expanded.</summary>
    private IEnumerable<int> StatesAsLogarithms() => Logarithms.Where(i => !IsRatio(i))
        .Concat(simplices.SelectMany(each => each.Left.Slots.Where((_, s) => each.Ratios.IsLogarithm[s])));
}
