namespace HawkDove.Dynamics;

/// <summary>Points of a model's domain, of the order of its states' sizes, from which to search.</summary>
internal sealed class Guesses(Domain domain, double[] sizes, Random random)
{
    /// <summary>The chance that a guess at a state which may take either sign is positive.</summary>
    private const double PositiveChance = 0.65;

    /// <summary>A point at which nothing is absent. With the factor 1, each state has its size.</summary>
    public double[] Inside(double factor)
    {
        double[] inside = [.. sizes.Select((size, i) => size * Math.Pow(factor, 1 + 1.0 / (1 + i)))];
        foreach (var rest in domain.Simplices) rest.Normalise(inside, rest.Sum(inside) / factor / rest.Slots.Length);
        return inside;
    }

    /// <summary>
    /// A point of a face, within so many decades of the sizes; if uniform, by one factor for all. Shares
    /// are within so many decades of each other.
    /// </summary>
    public double[] On(int[] face, int decades, bool isUniform)
    {
        double Exponent() => decades * (2 * random.NextDouble() - 1);
        var common = Exponent();
        var guess = new double[sizes.Length];
        for (var i = 0; i < guess.Length; i++)
        {
            guess[i] = sizes[i] * Math.Pow(10, isUniform ? common : Exponent());
            if (!domain.IsDensity(i) && random.NextDouble() >= PositiveChance) guess[i] = -guess[i];
        }
        foreach (var rest in domain.Simplices)
        {
            foreach (var i in rest.Slots)
                guess[i] = face.Contains(i) ? 0 : Math.Pow(10, Exponent() / 2) / rest.WeightOf(i);
            rest.Normalise(guess, Math.Pow(10, Exponent() / 2));
        }
        return domain.Onto(face, guess);
    }
}
