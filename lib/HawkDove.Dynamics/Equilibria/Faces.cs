namespace HawkDove.Dynamics;

/// <summary>The sets of amounts that can be absent together, most first. The last is empty.</summary>
/// <param name="All">The sets.</param>
/// <param name="IsWhole">False if there were too many to list.</param>
internal sealed record Faces(List<int[]> All, bool IsWhole)
{
    /// <summary>All those of six independent populations; and, with shares, of a game of eight tactics.</summary>
    private const int MostOfDensities = 64, MostOfShares = 256;

    public static Faces Of(Model model) =>
        model.Equations.Cached(("faces", model.Domain.Key), () => Find(model.Domain));

    private static Faces Find(Domain domain)
    {
        var most = domain.Simplices.Length > 0 ? MostOfShares : MostOfDensities;
        List<int[]> faces = [domain.Invariant(domain.Amounts)];
        var isWhole = true;
        for (var k = 0; k < faces.Count && isWhole; k++)
        {
            foreach (var present in faces[k])
            {
                Work.Check();
                var face = domain.Invariant(faces[k].Where(i => i != present));
                if (faces.Exists(face.SequenceEqual)) continue;
                if (faces.Count < most) faces.Add(face);
                else isWhole = false;
            }
        }
        var proper = faces.Where(face => face.Length > 0 && domain.IsPossible(face));
        return new([.. proper.OrderByDescending(face => face.Length), []], isWhole);
    }
}
