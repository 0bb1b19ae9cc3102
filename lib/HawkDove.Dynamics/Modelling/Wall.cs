namespace HawkDove.Dynamics;

/// <summary>
/// What the equations do where a share that has no equation of its own is zero, at any values of the
/// parameters. For a state that can be read from its rate; here terms cancel, so it takes samples.
/// </summary>
internal sealed class Wall
{
    /// <summary>Each tries one side of every switch, so a side is missed by a chance of 2^-24.</summary>
    private const int Samples = 24;

    /// <summary>A sum below this share of its terms is zero.</summary>
    private const double Rounding = 1e-12;

    private readonly Equations equations;
    private readonly Remainder remainder;
    private readonly Lazy<Growth?> growth;

    private Wall(Equations equations, Remainder remainder)
    {
        this.equations = equations;
        this.remainder = remainder;
        IsSealed = Vanishes(onWall: true, []);
        IsConserved = IsSealed && Vanishes(onWall: false, []);
        growth = new(Split, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>Whether the share stays at zero once it is there.</summary>
    public bool IsSealed { get; }

    /// <summary>Whether it never changes at all.</summary>
    public bool IsConserved { get; }

    /// <summary>
    /// Its rate, in a form that is accurate however rare it is. Null if there is an inflow that no
    /// parameter turns off, and which therefore can't be told from the rounding error of the rest.
    /// </summary>
    public Growth? Rate => growth.Value;

    public static Wall Of(Equations equations, Remainder remainder) =>
        equations.Cached(("wall", remainder.Key), () => new Wall(equations, remainder with { IsClosed = false }));

    /// <summary>Whether what flows in depends on a state that is not one of the members.</summary>
    public bool IsFedByOthers()
    {
        var sampler = new Sampler(equations, anySide: true);
        bool Differs(double[] point)
        {
            sampler.Place(point, remainder with { IsClosed = true });
            var (before, noise) = (sampler.Rates(point), Rounding * sampler.Scale(point, remainder));
            foreach (var i in Enumerable.Range(0, before.Length).Except(remainder.Slots)) point[i] /= 2;
            return Math.Abs(remainder.Sum(before) - remainder.Sum(sampler.Rates(point))) > noise;
        }
        return Enumerable.Range(0, Samples).Any(_ => Differs(sampler.Draw()));
    }

    private double Terms(double[] rates) => remainder.Slots.Sum(i => Math.Abs(remainder.WeightOf(i) * rates[i]));

    /// <summary>Whether the share's rate is zero when these parameters are.</summary>
    private bool Vanishes(bool onWall, IEnumerable<Symbol> off)
    {
        var sampler = new Sampler(equations, anySide: true);
        var computed = 0;
        for (var k = 0; k < Samples; k++)
        {
            var point = sampler.Draw();
            foreach (var parameter in off) point[equations.Slots[parameter.Name]] = 0;
            sampler.Place(point, remainder);
            if (onWall) remainder.Normalise(point, 0);
            var rates = sampler.Rates(point);
            var size = sampler.Scale(point, remainder) + Terms(rates);
            if (!double.IsFinite(size)) continue;
            if (Math.Abs(remainder.Sum(rates)) > Rounding * size) return false;
            computed++;
        }
        return computed > Samples / 2;
    }

    /// <summary>The fewest parameters, such as rates of mutation, without which the wall is sealed.</summary>
    private List<Symbol>? Leaks()
    {
        var sampler = new Sampler(equations, anySide: true);
        var point = sampler.Draw();
        sampler.Place(point, remainder);

        // All are turned off that can be, and then turned on again, the largest first.
        List<Symbol> off = [];
        foreach (var parameter in equations.Parameters.OrderBy(each => Math.Abs(each.Default)))
        {
            double[] without = [.. point];
            without[equations.Slots[parameter.Name]] = 0;
            if (!double.IsFinite(Terms(sampler.Rates(without)))) continue;
            point = without;
            off.Insert(0, parameter);
        }
        if (!Vanishes(onWall: true, off)) return null;
        foreach (var parameter in off.ToArray())
        {
            if (Vanishes(onWall: true, [.. off.Except([parameter])])) off.Remove(parameter);
        }
        return off;
    }

    private Growth? Split()
    {
        if ((IsSealed ? [] : Leaks()) is not { } leaks) return null;
        var own = remainder.Symbol;
        var (first, weight) = (remainder.Members[0], remainder.Weights[0]);
        var rates = remainder.Substituted([.. remainder.Slots.Select(i => equations.Locked[i])]);
        var rate = -Algebra.Total(rates.Zip(remainder.Weights, (each, factor) => factor * each));

        // The wall is reached by giving the whole of this share to the first member.
        var filled = remainder.Members.Length == 1 ? remainder.Total / weight : first + own / weight;
        var fromWall = DividedDifference.Of(
            rate, own, new() { [own.Name] = new(0, 1), [first.Name] = new(filled, -1 / weight) });
        var fromSealed = DividedDifference.Of(
            fromWall.Origin, 1, leaks.ToDictionary(leak => leak.Name, leak => new DividedDifference(0, leak)));
        return new(fromWall.Slope, fromSealed.Slope);
    }

    /// <summary>A share's rate, as itself × PerCapita + Inflow.</summary>
    public sealed record Growth(Expr PerCapita, Expr Inflow);
}
