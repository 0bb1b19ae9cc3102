namespace HawkDove.Dynamics;

/// <summary>Assembles a one-parameter diagram: finds starting points, follows each branch once, and switches branches.</summary>
internal sealed class LineSurvey(Model model, Interval range, int searches = 24)
{
    private const int MostBranches = 60, MostDoublings = 3;

    /// <summary>No branch leaves another once the cycles have this many shooting segments in all: some seconds' work.</summary>
    private const int MostSegments = 20_000;
    private static readonly double[] Fractions = [0.4813, 0.1571, 0.8233];

    private readonly List<Branch> branches = [];
    private readonly List<SpecialPoint> specials = [];
    private readonly List<string> notes = [];
    private double[] typical = [];

    /// <summary>Where to look: odd fractions of the range, which are unlikely to be bifurcation points, then its ends and the model's own value.</summary>
    private double[] Samples => [.. Fractions.Select(share => range.Low + share * range.Width)
        .Concat([range.High, range.Low, model.Start[range.Symbol]]).Where(range.Contains).Distinct()];

    public static Branch? Follow(Solution solution, Interval range, double[] typical) => solution switch
    {
        Equilibrium rest when EquilibriumCurve.Start(rest, range, typical) is { } node => new(BranchKind.Equilibria, node),
        Cycle cycle when CycleStart.On(cycle, [range], field => new CycleCurve(field, [range], typical)) is { } node => new(BranchKind.Cycles, node),
        _ => null,
    };

    /// <summary>The median size of each state where it is not zero; failing that, of its initial value or of the other states.</summary>
    public static double[] Typical(IReadOnlyList<Solution> solutions)
    {
        var sizes = solutions[0].Model.States.Select(state => solutions.Select(solution => Math.Max(Math.Abs(solution.Max(state)), Math.Abs(solution.Min(state))))
            .Where(size => size > 1e-10).Order().ToArray()).Select(sorted => sorted.Length > 0 ? sorted[sorted.Length / 2] : 0).ToArray();
        var fallback = sizes.Where(size => size > 0).DefaultIfEmpty(1).Min();
        return [.. sizes.Select(size => size > 0 ? size : fallback)];
    }

    public Diagram Run(bool cycles)
    {
        model.Equations.ParameterIndex(range.Symbol);
        var seeds = Samples.SelectMany(value => EquilibriumSearch.Search(model.With(range.Symbol, value), searches)).Select(EquilibriumSearch.Unwound).ToList();
        typical = seeds.Count > 0 ? Typical(seeds) : [.. model.State.Select(x => x != 0 ? Math.Abs(x) : 1)];
        var regular = seeds.FindAll(seed => seed.Eigenvalues.All(value => value.Magnitude > 1e3 * seed.Noise));
        if (seeds.Count == 0) notes.Add("No equilibrium was found in this range.");
        if (seeds.Count - regular.Count >= Samples.Length - 2 && seeds.Count > regular.Count)
            notes.Add("Some equilibria have a zero eigenvalue at every value tried, so they are left out. If a total is conserved, use it to eliminate a state.");
        foreach (var seed in regular) Seed(seed);
        for (var k = 0; k < specials.Count; k++)
            if (specials[k] is { Kind: PointKind.Branch, Solution.IsFeasible: true, Node: { } node } point && branches.Count(branch => branch.SpecialPoints.Contains(point)) < 2)
                foreach (var seed in EquilibriumCurve.OnOtherBranch(node).Where(seed => range.Contains(seed[range.Symbol]))) Seed(seed);

        if (cycles && model.States.Count > 1) FindCycles();
        return new Diagram(model, [range], branches, specials, notes);
    }

    private void FindCycles()
    {
        foreach (var hopf in specials.FindAll(point => point is { Kind: PointKind.Hopf, Solution.IsFeasible: true }))
            if (!IsReached(hopf)) Leave(hopf, CycleBirth.AtHopf((Equilibrium)hopf.Solution, range, typical), StopReason.Hopf);
        var done = BranchOff(0);

        // Cycles that no Hopf point in the range leads to show themselves where nothing else is stable, or at the ends.
        var restless = new List<double>();
        foreach (var value in Samples)
        {
            var known = branches.SelectMany(branch => branch.Around(range.Symbol, value)).Where(solution => solution.IsFeasible).ToList();
            var (unexplained, start) = (!known.Exists(solution => solution.IsStable), model.With(range.Symbol, value));
            if (known.Exists(solution => solution is Cycle { IsStable: true }) || !(unexplained || value == range.Low || value == range.High)) continue;
            double[] Nudged(IEnumerable<double> state) => [.. state.Select((x, i) => x + (x == 0 || unexplained ? 0.01 * (i + 1) * typical[i] : 0))];
            if (!Simulate(start.At(Nudged(start.State)), unexplained ? 6000 : 400) && unexplained
                && !specials.Exists(point => Math.Abs(point[range.Symbol] - value) < 1e-6 * range.Width)) restless.Add(value);

            // An invasion comes from outside any cycle that surrounds a stable equilibrium.
            if (!unexplained && known.Find(rest => rest is Equilibrium { IsStable: false } && model.Equations.Absent(rest.Model.State).Length > 0 && rest.State.Any(x => x != 0)) is { } invaded)
                Simulate(start.At(Nudged(invaded.State)), 600);
        }
        if (restless.Count > 0)
            notes.Add($"At {range.Symbol} = {string.Join(", ", restless.Order().Select(value => Text.Number(value)))} a simulation settled on neither an equilibrium nor an isolated cycle. "
                + (model.States.Count > 2 ? "It may be chaotic or quasi-periodic, circle a centre, or drift away." : "It may circle a centre, approach a singular point, or drift away."));
        BranchOff(done);
        TurningPoints.AddBetweenStalls(branches, specials, range);
    }

    /// <summary>Follows whatever an orbit settles on. False if it neither settles nor blows up.</summary>
    private bool Simulate(Model start, int mostSteps)
    {
        try
        {
            var found = Attraction.Settle(start, mostSteps);
            if (found is { IsFeasible: true } && (found is Cycle || found.IsStable)) Seed(found is Equilibrium rest ? EquilibriumSearch.Unwound(rest) : found);
            return found is not null;
        }
        catch (SolverException)
        {
            return true;
        }
    }

    /// <summary>Follows the cycles that leave period doublings and branch points, from the special point with this index on.</summary>
    private int BranchOff(int first)
    {
        var doublings = new Dictionary<SpecialPoint, int>();
        for (var k = first; k < specials.Count; k++)
        {
            if (specials[k] is not { Kind: PointKind.PeriodDoubling or PointKind.CycleBranch, Solution: Cycle cycle } point || IsReached(point)) continue;
            var (doubles, depth, before) = (point.Kind == PointKind.PeriodDoubling, doublings.GetValueOrDefault(point), specials.Count);
            if (depth >= MostDoublings) notes.Add($"Period doublings were followed {MostDoublings} deep. The cascade may go on.");
            else if (branches.Sum(branch => branch.Points.OfType<Cycle>().Sum(each => each.Shots.Length)) > MostSegments)
                notes.Add("The cycles are intricate, so not every branch that leaves them was followed. A narrower range shows more.");
            else if (doubles) Leave(point, CycleBirth.Leaving(cycle, 2, 1), StopReason.Merged);
            else
            {
                // Where a population invades, only one side is feasible.
                var sides = new[] { CycleBirth.Leaving(cycle, 1, 1), CycleBirth.Leaving(cycle, 1, -1) }.OfType<Node>();
                foreach (var side in sides.DefaultIfEmpty()) Leave(point, side, StopReason.Merged);
            }
            foreach (var added in specials.Skip(before)) doublings[added] = depth + 1;
        }
        return specials.Count;
    }

    private bool IsReached(SpecialPoint point) =>
        branches.Exists(branch => branch.Kind == BranchKind.Cycles && (branch.Points[0] == point.Solution || branch.Points[^1] == point.Solution));

    private void Leave(SpecialPoint origin, Node? start, StopReason because)
    {
        if (start is null) notes.Add($"No branch of cycles could be started from the {origin.Kind} point at {Diagram.Where(origin.Solution, [range])}.");
        else if (range.Contains(start.Z[^1])) Add(() => new Branch(BranchKind.Cycles, start, because), origin);
    }

    private void Seed(Solution seed)
    {
        var kind = seed is Cycle ? BranchKind.Cycles : BranchKind.Equilibria;
        if (!branches.Exists(branch => branch.Kind == kind && branch.At(range.Symbol, seed[range.Symbol]).Any(known => Likeness.Same(known, seed, [range], seed is Cycle ? 1e-4 : 1e-6))))
            Add(() => Follow(seed, range, typical), null);
    }

    private void Add(Func<Branch?> follow, SpecialPoint? origin)
    {
        if (branches.Count >= MostBranches) notes.Add($"Only the first {MostBranches} branches were followed.");
        if (branches.Count >= MostBranches || follow() is not { Points.Count: > 1 } branch) return;
        branches.Add(branch);
        foreach (var point in branch.SpecialPoints.ToArray())
        {
            // A branch point is regular on the branch where states are absent, and can be located only roughly on the other.
            var twin = specials.Find(other => other.Kind == point.Kind && Likeness.Same(other.Solution, point.Solution, [range], point.Kind == PointKind.Branch ? 2e-3 : 1e-7));
            if (twin is null) specials.Add(point);
            else if (point.Solution.State.Count(x => x == 0) <= twin.Solution.State.Count(x => x == 0)) branch.Replace(point, twin);
            else
            {
                foreach (var other in branches.Where(other => other.SpecialPoints.Contains(twin))) other.Replace(twin, point);
                specials[specials.IndexOf(twin)] = point;
            }
        }
        branch.JoinEnds(origin, specials.Except(branch.SpecialPoints));
        // A branch that stalled may now have been followed whole from its other end.
        branches.RemoveAll(other => other.EndReason == StopReason.Stalled && other.Points[0] == branch.Points[^1] && other != branch);
        // A branch found by simulation may have ended on a bifurcation that only this one shows.
        foreach (var other in branches) other.JoinEnds(null, branch.SpecialPoints.Except(other.SpecialPoints));
    }
}
