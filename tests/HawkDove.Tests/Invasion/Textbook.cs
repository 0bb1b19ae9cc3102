namespace HawkDove.Tests;

/// <summary>A model of adaptive dynamics whose one singular strategy is known in closed form.</summary>
/// <param name="Name">Its family.</param>
/// <param name="Build">The pair and each lineage's densities, given the two traits.</param>
/// <param name="Low">The least trait of a natural range. It is positive.</param>
/// <param name="High">The greatest.</param>
/// <param name="Trait">The singular strategy.</param>
/// <param name="Slope">The gradient's slope there.</param>
/// <param name="Curvature">The curvature of fitness there.</param>
internal sealed record Textbook(
    string Name, Func<Expr, Expr, (Model Pair, Symbol[] Resident, Symbol[] Variant)> Build,
    double Low, double High, double Trait, double Slope, double Curvature)
{
    private static readonly Symbol N1 = Positive("N1", 0.5), N2 = Positive("N2", 0.5);

    private static readonly Func<Func<double, double, double>, Textbook>[] Families =
        [Virulence, Gaussian, Asymmetric, Snowdrift, TwoPatches, Skill, CyclingPredator];

    public static int FamilyCount => Families.Length;

    /// <summary>Whether traits far outside the natural range make densities underflow.</summary>
    public bool Underflows { get; init; }

    /// <summary>Each number is drawn evenly in its logarithm.</summary>
    public static Textbook Member(int seed)
    {
        var random = new Random(seed);
        return Families[seed % Families.Length]((low, high) => low * Math.Pow(high / low, random.NextDouble()));
    }

    /// <summary>Transmission b v^p, against the host's death rate d + v.</summary>
    private static Textbook Virulence(Func<double, double, double> draw)
    {
        var (p, d) = (draw(0.2, 0.8), draw(0.01, 2));
        var best = p * d / (1 - p);
        var b = draw(3, 30) * d * (d + best) / Math.Pow(best, p);
        var S = Positive("S");
        (Model, Symbol[], Symbol[]) Build(Expr x, Expr y) => (new Model
        {
            [S] = 1 - d * S - b * S * (Pow(x, p) * N1 + Pow(y, p) * N2),
            [N1] = N1 * (b * Pow(x, p) * S - d - x),
            [N2] = N2 * (b * Pow(y, p) * S - d - y),
        }, [N1], [N2]);
        var curvature = -p * d / (best * best);
        return new("virulence", Build, best / draw(2, 20), best * draw(2, 20), best, curvature, curvature);
    }

    /// <summary>A Gaussian capacity about a peak, and a Gaussian kernel of competition.</summary>
    private static Textbook Gaussian(Func<double, double, double> draw)
    {
        var (niche, r) = (draw(0.1, 10), draw(0.1, 10));
        var (peak, kernel) = (niche * draw(3, 10), niche * draw(0.01, 5));
        Expr Bell(Expr distance, double width) => Exp(-Pow(distance / width, 2) / 2);
        Expr Rate(Expr own, Expr other, Expr trait, Expr theirs) =>
            r * own * (1 - (own + Bell(trait - theirs, kernel) * other) / Bell(trait - peak, niche));
        return new("Gaussian competition", (x, y) => Pair(Rate, x, y), peak - 2 * niche, peak + 3 * niche,
            peak, -r / (niche * niche), r / (kernel * kernel) - r / (niche * niche))
        { Underflows = true };
    }

    /// <summary>Larger competitors grow more slowly, and suffer less: the kernel is 1/(1 + exp(k z)/ν).</summary>
    private static Textbook Asymmetric(Func<double, double, double> draw)
    {
        var (nu, b) = (draw(0.2, 5), draw(0.2, 5));
        var k = b * (1 + nu) * draw(1.5, 10);
        Expr Kernel(Expr lead) => (1 - Tanh((k * lead - Math.Log(nu)) / 2)) / 2;
        Expr Rate(Expr own, Expr other, Expr trait, Expr theirs) =>
            own * (1 - b * trait - Kernel(0) * own - Kernel(trait - theirs) * other);
        var best = (1 - b * (1 + nu) / k) / b;
        return new("asymmetric competition", (x, y) => Pair(Rate, x, y), best / 10, 1.5 / b,
            best, -b * k / (1 + nu), b * k * (nu - 1) / (1 + nu));
    }

    /// <summary>The continuous snowdrift game, with a quadratic benefit and cost. It has all four types.</summary>
    private static Textbook Snowdrift(Func<double, double, double> draw)
    {
        var sign = draw(0.5, 2) > 1 ? 1 : -1;
        var (b2, b1, best) = (sign * draw(0.5, 2), draw(1, 8), draw(0.1, 0.9));
        var c2 = b2 * draw(0.5, 4);
        var c1 = b1 + best * (4 * b2 - 2 * c2);
        Expr Payoff(Expr own, Expr other) => b2 * Pow(own + other, 2) + b1 * (own + other) - c2 * own * own - c1 * own;
        Expr Rate(Expr own, Expr other, Expr trait, Expr theirs) => own * (1 - own - other + other * (
            own * (Payoff(trait, trait) - Payoff(theirs, trait)) + other * (Payoff(trait, theirs) - Payoff(theirs, theirs))));
        Expr Crowded(Expr own, Expr other, Expr trait, Expr theirs) =>
            Rate(own, other, trait, theirs) - own * trait * (own + other - 1);
        return new("snowdrift", (x, y) => Pair(Crowded, x, y), 0.01, 1, best, 4 * b2 - 2 * c2, 2 * (b2 - c2));
    }

    /// <summary>Two patches with optima on either side of a centre, and migration between them.</summary>
    private static Textbook TwoPatches(Func<double, double, double> draw)
    {
        var (offset, m) = (draw(0.1, 3), draw(0.02, 1));
        var (centre, s) = (offset * draw(3, 10), draw(0.02, 0.18) / (offset * offset));
        var (M1, M2) = (Positive("M1"), Positive("M2"));
        Expr Rate(Expr here, Expr there, Expr crowd, Expr miss) => here * (1 - s * miss * miss - crowd) + m * (there - here);
        (Model, Symbol[], Symbol[]) Build(Expr x, Expr y) => (new Model
        {
            [N1] = Rate(N1, M1, N1 + N2, x - centre - offset),
            [M1] = Rate(M1, N1, M1 + M2, x - centre + offset),
            [N2] = Rate(N2, M2, N1 + N2, y - centre - offset),
            [M2] = Rate(M2, N2, M1 + M2, y - centre + offset),
        }, [N1, M1], [N2, M2]);
        var pull = 4 * s * s * offset * offset;
        return new("two patches", Build, centre - 2 * offset, centre + 2.5 * offset,
            centre, 2 * pull / (1 - s * offset * offset + 2 * m) - 2 * s, pull / m - 2 * s);
    }

    /// <summary>Each lineage has a skill that rests at c/(f + c), and pays for its rate of learning c.</summary>
    private static Textbook Skill(Func<double, double, double> draw)
    {
        var f = draw(0.01, 10);
        var price = draw(0.01, 0.3) / f;
        var (q1, q2) = (State("q1", 0.5), State("q2", 0.5));
        (Model, Symbol[], Symbol[]) Build(Expr x, Expr y) => (new Model
        {
            [N1] = N1 * (q1 - price * x - N1 - N2),
            [q1] = x * (1 - q1) - f * q1,
            [N2] = N2 * (q2 - price * y - N1 - N2),
            [q2] = y * (1 - q2) - f * q2,
        }, [N1], [N2]);
        var best = Math.Sqrt(f / price) - f;
        var curvature = -2 * f / Math.Pow(f + best, 3);
        return new("skill", Build, best / 10, 3 * best, best, curvature, curvature);
    }

    /// <summary>
    /// Rosenzweig and MacArthur's predator, with the yield x and the death rate m + c x². On any attractor
    /// the mean catch is (m + c x²)/x, so selection makes that least. The habitat is rich enough to cycle there.
    /// </summary>
    private static Textbook CyclingPredator(Func<double, double, double> draw)
    {
        var (best, least) = (draw(0.5, 2), draw(0.3, 0.6));
        var (m, c) = (least * best / 2, least / best / 2);
        var capacity = draw(1.1, 1.4) * (1 + least) / (1 - least);
        var prey = Positive("prey");
        (Model, Symbol[], Symbol[]) Build(Expr x, Expr y) => (new Model
        {
            [prey] = prey * (1 - prey / capacity - (N1 + N2) / (1 + prey)),
            [N1] = N1 * (x * prey / (1 + prey) - m - c * x * x),
            [N2] = N2 * (y * prey / (1 + prey) - m - c * y * y),
        }, [N1], [N2]);
        return new("cycling predator", Build, best / 3, best * 4, best, -2 * c, -2 * c);
    }

    private static (Model, Symbol[], Symbol[]) Pair(Func<Expr, Expr, Expr, Expr, Expr> rate, Expr x, Expr y) =>
        (new Model { [N1] = rate(N1, N2, x, y), [N2] = rate(N2, N1, y, x) }, [N1], [N2]);
}
