using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>Checks a finished search of all traits, and says in sentences where it can't be trusted.</summary>
internal static class LandscapeAudit
{
    /// <summary>More doubts of one kind than this would say the same of other traits.</summary>
    private const int MostOfAKind = 2;

    public static IReadOnlyList<string> Notes(
        Invasion invasion, Transect transect, IReadOnlyList<SingularStrategy> strategies)
    {
        var middles = transect.Stretches.SelectMany(stretch => stretch.Shapes).OfType<FitnessShape>()
            .Select(shape => new FitnessAudit(invasion, shape)).ToList();
        var switches = transect.Line.SpecialPoints.Where(point => point.Kind == PointKind.Switch)
            .Select(point => point.Solution)
            .Where(solution => solution.IsStable && invasion.IsPresent(solution))
            .Select(transect.ShapeOn).OfType<FitnessShape>();
        string[] notes =
        [
            .. transect.Notes,
            .. middles.SelectMany(audit => audit.OfSymmetry()).Take(1),
            .. strategies.SelectMany(singular => singular.Notes).Take(MostOfAKind),
            .. middles.SelectMany(audit => audit.OfDirection()).Take(MostOfAKind),
            .. switches.SelectMany(shape => new FitnessAudit(invasion, shape).OfContinuity()).Take(MostOfAKind),
            .. Reversals(transect).Take(MostOfAKind),
            .. transect.Stretches.SelectMany(Unselected).Take(MostOfAKind),
        ];
        return [.. notes.Distinct()];
    }

    /// <summary>The books: selection turns only at a listed strategy, and as that one's type says.</summary>
    private static IEnumerable<string> Reversals(Transect transect)
    {
        foreach (var (left, right) in transect.Stretches.Zip(transect.Stretches.Skip(1)))
        {
            if (left.Shapes is not [{ } before] || right.Shapes is not [{ } after]) continue;
            if (before.Direction * after.Direction == 0) continue;
            var listed = transect.Zeros.FirstOrDefault(singular => transect.Line.IsNear(singular.Trait, left.High));
            var expected = listed is null ? 0 : listed.IsConvergenceStable ? -2 : 2;
            if (after.Direction - before.Direction == expected) continue;
            yield return $"The directions of selection on the two sides of the trait {Text.Number(left.High)} "
                + "don't fit the strategies listed. The resident's attractor jumps there, or a strategy was missed.";
        }
    }

    private static IEnumerable<string> Unselected(Stretch stretch) =>
        from shape in stretch.Shapes.Take(1)
        where shape is { Direction: 0 }
        select $"From {Text.Number(stretch.Low)} to {Text.Number(stretch.High)} no trait is selected: "
            + "every one is singular, and they are not listed.";
}
