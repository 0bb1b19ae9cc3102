namespace HawkDove.Dynamics;

/// <summary>
/// Accounts for every stretch of the parameter between special points. It simulates in each, briefly
/// where something is known to be stable and at length where nothing is, and follows what it finds.
/// </summary>
/// <param name="model">The equations and the initial state.</param>
/// <param name="atlas">The diagram so far.</param>
/// <param name="branchOff">Follows what leaves the special points of a new branch.</param>
internal sealed class Coverage(Model model, Atlas atlas, Action branchOff)
{
    /// <summary>
    /// The steps of a simulation that looks for a second attractor, and for the only one.
    /// </summary>
    private const int BriefSteps = 500, LongSteps = 6000;

    /// <summary>The values at which to simulate in each way, and the starts at each, at most.</summary>
    private const int MostBriefValues = 12, MostLongValues = 24, MostBriefStarts = 6, MostLongStarts = 3;

    /// <summary>
    /// No second attractor is looked for in a stretch narrower than this share of the range.
    /// </summary>
    private const double Wide = 0.02;

    /// <summary>
    /// A narrower gap is what a branch leaves when it stops just short of a homoclinic orbit; or, at
    /// an end of the range, of a singularity.
    /// </summary>
    private const double Sliver = 1e-4, SliverAtEnd = 2e-3;

    /// <summary>A gap is not simulated twice within this share of its width.</summary>
    private const double Spacing = 0.15;

    /// <summary>The gaps, and the values within them, that one note names.</summary>
    private const int MostNamed = 5;

    /// <summary>The push off a solution, as a share of each state's size.</summary>
    private const double Push = 0.01;

    private readonly Interval range = atlas.Range;
    private readonly List<double> briefValues = [];
    private readonly List<Trial> trials = [];

    /// <summary>Adds what it can to the atlas, and returns sentences on the gaps that are left.</summary>
    public List<string> Complete()
    {
        bool hasGrown;
        do
        {
            var stretches = Stretches();
            hasGrown = Gaps(stretches).OrderByDescending(gap => gap.Width).Any(Fill)
                || Rivals(stretches).Any(LookForRival);
            if (hasGrown) branchOff();
        }
        while (hasGrown);
        return [.. Gaps(Stretches()).GroupBy(gap => FirstTrial(gap)?.Outcome).Select(Describe)];
    }

    /// <summary>The range, cut wherever what is stable and feasible may change.</summary>
    private List<Part> Stretches()
    {
        var cuts = new SortedSet<double> { range.Low, range.High };
        foreach (var branch in atlas.Branches)
        {
            var points = branch.Points;
            for (var i = 0; i < points.Count; i++)
            {
                if (!points[i].IsFeasible) continue;
                var isEnd = i == 0 || i == points.Count - 1
                    || !points[i - 1].IsFeasible || !points[i + 1].IsFeasible;
                bool HasChanged() =>
                    branch.IsOrdinary(points[i - 1]) && points[i].IsStable != points[i - 1].IsStable;
                if (isEnd || !branch.IsOrdinary(points[i]) || HasChanged())
                    cuts.Add(Math.Clamp(points[i][range.Symbol], range.Low, range.High));
            }
        }
        return [.. cuts.Zip(cuts.Skip(1), (low, high) => new Part(low, high))];
    }

    /// <summary>The longest runs of stretches in which nothing is stable.</summary>
    private List<Part> Gaps(List<Part> stretches)
    {
        var gaps = new List<Part>();
        foreach (var stretch in stretches.Where(stretch => !HasStable(stretch.Middle)))
        {
            if (gaps is [.., var last] && last.High == stretch.Low) gaps[^1] = last with { High = stretch.High };
            else gaps.Add(stretch);
        }
        return gaps.FindAll(gap =>
            gap.Width > (gap.Low == range.Low || gap.High == range.High ? SliverAtEnd : Sliver) * range.Width);
    }

    /// <summary>
    /// Where to look for a second attractor: once in each wide stretch, and at the ends of the
    /// range.
    /// </summary>
    private IEnumerable<double> Rivals(List<Part> stretches) => stretches
        .Where(stretch => stretch.Width > Wide * range.Width && !briefValues.Exists(stretch.Surrounds))
        .Select(stretch => stretch.Middle)
        .Concat(new[] { range.High, range.Low }.Except(briefValues));

    /// <summary>The nearest computed point may be a bifurcation that lies just on an end of the range.</summary>
    private bool HasStable(double value) => Around(value).Exists(each => each.IsStable) || atlas.Branches
        .Where(branch => branch.Kind == BranchKind.Equilibria)
        .SelectMany(branch => branch.At(range.Symbol, value))
        .Any(rest => rest is { IsStable: true, IsFeasible: true });

    private List<Solution> Around(double value) =>
        [.. atlas.Branches.SelectMany(branch => branch.Around(value)).Where(solution => solution.IsFeasible)];

    /// <summary>Simulates across a gap. Tells whether that added a branch.</summary>
    private bool Fill(Part gap)
    {
        double[] values =
            [.. LineSurvey.OddShares.Select(gap.At), .. new[] { range.High, range.Low }.Where(gap.Holds)];
        foreach (var value in values)
        {
            if (trials.Count >= MostLongValues) return false;
            var tried = trials.Select(trial => trial.Value).Where(gap.Holds);
            if (tried.Any(other => Math.Abs(other - value) < Spacing * gap.Width)) continue;
            var outcomes = new List<string>();
            foreach (var start in Starts(value, Around(value)).Take(MostLongStarts))
            {
                var (isNew, outcome) = Simulate(start, LongSteps, []);
                outcomes.Add(outcome);
                if (!isNew) continue;
                trials.Add(new(value, outcome));
                return true;
            }
            trials.Add(new(value, outcomes[0]));
        }
        return false;
    }

    /// <summary>Simulates beside what is stable at a value. Tells whether that added a branch.</summary>
    private bool LookForRival(double value)
    {
        if (briefValues.Count >= MostBriefValues) return false;
        briefValues.Add(value);
        var known = Around(value);
        if (!known.Exists(solution => solution.IsStable) || model.States.Count == 1) return false;

        // A branch of cycles that folds inside the range, and is joined to nothing there, reaches an end.
        var isEnd = value == range.Low || value == range.High;
        if (isEnd && known.FindAll(solution => solution.IsStable).Exists(stable => LookAround(stable, known)))
            return true;

        // At a stable cycle's own value, an orbit that nears it is recognised at once.
        if (known.Find(solution => solution is Cycle { IsStable: true }) is { } cycle)
            return !isEnd && Simulate(Starts(cycle[range.Symbol], []).First(), BriefSteps, [cycle]).IsNew;
        return Starts(value, known).Take(MostBriefStarts).Any(start => Simulate(start, BriefSteps, []).IsNew);
    }

    private bool LookAround(Solution stable, List<Solution> known) =>
        Rings.Around(stable, known, atlas.Typical).Any(start => Simulate(start, BriefSteps, [stable]).IsNew);

    /// <summary>
    /// The initial state, and then both sides of each unstable solution: what repels must lead
    /// somewhere. Absent populations are always given a chance.
    /// </summary>
    private IEnumerable<Model> Starts(double value, List<Solution> known)
    {
        var at = model.With(range.Symbol, value);
        var domain = at.Domain;
        Model Pushed(IReadOnlyList<double> state, int sign)
        {
            var (amounts, sizes) = (domain.AmountsAt([.. state]), domain.Sizes(atlas.Typical));
            double[] pushed = [.. state.Select((x, i) =>
            {
                // Unequal pushes leave any line of symmetry.
                var push = Push * (1 + (double)i / state.Count);
                if (x == 0) return push * sizes[i] * (domain.IsDensity(i) ? 1 : sign);
                return x + sign * push * (domain.IsDensity(i) ? x : Math.Min(Math.Abs(x), sizes[i]));
            })];
            foreach (var rest in domain.Simplices)
                rest.Normalise(pushed, amounts[domain.NumberOf(rest)] is > 0 and var left ? left : Push * rest.Total);
            return at.At(pushed);
        }

        yield return Pushed(at.State, 1);
        int Missing(Solution solution) =>
            domain.AmountsAt(solution.Model.State).Where((x, i) => x == 0 && domain.IsDensity(i)).Count();
        var sources = known.Where(solution => !solution.IsStable && Missing(solution) < domain.Amounts.Count())
            .OrderBy(solution => solution is Equilibrium);
        foreach (var source in sources)
        {
            yield return Pushed(source.State, 1);
            if (Missing(source) == 0) yield return Pushed(source.State, -1);
        }
    }

    private (bool IsNew, string Outcome) Simulate(Model start, int mostSteps, Solution[] known)
    {
        Solution? found;
        try
        {
            found = Attraction.Settle(start, mostSteps, known);
        }
        catch (SolverException failure)
        {
            return (false, $"a simulation found no attractor. {failure.Message}");
        }
        if (found is null)
        {
            var causes = (model.States.Count > 2, model.Domain.Simplices.Length > 0) switch
            {
                (true, false) => "It may be chaotic or quasi-periodic, circle a centre, or drift away.",
                (false, false) => "It may circle a centre, approach a singular point, or drift away.",
                (true, true) => "It may be chaotic, circle a centre, or spiral out to where shares vanish in turn.",
                (false, true) => "It may circle a centre, or spiral out to where shares vanish in turn.",
            };
            return (false, $"a simulation settled on neither an equilibrium nor an isolated cycle. {causes}");
        }
        if (!found.IsFeasible) return (false, "a simulation made a density negative.");
        if (known.Contains(found)) return (false, "");

        if (found is Equilibrium { IsSingular: true })
            return (false, "a simulation came to rest at an equilibrium with a zero eigenvalue, which is not drawn.");
        if (found is Equilibrium rest) found = EquilibriumSearch.Unwound(rest);
        if (found.IsStable && atlas.Seed(found))
            return (true, "a simulation found an attractor, but it could not be followed across the gap.");
        var what = found is Cycle ? "a cycle of" : "the equilibrium";
        return (false, $"a simulation settled on {what} {found}, which could not be followed.");
    }

    private Trial? FirstTrial(Part gap) => trials.Find(trial => gap.Holds(trial.Value));

    /// <summary>
    /// One note for all the gaps in which the simulations did the same, or were not run.
    /// </summary>
    private string Describe(IGrouping<string?, Part> gaps)
    {
        var named = gaps.OrderByDescending(gap => gap.Width).Take(MostNamed).OrderBy(gap => gap.Low).ToList();
        var places = named.Select(
            gap => $"between {range.Symbol} = {Text.Number(gap.Low)} and {Text.Number(gap.High)}");
        var more = gaps.Count() > MostNamed ? $", nor in {gaps.Count() - MostNamed} narrower gaps" : "";
        var where = $"Nothing stable was found {string.Join(", nor ", places)}{more}.";
        if (gaps.Key is null)
            return $"{where} There are too many gaps to simulate in each: narrow the range.";

        var values = trials
            .Where(trial => trial.Outcome == gaps.Key && named.Exists(gap => gap.Holds(trial.Value)))
            .Select(trial => trial.Value).Take(MostNamed).Order();
        return $"{where} At {range.Symbol} = {string.Join(", ", values.Select(Text.Number))} {gaps.Key}";
    }

    /// <summary>A long simulation: where it was run, and what it did, as a clause.</summary>
    private sealed record Trial(double Value, string Outcome);

    /// <summary>A part of the range.</summary>
    private sealed record Part(double Low, double High)
    {
        public double Width => High - Low;
        public double Middle => At(LineSurvey.OddShares[0]);

        public double At(double share) => Low + share * Width;

        public bool Holds(double value) => Low <= value && value <= High;

        public bool Surrounds(double value) => Low < value && value < High;
    }
}
