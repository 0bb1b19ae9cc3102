namespace HawkDove.Dynamics;

/// <summary>
/// Solves polynomial equations as one would by hand: set each factor to zero in turn, eliminate an
/// unknown that enters linearly, and use the formula for a quadratic. Nothing else is tried.
/// </summary>
/// <param name="system">The fast system, in whose algebra the equations are written.</param>
/// <param name="unknowns">The states to solve for.</param>
internal sealed class Elimination(FastSystem system, Symbol[] unknowns)
{
    /// <summary>Steps over all cases together. A game of five tactics takes a few hundred.</summary>
    private const int MostSteps = 3000;

    private readonly Writing writing = system.Writing;
    private readonly Ring ring = system.Writing.Ring;
    private readonly Samples samples = system.Samples;
    private readonly int[] atoms = [.. unknowns.Select(system.Writing.Ring.Atom)];
    private int steps;

    /// <summary>Every solution at which none of <paramref name="nonzero"/> is zero.</summary>
    /// <exception cref="UnsolvedException">An equation is beyond these rules.</exception>
    /// <exception cref="TooLongException">There are too many cases, or too long a formula.</exception>
    public IEnumerable<Solved> Solve(IEnumerable<Polynomial> equations, Polynomial[] nonzero) =>
        Solve(new Case([.. equations], Divisors(nonzero), [], []));

    private static Polynomial Product(Polynomial[] factors) => factors.Aggregate((a, b) => a * b);

    private IEnumerable<Solved> Solve(Case now)
    {
        if (++steps > MostSteps) throw new TooLongException();
        var left = now.Equations.Where(each => !IsZero(each));
        var factored = left.Select(each => Factors(each, now)).ToList();
        if (factored.Count == 0) return Finish(now);
        var choices = factored.ConvertAll(factors => Array.FindAll(factors, HasUnknown));
        if (choices.Exists(factors => factors.Length == 0)) return [];
        now = now with { Equations = [.. factored.Select(Product).Distinct()] };

        // An equation with a switch as a factor says nothing where that factor is zero.
        var firm = choices.Where((factors, i) => factors.Length == factored[i].Length).ToList();
        if (firm.Count > 0) choices = firm;

        Polynomial[] single =
            [.. choices.Where(factors => factors.Length == 1).Select(factors => factors[0])];
        var linear = single.SelectMany(equation => Pivots(equation, now)).MinBy(pivot => pivot.Cost);
        if (linear is { IsSafe: true }) return Eliminate(now, linear);
        var product = choices.Where(factors => factors.Length > 1).MinBy(factors => factors.Length);
        if (product is not null)
            return product.SelectMany((factor, i) => Solve(Assuming(now, factor, product[..i])));
        if (linear is not null) return Eliminate(now, linear);
        return Array.Find(single, IsQuadratic) is { } quadratic
            ? Roots(now, quadratic)
            : throw Unsolved(single.MinBy(equation => equation.Count)!);
    }

    /// <summary>
    /// The case in which one factor is zero, and those that were tried before it are not.
    /// </summary>
    private static Case Assuming(Case now, Polynomial zero, Polynomial[] before) => now with
    {
        Equations = [zero, .. now.Without(zero).Equations],
        Nonzero = [.. now.Nonzero, .. before],
    };

    /// <summary>
    /// The distinct factors of an equation that can be zero. One without unknowns is zero only by
    /// chance, unless it has a switch.
    /// </summary>
    private Polynomial[] Factors(Polynomial equation, Case now)
    {
        foreach (var divisor in now.Nonzero)
            while (equation.Over(divisor) is { } quotient) equation = quotient;
        bool CanVanish(Polynomial factor) => HasUnknown(factor)
            ? !HasOneSign(factor, now)
            : system.Zero.IsZeroInPart(factor);
        return [.. ring.Factor(equation).Factors.Distinct().Where(CanVanish)];
    }

    private IEnumerable<Pivot> Pivots(Polynomial equation, Case now) =>
        from atom in Open(equation)
        where equation.Degree(atom) == 1
        let slope = equation.Coefficient(atom, 1)
        let isSafe = !IsZero(slope) && Factors(slope, now).Length == 0
        select new Pivot(equation, atom, slope, isSafe,
            (!isSafe, HasUnknown(slope), Unknowns(equation).Count(), equation.Count, slope.Count));

    /// <summary>The unknowns of an equation that are not also inside a function in it.</summary>
    private IEnumerable<int> Open(Polynomial equation) => atoms.Intersect(equation.Atoms)
        .Where(atom => !equation.Atoms.Any(other => other != atom && Contains(other, atom)));

    private IEnumerable<Solved> Eliminate(Case now, Pivot pivot)
    {
        var rest = pivot.Equation.Coefficient(pivot.Atom, 0);
        var others = now.Without(pivot.Equation);
        var generic = IsZero(pivot.Slope)
            ? []
            : Substitute(others with { Nonzero = [.. now.Nonzero, pivot.Slope] }, pivot.Atom,
                (Fraction)(-rest) / pivot.Slope);
        return pivot.IsSafe
            ? generic
            : generic.Concat(
                Solve(others with { Equations = [pivot.Slope, rest, .. others.Equations] }));
    }

    private bool IsQuadratic(Polynomial equation) =>
        Unknowns(equation).Count() == 1 && Open(equation).Any(atom => equation.Degree(atom) == 2);

    private IEnumerable<Solved> Roots(Case now, Polynomial equation)
    {
        var atom = Open(equation).Single();
        var others = now.Without(equation);
        var (radicand, roots) = Quadratic.Solve(equation, atom, writing, samples);
        return roots.SelectMany(root => Substitute(
            others with { Radicands = [.. now.Radicands, radicand] },
            atom,
            ring.Read(root.Named(FastEquilibrium.Starred(ring[atom])))));
    }

    private IEnumerable<Solved> Substitute(Case now, int atom, Fraction value)
    {
        Polynomial[] Into(Polynomial[] all) => [.. all.Select(each => With(each, atom, value).Above)];
        var nonzero = Into(now.Nonzero);
        if (nonzero.Any(IsZero)) return [];
        return Solve(now with
        {
            Equations = Into(now.Equations),
            Nonzero = Divisors(nonzero),
            Known = [.. now.Known, (atom, value)],
        });
    }

    /// <summary>The distinct factors that have an unknown.</summary>
    private Polynomial[] Divisors(Polynomial[] products) =>
        [.. products.SelectMany(each => ring.Factor(each).Factors).Where(HasUnknown).Distinct()];

    /// <summary>Substitutes backwards. An unknown that no equation fixed stands for itself.</summary>
    private IEnumerable<Solved> Finish(Case now)
    {
        var values = new Dictionary<int, Fraction>();
        foreach (var (atom, value) in Enumerable.Reverse(now.Known))
        {
            values[atom] =
                values.Aggregate(value, (formula, later) => With(formula, later.Key, later.Value));
        }
        Fraction[] all =
            [.. atoms.Select(atom => values.GetValueOrDefault(atom, Polynomial.Atom(atom)))];
        return [new(all, now.Radicands)];
    }

    /// <summary>Substitutes for an unknown, also inside functions.</summary>
    private Fraction With(Fraction formula, int atom, Fraction value)
    {
        int[] closed = [.. formula.Atoms.Where(other => other != atom && Contains(other, atom))];
        foreach (var part in closed)
            formula = formula.With(part, ring.Read(ring[part].Replace(ring[atom], writing.Of(value))));
        return formula.With(atom, value);
    }

    private bool Contains(int atom, int unknown) => atom == unknown
        || ring[atom] is not Symbol && ring[atom].Symbols.Any(symbol => ring.Atom(symbol) == unknown);

    private IEnumerable<int> Unknowns(Polynomial equation) =>
        atoms.Where(unknown => equation.Atoms.Any(atom => Contains(atom, unknown)));

    private bool HasUnknown(Polynomial equation) => Unknowns(equation).Any();

    private bool IsZero(Polynomial sum) => system.Zero.IsZero(sum);

    /// <summary>
    /// Whether its terms have one sign, and one of them has no density that may be zero.
    /// </summary>
    private bool HasOneSign(Polynomial factor, Case now)
    {
        int Sign(Monomial powers) => powers.Atoms.Where(atom => powers[atom] % 2 == 1)
            .Aggregate(1, (sign, atom) => sign * samples.Sign(ring[atom]));
        var signs = factor.Terms.Select(term => term.Coefficient.Sign * Sign(term.Powers)).Distinct();
        bool IsPresent(int atom) => samples.Sign(ring[atom]) != 0
            && (!atoms.Contains(atom) || now.Nonzero.Contains(Polynomial.Atom(atom)));
        return signs.ToArray() is [not 0] && factor.Terms.Any(term => term.Powers.Atoms.All(IsPresent));
    }

    /// <summary>A polynomial in one unknown is written by falling powers.</summary>
    private UnsolvedException Unsolved(Polynomial equation)
    {
        Symbol[] left = [.. Unknowns(equation).Select(atom => (Symbol)ring[atom])];
        if (left.Length > 1 || Open(equation).ToArray() is not [var only])
            return new(writing.Of(equation), left, degree: null, []);
        var degree = equation.Degree(only);
        var terms = Enumerable.Range(0, degree + 1).Reverse().Select(
            power => writing.Of(equation.Coefficient(only, power)) * Algebra.Pow(ring[only], power));

        // Without a parameter of the highest power, a root would be lost and not just moved.
        bool LetsItFactor(Symbol parameter) =>
            equation.Coefficient(ring.Atom(parameter), 0) is var rest && rest.Degree(only) == degree
            && ring.Factor(rest).Factors.TrueForAll(factor => factor.Degree(only) <= 2);
        return new(Algebra.Total(terms), left, degree, [.. samples.ParameterAxes.Where(LetsItFactor)]);
    }

    /// <summary>What is left to solve in one case, and what has been found on the way to it.</summary>
    private sealed record Case(
        Polynomial[] Equations, Polynomial[] Nonzero, (int, Fraction)[] Known, Expr[] Radicands)
    {
        /// <summary>The same, less the equations that hold once this factor is zero.</summary>
        public Case Without(Polynomial factor) =>
            this with { Equations = Array.FindAll(Equations, each => each.Over(factor) is null) };
    }

    /// <summary>
    /// An equation that is linear in an unknown. It is safe if the slope can't be zero. The cheapest
    /// has a safe and constant slope, and the fewest unknowns and terms.
    /// </summary>
    private sealed record Pivot(
        Polynomial Equation, int Atom, Polynomial Slope, bool IsSafe, (bool, bool, int, int, int) Cost);

    /// <summary>A value for each unknown, which is real where no radicand is negative.</summary>
    internal sealed record Solved(Fraction[] Values, Expr[] Radicands);
}
