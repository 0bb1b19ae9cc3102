using HawkDove.Tests.Diagrams;

namespace HawkDove.Tests.Shares;

/// <summary>
/// What must hold of any game, on random ones of two to four tactics. HAWKDOVE_SEEDS=100..400 runs those
/// seeds in place of the first few.
/// </summary>
public class RandomGameTests
{
    private const double Same = 1e-7;

    public static TheoryData<int> Seeds => Sampling.Seeds(6);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryFormHasTheRestPointsOfLinearAlgebra(int seed)
    {
        var game = new RandomGame(seed, whole: false);
        var expected = game.RestPoints();
        var solution = game.Game.Solve();
        foreach (var (name, model, shares) in game.Forms(mutation: null))
        {
            var found = model.Equilibria();
            double[] Shares(Point point) => [.. shares.Select(share => point[share])];
            Assert.True(expected.Count == found.Count, $"{name} has {found.Count} rest points, not {expected.Count}");
            Assert.Empty(((IAudited)found).Notes);
            foreach (var rest in found)
            {
                var x = Shares(rest);
                Assert.Equal(game.UnstableDirections(Assert.Single(expected, other => Agree(other, x))), rest.UnstableDirections);
                Assert.Equal(rest.UnstableDirections == 0, rest.IsStable);
                if (rest.IsStable) Assert.Contains(solution.Equilibria, nash => Agree(nash.Shares, x));
            }
            Assert.All(solution.Ess, ess => Assert.Contains(found, rest => rest.IsStable && Agree(ess.Shares, Shares(rest))));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void WithMutationTheFormsAgreeAndTheIndicesAddToOne(int seed)
    {
        var forms = new RandomGame(seed, whole: false).Forms(mutation: Math.Pow(10, -1 - seed % 7)).ToList();
        var lists = forms.ConvertAll(form => form.Model.Equilibria()
            .Select(rest => (Shares: form.Shares.Select(share => rest[share]).ToArray(), rest.UnstableDirections)).ToList());

        Assert.Equal(1, lists[0].Sum(rest => rest.UnstableDirections % 2 == 0 ? 1 : -1));
        Assert.All(lists, list => Assert.Equal(lists[0].Count, list.Count));
        Assert.All(lists.SelectMany(list => list), rest => Assert.Contains(
            lists[0], other => Agree(other.Shares, rest.Shares) && other.UnstableDirections == rest.UnstableDirections));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryFormHasTheSameOrbitHoweverRareAShareGets(int seed)
    {
        var game = new RandomGame(seed, whole: false);
        var orbits = game.Forms(mutation: seed % 2 == 0 ? null : 1e-40).Select(form =>
        {
            var orbit = form.Model.Simulate(400);
            return form.Shares.Select(share => orbit.Value(Log(share), 400)).ToArray();
        }).ToList();

        Assert.All(orbits, logarithms => Assert.All(
            logarithms.Zip(orbits[0]), pair => Expect.Within(pair.Second, pair.First, 1e-4 * (1 + Math.Abs(pair.Second)))));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryFormHasTheSameDiagram(int seed)
    {
        var game = new RandomGame(seed, whole: false);
        var values = Enumerable.Range(0, 5).Select(k => -0.93 + 0.47 * k).ToArray();
        List<List<(PointKind Kind, double At)>> lists = [];
        foreach (var (name, model, _) in game.Forms(mutation: null))
        {
            var bonus = model.Find("b");
            var diagram = model.Diagram(bonus.Between(-1, 1), cycles: false);
            Assert.True(diagram.Notes.Count == 0, $"{name}: {string.Join(' ', diagram.Notes)}");
            Assert.All(values, value => Assert.Equal(game.RestPoints(value).Count, diagram.At(bonus, value).Count));
            lists.Add([.. diagram.SpecialPoints.Where(point => point.Solution.IsFeasible).Select(point => (point.Kind, point[bonus]))]);
        }

        Assert.All(lists, list => Assert.Equal(lists[0].Count, list.Count));
        Assert.All(lists.SelectMany(list => list), point =>
            Assert.Contains(lists[0], other => other.Kind == point.Kind && Math.Abs(other.At - point.At) < Same));
    }

    /// <summary>Small whole payoffs tie often, and so make continua.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void AContinuumIsClaimedJustWhereItsPointsAreEquilibria(int seed)
    {
        var game = new RandomGame(seed, whole: true);
        var solution = game.Game.Solve();
        foreach (var (i, from) in solution.Equilibria.Index())
        {
            foreach (var (j, to) in solution.Equilibria.Index().Skip(i + 1))
            {
                double[] Mixture(double share) => [.. from.Shares.Zip(to.Shares, (a, b) => double.Lerp(a, b, share))];
                var holds = game.IsNash(Mixture(1 / Math.PI)) && game.IsNash(Mixture(1 / Math.Sqrt(2)));
                Assert.Equal(holds, solution.Continua.Contains((i, j)));
            }
        }
        Assert.All(solution.Equilibria, nash => Assert.True(game.IsNash([.. nash.Shares])));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void LinesOfRestPointsAreReportedJustWhereThereAreAny(int seed)
    {
        var game = new RandomGame(seed, whole: true);
        foreach (var (name, model, _) in game.Forms(mutation: null))
        {
            var found = model.Equilibria();
            var notes = ((IAudited)found).Notes;
            var report = $"{name} of {game}: {string.Join("; ", found)}. {string.Join(' ', notes)}";
            Assert.True(notes.Count == (game.HasLine() ? 1 : 0), report);
            Assert.True(game.HasLine() || found.Count == game.RestPoints().Count, report);
        }
    }

    private static bool Agree(IEnumerable<double> a, IEnumerable<double> b) => a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) < Same);
}
