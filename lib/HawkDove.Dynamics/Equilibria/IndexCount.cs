namespace HawkDove.Dynamics;

/// <summary>
/// A count of equilibria that doesn't depend on any search. In a box that no orbit leaves, the indices
/// (−1)^(unstable directions) add to 1, over the equilibria that nothing absent can invade. That is the
/// Poincaré-Hopf theorem, for the flow with a little of everything trickling in.
/// </summary>
internal static class IndexCount
{
    /// <summary>The box is this many times as wide as the states' sizes and the equilibria.</summary>
    private const double Width = 1e3;

    /// <summary>The points of each side of the box at which the flow must not point out.</summary>
    private const int Samples = 24;

    /// <summary>Whether the count applies, and shows that an equilibrium is missing.</summary>
    public static bool ShowsGap(Model model, List<Equilibrium> found, double[] sizes)
    {
        // The rates may jump at a switch, and a zero eigenvalue leaves an index open.
        if (model.Switches.Count > 0 || found.Exists(rest => rest.IsSingular)) return false;
        if (found.Sum(rest => Index(rest, sizes)) == 1) return false;
        return Traps(model, Dense.Times(Width, found.Select(rest => rest.Model.State).Aggregate(sizes, Dense.Larger)));
    }

    private static int Index(Equilibrium rest, double[] sizes)
    {
        var unstable = rest.UnstableDirections;
        if (unstable > 0 && rest.UnstableWithout(RestTest.Zeros(rest, sizes)) < unstable) return 0;
        return unstable % 2 == 0 ? 1 : -1;
    }

    /// <summary>Whether the rates have values all round a box, and nowhere point out of it.</summary>
    private static bool Traps(Model model, double[] high)
    {
        var domain = model.Domain;
        if (!domain.Remainders.All(rest => rest is { IsShare: true, IsKept: true })) return false;
        var (field, random) = (new Field(model, []), Multistart.NewRandom());
        double Low(int i) => domain.IsDensity(i) ? 0 : -high[i];
        double Draw(int i) => random.Next(4) switch
        {
            0 => Low(i),
            1 => high[i],
            _ => high[i] * Math.Pow(Width, -2 * random.NextDouble()),
        };
        bool Holds(int i, bool isHigh)
        {
            double[] x = [.. high.Select((_, j) => Draw(j))];
            foreach (var rest in domain.Simplices.Where(rest => rest.Sum(x) > 0))
                rest.Normalise(x, rest.Sum(x) * random.Next(2));
            if (!domain.IsShare(i)) x[i] = isHigh ? high[i] : Low(i);
            var rates = new double[x.Length];
            field.Rates(x, rates);
            return double.IsFinite(Dense.Largest(rates))
                && (domain.IsShare(i) || (isHigh ? rates[i] < 0 : rates[i] >= 0));
        }
        return Enumerable.Range(0, Samples * high.Length).All(k => Holds(k / Samples, isHigh: k % 2 == 0));
    }
}
