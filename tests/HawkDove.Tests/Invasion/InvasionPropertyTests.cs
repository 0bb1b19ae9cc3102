using System.Globalization;

namespace HawkDove.Tests;

/// <summary>
/// Random members of families with closed forms. Their singular strategies must be right whatever the
/// range and the trait's units. HAWKDOVE_SEEDS=0..700 runs those seeds in place of two of each family.
/// </summary>
public class InvasionPropertyTests
{
    public static TheoryData<int> Seeds
    {
        get
        {
            var given = Environment.GetEnvironmentVariable("HAWKDOVE_SEEDS")?.Split("..")
                .Select(end => int.Parse(end, CultureInfo.InvariantCulture)).ToArray();
            var ends = given ?? [0, 2 * Textbook.FamilyCount];
            return [.. Enumerable.Range(ends[0], ends[1] - ends[0])];
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheSingularStrategyDependsOnNeitherRangeNorUnits(int seed)
    {
        var problem = Textbook.Member(seed);
        var (low, high, best) = (problem.Low, problem.High, problem.Trait);
        var unit = Math.Pow(10, 12 * new Random(seed).NextDouble() - 6);
        Check(problem, "as written", z => z, low, high, best, stretch: 1);
        Check(problem, "widened", z => z, seed % 2 == 0 ? 0 : low / 1000, 1000 * high, best, stretch: 1, problem.Underflows);
        Check(problem, "rescaled", z => unit * z, low / unit, high / unit, best / unit, stretch: unit);
        Check(problem, "in logarithms", Exp, Math.Log(low), Math.Log(high), Math.Log(best), stretch: best);
    }

    /// <summary>The trait z stands for the problem's own, which changes by the stretch for each unit of z.</summary>
    private static void Check(
        Textbook problem, string form, Func<Expr, Expr> trait, double low, double high, double best, double stretch,
        bool mayDoubt = false)
    {
        var (x, y) = (Parameter("x"), Parameter("y"));
        var (pair, resident, variant) = problem.Build(trait(x), trait(y));
        var invasion = new Invasion(pair, new(x, resident), new(y, variant), low, high);
        var all = invasion.SingularStrategies();
        var notes = ((IAudited)all).Notes;
        var report = $"{problem.Name}, {form}, {best} in {low} to {high}: {string.Join(", ", all)}. {string.Join(' ', notes)}";
        Assert.True(all.Count(each => each.Type != SingularType.Boundary) == 1 && (mayDoubt || notes.Count == 0), report);

        var found = all.Single(each => each.Type != SingularType.Boundary);
        var (slope, curvature) = (problem.Slope * stretch * stretch, problem.Curvature * stretch * stretch);
        var scale = problem.Trait / stretch;
        var size = Math.Abs(slope) + Math.Abs(curvature);
        Assert.True(Math.Abs(found.Trait - best) < 1e-7 * scale, report);
        Assert.True(Math.Abs(found.GradientSlope - slope) < 1e-5 * size, $"{report} Slope {found.GradientSlope}, not {slope}.");
        Assert.True(Math.Abs(found.Curvature - curvature) < 1e-6 * size, $"{report} Curvature {found.Curvature}, not {curvature}.");
        Assert.Equal((slope < 0, curvature < 0), (found.IsConvergenceStable, found.IsUninvadable));
        if (slope > 0) return;

        var start = best - 0.3 * (problem.Trait - problem.Low) / stretch;
        Assert.True(Math.Abs(invasion.EndPoint(start).Trait - best) < 1e-7 * scale, $"{report} Another end point.");
        Assert.Contains(invasion.Destinations(), basin => basin.End == found && basin.From < start && basin.To > best);
    }
}
