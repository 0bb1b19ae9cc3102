using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Models;

/// <summary>Symmetric Nash equilibria by enumerating supports, and the exact test for evolutionary stability.</summary>
internal static class Nash
{
    private const double Tie = 1e-10;

    public static GameSolution Solve(IReadOnlyList<string> tactics, Matrix<double> payoffs)
    {
        // Neither a constant added to a column nor a change of unit alters the game.
        var shifted = payoffs.MapIndexed((_, j, payoff) => payoff - payoffs[0, j]);
        var a = shifted.Enumerate().Max(Math.Abs) is > 0 and var scale ? shifted / scale : shifted;
        var all = Enumerable.Range(0, tactics.Count).ToArray();
        int[] BestReplies(Vector<double> x) => a * x is var earned ? [.. all.Where(i => earned[i] > earned.Maximum() - Tie)] : [];
        bool IsNash(Vector<double> x) => !all.Where(i => x[i] > 0).Except(BestReplies(x)).Any();

        var found = new List<Vector<double>>();
        foreach (var support in Subsets(all).Skip(1))
        {
            // Where the support's own equalities leave a continuum, its corners are where other tactics tie too.
            var candidates = Indifferent(a, support, support, out var determined) is var own && determined
                ? [own] : Subsets([.. all.Except(support)]).Select(ties => Indifferent(a, support, [.. support, .. ties], out _));
            foreach (var x in candidates.OfType<Vector<double>>())
                if (support.All(i => x[i] > Tie) && IsNash(x) && found.All(other => (other - x).InfinityNorm() > Tie)) found.Add(x);
        }

        var equilibria = found.Select(x =>
        {
            int[] used = [.. all.Where(i => x[i] > 0)], ties = [.. BestReplies(x).Except(used)];
            return new NashEquilibrium([.. x], x * (payoffs * x), Classify(a, used, ties), [.. ties.Select(i => tactics[i])]);
        });
        // Payoffs are linear along a segment, so a tactic that is a best reply inside it is one at both ends.
        bool AreJoined(Vector<double> x, Vector<double> y) =>
            !all.Where(i => x[i] > 0 || y[i] > 0).Except(BestReplies(x).Intersect(BestReplies(y))).Any();
        var pairs = found.SelectMany((x, i) => found.Select((_, j) => (i, j)).Where(pair => pair.j > i && AreJoined(x, found[pair.j])));
        return new(tactics, [.. equilibria], [.. pairs]);
    }

    /// <summary>The one mixture on this support against which the <paramref name="equal"/> tactics all earn the same, if there is just one.</summary>
    private static Vector<double>? Indifferent(Matrix<double> a, int[] support, int[] equal, out bool determined)
    {
        var system = CreateMatrix.Dense(equal.Length, support.Length, (i, j) => i == 0 ? 1 : a[equal[i], support[j]] - a[equal[0], support[j]]);
        var right = CreateVector.Dense(equal.Length, i => i == 0 ? 1.0 : 0);
        var svd = system.Svd();
        determined = svd.S.Minimum() > Tie;
        if (!determined || (svd.Solve(right) is var shares && (system * shares - right).InfinityNorm() > Tie)) return null;
        return CreateVector.Dense(a.RowCount, i => Array.IndexOf(support, i) is >= 0 and var k ? shares[k] / shares.Sum() : 0);
    }

    /// <summary>
    /// An equilibrium is an ESS when z·Az is negative for every step z towards another best reply (Haigh 1975, as corrected
    /// by Abakuks 1980). Such steps form a cone, since they can add a tied tactic but not remove it. The form's greatest
    /// value on the cone's unit sphere is at a leading eigenvector of one of the cone's faces.
    /// </summary>
    private static Invadability Classify(Matrix<double> a, int[] used, int[] ties)
    {
        var (k, greatest) = (used[0], double.NegativeInfinity);
        foreach (var added in Subsets(ties))
        {
            int[] face = [.. added, .. used[1..]];
            if (face.Length == 0) continue;
            var form = CreateMatrix.Dense(face.Length, face.Length, (i, j) => a[face[i], face[j]] - a[face[i], k] - a[k, face[j]] + a[k, k]);
            var evd = ((form + form.Transpose()) / 2).Evd(Symmetricity.Symmetric);
            var step = evd.EigenVectors.Column(face.Length - 1).Take(added.Length).ToArray();
            if (step.All(z => z >= 0) || step.All(z => z <= 0)) greatest = Math.Max(greatest, evd.EigenValues[face.Length - 1].Real);
        }
        return greatest < -Tie ? Invadability.Ess : greatest > Tie ? Invadability.Invadable : Invadability.Neutral;
    }

    private static IEnumerable<int[]> Subsets(int[] items) =>
        Enumerable.Range(0, 1 << items.Length).Select(mask => items.Where((_, i) => (mask >> i & 1) == 1).ToArray());
}
