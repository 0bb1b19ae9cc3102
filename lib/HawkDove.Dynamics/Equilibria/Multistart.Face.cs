namespace HawkDove.Dynamics;

internal sealed partial class Multistart
{
    /// <summary>A round has this many guesses for each equilibrium known on a face.</summary>
    private const int GuessesForEach = 8;

    /// <summary>Guesses lie within one, two and three decades of each state's size, in turn.</summary>
    private const int MostDecades = 3;

    /// <summary>The search among the states with which these amounts are absent.</summary>
    private sealed class Face
    {
        private readonly Multistart search;
        private readonly Field logarithmic;
        private readonly Newton direct, indirect;

        public Face(Multistart search, int[] absent)
        {
            this.search = search;
            Absent = absent;
            var inside = search.domain.Onto(absent, search.guesses.Inside(1));
            logarithmic = Field.Logarithmic(search.model.At(inside));
            direct = new Newton(search.plain, absent, search.Sizes);
            indirect = new Newton(logarithmic, absent, search.Sizes);
        }

        public int[] Absent { get; }
        public int Dimension => search.Sizes.Length - Absent.Length;

        /// <summary>The equilibria that were first found from here.</summary>
        public List<Equilibrium> Own { get; } = [];

        public void Try(double[] guess, bool evenInFamily = false)
        {
            Work.Check();
            var start = search.domain.Onto(Absent, guess);
            var x = direct.Solve(start) ?? (evenInFamily ? direct.SolveDegenerate(start) : null);
            if (x is not null && search.Add(x) is { } rest) Own.Add(rest);
        }

        /// <summary>The k-th of a sequence of random guesses, which are drawn in several ways in turn.</summary>
        public void TryRandom(int k) => TryRandom(k % MostDecades + 1, isUniform: k % 4 == 3, inLogarithms: k % 2 == 0);

        public void TryRandom(int decades, bool isUniform, bool inLogarithms)
        {
            var guess = search.guesses.On(Absent, decades, isUniform);
            if (!inLogarithms || Array.Exists(logarithmic.Logarithms, i => guess[i] < 0)) Try(guess);
            else if (indirect.Solve(logarithmic.ToWorking(guess)) is { } u) Try(logarithmic.ToState(u));
        }

        /// <summary>
        /// A round of further guesses. Where a model's parts are loosely coupled, as patches are, its
        /// equilibria nearly combine those of the parts. So most guesses mix the states of known ones.
        /// </summary>
        public void TryMore(int starts)
        {
            var (random, known) = (search.random, search.found);
            for (var k = 0; k < starts; k++) TryRandom(k);
            for (var k = GuessesForEach * Own.Count; k > 0 && known.Count < MostEquilibria; k--)
            {
                var (first, second) = (known[random.Next(known.Count)], known[random.Next(known.Count)]);
                double Mixed(double a, double b) => random.Next(5) switch
                {
                    < 2 => a,
                    < 4 => b,
                    _ => double.Lerp(a, b, random.NextDouble()),
                };
                Try([.. first.State.Zip(second.State, Mixed)]);
            }
        }
    }
}
