namespace HawkDove.Tests.Diagrams;

/// <summary>
/// What must hold of any diagram, on random models. HAWKDOVE_SEEDS=100..400 runs those seeds in
/// place of the first member of each family.
/// </summary>
public class PropertyTests
{
    /// <summary>Two points are one within this share of the range.</summary>
    private const double SamePlace = 1e-5;

    /// <summary>Two attractors are one if their extremes agree to this share of a state's size.</summary>
    private const double SameShape = 1e-3;

    /// <summary>The relative size of a push: small enough for the linearisation to decide its fate.</summary>
    private const double Push = 1e-4;

    /// <summary>A push is followed for as long as it needs to shrink by exp(8).</summary>
    private const double Foldings = 8;

    /// <summary>Beside a bifurcation that takes too long, in time units, and is not tried.</summary>
    private const double LongestRun = 2e4;

    public static TheoryData<int> Seeds => Sampling.Seeds(usual: 8);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARandomModelHasASoundDiagram(int seed)
    {
        var problem = Families.Member(seed);
        var (model, range) = problem.Read();
        var diagram = Problem.Solve(model, range);
        var random = new Random(seed);
        double[] values = [.. Enumerable.Range(0, 4).Select(k => range.At((k + random.NextDouble()) / 4))];

        string[] faults =
        [
            .. OtherUnits(model, diagram, random),
            .. NarrowerRange(model, diagram, random),
            .. values.SelectMany(value => MissingAttractors(diagram, value, random)),
            .. values.SelectMany(value => FalseAttractors(diagram, value)),
        ];
        Assert.NotEmpty(diagram.Branches);
        Assert.True(faults.Length == 0, string.Join('\n', [problem.ToString(), .. faults, .. diagram.Notes]));
    }

    private static IEnumerable<string> OtherUnits(Model model, Diagram diagram, Random random)
    {
        var (scaled, ranges, units, words) = Sampling.InOtherUnits(model, diagram.Ranges, random);
        var other = Problem.Solve(scaled, ranges[0]);
        return Differences(Points(diagram, 1), Points(other, units[0]), diagram.Ranges[0], words);
    }

    private static IEnumerable<string> NarrowerRange(Model model, Diagram diagram, Random random)
    {
        var range = diagram.Ranges[0];
        var from = 0.5 * random.NextDouble();
        var narrow = range.Symbol.Between(range.At(from), range.At(from + 0.2 + 0.3 * random.NextDouble()));
        var other = Problem.Solve(model, narrow);
        return Differences(Points(diagram, 1), Points(other, 1), narrow, $"from {narrow.Low} to {narrow.High}");
    }

    private static (PointKind Kind, double Value)[] Points(Diagram diagram, double unit) =>
    [
        .. from point in diagram.SpecialPoints
           where point.Solution.IsFeasible
           select (point.Kind, point[diagram.Ranges[0].Symbol] / unit),
    ];

    /// <summary>Points inside the range that the two lists don't have equally often.</summary>
    private static IEnumerable<string> Differences(
        (PointKind Kind, double Value)[] first, (PointKind Kind, double Value)[] second, Interval range, string how)
    {
        var near = SamePlace * range.Width;
        return from point in first.Concat(second)
               where point.Value > range.Low + near && point.Value < range.High - near
               let isSame = (Func<(PointKind Kind, double Value), bool>)(other =>
                   other.Kind == point.Kind && Math.Abs(other.Value - point.Value) < near)
               where first.Count(isSame) != second.Count(isSame)
               select $"{point} is listed {first.Count(isSame)} times, and {second.Count(isSame)} times {how}";
    }

    private static IEnumerable<string> MissingAttractors(Diagram diagram, double value, Random random)
    {
        var varied = diagram.Ranges[0].Symbol;
        var model = diagram.Model.With(varied, value);
        var stable = diagram.At(varied, value).Where(solution => solution.IsStable).ToList();
        for (var trial = 0; trial < 3; trial++)
        {
            // Smaller than the model's own start, which keeps an eliminated density positive.
            var start = model.With(
                [.. model.States.Select(state => (state, model.Start[state] * Math.Pow(0.03, random.NextDouble())))]);
            if (Attractor(start) is not { IsStable: true } found) continue;
            if (!stable.Exists(known => known.GetType() == found.GetType() && Agree(known, found.Min, found.Max)))
                yield return $"at {varied} = {value} the diagram lacks the attractor {found}";
        }
    }

    /// <summary>Null for an orbit that runs into a point where the rates are 0/0, as ratio dependence allows.</summary>
    private static Solution? Attractor(Model start)
    {
        try
        {
            return start.Attractor();
        }
        catch (SolverException)
        {
            return null;
        }
    }

    /// <summary>Pushes each stable solution, absent populations too, and follows it by plain simulation.</summary>
    private static IEnumerable<string> FalseAttractors(Diagram diagram, double value)
    {
        var varied = diagram.Ranges[0].Symbol;
        foreach (var solution in diagram.At(varied, value).Where(solution => solution.IsStable))
        {
            var (decay, turn) = solution is Cycle cycle
                ? (-Math.Log(cycle.Multipliers[1].Magnitude) / cycle.Period, cycle.Period)
                : (-((Equilibrium)solution).Eigenvalues[0].Real, 1);
            var wait = Math.Max(Foldings / Math.Abs(decay), turn);
            if (wait > LongestRun) continue;

            // A push that is not shrinking grows past SameShape in that time.
            var pushed = solution.Model.With([.. solution.Model.States.Select(state =>
                (state, solution[state] == 0 ? Push : solution[state] * (1 - Push)))]);
            var orbit = pushed.Advance(wait).Model.Simulate(turn);
            if (!Agree(solution, state => orbit.Min(state), state => orbit.Max(state)))
                yield return $"at {varied} = {value} the stable {solution} doesn't attract";
        }
    }

    /// <summary>The models' states are of order 1, which is the size allowed to an absent one.</summary>
    private static bool Agree(Solution solution, Func<Expr, double> min, Func<Expr, double> max) =>
        solution.Model.States.All(state =>
        {
            var size = solution.Max(state) > 0 ? solution.Max(state) : 1;
            var gap = Math.Abs(solution.Min(state) - min(state)) + Math.Abs(solution.Max(state) - max(state));
            return gap < SameShape * size;
        });
}
