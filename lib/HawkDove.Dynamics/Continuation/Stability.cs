namespace HawkDove.Dynamics;

/// <summary>
/// What each kind of special point may do to an equilibrium's number of unstable directions.
/// </summary>
internal static class Stability
{
    /// <summary>
    /// A real part has a sign once it is this many times the eigenvalues' rounding error.
    /// </summary>
    public const double NoiseMargin = 100;

    /// <summary>
    /// An eigenvalue that falls to this share of its size within a step has reached zero.
    /// </summary>
    private const double Collapse = 0.01;

    public static bool IsKnown(Equilibrium rest) =>
        rest.Eigenvalues.All(value => Math.Abs(value.Real) > NoiseMargin * rest.Noise);

    /// <summary>
    /// Whether these points can take one equilibrium to the other; true also if that can't be told.
    /// </summary>
    public static bool ChangeIsExplained(Equilibrium from, Equilibrium to, IEnumerable<PointKind> between)
    {
        HashSet<int> possible = [0];
        foreach (var kind in between)
        {
            // With a symmetry any number may cross at a branch point, and at a switch they jump.
            if (kind is not (PointKind.Fold or PointKind.Hopf)) return true;
            var crossing = kind == PointKind.Hopf ? 2 : 1;
            possible = [.. possible.SelectMany(change => new[] { change - crossing, change + crossing })];
        }
        if (possible.Contains(to.UnstableDirections - from.UnstableDirections)) return true;
        return !IsKnown(from) || !IsKnown(to) || Collapsed(to, from) > 1 || Collapsed(from, to) > 1;
    }

    /// <summary>
    /// The number of eigenvalues that have all but vanished, against those of a neighbour.
    /// </summary>
    public static int Collapsed(Equilibrium at, Equilibrium beside)
    {
        static IEnumerable<double> Sizes(Equilibrium rest) =>
            rest.Eigenvalues.Select(value => value.Magnitude).Order();
        return Sizes(at).Zip(Sizes(beside)).Count(pair => pair.First < Collapse * pair.Second);
    }
}
